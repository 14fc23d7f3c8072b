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
	denominator      Counter // lists the values of g
	vector           lanes.Field
	fValues, gValues [runLength * lanes.Progressions / lanes.Width]lanes.Col
	starts           [2][]uint32 // where g is no square, and where it is one
}

// Sums sets sums[k] to the sum of the quadratic character of f + k g over the
// projective line, as a form of this even degree. That is a1 if the curve is smooth.
func (c *Family) Sums(sums []int64, field fp.Field, f, g fp.Poly, degree int) {
	c.field = field
	c.tabulateAs(false, pointWeight)
	table := &c.squares
	for i := range len(sums) + len(lanes.Window{}) {
		table.weights = append(table.weights, table.weights[i])
	}
	clear(sums)
	point := func(fx, gx, sign int64) {
		for k := range sums {
			sums[k] += sign * table.character(fx)
			fx = field.Add(fx, gx)
		}
	}
	point(f.C[degree], g.C[degree], 1)
	length := int64(0)
	if field.P >= familyFrom && f.Degree() >= 0 {
		length = c.addByDifferences(sums, f, g)
	}
	// Add the terms that differences did not reach, or take back those past p.
	for x := min(field.P, length*lanes.Progressions); x < max(field.P, length*lanes.Progressions); x++ {
		sign := int64(1)
		if x >= field.P {
			sign = -1
		}
		point(field.Eval(&f, x%field.P), field.Eval(&g, x%field.P), sign)
	}
}

// addByDifferences adds the terms for x = 0, 1, ..., up to p or a little past it, and returns the
// length of each progression.
func (c *Family) addByDifferences(sums []int64, f, g fp.Poly) int64 {
	field := c.field
	if g.Degree() == 0 {
		f = field.Scale(f, field.Inv(g.C[0]))
		length := c.startProgressions(&f, field.P)
		sign := c.squares.character(g.C[0])
		c.run(length, func(values []lanes.Values) {
			c.starts[0] = c.starts[0][:0]
			for i := range values {
				c.starts[0] = append(c.starts[0], values[i][:]...)
			}
			c.addWindows(sums, c.starts[0], sign)
		})
		return length
	}
	c.denominator.field = field
	c.vector.Set(slices.Repeat([]uint64{uint64(field.P)}, lanes.Width))
	if g.Degree() >= 0 {
		c.denominator.startProgressions(&g, field.P)
	} else {
		c.denominator.progressions = lanes.Differences{}
	}
	length := c.startProgressions(&f, field.P)
	atRoots := int64(0)
	c.run(length, func(values []lanes.Values) {
		gx := c.denominator.values[:len(values)]
		c.denominator.progressions.Run(gx)
		atRoots += c.divide(values, gx)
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
	var cols [len(c.gValues)]*lanes.Col
	var zeros [len(c.gValues)]uint32
	n := (len(f) + perCol - 1) / perCol
	c.gValues[n-1] = *lanes.One()
	for i := range f {
		cols[i/perCol] = &c.gValues[i/perCol]
		for progression := range lanes.Progressions {
			lane := i%perCol*lanes.Progressions + progression
			c.fValues[i/perCol][lane] = float64(c.field.Centre(int64(f[i][progression])))
			c.gValues[i/perCol][lane] = float64(c.field.Centre(int64(g[i][progression])))
		}
	}
	c.vector.InvertAll(cols[:n], zeros[:n])
	for i := range n {
		c.vector.Mul(&c.fValues[i], &c.fValues[i], &c.gValues[i])
	}
	c.starts[0], c.starts[1] = c.starts[0][:0], c.starts[1][:0]
	for i := range f {
		for progression, gx := range &g[i] {
			if gx == 0 {
				atRoots += c.squares.character(int64(f[i][progression]))
				continue
			}
			list := &c.starts[c.squares.weights[gx]>>1]
			*list = append(*list,
				uint32(c.field.Lift(int64(c.fValues[i/perCol][i%perCol*lanes.Progressions+progression]))))
		}
	}
	return atRoots
}

// addWindows adds sign times the character of start + k to sums[k], for each of the starts.
func (c *Family) addWindows(sums []int64, starts []uint32, sign int64) {
	const most = 127 // the sum of this many weights, each at most 2, fits a byte
	for part := range slices.Chunk(starts, most) {
		for k := 0; k < len(sums); k += len(lanes.Window{}) {
			window := lanes.SumWindows(c.squares.weights[k:], part)
			for i, points := range window[:min(len(window), len(sums)-k)] {
				sums[k+i] += sign * (int64(points) - int64(len(part)))
			}
		}
	}
}
