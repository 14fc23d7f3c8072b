package engine

import (
	"math"
	"runtime"

	"lseries/engine/internal/count"
	"lseries/engine/internal/elliptic"
	"lseries/engine/internal/forest"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/order"
)

// The cost model: seconds on one core, as the shape that theory gives times
// constants fitted to BenchmarkMethod. docs/performance.md shows the fit. It
// ignores whether this build has vectors, since the page estimates for its workers.

// costs is the model for one curve.
type costs struct {
	genus, degree int
	limbs         float64 // the 56-bit pieces of the coefficients
	a1Only        bool
}

// slowdown returns its argument in WebAssembly, and 1 elsewhere.
func slowdown(wasm float64) float64 {
	if runtime.GOARCH == "wasm" {
		return wasm
	}
	return 1
}

// How many times slower each kind of work is in WebAssembly.
const (
	wasmCount     = 2.0
	wasmGroup     = 3.2
	wasmTransform = 2.6
	wasmWide      = 1.5 // for p past 2^25, beyond wasmGroup
)

func wide(p float64) float64 {
	if p > 1<<25 {
		return slowdown(wasmWide)
	}
	return 1
}

// ends lists where some method starts or ceases to serve.
var ends = []uint64{order.MinPrime, hassewitt.MinPrime, elliptic.MinPrime, separated, 1626, 1 << 16, groupLimit, countGroupLimit, forest.MaxPrime, 1 << 32}

const (
	// separated is where L(1) and L(-1) are sure to fix all three coefficients in genus 3.
	separated = 1601
	// Past these a search in genus 3 has more baby steps than its table holds.
	groupLimit      = 1 << 18
	countGroupLimit = 1 << 22
)

// serves reports whether a method other than Forest can take p.
func (c costs) serves(method Method, p uint64) bool {
	switch method {
	case Count:
		return count.Serves(p, c.counted())
	case CountGroup:
		return c.counted() > 1 && p >= order.MinPrime && (c.genus == 2 || p < countGroupLimit)
	case Group:
		return [...]bool{1: p >= elliptic.MinPrime, 2: p >= order.MinPrime, 3: p >= separated && p < groupLimit}[c.genus]
	}
	return p >= hassewitt.MinPrime && p < hassewitt.MaxPrime
}

// counted returns the degree of the largest field over which Count counts.
func (c costs) counted() int {
	if c.a1Only {
		return 1
	}
	return c.genus
}

// prime returns the cost of a method other than Forest at one of many primes near p.
func (c costs) prime(method Method, p float64) float64 {
	switch method {
	case Count:
		return c.reduce() + c.count(p, c.counted())
	case CountGroup:
		return c.reduce() + c.count(p, 1) + c.search(order.A1, p)
	case Group:
		if c.genus == 1 {
			return slowdown(wasmGroup) * wide(p) * (0.3e-6 + 3e-9*c.limbs + 5.5e-9*math.Pow(p, 0.25))
		}
		return c.reduce() + c.search(order.Nothing, p)
	}
	return c.reduce() + min(c.steps(p, 32)/32, c.leap(p)) + c.lift(p)
}

func (c costs) reduce() float64 { return slowdown(wasmGroup) * (1.5e-6 + 4e-9*c.limbs) }

// count is the cost of counting over the fields up to degree k.
func (c costs) count(p float64, k int) float64 {
	d := float64(c.degree)
	// Each lookup slows as the table of squares outgrows the caches.
	seconds := 2e-6 + p*(0.42e-9+0.012e-9*d)*(1+min(p/3e6, 7)+min(p/2e7, 5))
	for i := 2; i <= k; i++ {
		lines, degree := math.Pow(p, float64(i-1))/float64(i), d*float64(i)
		seconds += lines * degree * (p*0.17e-9 + d*36e-9)
	}
	return slowdown(wasmCount) * seconds
}

// search is the cost of the group orders, from nothing or from a1.
func (c costs) search(known order.Known, p float64) float64 {
	addition := [...]float64{3: 4e-9, 4: 4e-9, 5: 6e-9, 6: 7e-9, 7: 15e-9, 8: 19e-9}[c.degree]
	if p > 1<<25 {
		addition *= 1.6 * wide(p)
	}
	candidates := math.Pow(p, float64(c.genus)-0.5)
	if known == order.A1 {
		candidates = math.Pow(p, float64(c.genus-1))
	}
	steps := math.Sqrt(candidates) * (1.5 + 1.5/(1+candidates/(1<<21)))
	// Small primes meet many special cases, and long searches factor f.
	fixed := float64(c.genus*c.genus)*(5e-6+1e-3/p) + 25e-6*min(candidates/(1<<22), 1)
	if c.genus == 2 && known == order.A1 {
		fixed *= 0.5 // one side and one element nearly always do
	}
	// A table past the caches costs more than the additions.
	return slowdown(wasmGroup) * (fixed + steps*(addition+12e-9*min(steps/(1<<20), 1)))
}

// lift is the cost of the integers from their residues mod p.
func (c costs) lift(p float64) float64 {
	if c.counted() == 1 {
		return 0
	}
	return slowdown(wasmGroup) * ([...]float64{2: 8e-6, 3: 25e-6}[c.genus] + float64(c.genus/3)*0.8e-6*math.Pow(p, 0.25))
}

// steps is the cost of the recurrence step by step, for so many primes in lanes.
func (c costs) steps(p float64, primes int) float64 {
	return slowdown(wasmGroup) * p / 2 * float64(c.degree) * (9e-9 + float64(primes*c.degree)*0.16e-9)
}

// leap is the cost of the recurrence in sqrt(p) steps.
func (c costs) leap(p float64) float64 {
	return slowdown(wasmTransform) * float64(c.degree*c.degree) * (2e-6 + 2.6e-9*math.Sqrt(p)*math.Log2(p))
}

// forest is the cost of a forest for the primes in a range.
func (c costs) forest(r forest.Recurrence, from, to float64, memory int64) float64 {
	size := float64(r.Size())
	perInteger := (r.Growth() + math.Log2(to)) / 2 // the bits of a product
	all, own, modulus := to*perInteger, (to-from)*perInteger, (to-from)*math.Log2E
	tree := max(min(0.7*modulus, r.TreeBits(memory)), 3000*perInteger)
	levels := math.Log2(tree / 250)
	carries := modulus * (all - 0.3*own) / tree
	bits := all*levels + own*0.8*max(levels-7, 0) + 3*carries
	primes := (to - from) / primeGap((from+to)/2)
	perPrime := c.reduce() + c.lift(to) + c.steps(1500, 32)/32 + slowdown(wasmGroup)*size*size*0.12e-6
	return slowdown(wasmTransform)*size*size*(1e-4+bits*(0.68e-9+0.042e-9*size)) + primes*perPrime
}

func primeGap(p float64) float64 { return math.Log(max(p, 3)) }
