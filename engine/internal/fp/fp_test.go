package fp

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

var testPrimes = []uint64{3, 5, 17, 257, 65537, 1<<32 - 5, 3<<41 + 1, 1<<48 - 59}

// element is an edge value half of the time.
func element(f Field, random *rand.Rand) int64 {
	if edges := []int64{0, 1, f.P - 1, f.P / 2, f.P/2 + 1}; random.IntN(2) == 0 {
		return edges[random.IntN(len(edges))]
	}
	return random.Int64N(f.P)
}

func TestFieldAgreesWithBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range testPrimes {
		f := New(p)
		modulus := new(big.Int).SetUint64(p)
		is := func(got int64, want *big.Int) bool { return got == want.Mod(want, modulus).Int64() }
		for range 500 {
			a := element(f, random)
			b := element(f, random)
			z := new(big.Int)
			x, y := big.NewInt(a), big.NewInt(b)
			long := new(big.Int).Lsh(big.NewInt(random.Int64()-1<<62), random.UintN(300))
			root, square := f.Sqrt(a, f.NonSquare())
			if !is(f.Add(a, b), z.Add(x, y)) || !is(f.Sub(a, b), z.Sub(x, y)) ||
				!is(f.Mul(-a, b), z.Neg(z.Mul(x, y))) ||
				!is(f.Pow(a, uint64(b)), z.Exp(x, y, modulus)) || f.Mul(a, f.Inv(a)) != min(a, 1) ||
				!is(f.Reduce(NewInteger(long)), long) ||
				f.Legendre(a) != int64(big.Jacobi(x, modulus)) || square != (f.Legendre(a) >= 0) ||
				square && f.Mul(root, root) != a {
				t.Fatalf("p = %d, a = %d, b = %d", p, a, b)
			}
		}
	}
}

func TestPolynomialIdentities(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, p := range testPrimes {
		f := New(p)
		poly := func() Poly {
			c := make([]int64, random.IntN(7))
			for i := range c {
				c[i] = element(f, random)
			}
			return NewPoly(append(c, 1+random.Int64N(f.P-1))...)
		}
		for range 200 {
			a := poly()
			b := poly()
			x := element(f, random)
			c := element(f, random)
			product := f.PolyMul(a, b)
			moved := f.Translate(a, c)
			q, r := f.DivMod(a, b)
			d, s, u := f.Bezout(a, b)
			if f.Eval(&product, x) != f.Mul(f.Eval(&a, x), f.Eval(&b, x)) ||
				f.Eval(&moved, x) != f.Eval(&a, f.Add(x, c)) ||
				f.PolyAdd(f.PolyMul(q, b), r) != a || r.Degree() >= b.Degree() ||
				f.PolyAdd(f.PolyMul(s, a), f.PolyMul(u, b)) != d || d != f.GCD(a, b) || f.Mod(a, d) != (Poly{}) ||
				f.Mod(b, d) != (Poly{}) {
				t.Fatalf("p = %d, a = %v, b = %v", p, a.C, b.C)
			}
		}
	}
}

func TestDegreesFromRootsAgreeWithFactoring(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, p := range []uint64{11, 13, 257, 65539} {
		compared := 0
		for trial := range 600 {
			f := New(p)
			c := make([]int64, 4+trial%6)
			for i := range c {
				c[i] = element(f, random)
			}
			a := NewPoly(c...)
			if a.Degree() < 1 || !f.Squarefree(a) {
				continue
			}
			want, linear := f.FactorDegrees(a)
			if a.Degree()-linear.Degree() > 5 {
				want = nil
			}
			if got := f.DegreesFromRoots(a, linear.Degree()); !slices.Equal(got, want) {
				t.Errorf("%v mod %d: got %v, want %v", c, p, got, want)
			}
			compared++
		}
		if compared == 0 {
			t.Errorf("no polynomial mod %d was squarefree", p)
		}
	}
}

func TestFactorDegrees(t *testing.T) {
	// Mod 7 the squares are 1, 2, 4 and the cubes 1, 6.
	f := New(7)
	factors := []Poly{
		NewPoly(3, 1), NewPoly(5, 1), NewPoly(1, 0, 1), NewPoly(2, 0, 1), NewPoly(2, 0, 0, 1), NewPoly(3, 0, 0, 1),
	}
	for subset := 1; subset < 1<<len(factors); subset++ {
		product := NewPoly(2)
		want := []int(nil)
		for i, factor := range factors {
			if subset>>i&1 != 0 && product.Degree()+factor.Degree() <= 8 {
				product = f.PolyMul(product, factor)
				want = append(want, factor.Degree())
			}
		}
		got, linear := f.FactorDegrees(product)
		if !slices.Equal(got, want) || want[0] == 1 && f.Eval(&product, f.Root(linear)) != 0 {
			t.Errorf("%v: degrees %v, want %v", product.C, got, want)
		}
	}
}
