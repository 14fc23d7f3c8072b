package count

import (
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// The character of f(x) + k g(x) is that of g(x) times that of f(x)/g(x) + k. So
// for consecutive k the entries of the table of squares lie side by side, and
// one pass of differences counts a whole family, 32 curves to an addition.

// familyFrom is the least prime at which a Family uses differences.
const familyFrom = 11

// A Family counts curves y^2 = f(x) + k g(x) together. The zero value is ready.
type Family struct {
	Counter
	below        Counter // progressions g
	vector       lanes.Field
	above, under [runLength * lanes.Progressions / lanes.Width]lanes.Col
	starts       [2][]uint32 // where g is no square, and where it is one
}

// Sums sets sums[k] to the sum of the quadratic character of f + k g over the
// projective line, as a form of this even degree. That is a1 if the curve is smooth.
func (c *Family) Sums(sums []int64, field fp.Field, f, g fp.Poly, degree int) {
	c.field = field
	c.tabulateAs(false, byPoints)
	table := &c.squares
	for i := range len(sums) + len(lanes.Window{}) {
		table.weights = append(table.weights, table.weights[i])
	}
	clear(sums)
	point := func(above, below, sign int64) {
		for k := range sums {
			sums[k], above = sums[k]+sign*table.character(above), field.Add(above, below)
		}
	}
	point(f.C[degree], g.C[degree], 1)
	length := int64(0)
	if field.P >= familyFrom && f.Degree() >= 0 {
		length = c.progression(sums, f, g)
	}
	// The last progression runs past p.
	for x := min(field.P, length*lanes.Progressions); x < max(field.P, length*lanes.Progressions); x++ {
		point(field.Eval(&f, x%field.P), field.Eval(&g, x%field.P), 2*min(max(field.P-x, 0), 1)-1)
	}
}

// progression adds the terms of at least p arguments, and returns how many each progression took.
func (c *Family) progression(sums []int64, f, g fp.Poly) int64 {
	field := c.field
	if g.Degree() == 0 {
		f = field.Scale(f, field.Inv(g.C[0]))
		length, sign := c.startWalks(&f, field.P), c.squares.character(g.C[0])
		c.run(length, func(values []lanes.Values) {
			c.starts[0] = c.starts[0][:0]
			for i := range values {
				c.starts[0] = append(c.starts[0], values[i][:]...)
			}
			c.addWindows(sums, c.starts[0], sign)
		})
		return length
	}
	c.below.field = field
	c.vector.Set(slices.Repeat([]uint64{uint64(field.P)}, lanes.Width))
	if g.Degree() >= 0 {
		c.below.startWalks(&g, field.P)
	} else {
		c.below.progressions = lanes.Differences{}
	}
	length, atRoots := c.startWalks(&f, field.P), int64(0)
	c.run(length, func(values []lanes.Values) {
		below := c.below.values[:len(values)]
		c.below.progressions.Run(below)
		atRoots += c.divide(values, below)
		c.addWindows(sums, c.starts[0], -1)
		c.addWindows(sums, c.starts[1], 1)
	})
	for k := range sums {
		sums[k] += atRoots
	}
	return length
}

// divide sorts the values of f/g into starts, and returns the sum of the character of f where g is 0.
func (c *Family) divide(f, g []lanes.Values) (atRoots int64) {
	const perCol = lanes.Width / lanes.Progressions
	var cols [len(c.under)]*lanes.Col
	var zeros [len(c.under)]uint32
	n := (len(f) + perCol - 1) / perCol
	c.under[n-1] = *lanes.One()
	for i := range f {
		cols[i/perCol] = &c.under[i/perCol]
		for progression := range lanes.Progressions {
			lane := i%perCol*lanes.Progressions + progression
			c.above[i/perCol][lane] = float64(c.field.Centre(int64(f[i][progression])))
			c.under[i/perCol][lane] = float64(c.field.Centre(int64(g[i][progression])))
		}
	}
	c.vector.InvertAll(cols[:n], zeros[:n])
	for i := range n {
		c.vector.Mul(&c.above[i], &c.above[i], &c.under[i])
	}
	c.starts[0], c.starts[1] = c.starts[0][:0], c.starts[1][:0]
	for i := range f {
		for progression, below := range &g[i] {
			if below == 0 {
				atRoots += c.squares.character(int64(f[i][progression]))
				continue
			}
			list := &c.starts[c.squares.weights[below]>>1]
			*list = append(*list, uint32(c.field.Lift(int64(c.above[i/perCol][i%perCol*lanes.Progressions+progression]))))
		}
	}
	return atRoots
}

// addWindows adds sign times the character of start + k to sums[k], for each of the starts.
func (c *Family) addWindows(sums []int64, starts []uint32, sign int64) {
	const most = 127 // entries, each at most 2, to a byte
	for part := range slices.Chunk(starts, most) {
		for k := 0; k < len(sums); k += len(lanes.Window{}) {
			window := lanes.SumWindows(c.squares.weights[k:], part)
			for i, points := range window[:min(len(window), len(sums)-k)] {
				sums[k+i] += sign * (int64(points) - int64(len(part)))
			}
		}
	}
}
