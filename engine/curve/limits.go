package curve

import (
	"math"
	"math/big"
)

const (
	maxText   = 128_000 // bytes of text, and of the canonical equation
	maxDigits = 20_000  // of a numerator or a denominator
	maxGenus  = 10
	// maxFieldGenus is the largest genus over a field other than Q, unless the coefficients lie in F_p.
	maxFieldGenus = 3
	maxDepth      = 256 // of brackets and towers of powers
	maxDegree     = 64  // in one variable, before terms cancel

	maxBits = maxDigits*3_321_929/1_000_000 + 1 // log2(10) = 3.321928...

	// maxWork bounds the arithmetic for one curve, in products of two 64-bit
	// words. It admits a full text of fractions of 10,000 digits;
	// BenchmarkParse times the texts that use it up.
	maxWork = 100_000_000
	// stepWork is the cost of an operation on small numbers, mostly allocation.
	stepWork = 250
	// singularWork is the cost of the test for smoothness, in genus 3.
	singularWork = 1_000_000
)

// A budget does rational arithmetic, and fails before the step that would take
// it past maxWork. The count is the same on every platform. Operands are never
// modified, and may be returned as the result.
type budget struct {
	spent     int64
	extension *base // the one field of the text that has a generator, or nil
}

func (b *budget) spend(work int64, at span) {
	b.spent += stepWork + work
	if b.spent > maxWork {
		fail(TooLarge, at,
			"multiplying this out is past the limit on arithmetic for one curve; give the coefficients themselves")
	}
}

// words returns the lengths of the numerator and the denominator, the latter
// 0 for an integer.
func words(x *big.Rat) (num, den int64) {
	if !x.IsInt() {
		den = int64(x.Denom().BitLen()/64 + 1)
	}
	return int64(x.Num().BitLen()/64 + 1), den
}

// gcdWork is the cost of putting a fraction in lowest terms by Lehmer's algorithm.
func gcdWork(num, den int64) int64 { return 4*num*den + 200*min(num, den) }

func (b *budget) add(x, y *big.Rat, at span) *big.Rat {
	switch {
	case x.Sign() == 0:
		return y
	case y.Sign() == 0:
		return x
	}
	xn, xd := words(x)
	yn, yd := words(y)
	b.spend(xn+yn+gcdWork(max(xn+yd, yn+xd), xd+yd), at)
	if xd+yd == 0 {
		return integer(new(big.Int).Add(x.Num(), y.Num()))
	}
	return new(big.Rat).Add(x, y)
}

func (b *budget) mul(x, y *big.Rat, at span) *big.Rat {
	switch {
	case x.Sign() == 0 || isOne(y):
		return x
	case y.Sign() == 0 || isOne(x):
		return y
	}
	xn, xd := words(x)
	yn, yd := words(y)
	b.spend(xn*yn+xd*yd+gcdWork(xn+yn, xd+yd), at)
	if xd+yd == 0 {
		return integer(new(big.Int).Mul(x.Num(), y.Num()))
	}
	return new(big.Rat).Mul(x, y)
}

func integer(n *big.Int) *big.Rat { return new(big.Rat).SetInt(n) }

func isOne(x *big.Rat) bool { return x.IsInt() && x.Num().IsInt64() && x.Num().Int64() == 1 }

// height is the length in bits of the longer of numerator and denominator.
func height(x *big.Rat) int {
	if x.IsInt() {
		return x.Num().BitLen()
	}
	return max(x.Num().BitLen(), x.Denom().BitLen())
}

func checkNumber(x *big.Rat, at span) *big.Rat {
	if height(x) > maxBits {
		failDigits(at)
	}
	return x
}

func failDigits(at span) {
	fail(TooLarge, at, "a number is past the limit of %d digits", maxDigits)
}

func failDegree(at span) {
	fail(TooLarge, at, "the degree is past the limit of %d; a curve of genus 1 to 10 has degree 3 to 22", maxDegree)
}

// checkSize makes sure that Parse accepts what String prints for f and h.
func checkSize(at span, f, h dense) {
	const perTerm = len(" + /*x^64") + 2 // and each of two lengths rounded up
	size := float64(len("y^2 + ()*y = 0"))
	for _, d := range []dense{f, h} {
		if d.degree() > maxDegree {
			failDegree(at)
		}
		for _, c := range d {
			checkNumber(c, at)
			size += float64(perTerm) + float64(c.Num().BitLen()+c.Denom().BitLen())*math.Ln2/math.Ln10
		}
	}
	if size > maxText {
		fail(TooLarge, at, "written out, the equation is past the limit of %d kB", maxText/1000)
	}
}
