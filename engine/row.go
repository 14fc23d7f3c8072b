package engine

import (
	"fmt"
	"math/big"
	"slices"

	"lseries/engine/internal/gf"
	"lseries/engine/weil"
)

// A Row is the result at one prime of the curve's field. With q the size of the residue field,
//
//	L(T) = 1 + a1 T + a2 T^2 + ... + q^g T^2g.
//
// A curve over a finite field has one row. A row never changes.
type Row struct {
	Prime
	Omitted Omission // why the row has no coefficients, or 0
	A       Integers // a1 to ag, or a1 alone
	Group   Integers // with Job.Groups, the invariants of J(F_q): each divides the next, and none is 1
}

// Poly returns the L-polynomial of a row that has all its coefficients.
func (r Row) Poly() weil.Poly { return weil.NewBig(r.Norm(), r.A.Big()...) }

// A Prime is a prime of Q or of a number field Q[a]/(m), or else stands for a finite field.
type Prime struct {
	P      uint64 // the characteristic of the residue field
	Degree int    // the residue field has P^Degree elements

	// In a number field the prime is the ideal (P, g(a)), for a monic factor g of m mod P. The other coefficients
	// of g are the digits of Factor in base P, with the constant term last. Elsewhere Factor is 0.
	Factor uint64
}

// Norm returns the size q of the residue field.
func (p Prime) Norm() *big.Int {
	q := new(big.Int).SetUint64(p.P)
	return q.Exp(q, big.NewInt(int64(p.Degree)), nil)
}

// norm is Norm within a job's range.
func (p Prime) norm() uint64 {
	q := p.P
	for range p.Degree - 1 {
		q *= p.P
	}
	return q
}

// factor returns g.
func (p Prime) factor() gf.Poly { return gf.Prime(p.P).MonicAt(p.Factor, p.Degree) }

// An Omission is a reason why a prime has no L-polynomial.
type Omission uint8

// The omissions. Over Q there is only the first.
const (
	// BadReduction says that no equation of the curve is smooth at the prime.
	BadReduction Omission = iota + 1
	// SingularEquation says that the equation is singular there, however x and y are scaled.
	// Another equation of the curve might be smooth.
	SingularEquation
	// DividesIndex says that P divides the index of Z[a] in the ring of integers, and that the ideal (P, g(a)) is
	// where they differ. The primes that lie over it have at least its norm, and are not found.
	DividesIndex
)

// Integers is a list of integers of any size. A short list of small ones takes no memory of its own.
type Integers struct {
	length int
	small  [3]int64
	large  *[]*big.Int // if not nil, it holds all of them
}

func smallIntegers(numbers ...int64) (list Integers) {
	list.length = copy(list.small[:], numbers)
	return list
}

func bigIntegers(numbers []*big.Int) Integers {
	list := Integers{length: len(numbers)}
	for i, n := range numbers {
		if i == len(list.small) || !n.IsInt64() {
			return Integers{length: len(numbers), large: &numbers}
		}
		list.small[i] = n.Int64()
	}
	return list
}

// Len returns their number.
func (l *Integers) Len() int { return l.length }

// Small returns them as machine words, without allocating. It reports false if there are more than three, or if one
// does not fit. The slice shares the list's memory.
func (l *Integers) Small() ([]int64, bool) {
	if l.large != nil {
		return nil, false
	}
	return l.small[:l.length], true
}

// Big returns copies of them.
func (l Integers) Big() (numbers []*big.Int) {
	if l.large != nil {
		numbers = slices.Clone(*l.large)
		for i, n := range numbers {
			numbers[i] = new(big.Int).Set(n)
		}
		return numbers
	}
	for _, n := range l.small[:l.length] {
		numbers = append(numbers, big.NewInt(n))
	}
	return numbers
}

// String returns text such as "[-1 0]".
func (l Integers) String() string { return fmt.Sprint(l.Big()) }
