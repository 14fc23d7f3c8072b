package trace

import (
	"context"
	"math/big"
	"slices"

	"lseries/engine/internal/fp"
)

// runSteps is how many steps share an inversion.
const runSteps = 512

// A series lists the coefficients h_k of F^n, where f = x^e F and F(0) = 1. If F has degree d, then
//
//	k h_k = the sum over i = 1..d of ((n + 1) i - k) F_i h_(k-i).
//
// The coefficients of F are those of least absolute value, so each is one limb.
type series struct {
	*ring
	exponent int64
	shift    int64 // n e, the power of x that f^n has beyond F^n

	// These are F_d, ..., F_1, and the same times their indices.
	plain, weighted []int64

	k     int64             // the index of the newest term
	terms [maxLimbs][]int64 // by limb; the newest is at end - 1
	end   int
	kept  int // how many of the newest terms are at hand

	factors []int64 // (n + 1)/k for each step of a run
}

// newSeries starts at k = 0. It keeps at least the given number of terms.
func newSeries(r *ring, field fp.Field, f *fp.Poly, exponent int64, kept int) *series {
	h := &series{ring: r, exponent: exponent, factors: r.elements(runSteps)}
	F := f.C[:f.Degree()+1]
	if F[0] == 0 {
		F = F[1:]
		h.shift = exponent
	}
	for i := len(F) - 1; i > 0; i-- {
		h.plain = append(h.plain, field.Centre(F[i]))
		h.weighted = append(h.weighted, int64(i)*field.Centre(F[i]))
	}
	h.kept = max(kept, len(h.plain))
	h.end = h.kept
	for l := range r.limbs {
		h.terms[l] = make([]int64, h.kept+runSteps)
	}
	h.terms[0][h.end-1] = 1
	return h
}

// read sets z to the term that is so many steps older than the newest.
func (h *series) read(z element, age int) {
	for l := range z {
		z[l] = h.terms[l][h.end-1-age]
	}
}

func (h *series) write(age int, a element) {
	for l, limb := range a {
		h.terms[l][h.end-1-age] = limb
	}
}

// advance takes single steps until the newest term has the given index, or ctx ends.
func (h *series) advance(ctx context.Context, last int64) {
	x, y := h.elements(1), h.elements(1)
	for h.k < last && ctx.Err() == nil {
		for l := range h.limbs {
			copy(h.terms[l], h.terms[l][h.end-h.kept:h.end])
		}
		h.end = h.kept
		if (h.k+1)%h.p == 0 {
			h.stepAtMultipleOfP(x, y)
			continue
		}
		steps := int(min(last-h.k, runSteps, h.p-1-h.k%h.p))
		run := h.small(1)
		h.multiplyIndices(run, steps)
		run = h.invert(run)
		h.scale(run, run, h.exponent+1)
		h.findFactors(run, steps)
		h.step(x, y, steps)
	}
}

// multiplyIndices multiplies run by the next indices k, and keeps what it was before each.
//
//wasm:kernel
//go:noinline
func (h *series) multiplyIndices(run element, steps int) {
	for i := range steps {
		h.scale(h.at(h.factors, i), run, 1)
		h.scale(run, run, h.k+1+int64(i))
	}
}

// findFactors finishes Montgomery's trick, given n + 1 over the product of the indices.
//
//wasm:kernel
//go:noinline
func (h *series) findFactors(run element, steps int) {
	for i := steps - 1; i >= 0; i-- {
		h.mul(h.at(h.factors, i), h.at(h.factors, i), run)
		h.scale(run, run, h.k+1+int64(i))
	}
}

// sums sets x and y to the sums of i F_i h_(k-i) and of F_i h_(k-i), for the next k. Only x is carried.
func (h *series) sums(x, y element) {
	plain, weighted := h.plain, h.weighted[:len(h.plain)]
	for l := range x {
		terms := h.terms[l][h.end-len(plain):][:len(plain)]
		sumX, sumY := int64(0), int64(0)
		for i, term := range terms {
			sumX += weighted[i] * term
			sumY += plain[i] * term
		}
		x[l], y[l] = sumX, sumY
	}
	h.carry(x)
}

// push makes x - y the newest term.
func (h *series) push(x, y element) {
	for l := range x {
		x[l] -= y[l]
	}
	h.carry(x)
	h.k++
	h.end++
	h.write(0, x)
}

//wasm:kernel
//go:noinline
func (h *series) step(x, y element, steps int) {
	for i := range steps {
		h.sums(x, y)
		h.mul(x, x, h.at(h.factors, i))
		h.push(x, y)
	}
}

// stepAtMultipleOfP divides by the power of p in k exactly.
func (h *series) stepAtMultipleOfP(x, y element) {
	h.sums(x, y)
	numerator := h.toBig(x)
	numerator.Mul(numerator, big.NewInt(h.exponent+1))
	unit := h.k + 1
	for ; unit%h.p == 0; unit /= h.p {
		numerator.Quo(numerator, big.NewInt(h.p))
	}
	h.mul(x, h.fromBig(numerator), h.invert(h.small(unit)))
	h.push(x, y)
}

// degree returns that of F, which is the size of a state.
func (h *series) degree() int { return len(h.plain) }

// A transition takes the state (h_k, ..., h_(k-d+1)) some steps on. It is a d by d matrix and then its denominator,
// as one list of elements.
type transition []int64

func (h *series) transitionLength() int { return (h.degree()*h.degree() + 1) * h.limbs }

func (h *series) parts(t transition) (numerator matrix, denominator element) {
	d := h.degree()
	return matrix{size: d, entries: t[:d*d*h.limbs]}, h.at(t, d*d)
}

// identity returns the transition of no steps.
func (h *series) identity() transition {
	t := make(transition, h.transitionLength())
	m, denominator := h.parts(t)
	for i := range m.size {
		h.entry(m, i*m.size+i)[0] = 1
	}
	denominator[0] = 1
	return t
}

// setStep makes t the one step to the index k, which may be any element of the ring. The entries of t
// that are always zero must be so already.
func (h *series) setStep(t transition, k element) {
	m, denominator := h.parts(t)
	copy(denominator, k)
	for age := range m.size {
		first := h.entry(m, age*m.size)
		h.scale(first, k, -1)
		first[0] += (h.exponent + 1) * int64(age+1)
		h.carry(first)
		h.scale(first, first, h.plain[m.size-1-age])
		if age+1 < m.size {
			copy(h.entry(m, age*m.size+age+1), k)
		}
	}
}

// compose sets z to a followed by b. They may be the same.
func (h *series) compose(z, a, b transition) {
	zm, zd := h.parts(z)
	am, ad := h.parts(a)
	bm, bd := h.parts(b)
	h.multiply(zm, am, bm)
	h.mul(zd, ad, bd)
}

// jump takes so many steps at once. Afterwards only the terms of the state are at hand.
func (h *series) jump(t transition, steps int64) {
	m, denominator := h.parts(t)
	state := h.newMatrix(m.size) // only its first row is used
	for age := range m.size {
		h.read(h.entry(state, age), age)
	}
	h.multiply(state, state, m)
	inverse := h.invert(denominator)
	for age, term := range slices.Collect(slices.Chunk(state.entries[:m.size*h.limbs], h.limbs)) {
		h.mul(term, term, inverse)
		h.write(age, term)
	}
	h.k += steps
}
