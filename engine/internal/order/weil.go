package order

import (
	"math"
	"math/big"

	"lseries/engine/internal/lpoly"
)

// weil lists the L-polynomials that can occur. Each is the product of g
// factors 1 + x sqrt(p) T + p T^2 with x in [-2, 2].
type weil struct {
	p     int64
	genus int
	root  float64 // of p
}

func newWeil(p int64, genus int) weil { return weil{p: p, genus: genus, root: math.Sqrt(float64(p))} }

// An interval includes both ends, and is empty if they are reversed.
type interval struct{ low, high int64 }

// scaled widens normalised bounds by far more than their rounding errors.
func scaled(low, high, unit float64) interval {
	const slack = 1e-9
	return interval{low: int64(math.Ceil((low - slack) * unit)), high: int64(math.Floor((high + slack) * unit))}
}

func (w weil) a1Range() interval { return scaled(-2*float64(w.genus), 2*float64(w.genus), w.root) }

// a2Range is Proposition 2 of Kedlaya and Sutherland.
func (w weil) a2Range(a1 int64) interval {
	g := float64(w.genus)
	x := float64(a1) / w.root
	delta := math.Remainder(x+2*g+2, 4)
	return scaled(2-g+(x*x-delta*delta)/2, g+(g-1)/(2*g)*x*x, float64(w.p))
}

// a3Range says for which e3 the cubic h(x) = x^3 - e1 x^2 + e2 x takes that
// value three times in [-2, 2], given that a2 is in its range.
func (w weil) a3Range(a1, a2 int64) interval {
	e1, e2 := float64(a1)/w.root, float64(a2)/float64(w.p)-3
	h := func(x float64) float64 { return ((x-e1)*x + e2) * x }
	spread := math.Sqrt(max(e1*e1-3*e2, 0))
	low := max(h((e1+spread)/3), h(-2))
	high := min(h((e1-spread)/3), h(2))
	return scaled(low+2*e1, high+2*e1, float64(w.p)*w.root)
}

// a3Bound is the largest |a3|.
func (w weil) a3Bound() int64 { return int64(20*float64(w.p)*w.root) + 1 }

// congruent returns the first of the n members of an interval that are a mod p.
func (w weil) congruent(in interval, a int64) (first, n int64) {
	first = in.low + ((a-in.low)%w.p+w.p)%w.p
	if first > in.high {
		return first, 0
	}
	return first, (in.high-first)/w.p + 1
}

// congruentTo returns the polynomials with these coefficients mod p.
func (w weil) congruentTo(residues lpoly.Coefficients) (c candidates) {
	c.delta[w.genus-1] = w.p
	var a lpoly.Coefficients
	var list func(i int, in interval)
	list = func(i int, in interval) {
		first, n := w.congruent(in, residues[i])
		for a[i] = first; n > 0; a[i], n = a[i]+w.p, n-1 {
			switch i {
			case w.genus - 1:
				c.lines = append(c.lines, line{a: a, n: n})
				return
			case 0:
				list(1, w.a2Range(a[0]))
			default:
				list(2, w.a3Range(a[0], a[1]))
			}
		}
	}
	list(0, w.a1Range())
	return c
}

// orders returns one line that takes every possible L(1). Its last coefficient
// stands in for all that are unknown, so if there are several, L(-1) means nothing.
func (w weil) orders(known Known, a1 int64) candidates {
	var a lpoly.Coefficients
	var in interval
	var guess spread
	p := float64(w.p)
	unit := 1.0
	switch {
	case known == Nothing:
		// L(1) - p^g - 1, which lies between the values at the two extreme polynomials.
		unit = math.Pow(p, float64(w.genus)-0.5)
		end := func(sign float64) float64 {
			return (math.Pow(p+1+2*sign*w.root, float64(w.genus)) - math.Pow(p, float64(w.genus)) - 1) / unit
		}
		const slack = 1e-6 // for the cancellation
		in = scaled(end(-1)-slack, end(1)+slack, unit)
		guess = spreadOfA1(w.genus)
	case w.genus == 2:
		a[0] = a1
		in = w.a2Range(a1)
		guess = spreadOfA2(2, float64(a1)/w.root)
		unit = p
	default:
		a[0] = a1
		in = w.a2Range(a1)
		guess = spreadOfA2(3, float64(a1)/w.root)
		unit = p * p
		in = interval{low: in.low*(w.p+1) - w.a3Bound(), high: in.high*(w.p+1) + w.a3Bound()}
	}
	c := candidates{guess: spread{median: guess.median * unit, deviation: guess.deviation * unit}}
	a[w.genus-1], c.delta[w.genus-1] = in.low, 1
	c.lines = []line{{a: a, n: in.high - in.low + 1}}
	return c
}

// withOrders returns the polynomials whose L(1) is one of a few from [weil.orders].
func (w weil) withOrders(orders *candidates, known Known, a1 int64) (c candidates) {
	p := w.p
	in := interval{low: a1, high: a1}
	weight := [...]int64{2: w.p + 1, 3: w.p*w.p + 1}[w.genus]
	if known == Nothing {
		in = w.a1Range()
	}
	c.delta = lpoly.Coefficients{0, 1, -p - 1}
	for order := range orders.all() {
		// |a2| <= 15 p and the bound on a3 leave a1 within 24 of this.
		near := order[0] + order[w.genus-1]/weight
		for a1 := max(in.low, near-24); a1 <= min(in.high, near+24); a1++ {
			rest := order[w.genus-1] + (order[0]-a1)*weight
			a2 := w.a2Range(a1)
			if w.genus == 2 {
				if a2.low <= rest && rest <= a2.high {
					c.lines = append(c.lines, line{a: lpoly.Coefficients{a1, rest}, n: 1})
				}
				continue
			}
			low := max(a2.low, (rest-w.a3Bound())/(p+1)-1)
			high := min(a2.high, (rest+w.a3Bound())/(p+1)+1)
			if low <= high {
				c.lines = append(c.lines, line{a: lpoly.Coefficients{a1, low, rest - low*(p+1)}, n: high - low + 1})
			}
		}
	}
	return c
}

// value returns L(1) or L(-1) for a polynomial with these coefficients and
// this constant term. With 0 for that, it is linear in a.
func (w weil) value(s side, constant int64, a lpoly.Coefficients) *big.Int {
	if s == twistSide {
		a[0], a[2] = -a[0], -a[2]
	}
	lower := constant
	for _, c := range a[:w.genus-1] {
		lower += c
	}
	// Horner's rule in p for the upper half, in machine words while it is sure to fit them.
	small, i := constant, 0
	for ; i < w.genus && math.Abs(float64(small))*float64(w.p)+math.Abs(float64(a[i]))+math.Abs(float64(lower)) <
		1<<62; i++ {
		small = small*w.p + a[i]
	}
	if i == w.genus {
		return big.NewInt(small + lower)
	}
	z := big.NewInt(small)
	x := new(big.Int)
	p := big.NewInt(w.p)
	for ; i < w.genus; i++ {
		z.Add(z.Mul(z, p), x.SetInt64(a[i]))
	}
	return z.Add(z, x.SetInt64(lower))
}
