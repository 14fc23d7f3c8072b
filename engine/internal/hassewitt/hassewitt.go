// Package hassewitt finds L_p(T) mod p, which is det(1 - T W) for the
// Hasse-Witt matrix W[i][j] = the coefficient of x^(ip - j) in f^n, n = (p-1)/2.
//
// If F has degree r, the coefficients h of F^n obey
//
//	2k F_0 h_k = sum over i = 1..r of (i - 2k) F_i h_(k-i)   (mod p),
//
// as in Harvey and Sutherland (arXiv:1410.5222). So the state (h_k, ..., h_(k-r+1)) is the state at
// k - 1 times a matrix M_k, divided by 2k F_0. The M_k have period p in k.
//
// This package needs only the product M_1 ... M_n, which is half of one period. The recurrence is
// its own adjoint, which gives the other half. It cannot give h_p, h_2p, ..., where k is 0 mod p, but
// those follow because F^n is its only solution of so low a degree. docs/mathematics.md has the proof.
//
// A [Stepper] finds the product in n steps, for many primes at once. A [BGS] finds it in about
// sqrt(p) steps for one prime below 2^32. Package forest finds it for all primes together.
package hassewitt

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lpoly"
)

// MinPrime is the least prime served: half a period must be as long as a state. Past genus 3
// that needs p > 4g + 4.
const MinPrime = 17

const (
	maxSize    = 2*lpoly.MaxCurveGenus + 2 // of a matrix: the largest degree of F
	maxPeriods = lpoly.MaxCurveGenus + 1   // that the coefficients of F^n span
)

// A vector is a state, with its newest term first.
type vector = [maxSize]int64

// A Product holds U = M_1 ... M_k mod P for a squarefree F, where k is how far it has got.
type Product struct {
	P uint64
	F fp.Poly // with F(0) != 0
	U [maxSize]vector
}

// Start returns the empty product for the smooth curve y^2 = f(x).
func Start(field fp.Field, f fp.Poly) Product {
	for f.C[0] == 0 {
		f = field.Translate(f, 1)
	}
	h := Product{P: uint64(field.P), F: f}
	for i := range f.Degree() {
		h.U[i][i] = 1
	}
	return h
}

// Residues returns a1, ..., ag mod p for y^2 = F(x), once the product has
// reached k = n. It reports false only if F is not squarefree.
func (h *Product) Residues() (a lpoly.Coefficients, ok bool) {
	field := fp.New(h.P)
	genus := (h.F.Degree() - 1) / 2
	_, ends, ok := h.periods(field)
	return coefficients(field, &ends, field.Legendre(h.F.C[0]), genus), ok
}

// ResiduesOverRoot is Residues for y^2 = x F(x). It also needs the product of
// the M_k for the polynomial 1 + x, which is (-1)^(n+1)/(2^n n!).
func (h *Product) ResiduesOverRoot(linear int64) (a lpoly.Coefficients, ok bool) {
	field := fp.New(h.P)
	middles, _, ok := h.periods(field)
	return coefficients(field, &middles, field.Mul(linear, h.sign()), h.F.Degree()/2), ok
}

// sign returns (-1)^(n+1), which is n!^2 mod p.
func (h *Product) sign() int64 { return int64(h.P&2) - 1 }

// periods returns, for each period of length p, two states of the series F^n/F_0^n: that at the
// middle, times (2 F_0)^n n!, and that at the end.
func (h *Product) periods(field fp.Field) (middles, ends [maxPeriods]vector, ok bool) {
	r := h.F.Degree()
	f := &h.F.C
	count := (r + 1) / 2
	var reciprocals vector // of (2j + 2 - r) F_r, or 0
	for j := range r {
		reciprocals[j] = field.Mul(int64(2*j+2-r), f[r])
	}
	invertAll(field, reciprocals[:r])

	// Follow the solution whose skipped terms are 0. Its pairings with the r
	// unit states vanish where it ends.
	var pairings [maxPeriods]vector
	state := vector{1}
	for i := range count {
		// U takes the state to the middle of the period.
		for a := range r {
			for b := range r {
				middles[i][a] = field.Add(middles[i][a], field.Mul(state[b], h.U[b][a]))
			}
		}
		// The form that pairs a solution with its adjoint, applied to that state.
		var crossed vector
		for a := range r {
			for b := range r - a {
				crossed[a] = field.Add(crossed[a], field.Mul(field.Mul(int64(b-a)*h.sign(), f[a+b+1]), middles[i][b]))
			}
		}
		// The adjoint relation is a triangular system for the state at the end.
		for j := range r {
			a, w := r-1-j, int64(0)
			for b := range r {
				w = field.Add(w, field.Mul(h.U[a][b], crossed[b]))
			}
			pairings[i][a] = w
			for b := range j {
				w = field.Sub(w, field.Mul(field.Mul(int64(1+b-a), f[a+b+1]), ends[i][b]))
			}
			ends[i][j] = field.Mul(w, reciprocals[j])
		}
		state = vector{}
		copy(state[1:r], ends[i][:])
	}

	// A skipped term c_l starts the same solution again, l periods later.
	c, ok := relation(field, pairings, count, r)
	for i := count - 1; i > 0; i-- {
		for l := 1; l <= i; l++ {
			for a := range r {
				middles[i][a] = field.Add(middles[i][a], field.Mul(c[count-1-l], middles[i-l][a]))
				ends[i][a] = field.Add(ends[i][a], field.Mul(c[count-1-l], ends[i-l][a]))
			}
		}
	}
	return middles, ends, ok
}

// relation returns the unique c for which v[count-1] plus the sum of c[i] v[i] over the earlier
// vectors is zero. It reports false if there is no such c, or more than one.
func relation(field fp.Field, v [maxPeriods]vector, count, length int) (c [maxPeriods]int64, ok bool) {
	var combination [maxPeriods][maxPeriods]int64
	for i := range count {
		combination[i][i] = 1
	}
	for i := range count - 1 {
		pivot := 0
		for ; v[i][pivot] == 0; pivot++ {
			if pivot == length-1 {
				return c, false
			}
		}
		inverse := field.Inv(v[i][pivot])
		for j := i + 1; j < count; j++ {
			factor := field.Mul(v[j][pivot], inverse)
			for a := range length {
				v[j][a] = field.Sub(v[j][a], field.Mul(factor, v[i][a]))
			}
			for l := range i + 1 {
				combination[j][l] = field.Sub(combination[j][l], field.Mul(factor, combination[i][l]))
			}
		}
	}
	return combination[count-1], v[count-1] == vector{}
}

// coefficients returns those of det(1 - T W), where W is scale times the first rows and columns of w.
// Past genus 3 it returns a1 alone.
func coefficients(field fp.Field, w *[maxPeriods]vector, scale int64, genus int) (a lpoly.Coefficients) {
	if genus > lpoly.MaxGenus {
		for i := range genus {
			a[0] = field.Add(a[0], field.Mul(w[i][i], -scale))
		}
		return a
	}
	var m [lpoly.MaxGenus][lpoly.MaxGenus]int64
	for i := range genus {
		for j := range genus {
			m[i][j] = field.Mul(w[i][j], -scale)
		}
	}
	minor := func(i, j, k, l int) int64 { return field.Sub(field.Mul(m[i][k], m[j][l]), field.Mul(m[i][l], m[j][k])) }
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		a[0] = field.Add(a[0], m[i][i])
		a[1] = field.Add(a[1], minor(j, k, j, k))
		a[2] = field.Add(a[2], field.Mul(m[0][i], minor(1, 2, j, k)))
	}
	return a
}

// invertAll inverts the nonzero elements in place, with one inversion (Montgomery's trick).
func invertAll(field fp.Field, x []int64) {
	before := make([]int64, len(x))
	run := int64(1)
	for i, a := range x {
		before[i] = run
		if a != 0 {
			run = field.Mul(run, a)
		}
	}
	run = field.Inv(run)
	for i := len(x) - 1; i >= 0; i-- {
		if a := x[i]; a != 0 {
			x[i], run = field.Mul(run, before[i]), field.Mul(run, a)
		}
	}
}
