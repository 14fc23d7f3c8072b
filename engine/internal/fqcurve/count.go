package fqcurve

import (
	"math/bits"

	"lseries/engine/internal/gf"
)

// Excess returns #C(F_q) - q - 1 for the extension of that degree. The curve may be singular.
func Excess(c gf.Curve, degree int) int64 {
	if degree > 1 {
		c = c.Over(degree)
	}
	return excess(c)
}

// excess returns #C(F_q) - q - 1, by trying every x. It needs the table of the field's logarithms.
func excess(c gf.Curve) int64 {
	k := c.Field
	logs := k.Tabulate()
	f, h := c.F, c.H
	var weight func(f, h gf.Element) int64 // the number of solutions of y^2 + h y = f, less one
	if k.P == 2 {
		weight = binaryWeight(k)
	} else {
		f, h = c.CompletedSquare(), nil
		weight = func(f, _ gf.Element) int64 {
			if f == 0 {
				return 0
			}
			return 1 - 2*int64(logs.Of(f)%2)
		}
	}
	sum := weight(f.At(0), h.At(0)) + weight(f.At(2*c.Genus+2), h.At(c.Genus+1))
	valuesOfF, valuesOfH := newValues(k, f), newValues(k, h)
	for range k.Size - 1 {
		sum += weight(valuesOfF.next(), valuesOfH.next())
	}
	return sum
}

// binaryWeight uses that y^2 + h y = f, for a nonzero h, has solutions just if f / h^2 has trace 0.
func binaryWeight(k *gf.Field) func(f, h gf.Element) int64 {
	logs := k.Tabulate()
	var traceOne gf.Element // the powers of the generator that have trace 1, a bit for each
	for i := range k.Degree {
		power := k.At(1 << i)
		traceOne |= power * k.Trace(power)
	}
	order := k.Size - 1
	return func(f, h gf.Element) int64 {
		switch {
		case h == 0:
			return 0
		case f == 0:
			return 1
		}
		ratio := logs.Power((logs.Of(f) + 2*(order-logs.Of(h))) % order)
		return 1 - 2*int64(bits.OnesCount64(uint64(ratio&traceOne))%2)
	}
}

// values lists a polynomial at the powers of the primitive element, with additions alone.
type values struct {
	field *gf.Field
	logs  *gf.Logarithms
	terms []term
}

// A term c x^n has a logarithm that rises by n from each x to the next.
type term struct{ log, rise uint64 }

func newValues(k *gf.Field, a gf.Poly) *values {
	v := &values{field: k, logs: k.Tabulate()}
	for n, c := range a {
		if c != 0 {
			v.terms = append(v.terms, term{log: v.logs.Of(c), rise: uint64(n) % (k.Size - 1)})
		}
	}
	return v
}

func (v *values) next() (value gf.Element) {
	order := v.field.Size - 1
	for i := range v.terms {
		t := &v.terms[i]
		value = v.field.Add(value, v.logs.Power(t.log))
		t.log += t.rise
		t.log = min(t.log, t.log-order)
	}
	return value
}
