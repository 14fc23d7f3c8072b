package model

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lseries/engine/curve"
	"lseries/engine/internal/count"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/integer"
	"lseries/engine/internal/lpoly"
)

// substitute returns scale^2 (c x + d)^n F((a x + b) / (c x + d)) for a form of degree n.
func substitute(F []*big.Int, a, b, c, d, scale *big.Int) *curve.Curve {
	sum := make([]*big.Rat, len(F))
	for i := range sum {
		sum[i] = new(big.Rat)
	}
	for i, coefficient := range F {
		term := []*big.Int{integer.Term(1, coefficient, scale, scale)}
		for j := range len(F) - 1 {
			high, low := c, d
			if j < i {
				high, low = a, b
			}
			term = append(term, new(big.Int))
			for k := len(term) - 1; k > 0; k-- {
				term[k] = integer.Sum(product(term[k], low), product(term[k-1], high))
			}
			term[0] = product(term[0], low)
		}
		for k := range sum {
			sum[k].Add(sum[k], new(big.Rat).SetInt(term[k]))
		}
	}
	result, _ := curve.New(sum, nil)
	return result
}

func reduction(m *Model, p uint64) (a lpoly.Coefficients, good bool) {
	if p == 2 {
		if f, h, good := m.ReduceAtTwo(); good {
			return count.AtTwo(&f, &h, m.Genus, m.Genus), true
		}
	} else if f, good := m.Reduce(fp.New(p)); good {
		return new(count.Counter).Coefficients(fp.New(p), &f, m.Genus), true
	}
	return a, false
}

func TestReductionIsThatOfTheCurve(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	goodAtTwo, curves := 0, 600
	if testing.Short() {
		curves = 60
	}
	for i := range curves {
		g := 2 + i%2
		p := []uint64{2, 2, 3, 5, 7, 11}[i/2%6]
		list := func(n int) (a []*big.Rat) {
			for range n {
				a = append(a, big.NewRat(random.Int64N(5)-2, 1))
			}
			return a
		}
		c, err := curve.New(list(2*g+3), list(g+2))
		if err != nil || c.Genus() != g {
			continue
		}
		want, good := reduction(New(c), p)
		// Every change of equation multiplies the discriminant by a power of p^(4g+2).
		if v, _ := integer.Valuation(c.Discriminant().Num(), new(big.Int).SetUint64(p)); v < 4*g+2 && good != (v == 0) {
			t.Errorf("%v: good at %d is %v, with a discriminant of valuation %d", c, p, good, v)
		}
		if good && p == 2 {
			goodAtTwo++
		}
		entry := func() *big.Int {
			power := new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(random.Int64N(5)), nil)
			return integer.Term(1+random.Int64N(30), power)
		}
		F, _ := completeSquare(c)
		if other := substitute(F[:2*g+3], entry(), entry(), entry(), entry(), entry()); other != nil {
			if got, otherGood := reduction(New(other), p); got != want || otherGood != good {
				t.Errorf("at %d, %v gives %v %v, and %v gives %v %v", p, c, want, good, other, got, otherGood)
			}
		}
	}
	if goodAtTwo < curves/20 {
		t.Errorf("only %d curves were good at 2", goodAtTwo)
	}
}

// BenchmarkDeepEquation minimises a curve whose coefficients have nearly 10,000 digits.
func BenchmarkDeepEquation(b *testing.B) {
	c, _ := curve.Parse("y^2 + y = x^7 + x^4 + 1")
	F, _ := completeSquare(c)
	one := big.NewInt(1)
	m := New(substitute(F, new(big.Int).Exp(big.NewInt(6), big.NewInt(1800), nil), big.NewInt(5),
		new(big.Int), one, one))
	for b.Loop() {
		if _, good := reduction(m, 2); !good {
			b.Fatal("2 is bad")
		}
		reduction(m, 3)
	}
}
