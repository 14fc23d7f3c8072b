package engine

// These are the fitted constants of the cost model, in seconds unless a comment says otherwise.
// They decide which method runs and what Estimate says, and never a result. To renew a group, run
//
//	go test ./engine -run '^$' -bench 'Method//NAME/'
//
// with the name in its heading, and adjust the constants until the column ×model is near 1.

// WebAssembly: how many times slower each kind of work is. Run the same benchmarks with GOARCH=wasm.
const (
	wasmCount     = 2.0
	wasmGroup     = 3.2
	wasmTransform = 2.6
	wasmTrace     = 2.8
	wasmWide      = 1.5 // on top of wasmGroup, for p past wideFrom
)

// wideFrom is the p past which a product of two residues does not fit a float64.
const wideFrom = 1 << 25

// Reduction mod p, which shows at the smallest primes of "a1".
const (
	limbBits      = 56
	reduceFixed   = 1e-6
	reducePerLimb = 4e-9
)

// Counting over F_p ("a1") and over its extensions ("count").
const (
	countFixed          = 2e-6
	countPerPoint       = 0.42e-9
	countPerPointDegree = 0.012e-9 // for each point and each degree of f

	// A lookup slows as the table of squares outgrows two levels of cache. Each level adds the
	// time of one lookup for every ...Cache in p, up to ...Misses times.
	countNearCache  = 3e6
	countNearMisses = 7
	countFarCache   = 2e7
	countFarMisses  = 5

	// Both are for each degree of the norm of f along a line.
	normPerPoint = 0.17e-9
	normPerLine  = 36e-9 // and for each degree of f
)

// The search in genus 1 ("group", in degree 3).
const (
	ellipticFixed   = 0.2e-6
	ellipticPerLimb = 3e-9
	ellipticPerStep = 4.8e-9 // times p^(1/4)
)

// The search in genus 2 and 3 ("group" and "count-group").
const (
	searchFixed        = 5e-6 // times g^2
	searchSpecialCases = 1e-3 // times g^2/p: small primes often leave the explicit formulas
	searchInLanes      = 0.12 // the share of these two that is left in genus 2, given a1

	// A search of n candidates takes searchSteps sqrt(n) additions if n is far past longSearch,
	// since it stops at the first solution. A short one takes twice as many.
	searchSteps = 1.5
	longSearch  = 1 << 21

	searchFactoring   = 25e-6   // to factor f
	searchFactorsFrom = 1 << 22 // candidates
	searchCacheMiss   = 12e-9   // for each step, once the table outgrows the caches
	searchCacheSteps  = 1 << 20 // the steps at which it has
	wideAddition      = 1.6     // how many times slower an addition is past wideFrom
)

// additionSeconds is an addition in the Jacobian, by the degree of f.
// BenchmarkOperation in internal/jacobian measures it.
var additionSeconds = [...]float64{3: 4e-9, 4: 4e-9, 5: 6e-9, 6: 7e-9, 7: 15e-9, 8: 19e-9}

// The recurrence at one prime, and the lift from residues to integers ("padic").
// BenchmarkProduct in internal/hassewitt times the two ways to run the recurrence.
const (
	stepPerRow   = 9e-9   // for each row of the matrix, in a whole batch
	stepPerEntry = 0.2e-9 // for each entry of the matrix and each prime
	bgsFixed     = 2e-6   // for each entry
	bgsPerStep   = 2.6e-9 // for each entry, times sqrt(p) log2(p)
	liftGenus2   = 4e-6
	liftGenus3   = 25e-6
	liftPerStep  = 0.8e-6 // in genus 3, times p^(1/4)
)

// The trace formula ("trace"). BenchmarkCoefficients in internal/trace times it past genus 3.
const (
	traceFixed   = 100e-6  // for each matrix
	tracePerTerm = 0.35e-9 // of an inner product
	// A product in the ring takes tracePerLimb for each limb, and as much again for so many limbs.
	tracePerLimb       = 2.5e-9
	traceLimbsPerCarry = 6
	// These count such products: for a step, and for an entry of a sample that is shifted.
	traceStepProducts  = 6
	traceShiftProducts = 14
	traceDoublings     = 3 // the shifts that make the samples
)

// The remainder forest ("forest").
const (
	// These are for each entry of the matrix.
	forestFixed     = 6e-5
	forestPerBit    = 0.48e-9  // for a bit at one level of a product tree
	forestPerBitRow = 0.022e-9 // the same, for each row of the matrix
	groupPerEntry   = 0.2e-6   // for each prime, in the group that takes its remainders directly

	// These describe a typical tree.
	treeToModulus = 0.7  // the bits of its product, over those of the product of the primes
	blockBits     = 250  // the size of the entries at its lowest level
	shortestTree  = 3000 // as a range of p
	leafSteps     = 200  // that a prime takes one by one
	groupLevels   = 7    // the levels within a group, which take no remainders

	// These are relative to one level of a product tree.
	remainderWeight = 0.8 // a level of a remainder tree
	carryWeight     = 3   // passing the product to the next tree
	carrySaving     = 0.3 // the share of that saved within the range, where the modulus shrinks

	// foldWeight is for one more process to read the products of a shared forest, and to reduce them
	// modulo its primes. BenchmarkShare renews it.
	foldWeight = 0.5
)

// Many curves at one prime. BenchmarkList renews these.
const (
	// tablePrimesPerCurve is the p up to which each curve of genus 1 pays for a table of traces. It allows
	// for as many curves again as have come.
	tablePrimesPerCurve = 32
	// batchCurves is the number of curves that pay for the tables of a count.Batch over F_p.
	batchCurves = 24
	// Over F_(p^2), these are times p^2.
	planePerCurve = 0.1e-9
	planeSetUp    = 10e-9
)

// Family. No benchmark renews these: they only size its chunks.
const (
	familyPerPoint     = 3e-11 // for each point of each curve
	familySetUpPoints  = 1000  // the fixed cost of a curve, in points
	familySetUpMembers = 64    // the fixed cost of a prime, in curves
)

// Other fields than Q, and the group of the Jacobian. BenchmarkRows renews these.
const (
	quadraticRoots    = 0.2e-6 // to find the roots of a quadratic modulus
	rootsFixed        = 3e-6   // the same in a higher degree n
	rootsPerProduct   = 4e-9   // times n^2 log2(p)
	extensionPerPoint = 100e-9 // to count over a field that is not prime
	extensionPerStep  = 15e-6  // for the search there, times q^(1/4), q^(1/2) or q by the genus
)

// groupSeconds is the time for the invariants at one prime, by the genus.
var groupSeconds = [...]float64{1: 1.2e-6, 2: 100e-6, 3: 300e-6}
