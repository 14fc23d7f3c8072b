package numberfield

import (
	"math/bits"
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/gf"
)

// AppendRoots appends the distinct roots of the modulus mod p, ascending. Each root r gives the prime (p, a - r) of
// Z[a], of degree 1. It also reports whether all are simple.
func (k *Field) AppendRoots(roots []int64, field fp.Field) (_ []int64, simple bool) {
	if len(k.Modulus) == 3 && field.P > 2 {
		return k.appendQuadraticRoots(roots, field)
	}
	prime := gf.Prime(uint64(field.P))
	m := make(gf.Poly, len(k.prepared))
	for i, c := range k.prepared {
		m[i] = gf.Element(field.Reduce(c))
	}
	simple = true
	linear := prime.GCD(m, prime.PolySub(frobenius(field, m), gf.Poly{0, 1}))
	start := len(roots)
	roots = appendLinearFactors(roots, prime, linear, 0)
	for _, root := range roots[start:] {
		simple = simple && prime.Eval(prime.Derivative(m), gf.Element(root)) != 0
	}
	slices.Sort(roots[start:])
	return roots, simple
}

// appendLinearFactors appends the roots of a monic product of distinct linear factors. Some shift c, from the given one
// on, gives two roots r different characters at r + c.
func appendLinearFactors(roots []int64, prime *gf.Field, a gf.Poly, shift int64) []int64 {
	field := fp.New(prime.P)
	switch {
	case a.Degree() == 0:
		return roots
	case a.Degree() == 1:
		return append(roots, field.Neg(int64(a[0])))
	case prime.P == 2:
		return append(roots, 0, 1)
	}
	half := powLinear(field, field.FromInt(shift), prime.P/2, a)
	part := prime.GCD(a, prime.PolySub(half, gf.Poly{1}))
	roots = appendLinearFactors(roots, prime, part, shift+1)
	return appendLinearFactors(roots, prime, prime.Div(a, part), shift+1)
}

func frobenius(field fp.Field, m gf.Poly) gf.Poly { return powLinear(field, 0, uint64(field.P), m) }

// powLinear returns (x + c)^e mod a monic m of degree 2 or more. Most of the time for a field of high degree goes here,
// so it allocates nothing in its loop, and reduces a sum of products only once if that fits a word.
func powLinear(field fp.Field, c int64, e uint64, m gf.Poly) gf.Poly {
	if field.P >= 1<<28 {
		return gf.Prime(uint64(field.P)).PowMod(gf.Poly{gf.Element(c), 1}, e, m)
	}
	// A coefficient is a sum of at most 2n products below 2^56.
	n := m.Degree()
	var low, z [MaxDegree]int64
	for i := range n {
		low[i] = field.Neg(int64(m[i]))
	}
	z[0] = 1
	for bit := bits.Len64(e) - 1; bit >= 0; bit-- {
		var square [2 * MaxDegree]int64
		for i, x := range z[:n] {
			square[2*i] += x * x
			for j := i + 1; j < n; j++ {
				square[i+j] += 2 * x * z[j]
			}
		}
		for top := 2*n - 2; top >= n; top-- {
			lead := square[top] % field.P
			for i, x := range low[:n] {
				square[top-n+i] += lead * x
			}
		}
		for i := range n {
			z[i] = square[i] % field.P
		}
		if e>>bit&1 == 1 {
			lead, below := z[n-1], int64(0)
			for i, x := range z[:n] {
				z[i] = (below + c*x + lead*low[i]) % field.P
				below = x
			}
		}
	}
	power := make(gf.Poly, n)
	for i := range power {
		power[i] = gf.Element(z[i])
	}
	return power.Trim()
}

func (k *Field) appendQuadraticRoots(roots []int64, field fp.Field) (_ []int64, simple bool) {
	p := field.P
	d := field.Reduce(k.discriminant)
	half := func(a int64) int64 { return (a + a&1*p) / 2 }
	minusB := field.Neg(field.Reduce(k.prepared[1]))
	switch jacobi(field.Centre(d), p) {
	case -1:
		return roots, true
	case 0:
		return append(roots, half(minusB)), false
	}
	nonSquare := int64(2)
	for p%4 == 1 && jacobi(nonSquare, p) != -1 { // otherwise Sqrt does not use it
		nonSquare++
	}
	root, _ := field.Sqrt(d, nonSquare)
	first, second := half(field.Add(minusB, root)), half(field.Sub(minusB, root))
	return append(roots, min(first, second), max(first, second)), true
}

// jacobi returns the Jacobi symbol (a/n) for an odd n > 0. Reciprocity makes it quick for a small a.
func jacobi(a, n int64) int64 {
	sign := int64(1)
	if a < 0 {
		a, sign = -a, 1-n&2
	}
	for a != 0 {
		twos := bits.TrailingZeros64(uint64(a))
		a >>= twos
		if twos%2 == 1 && (n%8 == 3 || n%8 == 5) {
			sign = -sign
		}
		sign *= 1 - a&n&2
		a, n = n%a, a
	}
	if n != 1 {
		return 0
	}
	return sign
}
