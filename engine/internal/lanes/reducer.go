package lanes

// DigitBits is the size of the digits that a [Reducer] reads. It cuts each into two halves.
const DigitBits = 40

// ReducerLimit bounds the primes of a [Reducer].
const ReducerLimit = 1 << 28

const (
	halfBits = DigitBits / 2
	// runHalves is how many halves are added up before a remainder is taken. A half is at most 2^19, and a
	// residue is below 5/8 of 2^28. So such a sum is below 2^53, and is exact.
	runHalves = 64
)

// A Reducer takes one long integer modulo the prime of every lane. It multiplies each half of a digit by the
// residue of its place value, which costs one multiply-add. The zero value is ready for Set.
type Reducer struct {
	places [runHalves + 1]Col // the powers of 2^halfBits
	halves [runHalves]float64
	field  *Field
}

// Set prepares for the primes that the field has now.
func (r *Reducer) Set(f *Field) {
	r.field = f
	r.places[0] = *One()
	r.places[1] = Col{}
	r.halves[0], r.halves[1] = 1<<halfBits, 0
	// The base waits in the last place, which is written last.
	base := &r.places[runHalves]
	*base = Col{}
	r.add(base, 2)
	for i := range runHalves {
		f.Mul(&r.places[i+1], &r.places[i], base)
	}
}

// Mod sets z to the residues of an integer. Its digits ascend, and are at most 2^(DigitBits-1) in absolute value.
func (r *Reducer) Mod(z *Col, digits []int64) {
	const run = runHalves / 2
	*z = Col{}
	for first := (len(digits) - 1) / run * run; len(digits) > 0; first -= run {
		r.cut(digits[first:])
		r.add(z, 2*(len(digits)-first))
		digits = digits[:first]
		if first > 0 {
			r.field.Mul(z, z, &r.places[runHalves])
		}
	}
}

// cut writes the halves of some digits.
//
//wasm:kernel
//go:noinline
func (r *Reducer) cut(digits []int64) {
	halves := r.halves[:2*len(digits)]
	for i, digit := range digits {
		high := (digit + 1<<(halfBits-1)) >> halfBits
		halves[2*i] = float64(digit - high<<halfBits)
		halves[2*i+1] = float64(high)
	}
}

// add adds the first halves to z, each times its place value, and reduces. Their number is even.
func (r *Reducer) add(z *Col, count int) {
	tally(r.field.n * count)
	if Vectorised() {
		r.addVector(r.field, z, count)
	} else {
		r.addScalar(z, count)
	}
}

func (r *Reducer) addScalar(z *Col, count int) {
	f := r.field
	for lane := range f.n {
		sum := z[lane]
		for i, half := range r.halves[:count] {
			sum += half * r.places[i][lane]
		}
		z[lane] = sum + round(sum*f.cols[1][lane])*f.cols[0][lane]
	}
}
