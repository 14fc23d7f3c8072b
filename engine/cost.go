package engine

import (
	"math"
	"runtime"

	"lseries/engine/internal/count"
	"lseries/engine/internal/elliptic"
	"lseries/engine/internal/forest"
	"lseries/engine/internal/hassewitt"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/lpoly"
	"lseries/engine/internal/order"
	"lseries/engine/internal/trace"
)

// The cost model predicts seconds on one core. Each formula has the shape that theory gives, with
// the fitted constants of cost_constants.go. It ignores whether this build has vectors, because the
// page, which has none, estimates for its workers.

// costs is the model for one curve.
type costs struct {
	genus, degree int
	limbs         float64 // the total length of the coefficients, in units of limbBits
	a1Only        bool
}

const (
	// minGroupPrime3 is the prime from which L(1) and L(-1) fix all three coefficients in genus 3.
	minGroupPrime3 = 1601
	// Past these limits a search in genus 3 has more baby steps than its table holds.
	groupLimit3      = 1 << 18
	countGroupLimit3 = 1 << 22
	// Counting serves while p^g < 2^32.
	countLimit3 = 1626
	countLimit2 = 1 << 16
	countLimit1 = 1 << 32
	// maxCountedForA1 is 16 g^2 in the largest genus. Past it, a1 mod p fixes a1.
	maxCountedForA1 = 16 * lpoly.MaxCurveGenus * lpoly.MaxCurveGenus
)

// methodLimits lists each p at which some method starts or ceases to serve.
var methodLimits = []uint64{
	order.MinPrime, hassewitt.MinPrime, elliptic.MinPrime, minGroupPrime3,
	countLimit3, countLimit2, countLimit1, groupLimit3, countGroupLimit3, forest.MaxPrime,
	maxCountedForA1 + 1, trace.MaxPrime,
}

// serves reports whether a method other than Forest can take p.
func (c costs) serves(method Method, p uint64) bool {
	switch {
	case method == Trace:
		// The prime 2 is counted whatever the method, so a stage may start there.
		return p < trace.MaxPrime
	case c.isLong():
		return false
	case c.genus > lpoly.MaxGenus && method != Count:
		return method == Padic && p > maxCountedForA1 && p < hassewitt.MaxPrime
	}
	switch method {
	case Count:
		return count.Serves(p, c.extensionDegree())
	case CountGroup:
		return c.extensionDegree() > 1 && p >= order.MinPrime && (c.genus == 2 || p < countGroupLimit3)
	case Group:
		switch c.genus {
		case 1:
			return p >= elliptic.MinPrime
		case 2:
			return p >= order.MinPrime
		}
		return p >= minGroupPrime3 && p < groupLimit3
	}
	return p >= hassewitt.MinPrime && p < hassewitt.MaxPrime
}

// extensionDegree returns the degree of the largest field over which Count counts.
// That is also the number of coefficients that the job wants.
func (c costs) extensionDegree() int {
	if c.a1Only {
		return 1
	}
	return c.genus
}

// slowdown returns its argument in WebAssembly, and 1 elsewhere.
func slowdown(wasm float64) float64 {
	if runtime.GOARCH == "wasm" {
		return wasm
	}
	return 1
}

// wideSlowdown is the further slowdown of WebAssembly where a product mod p does not fit a float.
func wideSlowdown(p float64) float64 {
	if p > wideFrom {
		return slowdown(wasmWide)
	}
	return 1
}

// prime returns the cost of a method other than Forest at one of many primes near p.
func (c costs) prime(method Method, p float64) float64 {
	switch method {
	case Count:
		return c.reduce() + c.count(p, c.extensionDegree())
	case Trace:
		return c.reduce() + c.trace(max(p, 3))
	case CountGroup:
		return c.reduce() + c.count(p, 1) + c.search(order.A1, p)
	case Group:
		if c.genus == 1 {
			seconds := ellipticFixed + ellipticPerLimb*c.limbs + ellipticPerStep*math.Pow(p, 0.25)
			return slowdown(wasmGroup) * wideSlowdown(p) * seconds
		}
		return c.reduce() + c.search(order.Nothing, p)
	}
	return c.reduce() + min(c.steps(p, lanes.Width)/lanes.Width, c.bgs(p)) + c.lift(p)
}

// reduce returns the cost of reducing the equation mod p.
func (c costs) reduce() float64 { return slowdown(wasmGroup) * (reduceFixed + reducePerLimb*c.limbs) }

// count returns the cost of counting over the fields up to degree k.
func (c costs) count(p float64, k int) float64 {
	d := float64(c.degree)
	misses := 1 + min(p/countNearCache, countNearMisses) + min(p/countFarCache, countFarMisses)
	seconds := countFixed + p*(countPerPoint+countPerPointDegree*d)*misses
	for i := 2; i <= k; i++ {
		// An extension is counted line by line, and on each line the norm of f has degree d i.
		lines := math.Pow(p, float64(i-1)) / float64(i)
		degree := d * float64(i)
		seconds += lines * degree * (p*normPerPoint + d*normPerLine)
	}
	return slowdown(wasmCount) * seconds
}

// search returns the cost of the group orders, starting from nothing or from a1.
func (c costs) search(known order.Known, p float64) float64 {
	addition := additionSeconds[c.degree]
	if p > wideFrom {
		addition *= wideAddition * wideSlowdown(p)
	}
	candidates := math.Pow(p, float64(c.genus)-0.5)
	if known == order.A1 {
		candidates = math.Pow(p, float64(c.genus-1))
	}
	steps := math.Sqrt(candidates) * (searchSteps + searchSteps/(1+candidates/longSearch))
	fixed := float64(c.genus*c.genus)*(searchFixed+searchSpecialCases/p) +
		searchFactoring*min(candidates/searchFactorsFrom, 1)
	if c.genus == 2 && known == order.A1 {
		fixed *= searchInLanes
	}
	return slowdown(wasmGroup) * (fixed + steps*(addition+searchCacheMiss*min(steps/searchCacheSteps, 1)))
}

// trace returns the cost of the trace formula.
func (c costs) trace(p float64) (seconds float64) {
	k := c.extensionDegree()
	precision := trace.Precision(p, c.genus, k)
	limbs := math.Ceil(float64(precision+1) / math.Floor(math.Log(trace.MaxPrime)/math.Log(p)))
	d := float64(c.degree)
	// A product in the ring, and an entry of a product of matrices of this size.
	product := tracePerLimb * limbs * (1 + limbs/traceLimbsPerCarry)
	entry := func(size float64) float64 { return product + tracePerTerm*size*limbs*(limbs+1)/2 }
	for i := range precision {
		size := d*float64(trace.FirstPower(int64(p), precision)+2*int64(i))/2 + 1
		seconds += traceFixed + size*size*(float64((k-1)/2)*entry(size)+float64(k)*product)
		if p < trace.JumpsFrom {
			seconds += size * p * (traceStepProducts*product + 2*tracePerTerm*d*limbs)
		} else {
			samples := (traceDoublings + min(size, limbs)) * math.Sqrt(p)
			seconds += samples * d * d * (entry(d) + traceShiftProducts*product)
		}
	}
	return slowdown(wasmTrace) * seconds
}

// lift returns the cost of finding the coefficients from their residues mod p.
func (c costs) lift(p float64) float64 {
	switch {
	case c.extensionDegree() == 1:
		return 0
	case c.genus == 2:
		return slowdown(wasmGroup) * liftGenus2
	}
	return slowdown(wasmGroup) * (liftGenus3 + liftPerStep*math.Pow(p, 0.25))
}

// steps returns the cost of the recurrence taken step by step, for a batch of primes near p.
func (c costs) steps(p float64, primes int) float64 {
	perRow := stepPerRow + float64(primes*c.degree)*stepPerEntry
	return slowdown(wasmGroup) * p / 2 * float64(c.degree) * perRow
}

// bgs returns the cost of the recurrence by the method of Bostan, Gaudry and Schost.
func (c costs) bgs(p float64) float64 {
	perEntry := bgsFixed + bgsPerStep*math.Sqrt(p)*math.Log2(p)
	return slowdown(wasmTransform) * float64(c.degree*c.degree) * perEntry
}

// forest returns the cost of one forest for the primes in a range, summed over the processes that share it.
func (c costs) forest(r forest.Recurrence, from, to float64, memory int64, sharers int) float64 {
	// These are sizes in bits. A prime p needs p/2 matrices.
	perInteger := (r.Growth() + math.Log2(to)) / 2
	all := to * perInteger              // an entry of the product of all the matrices
	own := (to - from) * perInteger     // the same, for those within the range
	modulus := (to - from) * math.Log2E // the product of the primes
	tree := min(treeToModulus*modulus, r.SharedTreeBits(memory, sharers))
	if sharers > 1 {
		tree = min(tree, own/float64(forest.MinTreesEach*sharers))
	}
	tree = max(tree, shortestTree*perInteger)

	// The work is the product trees, the remainder trees, and the passage from each tree to the next.
	levels := math.Log2(tree / blockBits)
	carries := modulus * (all - carrySaving*own) / tree
	bits := all*levels + own*remainderWeight*max(levels-groupLevels, 0) + carryWeight*carries
	// The carries of the processes together are as long as one. But each must read and reduce every product.
	bits += foldWeight * all * float64(sharers-1)

	size := float64(r.Size())
	primes := (to - from) / primeGap((from+to)/2)
	perPrime := c.reduce() + c.lift(to) + c.steps(leafSteps, lanes.Width)/lanes.Width +
		slowdown(wasmGroup)*size*size*groupPerEntry
	return slowdown(wasmTransform)*size*size*(forestFixed+bits*(forestPerBit+forestPerBitRow*size)) + primes*perPrime
}

// primeGap returns the mean distance between primes near p.
func primeGap(p float64) float64 { return math.Log(max(p, 3)) }
