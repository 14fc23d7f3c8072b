package forest

import (
	"math"
	"math/big"
	"slices"

	"lseries/engine/internal/ntt"
)

// A Recurrence is a curve over Z with a point chosen to expand about: it is
// y^2 = F(x), or y^2 = x F(x), with F(0) != 0.
type Recurrence struct {
	f        []*big.Int // the coefficients of F, ascending
	overRoot bool       // the point is a root, so the curve is y^2 = x F(x)
}

// New returns the cheapest recurrence for y^2 = f(x), about infinity or a small integer.
func New(f []*big.Int) Recurrence {
	for f[len(f)-1].Sign() == 0 {
		f = f[:len(f)-1]
	}
	reversed := append(slices.Clone(f), new(big.Int))[:len(f)|1]
	slices.Reverse(reversed)
	best := aboutZero(reversed)
	for _, x := range []int64{0, 1, -1} {
		if other := aboutZero(translate(f, x)); other.cost() < best.cost() {
			best = other
		}
	}
	return best
}

// aboutZero returns the recurrence for y^2 = f(x) about x = 0.
func aboutZero(f []*big.Int) Recurrence {
	for f[len(f)-1].Sign() == 0 {
		f = f[:len(f)-1]
	}
	if f[0].Sign() == 0 {
		return Recurrence{f: f[1:], overRoot: true}
	}
	return Recurrence{f: f, overRoot: false}
}

// translate returns f(x + c).
func translate(f []*big.Int, c int64) []*big.Int {
	f = slices.Clone(f)
	for i := range f {
		for j := len(f) - 2; j >= i; j-- {
			f[j] = new(big.Int).Add(f[j], new(big.Int).Mul(big.NewInt(c), f[j+1]))
		}
	}
	return f
}

// factorial is the recurrence for the polynomial 1 + x. Its product gives ((p-1)/2)! mod p, which an
// expansion about a root needs.
func factorial() Recurrence { return Recurrence{f: []*big.Int{big.NewInt(1), big.NewInt(1)}} }

// withFactorial returns the recurrences whose products the residues need: r, and then perhaps factorial.
func (r Recurrence) withFactorial() []Recurrence {
	if r.overRoot {
		return []Recurrence{r, factorial()}
	}
	return []Recurrence{r}
}

// Size returns the number of rows of the matrices.
func (r Recurrence) Size() int { return len(r.f) - 1 }

// Growth returns about how many bits the entries gain in a step, beyond those of k.
// It is Fujiwara's bound on F_0 over the least root of F.
func (r Recurrence) Growth() (bits float64) {
	for i := 1; i < len(r.f); i++ {
		if r.f[i].Sign() != 0 {
			bits = max(bits, float64(r.f[i].BitLen()+(i-1)*(r.f[0].BitLen()-1))/float64(i))
		}
	}
	return bits + 1
}

// typicalStepBits is the bits that k itself adds to the entries in a step, for p near 2^19.
const typicalStepBits = 18

// cost is proportional to the work of a forest.
func (r Recurrence) cost() float64 {
	return float64(r.Size()*r.Size()) * (r.Growth() + typicalStepBits)
}

// A linear is a + b j.
type linear struct{ a, b *big.Int }

// A polynomial in j has ascending coefficients.
type polynomial []*big.Int

// addProduct adds l x to z, which is long enough.
func (z polynomial) addProduct(l linear, x polynomial) {
	var t big.Int
	for i, c := range x {
		z[i].Add(z[i], t.Mul(l.a, c))
		if l.b.Sign() != 0 {
			z[i+1].Add(z[i+1], t.Mul(l.b, c))
		}
	}
}

// step returns state times M_k for k = first + stride j. A state is a row of polynomials in j.
func (r Recurrence) step(state []polynomial, first, stride int64) []polynomial {
	next := make([]polynomial, len(state))
	for a := range next {
		next[a] = make(polynomial, len(state[0])+int(min(stride, 1)))
		for i := range next[a] {
			next[a][i] = new(big.Int)
		}
	}
	times := func(a, b int64, c *big.Int) linear {
		return linear{a: new(big.Int).Mul(big.NewInt(a), c), b: new(big.Int).Mul(big.NewInt(b), c)}
	}
	for a, x := range state {
		next[0].addProduct(times(int64(a+1)-2*first, -2*stride, r.f[a+1]), x)
		if a+1 < len(next) {
			next[a+1].addProduct(times(2*first, 2*stride, r.f[0]), x)
		}
	}
	return next
}

// unit returns row i of the identity matrix.
func (r Recurrence) unit(i int) []polynomial {
	state := slices.Repeat([]polynomial{{new(big.Int)}}, r.Size())
	state[i] = polynomial{big.NewInt(1)}
	return state
}

// minBlock is the fewest steps in a block. With ntt.Evaluate's limit on j it sets MaxPrime.
const minBlock = 16

// blockLength returns a number of steps from minBlock to twice that, whose
// product near k has entries just short of a power of 2 in digits. The products
// of blocks then fill their transforms.
func (r Recurrence) blockLength(k int64) int64 {
	const trial = 64
	state := r.unit(0)
	bits := [2]int{}
	for i := range bits {
		for range trial {
			state = r.step(state, k+1, 0)
		}
		for _, x := range state {
			bits[i] = max(bits[i], x[0].BitLen())
		}
	}
	const fill = 0.975 // leaves room for the error of this estimate
	length := fill * ntt.DigitBits * trial / float64(bits[1]-bits[0])
	return int64(length * math.Exp2(math.Ceil(math.Log2(minBlock/length))))
}

// block returns the entries of the product of length consecutive M_k, as polynomials in j. The first
// has k = start + stride j + 1.
func (r Recurrence) block(start, length, stride int64) (entries [][]ntt.Int) {
	for i := range r.Size() {
		state := r.unit(i)
		for k := range length {
			state = r.step(state, start+k+1, stride)
		}
		for _, x := range state {
			entry := make([]ntt.Int, len(x))
			for n, c := range x {
				entry[n] = ntt.FromBig(c)
			}
			entries = append(entries, entry)
		}
	}
	return entries
}
