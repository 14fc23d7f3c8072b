// Package count finds L-polynomials by counting points (Kedlaya and Sutherland, arXiv:0801.2778,
// section 3). Finite differences list the values of f along several arithmetic progressions at
// once, and a table of squares says how many points lie over each value.
//
// Counting over F_q takes time in proportion to q, and serves q < 2^32.
package count

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/lpoly"
)

// runLength is how many values of each progression are listed at a time.
const runLength = 128

// A Counter holds the buffers that counting reuses from prime to prime. The
// zero value is ready.
type Counter struct {
	// Cancelled, unless nil, is called now and then. Once it returns true, results are meaningless.
	Cancelled func() bool

	field           fp.Field
	squares         squares
	progressions    lanes.Differences
	values          [runLength]lanes.Values
	stepsSinceCheck int64 // since the last call of Cancelled
	cancelled       bool
}

// Serves reports whether k <= 3 and p^k < 2^32, which is as far as counting goes.
func Serves(p uint64, k int) bool {
	return k <= lpoly.MaxGenus && p < [...]uint64{1: 1 << 32, 2: 1 << 16, 3: 1626}[k]
}

// Coefficients returns a1, ..., ak for the smooth curve y^2 = f(x) over a field
// of odd order, by counting over its extensions of degree up to k.
func (c *Counter) Coefficients(field fp.Field, f *fp.Poly, k int) lpoly.Coefficients {
	c.tabulate(field, pointWeight)
	atInfinity := c.atInfinity(f)
	var excess lpoly.Coefficients
	excess[0] = c.weighField(f) - field.P + atInfinity
	if k >= 2 {
		// Every element of F_p is a square in F_(p^2).
		excess[1] = c.sumOverExtension(f, 2) + atInfinity*atInfinity
	}
	if k >= 3 {
		excess[2] = c.sumOverExtension(f, 3) + atInfinity
	}
	return fromExcess(excess, k)
}

// A1AndRoots returns a1, and the number of roots of f, in the time of a1 alone.
func (c *Counter) A1AndRoots(field fp.Field, f *fp.Poly) (a1 int64, roots int) {
	c.tabulate(field, rootWeight)
	sum := c.weighField(f)
	return sum/rootWeight*2 + sum%rootWeight - field.P + c.atInfinity(f), int(sum % rootWeight)
}

// atInfinity returns the number of points at infinity, less one.
func (c *Counter) atInfinity(f *fp.Poly) int64 {
	if f.Degree()%2 == 1 {
		return 0
	}
	return c.squares.character(f.Lead())
}

// fromExcess applies Newton's identities to s[i] = #C(F_q) - q - 1, where q = p^(i+1).
func fromExcess(s lpoly.Coefficients, k int) (a lpoly.Coefficients) {
	a[0] = s[0]
	a[1] = (s[1] + a[0]*s[0]) / 2
	a[2] = (s[2] + a[0]*s[1] + a[1]*s[0]) / 3
	clear(a[k:])
	return a
}

// weighField returns the sum of the weight of f(x) over F_p.
func (c *Counter) weighField(f *fp.Poly) int64 {
	length := c.startProgressions(f, c.field.P)
	first := c.progressions.T[0]
	sum := c.weigh(length)
	// The last step runs past p, and so meets the first values again.
	for _, v := range first[:length*lanes.Progressions-c.field.P] {
		sum -= c.squares.weight(int64(v))
	}
	return sum
}

// startProgressions deals the arguments 0 to n - 1 to the progressions in turn, with a few more to
// make their lengths equal, and returns that length.
func (c *Counter) startProgressions(f *fp.Poly, n int64) int64 {
	field := c.field
	degree := f.Degree()
	c.progressions.P = uint32(field.P)
	c.progressions.Degree = degree
	// The progressions start from consecutive values, which differences give too.
	var t [len(f.C)]int64
	for i := range degree + 1 {
		t[i] = field.Eval(f, int64(i)%field.P)
	}
	for k := range degree {
		for i := degree; i > k; i-- {
			t[i] = field.Sub(t[i], t[i-1])
		}
	}
	for i := range degree + 1 {
		for progression := range lanes.Progressions {
			c.progressions.T[i][progression] = uint32(t[0])
			for k := range degree {
				t[k] = field.Add(t[k], t[k+1])
			}
		}
	}
	c.progressions.Start()
	return (n + lanes.Progressions - 1) / lanes.Progressions
}

// run hands the next n values of each progression to use.
func (c *Counter) run(n int64, use func([]lanes.Values)) {
	c.inRounds(n, runLength, func(n int) {
		c.progressions.Run(c.values[:n])
		use(c.values[:n])
	})
}

// cancelInterval is how many steps pass between two calls of Cancelled.
const cancelInterval = 1 << 16

// inRounds does n steps in rounds of at most the given length, and stops early if cancelled.
func (c *Counter) inRounds(n, most int64, do func(n int)) {
	for ; n > 0 && !c.cancelled; n -= most {
		do(int(min(n, most)))
		c.stepsSinceCheck += min(n, most)
		if c.stepsSinceCheck >= cancelInterval {
			c.stepsSinceCheck, c.cancelled = 0, c.Cancelled != nil && c.Cancelled()
		}
	}
}
