package lanes

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lseries/engine/internal/fp"
)

// arithmetics lists those that this build has for a prime. A wider one also serves small primes.
func arithmetics(p uint64) []arithmetic {
	all := []arithmetic{scalar}
	if Vectorised() {
		all = append(all, split)
		if hasFMA {
			all = append(all, fused)
		}
		if p < mediumLimit {
			all = append(all, medium)
		}
		if p < narrowLimit {
			all = append(all, narrow)
		}
	}
	return all
}

// fill makes half of the residues as large as an arithmetic allows.
func fill(cols []Col, p uint64, random *rand.Rand) {
	limit := int64(p * 5 / 8)
	if p < narrowLimit {
		limit = int64(p / 2)
	}
	for i := range cols {
		for lane := range cols[i] {
			cols[i][lane] = float64(random.Int64N(2*limit+1) - limit)
			if lane%2 == 0 {
				cols[i][lane] = math.Copysign(float64(limit-random.Int64N(2)), cols[i][lane])
			}
		}
	}
}

// operands is all that any kernel reads or writes.
type operands struct {
	cols         [5]Col
	points       [3]Point
	rows         [2]Tuple
	out, a, b    Divisors
	work         Work
	coefficients Coefficients
}

func (o *operands) all() [][]Col {
	return [][]Col{
		o.cols[:], o.points[0][:], o.points[1][:], o.points[2][:], o.rows[0][:], o.rows[1][:],
		o.out.cols[:], o.a.cols[:], o.b.cols[:], o.work[:], o.coefficients[:],
	}
}

func TestEveryArithmeticAgreesWithTheScalarVersion(t *testing.T) {
	var bits Col
	for i := range bits {
		bits[i] = float64(i / 2 % 2)
	}
	kernels := []func(f *Field, o *operands){
		func(f *Field, o *operands) {
			c, p := &o.cols, &o.points
			f.TwistPoint(&p[0], &c[0], &c[1], &c[2], &c[3], &c[4])
			f.CubicInvariants(&c[2], &c[3], &p[1][0], &p[1][1])
		},
		func(f *Field, o *operands) { f.AddPoint(&o.points[0], &o.points[1], &o.points[2]) },
		func(f *Field, o *operands) { f.SubPoint(&o.points[0], &o.points[1], &o.points[2]) },
		func(f *Field, o *operands) { f.DoublePoint(&o.points[0], &o.points[1], &o.points[2], &o.cols[0]) },
		func(f *Field, o *operands) { f.AlignPoints(&o.points[0], &o.points[1]) },
		func(f *Field, o *operands) { f.MakeAffine(&o.points[0], &o.cols[0], &o.cols[1], &o.cols[2]) },
		func(f *Field, o *operands) { f.MulGap(&o.cols[0], &o.cols[1], &o.points[0], &o.points[1]) },
		func(f *Field, o *operands) {
			f.SumAndDifference(&o.cols[0], &o.cols[1], &o.cols[2], &o.cols[3], &o.points[0], &o.points[1])
		},
		func(f *Field, o *operands) { f.LucasStep(&o.cols[0], &o.cols[1], &o.cols[2], &bits) },
	}
	wide := 0 // how many kernels serve every prime
	for _, degree := range []int{3, 5, 6, 7, 8} {
		law := GroupLawFor(degree)
		for _, stage := range []Stage{law.Chord, law.Tangent, law.Middle, law.Sum, law.Key} {
			if stage != nil {
				kernels = append(kernels, func(f *Field, o *operands) {
					stage(f, &o.out, &o.work, &o.a, &o.b, &o.coefficients)
				})
			}
		}
		if degree == 3 {
			wide = len(kernels)
		}
	}
	kernels = append(kernels,
		func(f *Field, o *operands) {
			f.MulAdd(&o.cols[0], &o.cols[1], &o.cols[2], &o.cols[3])
			f.KeyOfTwo(&o.cols[1], &o.cols[2], &o.cols[3])
		},
		func(f *Field, o *operands) { f.Weigh(&o.cols[0], &o.cols[1], &o.cols[2], &o.cols[3], &o.cols[4]) },
		func(f *Field, o *operands) {
			for n := 4; n <= 8; n++ {
				f.Dot(&o.cols[n-4], &o.rows[0], &o.rows[1], n)
			}
		},
	)
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint64{11, 65537, 1<<25 - 39, 1<<25 + 35, 1<<32 - 5, 1<<45 - 55} {
		var f Field
		f.Set(slices.Repeat([]uint64{p}, Width))
		for k, kernel := range kernels {
			for trial := 0; trial < 10 && (k < wide || p < mediumLimit); trial++ {
				var start, want operands
				for _, cols := range start.all() {
					fill(cols, p, random)
				}
				all := arithmetics(p)
				for i := range 2 * len(all) {
					f.arithmetic = all[i/2]
					f.avx512 = i%2 == 1 && hasAVX512()
					got := start
					kernel(&f, &got)
					if f.arithmetic == scalar {
						want = got
					}
					if !congruent(got.all(), want.all(), float64(p)) {
						t.Fatalf("kernel %d in arithmetic %d mod %d", k, f.arithmetic, p)
					}
				}
			}
		}
	}
}

// congruent wants keys equal, and residues congruent and within their bound.
func congruent(got, want [][]Col, p float64) bool {
	for i := range got {
		for j := range got[i] {
			for lane, x := range got[i][j] {
				if y := want[i][j][lane]; math.Abs(y) > p && x != y ||
					math.Abs(y) <= p && (math.Abs(x) > p*5/8 || math.Mod(x-y, p) != 0) {
					return false
				}
			}
		}
	}
	return true
}

func TestPowersAgreeWithTheScalarField(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, primes := range [][]uint64{
		{13}, {11, 13, 257, 65537, 1<<25 - 39}, {11, 1<<25 + 35, 1<<32 - 5, 1<<45 - 55, 3<<41 + 1},
	} {
		var f Field
		f.Set(primes)
		for _, f.arithmetic = range arithmetics(slices.Max(primes)) {
			var x [3]Col
			var character Col
			for i := range 3 * len(primes) {
				x[i%3][i/3] = float64(random.Int64N(int64(primes[i/3]/2)) * int64(min(random.IntN(4), 1)))
			}
			inverse := x
			failed := make([]uint32, 3)
			f.Legendre(&character, &x[0])
			f.InvertAll([]*Col{&inverse[0], &inverse[1], &inverse[2]}, failed)
			for i := range 3 * len(primes) {
				lane := i / 3
				field := fp.New(primes[i/3])
				a := int64(x[i%3][lane])
				if field.Lift(int64(inverse[i%3][lane])) != max(field.Inv(a), 1) ||
					(failed[i%3]>>lane&1 == 1) != (a == 0) ||
					int64(character[lane]) != field.Legendre(int64(x[0][lane])) {
					t.Errorf("%d mod %d in arithmetic %d", a, field.P, f.arithmetic)
				}
			}
		}
	}
}

func TestDifferencesAgreeWithTheScalarVersion(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, p := range []uint32{3, 65537, 1<<31 - 1, 1<<32 - 5} {
		for degree := range 25 {
			d := Differences{P: p, Degree: degree}
			for i := range Progressions * (degree + 1) {
				d.T[i/Progressions][i%Progressions] = p - 1 - random.Uint32N(p)*uint32(random.IntN(2))
			}
			plain := d
			got := make([]Values, 40)
			want := make([]Values, 40)
			d.Run(got)
			plain.runScalar(want)
			if !slices.Equal(got, want) || d.T != plain.T {
				t.Errorf("degree %d mod %d", degree, p)
			}
		}
	}
}

// BenchmarkProduct is the cost of one product mod p.
func BenchmarkProduct(b *testing.B) {
	for _, p := range []uint64{1<<25 - 39, 1<<32 - 5, 1<<45 - 55} {
		b.Run(fmt.Sprint("p=", p), func(b *testing.B) {
			var f Field
			var x [4]Col
			f.Set(slices.Repeat([]uint64{p}, Width))
			fill(x[:], p, rand.New(rand.NewPCG(1, 1)))
			for b.Loop() {
				f.unwind(&x[0], &x[1], &x[2])
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(2*Width*b.N), "ns/product")
		})
	}
}
