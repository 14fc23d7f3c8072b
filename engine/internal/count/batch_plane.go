package count

import (
	"encoding/binary"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// An element u + v sqrt(g) of F_(p^2) is one word: the fractions u/p and v/p, in units of 2^-16.
// Fractions add mod 1 as the words overflow, so sums need no reduction.

// fractionError bounds the error of a fraction in a sum of nine terms. Each is rounded by at most 1/2,
// and may carry 1 from the lower half of the word to the upper. The high byte of a sum fixes its
// residue as long as residues lie further apart than a byte and two such errors.
const fractionError = 14

func (b *Batch) fraction(x int64) uint32 { return uint32((x<<16 + b.field.P/2) / b.field.P) }

// setPlane prepares for counting over F_(p^2).
func (b *Batch) setPlane() {
	b.setDirections(&b.pure, 0, 1)
	b.setDirections(&b.mixed, 1, b.field.P/2)

	var residues [1 << 8]int64 // by high byte; no sum has a byte that is not set here
	for x := range b.field.P {
		residues[byte((b.fraction(x)-fractionError)>>8)] = x
		residues[byte((b.fraction(x)+fractionError)>>8)] = x
	}
	// An element is a square when its norm u^2 - g v^2 is one.
	var squares [len(residues)]uint16
	for high, x := range residues {
		squares[high] = uint16(b.field.Mul(x, x))
	}
	for highOfV, square := range squares {
		weights := b.weights[b.field.Neg(b.field.Mul(b.nonSquare(), int64(square))):]
		row := b.planeWeights[highOfV<<8:][:len(squares)]
		for highOfU, square := range &squares {
			row[highOfU] = min(weights[square], pointWeight)
		}
	}
}

// nonSquare returns the generator g.
func (b *Batch) nonSquare() int64 { return int64(b.logarithms.Exp[1]) }

// setDirections fills a table for count directions a + sqrt(g), from the given a on.
func (b *Batch) setDirections(t *termTable, first, count int64) {
	field := b.field
	exp := b.logarithms.Exp
	// A sum of two logarithms indexes these fractions, and the last third stands for a zero factor.
	fractions := make([]uint32, 3*len(exp))
	for logarithm := range 2 * len(exp) {
		fractions[logarithm] = b.fraction(int64(exp[logarithm%len(exp)]))
	}
	logarithmOf := func(x int64) int {
		if x == 0 {
			return 2 * len(exp)
		}
		return int(b.logarithms.Log[x])
	}
	powers := make([][][2]int, b.degree+1) // the logarithms of u and v, by i and direction
	for a := first; a < first+count; a++ {
		u, v := int64(1), int64(0)
		for i := 1; i <= b.degree; i++ {
			u, v = field.FromInt(u*a+v*b.nonSquare()), field.FromInt(u+v*a)
			powers[i] = append(powers[i], [2]int{logarithmOf(u), logarithmOf(v)})
		}
	}
	t.build(b, 4*int(count), func(table []byte, i, logarithm int) []byte {
		scaled := fractions[logarithm:]
		for _, power := range powers[i] {
			table = binary.LittleEndian.AppendUint32(table, scaled[power[0]]|scaled[power[1]]<<16)
		}
		return table
	})
}

// A2 returns a2, given what A1AndRoots does. Set must have been called with k = 2.
func (b *Batch) A2(f *fp.Poly, a1 int64, roots int) int64 {
	// Every element of F_p is a square in F_(p^2).
	excess := b.field.P - int64(roots) + int64(1-f.Degree()%2)
	excess += b.sumOverDirections(&b.pure, f) + 2*b.sumOverDirections(&b.mixed, f)
	return (excess + a1*a1) / 2
}

// sumOverDirections returns the sum of the quadratic character of f(x), over the x of a table.
func (b *Batch) sumOverDirections(t *termTable, f *fp.Poly) int64 {
	sum := t.windows(f)
	sum.Plus = b.fraction(f.C[0])
	sum.Minus = sum.Plus
	weight := int64(0)
	for from := 0; from < t.length; from += lanes.WindowRun {
		length := min(t.length-from, lanes.WindowRun)
		sum.Run(&b.values, t.bytes, from, length)
		weight += b.values.SumAtHighBytes(&b.planeWeights, length/4)
	}
	return weight - int64(t.length/2)
}
