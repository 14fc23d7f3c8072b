package genus2

import (
	"math/bits"
	"slices"

	"lseries/engine/internal/lanes"
)

// window is how many additions share an inversion. More would not fit the first-level cache.
const window = 8

// A group is a Jacobian in each lane. It has only the formulas for the general case.
type group struct {
	field        lanes.Field
	coefficients lanes.Coefficients
	works        [window + 1]lanes.Work
	multiples    [radix / 2]lanes.Divisors // the odd multiples of an element, for multiply

	failed uint32 // the lanes that have left the general case; their values are meaningless
}

// A sum is out = a + b. It is a double if a and b are one pointer.
type sum struct{ out, a, b *lanes.Divisors }

func (g *group) invert(cols []*lanes.Col) {
	var failed [window + 1]uint32
	g.field.InvertAll(cols, failed[:])
	for _, mask := range failed {
		g.failed |= mask
	}
}

// add computes the sums in order, with one inversion. No sum may read what an earlier one writes.
func (g *group) add(sums ...sum) {
	law := lanes.GroupLawFor(degree)
	var inverted [window + 1]*lanes.Col
	for i, s := range sums {
		first := law.Chord
		if s.a == s.b {
			first = law.Tangent
		}
		first(&g.field, nil, &g.works[i], s.a, s.b, &g.coefficients)
		inverted[i] = &g.works[i][0]
	}
	g.invert(inverted[:len(sums)])
	for i, s := range sums {
		law.Sum(&g.field, s.out, &g.works[i], s.a, s.b, &g.coefficients)
	}
}

// fillMultiples sets terms[i] to i + 1 times terms[0].
func (g *group) fillMultiples(terms []lanes.Divisors) {
	var sums [window]sum
	for done := 1; done < len(terms); {
		gap := min(done, window)
		n := min(gap, len(terms)-done)
		for i := range n {
			sums[i] = sum{out: &terms[done+i], a: &terms[done+i-gap], b: &terms[gap-1]}
		}
		g.add(sums[:n]...)
		done += n
	}
}

// fillProgression sets terms[i] to terms[0] plus i steps. It changes step.
func (g *group) fillProgression(terms []lanes.Divisors, step *lanes.Divisors) {
	var buffer [window + 1]sum
	for done := 1; done < len(terms); {
		gap := min(done, window) // step is this many of the first steps
		n := min(gap, len(terms)-done)
		sums := buffer[:0]
		for i := range n {
			sums = append(sums, sum{out: &terms[done+i], a: &terms[done+i-gap], b: step})
		}
		done += n
		if gap < window && done < len(terms) {
			sums = append(sums, sum{out: step, a: step, b: step})
		}
		g.add(sums...)
	}
}

// A multiplier is written in the odd digits from 1 - radix to radix - 1. So every lane adds at every
// digit, and a short multiplier passes through no identity.
const (
	digitBits = 3
	radix     = 1 << digitBits
)

// prepareMultiples chooses the element that multiply takes.
func (g *group) prepareMultiples(element *lanes.Divisors) {
	var twice lanes.Divisors
	g.multiples[0] = *element
	g.add(sum{out: &twice, a: element, b: element})
	for i := 1; i < len(g.multiples); i++ {
		g.add(sum{out: &g.multiples[i], a: &g.multiples[i-1], b: &twice})
	}
}

// multiply sets each lane of out to its odd, positive multiple of the element.
func (g *group) multiply(out *lanes.Divisors, multipliers []int64) {
	digits := (bits.Len64(uint64(slices.Max(multipliers))) + digitBits - 1) / digitBits
	g.chooseDigit(out, multipliers, digits, digits-1)
	var addend lanes.Divisors
	for i := digits - 2; i >= 0; i-- {
		for range digitBits {
			g.add(sum{out: out, a: out, b: out})
		}
		g.chooseDigit(&addend, multipliers, digits, i)
		g.add(sum{out: out, a: out, b: &addend})
	}
}

// chooseDigit sets each lane of out to the element times digit i of its multiplier. If the ordinary digits
// of (n + radix^digits - 1)/2 are d, then those of n are 2d - (radix - 1).
//
//wasm:kernel
//go:noinline
func (g *group) chooseDigit(out *lanes.Divisors, multipliers []int64, digits, i int) {
	for lane, n := range multipliers {
		d := (n>>1 + 1<<((digits*digitBits-1)&63)) >> (i * digitBits & 63) & (radix - 1)
		negative := (d - radix/2) >> 63
		multiple := &g.multiples[(d-radix/2)^negative]
		sign := float64(negative | 1)
		out.U(0)[lane] = multiple.U(0)[lane]
		out.U(1)[lane] = multiple.U(1)[lane]
		out.V(0)[lane] = sign * multiple.V(0)[lane]
		out.V(1)[lane] = sign * multiple.V(1)[lane]
	}
}

// keys returns a key for each term, in the buffer. Opposite divisors have one key.
func (g *group) keys(buffer []lanes.Col, terms []lanes.Divisors) []lanes.Col {
	buffer = resized(buffer, len(terms))
	for i := range terms {
		g.field.KeyOfTwo(&buffer[i], terms[i].U(0), terms[i].U(1))
	}
	return buffer
}
