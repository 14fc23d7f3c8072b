package local

// Tate's algorithm, with Ogg's formula for the conductor exponent.

import (
	"math/big"

	"lseries/engine/internal/fq"
	"lseries/engine/internal/integer"
)

// A weierstrass is y^2 + a1 x y + a3 y = x^3 + a2 x^2 + a4 x + a6, seen at p.
type weierstrass struct {
	p                  *big.Int
	a1, a2, a3, a4, a6 *big.Int
}

// tate reduces y^2 = x^3 + a x + b. If p = 2, the reduction must be bad.
func tate(a, b, p *big.Int) *Reduction {
	zero := new(big.Int)
	w := weierstrass{p: p, a1: zero, a2: zero, a3: zero, a4: a, a6: b}
	k := min(w.valuation(a)/4, w.valuation(b)/6)
	discriminant := term(16, sum(term(4, a, a, a), term(27, b, b))) // up to sign
	n := w.valuation(discriminant) - 12*k
	w = w.scaled(k)
	switch {
	case n == 0:
		return w.good()
	case p.BitLen() <= 2:
		// Only 2 and 3 need the whole algorithm, below.
	case w.valuation(w.a4) == 0:
		return multiplicative(big.Jacobi(term(6, w.a6), p) == 1)
	default:
		return additive(2)
	}
	for ; n > 0; w, n = w.scaled(1), n-12 {
		if r := w.classify(n); r != nil {
			return r
		}
	}
	return w.good()
}

func (w weierstrass) good() *Reduction {
	k := fq.Prime(w.p)
	b2, b4, b6 := w.bInvariants()
	f := fq.Poly{k.FromInt(b6), k.FromInt(term(2, b4)), k.FromInt(b2), k.FromInt(big.NewInt(4))}
	return &Reduction{Known: NewPoly(1), Components: []Component{{field: k, f: f}}}
}

func multiplicative(split bool) *Reduction {
	if split {
		return &Reduction{Exponent: 1, Known: NewPoly(1, -1)}
	}
	return &Reduction{Exponent: 1, Known: NewPoly(1, 1)}
}

func additive(exponent int) *Reduction { return &Reduction{Exponent: exponent, Known: NewPoly(1)} }

// classify takes p = 2 or 3, and the valuation n > 0 of the discriminant. If the
// equation is not minimal it returns nil, and leaves it ready to be scaled.
func (w *weierstrass) classify(n int) *Reduction {
	p := w.p.Int64()
	zero := new(big.Int)
	one := big.NewInt(1)
	// search tries the translations by (i, j) until the coefficients have these valuations.
	search := func(move func(i, j *big.Int) weierstrass, valuations [5]int) {
		for i := range p * p {
			if moved := move(big.NewInt(i%p), big.NewInt(i/p)); moved.divisible(valuations) {
				*w = moved
				return
			}
		}
	}
	search(func(r, t *big.Int) weierstrass { return w.translated(r, zero, t) }, [5]int{0, 0, 1, 1, 1})
	b2, b4, b6 := w.bInvariants()
	switch {
	case w.valuation(b2) == 0:
		_, split := w.root(1, term(-1, w.a2), w.a1, one)
		return multiplicative(split)
	case w.valuation(w.a6) < 2:
		return additive(n) // II
	case w.valuation(new(big.Int).Rsh(sum(term(1, b2, b6), term(-1, b4, b4)), 2)) < 3:
		return additive(n - 1) // III
	case w.valuation(b6) < 3:
		return additive(n - 2) // IV
	}
	search(func(s, t *big.Int) weierstrass { return w.translated(zero, s, mul(t, w.p)) }, [5]int{1, 1, 2, 2, 3})
	r, repeated := w.root(2, w.over(w.a6, 3), w.over(w.a4, 2), w.over(w.a2, 1), one)
	if !repeated {
		return additive(n - 4) // I0*
	}
	*w = w.translated(mul(r, w.p), zero, zero)
	starred := w.valuation(w.a2) == 1
	for k := 2; ; k++ {
		t, repeated := w.root(2, term(-1, w.over(w.a6, 2*k)), w.over(w.a3, k), one)
		switch {
		case !repeated && starred:
			return additive(n - 2*k - 1) // I(2k-3)*
		case !repeated:
			return additive(n - 6) // IV*
		}
		*w = w.translated(zero, zero, mul(t, power(w.p, k)))
		if !starred {
			break
		}
		r, repeated = w.root(2, w.over(w.a6, 2*k+1), w.over(w.a4, k+1), w.over(w.a2, 1))
		if !repeated {
			return additive(n - 2*k - 2) // I(2k-2)*
		}
		*w = w.translated(mul(r, power(w.p, k)), zero, zero)
	}
	switch {
	case w.valuation(w.a4) < 4:
		return additive(n - 7) // III*
	case w.valuation(w.a6) < 6:
		return additive(n - 8) // II*
	}
	return nil
}

// root finds a root mod 2 or 3, of multiplicity at least 1 or 2, of the polynomial with these coefficients.
func (w weierstrass) root(multiplicity int, f ...*big.Int) (*big.Int, bool) {
	for r := range w.p.Int64() {
		found := true
		for _, digit := range Poly(f).digits(NewPoly(-r, 1), multiplicity) {
			found = found && w.valuation(sum(digit...)) > 0
		}
		if found {
			return big.NewInt(r), true
		}
	}
	return nil, false
}

func (w weierstrass) bInvariants() (b2, b4, b6 *big.Int) {
	return sum(term(1, w.a1, w.a1), term(4, w.a2)), sum(term(1, w.a1, w.a3), term(2, w.a4)),
		sum(term(1, w.a3, w.a3), term(4, w.a6))
}

// translated puts x + r for x, and y + s x + t for y.
func (w weierstrass) translated(r, s, t *big.Int) weierstrass {
	return weierstrass{
		p:  w.p,
		a1: sum(w.a1, term(2, s)),
		a2: sum(w.a2, term(-1, s, w.a1), term(3, r), term(-1, s, s)),
		a3: sum(w.a3, term(1, r, w.a1), term(2, t)),
		a4: sum(w.a4, term(-1, s, w.a3), term(2, r, w.a2), term(-1, t, w.a1), term(-1, r, s, w.a1),
			term(3, r, r), term(-2, s, t)),
		a6: sum(w.a6, term(1, r, w.a4), term(1, r, r, w.a2), term(1, r, r, r), term(-1, t, w.a3),
			term(-1, t, t), term(-1, r, t, w.a1)),
	}
}

// scaled divides each a_i by p^(i k), which divides the discriminant by p^(12 k).
func (w weierstrass) scaled(k int) weierstrass {
	return weierstrass{
		p:  w.p,
		a1: w.over(w.a1, k),
		a2: w.over(w.a2, 2*k),
		a3: w.over(w.a3, 3*k),
		a4: w.over(w.a4, 4*k),
		a6: w.over(w.a6, 6*k),
	}
}

func (w weierstrass) divisible(valuations [5]int) bool {
	for i, a := range []*big.Int{w.a1, w.a2, w.a3, w.a4, w.a6} {
		if w.valuation(a) < valuations[i] {
			return false
		}
	}
	return true
}

// over returns a / p^k.
func (w weierstrass) over(a *big.Int, k int) *big.Int { return new(big.Int).Quo(a, power(w.p, k)) }

func (w weierstrass) valuation(a *big.Int) int {
	if a.Sign() == 0 {
		return infinite
	}
	v, _ := integer.Valuation(a, w.p)
	return v
}

func term(k int64, factors ...*big.Int) *big.Int { return integer.Term(k, factors...) }

func sum(terms ...*big.Int) *big.Int { return integer.Sum(terms...) }
