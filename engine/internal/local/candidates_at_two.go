package local

import (
	"math"
	"math/big"
	"math/bits"

	"lseries/engine/internal/lpoly"
	"lseries/engine/weil"
)

// A Candidate is an Euler factor at 2 with the conductor exponents that can go with it.
type Candidate struct {
	Factor      Poly
	Least, Most int
}

// Candidates lists every Euler factor that an abelian variety of dimension g <= 3 can
// have at 2: a Weil polynomial for the abelian part of its reduction, times
// cyclotomic polynomials for the toric part.
func Candidates(g int) (all []Candidate) {
	for abelian := range g + 1 {
		weil := weilPolynomials(abelian)
		for toric := range g - abelian + 1 {
			tame := 2*(g-abelian) - toric
			most := tame
			if abelian+toric < g { // not semistable
				most = maxExponentAtTwo(g)
			}
			for _, cycles := range cyclotomicProducts(toric, cyclotomic) {
				for _, w := range weil {
					all = append(all, Candidate{Factor: w.Mul(cycles), Least: tame, Most: most})
				}
			}
		}
	}
	return all
}

// CandidateOf returns the candidate with a given factor, in any dimension g. It reports false if the factor
// does not start with 1, or passes Weil's bounds.
func CandidateOf(factor Poly, g int) (Candidate, bool) {
	degree := len(factor) - 1
	if degree < 0 || degree > 2*g || !factor[:1].Equal(NewPoly(1)) || factor[degree].Sign() == 0 {
		return Candidate{}, false
	}
	for i, a := range factor {
		if size, _ := a.Float64(); math.Abs(size) > weil.Bound(g, i, 2)+0.5 {
			return Candidate{}, false
		}
	}
	return Candidate{Factor: factor, Least: 2*g - degree, Most: maxExponentAtTwo(g)}, true
}

// maxExponentAtTwo is Brumer and Kramer's bound on the exponent of 2 in the conductor: 8, 20 and 28 up to genus 3.
func maxExponentAtTwo(g int) int {
	bound := 6 * g
	for i := range bits.Len(uint(2 * g)) {
		bound += i * (2 * g & (1 << i))
	}
	return bound
}

// cyclotomic holds those of degree up to 3.
var cyclotomic = [][]int64{{1, -1}, {1, 1}, {1, 1, 1}, {1, 0, 1}, {1, -1, 1}}

func cyclotomicProducts(degree int, from [][]int64) (products []Poly) {
	if degree == 0 {
		return []Poly{NewPoly(1)}
	}
	for i, c := range from {
		if len(c)-1 <= degree {
			for _, rest := range cyclotomicProducts(degree-len(c)+1, from[i:]) {
				products = append(products, rest.Mul(NewPoly(c...)))
			}
		}
	}
	return products
}

// weilPolynomials lists the products of g factors 1 + x T + 2 T^2, with real x
// and x^2 <= 8, that lie in Z[T]. The x have the symmetric functions e1, e2, e3.
func weilPolynomials(g int) (all []Poly) {
	var bounds [lpoly.MaxGenus]int64
	copy(bounds[:], [][]int64{{}, {2}, {5, 8}, {8, 24, 22}}[g])
	for e1 := -bounds[0]; e1 <= bounds[0]; e1++ {
		for e2 := -bounds[1]; e2 <= bounds[1]; e2++ {
			for e3 := -bounds[2]; e3 <= bounds[2]; e3++ {
				real := e1*e1*e2*e2-4*e2*e2*e2-4*e1*e1*e1*e3+18*e1*e2*e3-27*e3*e3 >= 0
				// The 8 - x^2 are not negative if their symmetric functions are not.
				s1, s2, s3 := e1*e1-2*e2, e2*e2-2*e1*e3, e3*e3
				if real && s1 <= 24 && 192-16*s1+s2 >= 0 && 512-64*s1+8*s2-s3 >= 0 {
					all = append(all, LPoly(big.NewInt(2), []int64{e1, e2 + 2*int64(g), e3 + 4*e1}[:g]))
				}
			}
		}
	}
	return all
}
