package lanes

import "unsafe"

// Progressions is the number of arithmetic progressions that Differences follows at once.
const Progressions = 16

// Values holds an element of [0, p) for each progression.
type Values [Progressions]uint32

// Differences enumerates the values of polynomials mod one prime along arithmetic progressions, by
// subtractions alone (Kedlaya and Sutherland, section 3).
type Differences struct {
	P      uint32
	Degree int
	T      [25]Values // T[k] is (-1)^k times the k-th difference, for k <= Degree

	Room [2]Values // through which the vector kernels pass values to the scalar units
}

// Start makes the differences from the first Degree + 1 values of each progression, which T must hold.
func (d *Differences) Start() {
	for k := range d.Degree {
		for i := d.Degree; i > k; i-- {
			d.subtract(&d.T[i], &d.T[i-1], &d.T[i])
		}
	}
}

func (d *Differences) subtract(out, a, b *Values) {
	for progression := range out {
		x := int64(a[progression]) - int64(b[progression])
		out[progression] = uint32(x + x>>63&int64(d.P))
	}
}

// Run writes the next len(out) values of each progression.
func (d *Differences) Run(out []Values) {
	if d.onVectors() {
		d.runVector(out)
	} else {
		d.runScalar(out)
	}
}

// The vector kernels take the lesser of t and t + p, which needs 2p < 2^32.
func (d *Differences) onVectors() bool { return Vectorised() && d.P < 1<<31 }

// Sum returns the sum of a table of p bytes, each below 32, at the next n values of each progression.
func (d *Differences) Sum(table []byte, n int) (sum int64) {
	if d.onVectors() {
		if sum, served := d.sumInRegisters(unsafe.Pointer(&table[:d.P][0]), n); served {
			return sum
		}
	}
	d.each(n, func(values []Values) {
		for i := range values {
			for _, v := range &values[i] {
				sum += int64(table[v])
			}
		}
	})
	return sum
}

// Mark sets a table of p bytes to mark at the next n values of each progression.
func (d *Differences) Mark(table []byte, mark byte, n int) {
	if d.onVectors() && d.markInRegisters(unsafe.Pointer(&table[:d.P][0]), mark, n) {
		return
	}
	d.each(n, func(values []Values) {
		for i := range values {
			for _, v := range &values[i] {
				table[v] = mark
			}
		}
	})
}

func (d *Differences) each(n int, use func([]Values)) {
	var buffer [32]Values
	for ; n > 0; n -= len(buffer) {
		d.Run(buffer[:min(n, len(buffer))])
		use(buffer[:min(n, len(buffer))])
	}
}

func (d *Differences) runScalar(out []Values) {
	for i := range out {
		out[i] = d.T[0]
		for k := range d.Degree {
			d.subtract(&d.T[k], &d.T[k], &d.T[k+1])
		}
	}
}
