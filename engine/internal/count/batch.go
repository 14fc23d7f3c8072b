package count

import (
	"encoding/binary"
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/lpoly"
)

// As x runs through the powers of a generator g, the term c x^i runs through every i-th power of g.
// So one table, which lists every i-th power, holds the values of that term side by side for any c.
// The values of f are then a sum of windows into the table, with no product and no reduction.
// The terms of even degree are the same at x and -x, so half of the x suffice.
//
// In F_(p^2) = F_p(sqrt(g)), an x outside F_p is t (a + sqrt(g)) with t and a in F_p. The table lists
// all these directions a together for each t. Conjugation takes a to -a, so half of them suffice.

// A Batch counts the points of many curves over one small field. The zero value is ready for Set.
type Batch struct {
	field      fp.Field
	degree     int // of the binary forms
	logarithms fp.Logarithms

	line    termTable     // for the x in F_p
	weights [1 << 16]byte // for each sum of residues

	// These are for F_(p^2). Their elements are pairs of fractions.
	pure, mixed  termTable     // for the directions a = 0, and 0 < a < p/2
	planeWeights [1 << 16]byte // for each pair of high bytes

	values lanes.WindowValues
}

// BatchServes reports whether a Batch can count over F_(p^k), in this genus.
func BatchServes(p uint64, genus, k int) bool {
	if genus > lpoly.MaxGenus {
		return false
	}
	if k == 1 {
		// The sum of a residue for each term must fit 16 bits.
		return p > 2 && p*uint64(max(2*genus+3, 7)) < 1<<16
	}
	return p > 2 && k == 2 && 1<<16/p >= 1<<8+2*fractionError
}

// Set prepares the tables for counting over the fields up to F_(p^k).
func (b *Batch) Set(field fp.Field, genus, k int) {
	b.field = field
	b.degree = max(2*genus+2, 6)
	b.logarithms.Set(field)
	exp := b.logarithms.Exp
	b.line.build(b, 2, func(table []byte, _, logarithm int) []byte {
		return binary.LittleEndian.AppendUint16(table, exp[logarithm])
	})
	p := int(field.P)
	for logarithm, x := range exp {
		b.weights[x] = byte(rootWeight * (1 - logarithm%2))
	}
	b.weights[0] = 1
	for i := 1; i <= b.degree; i++ {
		copy(b.weights[i*p:], b.weights[:p])
	}
	if k == 2 {
		b.setPlane()
	}
}

// A1AndRoots is [Counter.A1AndRoots].
func (b *Batch) A1AndRoots(f *fp.Poly) (a1 int64, roots int) {
	const twice = 0x1_0001 // puts a number in both halves of a word
	sum := b.line.windows(f)
	sum.Plus = uint32(f.C[0]) * twice
	// A multiple of p keeps E - O from being negative.
	sum.Minus = uint32(f.C[0]+int64(b.degree/2)*b.field.P) * twice
	weight := int64(b.weights[f.C[0]])
	for from := 0; from < b.line.length; from += lanes.WindowRun {
		length := min(b.line.length-from, lanes.WindowRun)
		sum.Run(&b.values, b.line.bytes, from, length)
		weight += b.values.SumAtHalves(&b.weights, length/2)
	}
	a1 = weight/rootWeight*2 + weight%rootWeight - b.field.P
	if f.Degree()%2 == 0 {
		a1 += min(int64(b.weights[f.Lead()]), 2) - 1
	}
	return a1, int(weight % rootWeight)
}

// A termTable holds the values of each term c x^i, for half of the nonzero t.
type termTable struct {
	bytes  []byte
	length int        // of a window
	four   bool       // there are terms of degree 7 and 8
	starts [9][]int32 // of the window, by i and c
}

// build fills the table. For the given degree i, appendValues must add the values of c x^i where
// c t^i has the given logarithm, in width bytes.
func (t *termTable) build(b *Batch, width int, appendValues func(table []byte, i, logarithm int) []byte) {
	exp := b.logarithms.Exp
	t.length = len(exp) / 2 * width
	t.four = b.degree > 6
	t.bytes = cleared(t.bytes, t.length) // the window for c = 0
	for i := 1; i <= b.degree; i++ {
		t.starts[i] = cleared(t.starts[i], len(exp)+1)
		starts := t.starts[i]
		step := i % len(exp)
		// Each cycle of steps by i is listed once, and then again for the length of a window.
		for first := 0; first < len(exp) && starts[exp[first]] == 0; first++ {
			cycle := len(t.bytes)
			for logarithm := first; starts[exp[logarithm]] == 0; {
				starts[exp[logarithm]] = int32(len(t.bytes))
				t.bytes = appendValues(t.bytes, i, logarithm)
				logarithm += step
				if logarithm >= len(exp) {
					logarithm -= len(exp)
				}
			}
			for end := len(t.bytes) + t.length; len(t.bytes) < end; {
				t.bytes = append(t.bytes, t.bytes[cycle:min(len(t.bytes), cycle+end-len(t.bytes))]...)
			}
		}
	}
	t.bytes = slices.Grow(t.bytes, lanes.WindowPadding)[:len(t.bytes)+lanes.WindowPadding]
}

// windows returns the sum of the terms of f, but for the constant one.
func (t *termTable) windows(f *fp.Poly) (sum lanes.WindowSum) {
	sum.Four = t.four
	pairs := 3
	if t.four {
		pairs = 4
	}
	for i := range pairs {
		sum.Odd[i] = t.starts[2*i+1][f.C[2*i+1]]
		sum.Even[i] = t.starts[2*i+2][f.C[2*i+2]]
	}
	return sum
}
