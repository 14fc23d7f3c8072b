package gf

import "lseries/engine/internal/primes"

// Logarithms is a table of the powers of a primitive element, and its inverse. It takes 12 bytes for each element.
type Logarithms struct {
	field  *Field
	powers []Element
	logs   []uint32 // by Index
}

// Tabulate returns the field's logarithms. The first call computes them, and Mul and Inv then use them.
func (k *Field) Tabulate() *Logarithms {
	if k.table != nil {
		return k.table
	}
	factors := primes.Factor(k.Size - 1)
	// The search passes over F_p if that is a smaller field. It finds a short element, so Mul is quick.
	index := min(k.P, k.Size/k.P)
	for !k.isPrimitive(k.At(index), factors) {
		index++
	}
	primitive := k.At(index)
	t := &Logarithms{field: k, powers: make([]Element, k.Size-1), logs: make([]uint32, k.Size)}
	power := Element(1)
	for i := range t.powers {
		t.powers[i] = power
		t.logs[k.Index(power)] = uint32(i)
		power = k.Mul(power, primitive)
	}
	k.table = t
	return t
}

// isPrimitive reports whether a has order Size - 1, given the factors of that number.
func (k *Field) isPrimitive(a Element, factors []primes.Power) bool {
	for _, factor := range factors {
		if k.Pow(a, (k.Size-1)/factor.Prime) == 1 {
			return false
		}
	}
	return k.Pow(a, k.Size-1) == 1
}

// Of returns the logarithm of a nonzero a, from 0 to Size - 2.
func (t *Logarithms) Of(a Element) uint64 { return uint64(t.logs[t.field.Index(a)]) }

// Power returns the element whose logarithm is e, for e < 2 (Size - 1).
func (t *Logarithms) Power(e uint64) Element { return t.powers[min(e, e-uint64(len(t.powers)))] }
