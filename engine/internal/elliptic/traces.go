package elliptic

import (
	"slices"

	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/ntt"
)

// Write chi for the quadratic character. If A and B are not 0, then y^2 = x^3 + A x + B is the twist
// by AB of y^2 = x^3 + t x + t, where t = A^3/B^2. Taking x + 1 out of that cubic gives its a1 as
//
//	S(t) = chi(-1) + the sum over u of w(u) chi(t + u),
//
// where w(u) is the sum of chi(x + 1) over the x with x^3/(x + 1) = u. One convolution gives S for all t.

// A TraceTable gives a1 for every curve over one F_p, with 5 <= p < [fp.MaxLogarithmPrime].
// It takes TableBytes for each element of the field.
type TraceTable struct {
	field fp.Field
	log   []uint16
	// byLogOfT holds chi(t) S(t), plus bias. As chi(t) = chi(A), the sign that is left is chi(B).
	byLogOfT []uint16
	withoutA [6]int32 // by the logarithm of B
	withoutB [4]int32 // by the logarithm of A
}

// TableBytes is the size of a TraceTable over p.
const TableBytes = 4

// Singular stands in place of a1 for a singular curve. Its negative does too.
const Singular = 1 << 14

const bias = 1 << 15

// Lookup sets a1[i] for the curve y^2 = x^3 + a[i] x + b[i], with a[i] and b[i] in [0, p).
//
//wasm:kernel
//go:noinline
func (t *TraceTable) Lookup(a1, a, b []int64) {
	order := int64(len(t.byLogOfT))
	// 2^40/order, rounded up, gives the exact quotient of any number below 2^19.
	reciprocal := 1<<40/order + 1
	for i := range a1 {
		logA := int64(t.log[a[i]])
		logB := int64(t.log[b[i]])
		switch {
		case a[i]*b[i] != 0:
			logT := 3*logA + 2*(order-logB)
			logT -= logT * reciprocal >> 40 * order
			a1[i] = (int64(t.byLogOfT[logT]) - bias) * (1 - 2*(logB&1))
		case b[i] != 0:
			a1[i] = int64(t.withoutA[logB%6])
		case a[i] != 0:
			a1[i] = int64(t.withoutB[logA%4])
		default:
			a1[i] = Singular
		}
	}
}

// TablesAtOnce is how many tables cost no more to build than one.
const TablesAtOnce = len(lanes.Quad{})

// A TableBuilder holds the buffers that building reuses. The zero value is ready.
type TableBuilder struct {
	multiplier          ntt.Multiplier
	logarithms          [TablesAtOnce]fp.Logarithms
	weights, characters []lanes.Quad
}

// Build returns the tables of up to TablesAtOnce ascending primes.
func (b *TableBuilder) Build(primes []uint64) []TraceTable {
	length := ntt.CyclicLength(2 * int(primes[len(primes)-1]))
	b.weights = slices.Grow(b.weights[:0], length)[:length]
	b.characters = slices.Grow(b.characters[:0], length)[:length]
	clear(b.weights)
	clear(b.characters)
	tables := make([]TraceTable, len(primes))
	for lane, p := range primes {
		tables[lane].field = fp.New(p)
		b.logarithms[lane].Set(tables[lane].field)
		b.fillLane(lane, b.logarithms[lane].Log, b.logarithms[lane].Exp)
	}
	b.multiplier.ConvolveFour(b.weights, b.characters)
	for lane := range tables {
		t := &tables[lane]
		t.log = slices.Clone(b.logarithms[lane].Log)
		t.byLogOfT = make([]uint16, len(t.log)-1)
		t.takeLane(b.weights, lane, b.logarithms[lane].Exp)
		t.setSpecialCases(b.logarithms[lane].Exp)
	}
	return tables
}

// sign returns chi of the element that has this logarithm.
func sign(logarithm int) int { return 1 - 2*(logarithm&1) }

// fillLane writes chi(x) and w(-u).
//
//wasm:kernel
//go:noinline
func (b *TableBuilder) fillLane(lane int, log, exp []uint16) {
	weights, characters := b.weights, b.characters
	order := len(exp)
	reciprocal := 1<<40/order + 1
	lane &= 3
	weights[0][lane] = 1 // from x = 0
	characters[1][lane] = 1
	for x := 1; x < order; x++ {
		logOfNext := int(log[x+1])
		// Adding half of the order to a logarithm negates the element.
		logOfU := 3*int(log[x]) + order - logOfNext + order>>1
		logOfU -= logOfU * reciprocal >> 40 * order
		character := float64(sign(logOfNext))
		characters[x+1][lane] = character
		weights[exp[logOfU]][lane] += character
	}
}

// takeLane reads S from a linear convolution, whose two halves add up to the cyclic one.
//
//wasm:kernel
//go:noinline
func (t *TraceTable) takeLane(convolution []lanes.Quad, lane int, exp []uint16) {
	p := len(exp) + 1
	lane &= 3
	atMinusOne := sign(p >> 1)
	values := t.byLogOfT[:len(exp)]
	for logarithm, x := range exp {
		sum := fp.Round(convolution[x][lane] + convolution[int(x)+p][lane])
		values[logarithm] = uint16((int(sum)+atMinusOne)*sign(logarithm) + bias)
	}
}

// setSpecialCases marks the singular t, and counts the curves with A = 0 or B = 0. Those are
// supersingular unless p is 1 mod 3, or 1 mod 4. Half of their classes are twists of the others.
func (t *TraceTable) setSpecialCases(exp []uint16) {
	field := t.field
	t.byLogOfT[t.log[field.Mul(field.FromInt(-27), field.Inv(4))]] = Singular + bias
	order := len(exp)
	for class := 0; class < 3 && order%3 == 0; class++ {
		// Each nonzero cube has three roots.
		a1 := sign(class) + 3*t.sumOverPowers(exp, 3, int64(exp[class]), 0)
		t.withoutA[class] = int32(a1)
		t.withoutA[class+3] = int32(-a1)
	}
	for class := 0; class < 2 && order%4 == 0; class++ {
		// The terms chi(x) chi(x^2 + A) are equal at x and -x.
		a1 := 2 * t.sumOverPowers(exp, 2, int64(exp[class]), 1)
		t.withoutB[class] = int32(a1)
		t.withoutB[class+2] = int32(-a1)
	}
}

// sumOverPowers returns the sum of chi(x)^twist chi(x^n + c), with one x for each nonzero value of x^n.
//
//wasm:kernel
//go:noinline
func (t *TraceTable) sumOverPowers(exp []uint16, n int, c int64, twist int) (sum int) {
	for k := 0; k*n < len(exp); k++ {
		if value := t.field.Add(int64(exp[k*n]), c); value != 0 {
			sum += sign(int(t.log[value]) + twist*k)
		}
	}
	return sum
}
