package local

// MacLane's inductive valuations on Q_p[x], with the residues that Montes's
// algorithm takes. All is exact: polynomials stay over Z.

import (
	"math"
	"math/big"
	"slices"

	"lseries/engine/internal/fq"
	"lseries/engine/internal/integer"
)

// valueOfP is the value of p. Every ramification index up to 22 divides it, so all values are integers.
const valueOfP = 232792560

// infinite is the value of 0.
const infinite = math.MaxInt

// A stage is one valuation in MacLane's chain. It values the polynomials of degree below that of
// the next key polynomial, as if at a root of that key. The first stage has no parent and values
// the integers.
type stage struct {
	parent *stage
	key    Poly
	slope  int        // the value of key
	e      int        // the index of the parent's value group in this one
	step   int        // generates the value group
	field  *fq.Field  // the residue field
	ratio  monomial   // the parent's monomial of the value of key^e
	root   fq.Element // the residue of key^e / ratio
}

// A monomial holds the exponents of p and of each stage's key.
type monomial []int

// timesPower returns m n^k.
func (m monomial) timesPower(k int, n monomial) monomial {
	z := slices.Clone(m)
	for i := range n {
		z[i] += k * n[i]
	}
	return z
}

func (m monomial) power(k int) monomial { return m.timesPower(k-1, m) }

// monomial returns the standard monomial of a value in the stage's group.
func (s *stage) monomial(value int) monomial {
	if s.parent == nil {
		return monomial{value / valueOfP}
	}
	n := 0
	for (value-n*s.slope)%s.parent.step != 0 {
		n++
	}
	return append(s.parent.monomial(value-n*s.slope), n)
}

// digits expands a in the stage's key.
func (s *stage) digits(a Poly) []Poly { return a.digits(s.key, (len(a)-1)/(len(s.key)-1)+1) }

func (s *stage) value(a Poly) int {
	if len(a) == 0 {
		return infinite
	}
	if s.parent == nil {
		v, _ := integer.Valuation(a[0], s.field.P)
		return v * valueOfP
	}
	least := infinite
	for i, digit := range s.digits(a) {
		if len(digit) > 0 {
			least = min(least, s.parent.value(digit)+i*s.slope)
		}
	}
	return least
}

// residue returns the residue of the product of a and m, whose value must not be negative. The
// value of m lies in the stage's group.
func (s *stage) residue(a Poly, m monomial) (sum fq.Element) {
	if len(a) == 0 {
		return sum
	}
	if s.parent == nil {
		if m[0] > 0 {
			return sum
		}
		return s.field.FromInt(new(big.Int).Quo(a[0], power(s.field.P, -m[0])))
	}
	last := len(m) - 1
	for i, digit := range s.digits(a) {
		// The other terms have values outside the parent's group, so not 0.
		if n := i + m[last]; n%s.e == 0 {
			c := s.parent.residue(digit, m[:last].timesPower(n/s.e, s.ratio))
			sum = s.field.Add(sum, s.field.Mul(s.field.Embed(s.parent.field, c), s.field.Pow(s.root, n/s.e)))
		}
	}
	return sum
}

// unit returns the residue of a monomial of value 0.
func (s *stage) unit(m monomial) fq.Element { return s.residue(NewPoly(1), m) }

// lift returns an a such that a m has residue c. It is used only where a is integral.
func (s *stage) lift(c fq.Element, m monomial) Poly {
	if c.IsZero() {
		return nil
	}
	if s.parent == nil {
		return Poly{mul(c.Int(), power(s.field.P, -m[0]))}
	}
	last := len(m) - 1
	first := (-m[last]%s.e + s.e) % s.e
	q := (first + m[last]) / s.e
	coordinates := s.field.Coordinates(s.parent.field, s.field.Mul(c, s.field.Pow(s.root, -q)))
	digits := make([]Poly, first+len(coordinates)*s.e)
	for j, c := range coordinates {
		digits[first+j*s.e] = s.parent.lift(c, m[:last].timesPower(q+j, s.ratio))
	}
	return fromDigits(digits, s.key)
}

func fromDigits(digits []Poly, key Poly) (a Poly) {
	for _, digit := range slices.Backward(digits) {
		a = a.mulAdd(key, digit)
	}
	return a
}

// A disc is where key has at least the value slope: a vertex of the tree.
type disc struct {
	*stage
	key   Poly
	slope int
	e     int      // the least e for which key^e has a value in the stage's group
	ratio monomial // of that value; key^e / ratio reduces to the coordinate t
}

func (s *stage) disc(key Poly, slope int) disc {
	e := 1
	for e*slope%s.step != 0 {
		e++
	}
	return disc{stage: s, key: key, slope: slope, e: e, ratio: s.monomial(e * slope)}
}

// towards returns the key whose roots lie where an irreducible polynomial in t
// vanishes, and the stage that values its digits.
func (d disc) towards(factor fq.Poly) (*stage, Poly) {
	f := factor.Degree()
	digits := make([]Poly, d.e*f+1)
	for j, c := range factor {
		digits[j*d.e] = d.lift(c, d.ratio.power(j-f))
	}
	key := fromDigits(digits, d.key)
	if d.e*f == 1 {
		return d.stage, key
	}
	field, root := d.field.Extend(factor)
	return &stage{
		parent: d.stage,
		key:    d.key,
		slope:  d.slope,
		e:      d.e,
		step:   d.step / d.e,
		field:  field,
		ratio:  d.ratio,
		root:   root,
	}, key
}
