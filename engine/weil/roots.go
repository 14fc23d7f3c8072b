package weil

// L(T) is the product of 1 + t T + q T^2 over g real numbers t. The product of 1 + t T has integer coefficients,
// and is called the real polynomial here.

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// A Factor is an irreducible polynomial over Q, ascending from 1, and its exponent.
type Factor struct {
	Coefficients []*big.Int
	Exponent     int
}

// Factors returns the factorisation of L(T) over Q.
//
// Each irreducible factor of the real polynomial gives one of L, since t is real and the roots of 1 + t T + q T^2 are
// not. The one exception is t^2 = 4q. That gives (1 - q T^2)^2, or (1 + t T/2)^2 if q is a square.
func (l Poly) Factors() (factors []Factor) {
	for _, real := range l.realFactors() {
		factor := Factor{Coefficients: l.fromReal(real), Exponent: 1}
		switch one, limit := big.NewInt(1), scaled(4, l.q); {
		case len(real) == 2 && times(real[1], real[1]).Cmp(limit) == 0:
			factor = Factor{Coefficients: []*big.Int{one, new(big.Int).Quo(real[1], big.NewInt(2))}, Exponent: 2}
		case len(real) == 3 && real[1].Sign() == 0 && sum(real[2], limit).Sign() == 0:
			factor = Factor{Coefficients: []*big.Int{one, new(big.Int), scaled(-1, l.q)}, Exponent: 2}
		}
		i := slices.IndexFunc(factors, func(f Factor) bool { return equal(f.Coefficients, factor.Coefficients) })
		if i >= 0 {
			factors[i].Exponent += factor.Exponent
		} else {
			factors = append(factors, factor)
		}
	}
	return factors
}

// Angles returns the g angles 0 <= theta <= pi, ascending, such that the roots of L(T) are
// exp(+-i theta) / sqrt(q).
func (l Poly) Angles() (angles []float64) {
	for _, root := range l.realRoots(l.real(), guardBits) {
		t := math.Ldexp(l.normalise(root, 1), -guardBits)
		angles = append(angles, math.Acos(max(-1, min(1, -t/2))))
	}
	return angles
}

// fromReal returns the product of 1 + t T + q T^2, given that of 1 + t T. Both ascend.
func (l Poly) fromReal(real []*big.Int) []*big.Int {
	n := len(real) - 1
	c := slices.Repeat([]*big.Int{new(big.Int)}, 2*n+1)
	// The product is the sum of real[k] T^k (1 + q T^2)^(n-k).
	for k, e := range real {
		for j := 0; j <= n-k; j++ {
			c[k+2*j] = sum(c[k+2*j], times(e, l.binomialTerm(n-k, j)))
		}
	}
	return c
}

// real returns the product of 1 + t T, ascending. It undoes fromReal, one coefficient after another.
func (l Poly) real() []*big.Int {
	real := append([]*big.Int{big.NewInt(1)}, l.a...)
	g := len(l.a)
	for k := range real {
		for j := 1; k+2*j <= g; j++ {
			real[k+2*j] = new(big.Int).Sub(real[k+2*j], times(real[k], l.binomialTerm(g-k, j)))
		}
	}
	return real
}

// binomialTerm returns the coefficient of T^2j in (1 + q T^2)^n.
func (l Poly) binomialTerm(n, j int) *big.Int {
	return times(new(big.Int).Binomial(int64(n), int64(j)), l.power(j))
}

// guardBits is how many bits past the point are kept of any product of the t.
const guardBits = 100

// realFactors factors the real polynomial. It tries the product over each set of its roots, the smallest sets first.
// The roots are so precise that a product with integer coefficients rounds to them. Division then proves it a factor.
func (l Poly) realFactors() (factors [][]*big.Int) {
	rest := l.real()
	point := guardBits + max(len(l.a)/2-1, 0)*l.rootBound().BitLen()
	roots := l.realRoots(rest, point)
	for size := 1; 2*size <= len(roots); size++ {
		for set := uint(1); set < 1<<len(roots); set++ {
			if bits.OnesCount(set) != size {
				continue
			}
			var inside []*big.Int
			for i, t := range roots {
				if set>>i&1 == 1 {
					inside = append(inside, t)
				}
			}
			factor, ok := integerProduct(inside, point)
			if !ok {
				continue
			}
			if quotient, exact := divide(rest, factor); exact {
				factors = append(factors, factor)
				rest = quotient
				roots = l.realRoots(rest, point)
				set = 0
			}
		}
	}
	if len(roots) > 0 {
		factors = append(factors, rest)
	}
	return factors
}

// integerProduct returns the product of 1 + t T, for t with so many bits past the point, if its coefficients are
// integers to half of the guard bits.
func integerProduct(roots []*big.Int, point int) (product []*big.Int, ok bool) {
	product = []*big.Int{new(big.Int).Lsh(big.NewInt(1), uint(point))}
	for _, t := range roots {
		product = append(product, new(big.Int))
		for k := len(product) - 1; k > 0; k-- {
			product[k] = sum(product[k], new(big.Int).Rsh(times(product[k-1], t), uint(point)))
		}
	}
	half := new(big.Int).Lsh(big.NewInt(1), uint(point-1))
	for k, c := range product {
		product[k] = new(big.Int).Rsh(sum(c, half), uint(point))
		if c.Sub(c, new(big.Int).Lsh(product[k], uint(point))).BitLen() > point-guardBits/2 {
			return nil, false
		}
	}
	return product, true
}

// divide divides ascending polynomials that start with 1.
func divide(a, b []*big.Int) (quotient []*big.Int, exact bool) {
	rest := slices.Clone(a)
	length := len(a) - len(b) + 1
	for i := range length {
		for j := 1; j < len(b); j++ {
			rest[i+j] = new(big.Int).Sub(rest[i+j], times(rest[i], b[j]))
		}
	}
	return rest[:length], !slices.ContainsFunc(rest[length:], func(c *big.Int) bool { return c.Sign() != 0 })
}

// rootBound returns an integer above every |t|.
func (l Poly) rootBound() *big.Int { return sum(new(big.Int).Sqrt(scaled(4, l.q)), big.NewInt(1)) }

// realRoots returns the t of a product of 1 + t T, ascending, with so many bits past the point. The last g bits
// may be wrong.
func (l Poly) realRoots(real []*big.Int, point int) []*big.Int {
	// These are the descending coefficients of the product of x - 2^point t.
	var c []*big.Int
	for k, e := range real {
		c = append(c, new(big.Int).Lsh(scaled(int64(1-k%2*2), e), uint(k*point)))
	}
	return bisectRoots(c, new(big.Int).Lsh(l.rootBound(), uint(point)))
}

// bisectRoots solves a descending polynomial whose roots are all real, and below a bound in absolute value.
// By Rolle's theorem, the roots of its derivative cut the line into pieces that hold one root each.
func bisectRoots(c []*big.Int, bound *big.Int) (roots []*big.Int) {
	degree := len(c) - 1
	if degree == 0 {
		return nil
	}
	var derivative []*big.Int
	for i, a := range c[:degree] {
		derivative = append(derivative, scaled(int64(degree-i), a))
	}
	ends := slices.Concat([]*big.Int{scaled(-1, bound)}, bisectRoots(derivative, bound), []*big.Int{bound})
	for i := range degree {
		signBefore := 1 - (degree-i)%2*2
		low, high := ends[i], ends[i+1]
		for middle := midpoint(low, high); middle.Cmp(low) > 0; middle = midpoint(low, high) {
			if evaluate(c, middle).Sign() == signBefore {
				low = middle
			} else {
				high = middle
			}
		}
		roots = append(roots, high)
	}
	return roots
}

func midpoint(a, b *big.Int) *big.Int { return new(big.Int).Rsh(sum(a, b), 1) }

// evaluate returns the value of a descending polynomial.
func evaluate(c []*big.Int, x *big.Int) *big.Int {
	value := new(big.Int)
	for _, a := range c {
		value = sum(times(value, x), a)
	}
	return value
}

func equal(a, b []*big.Int) bool { return slices.CompareFunc(a, b, (*big.Int).Cmp) == 0 }

func sum(a, b *big.Int) *big.Int          { return new(big.Int).Add(a, b) }
func times(a, b *big.Int) *big.Int        { return new(big.Int).Mul(a, b) }
func scaled(n int64, a *big.Int) *big.Int { return times(big.NewInt(n), a) }
