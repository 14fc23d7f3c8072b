// Package fqcurve finds the L-polynomial of one curve y^2 + h(x) y = f(x) over any field of package gf, and gives
// the group law of its Jacobian. It is scalar code, for the few curves that the other methods cannot take: those
// over fields that are not prime, and the groups at small primes.
//
// Small fields are counted. Otherwise a count gives a1 in genus 2 and 3, and the order of the Jacobian gives the next
// coefficient. In genus 3 the last comes from the order of the twist.
package fqcurve

import (
	"context"
	"math"
	"math/rand/v2"

	"lseries/engine/internal/abelian"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/lpoly"
)

// MaxSize returns the size of the largest field served in a genus. In genus 2 the table of logarithms then takes
// 50 MB, and in genus 3 the search takes 2^17 additions.
func MaxSize(genus int) uint64 { return [...]uint64{1: gf.MaxSize, 2: 1 << 22, 3: 1 << 14}[genus] }

// quickCount holds the q^g up to which counting is faster than a search, in each genus.
var quickCount = [...]float64{1: 1 << 11, 2: 1 << 14, 3: 1 << 16}

// longestCount is the q^g up to which counting takes over from a search that leaves two candidates.
const longestCount = 1 << 22

// Coefficients returns a1 to ag of a smooth curve, or a1 alone. It reports false if it could not settle
// them, or if ctx ended. The seed chooses the random elements.
func Coefficients(ctx context.Context, c gf.Curve, a1Only bool, seed uint64) (a lpoly.Coefficients, ok bool) {
	if a1Only && c.Genus > 1 {
		return lpoly.Coefficients{excess(c)}, true
	}
	points := math.Pow(float64(c.Field.Size), float64(c.Genus))
	if points > quickCount[c.Genus] {
		a, ok = search(ctx, c, rand.NewPCG(seed, c.Field.Size))
		if ok || points > longestCount || ctx.Err() != nil {
			return a, ok
		}
	}
	return count(c), true
}

// count applies Newton's identities to the counts over F_q, ..., F_(q^g).
func count(c gf.Curve) (a lpoly.Coefficients) {
	var s lpoly.Coefficients
	for i := range c.Genus {
		s[i] = Excess(c, i+1)
		a[i] = s[i]
		for j := range i {
			a[i] += a[j] * s[i-1-j]
		}
		a[i] /= int64(i + 1)
	}
	return a
}

// search finds the coefficients from L(1), the order of the Jacobian, and L(-1), that of its twist.
func search(ctx context.Context, c gf.Curve, random *rand.PCG) (a lpoly.Coefficients, ok bool) {
	q := int64(c.Field.Size)
	root := math.Sqrt(float64(q))
	order := func(c gf.Curve, first, step, last int64) (int64, bool) {
		if first < 1 {
			first += (step - first) / step * step
		}
		return abelian.Order(ctx, NewJacobian(c), abelian.Progression{First: first, Step: step, Last: last}, random)
	}
	if c.Genus == 1 {
		bound := int64(2*root) + 1
		n, ok := order(c, q+1-bound, 1, q+1+bound)
		return lpoly.Coefficients{n - q - 1}, ok
	}

	// With a1 = sqrt(q) (t_1 + ... + t_g), a2 is g q + (a1^2 - q (t_1^2 + ... + t_g^2)) / 2, and each |t| <= 2.
	a[0] = excess(c)
	g := int64(c.Genus)
	low := a[0]*a[0]/2 - g*q
	high := g*q + a[0]*a[0]*(g-1)/(2*g)
	if g == 2 {
		rest := q*q + 1 + (q+1)*a[0]
		n, ok := order(c, rest+low, 1, rest+high)
		a[1] = n - rest
		return a, ok
	}

	// L(1) and L(-1) are q^3 + 1 + (q + 1) a2, plus and minus (q^2 + 1) a1 + a3.
	even := func(a2 int64) int64 { return q*q*q + 1 + (q+1)*a2 }
	odd := (q*q + 1) * a[0]
	bound := int64(20*root*float64(q)) + 1 // on |a3|
	n, ok := order(c, even(low)+odd-bound, 1, even(high)+odd+bound)
	if !ok {
		return a, false
	}
	near := (n - odd - even(0)) / (q + 1)
	low = max(low, near-bound/(q+1)-2)
	high = min(high, near+bound/(q+1)+2)
	twisted, ok := order(twist(c, random), 2*even(low)-n, 2*(q+1), 2*even(high)-n)
	a[1] = ((n+twisted)/2 - even(0)) / (q + 1)
	a[2] = (n-twisted)/2 - odd
	return a, ok
}

// twist returns the quadratic twist.
func twist(c gf.Curve, random *rand.PCG) gf.Curve {
	k := c.Field
	for {
		switch d := k.Random(random); {
		case k.P == 2 && k.Trace(d) == 1:
			c.F = k.PolyAdd(c.F, k.Scale(k.PolyMul(c.H, c.H), d))
			return c
		case k.P > 2 && k.Pow(d, k.Size/2) == k.Neg(1):
			c.F, c.H = k.Scale(c.CompletedSquare(), d), nil
			return c
		}
	}
}
