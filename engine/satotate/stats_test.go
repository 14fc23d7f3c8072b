package satotate

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"lseries/engine"
)

var samples = []struct {
	curve string
	to    uint64
}{{"x^3 - x", 20000}, {"x^5 - x + 1", 1500}, {"x^6 + 1", 1500}, {"x^7 - x + 1", 500}, {"x^8 + 14*x^4 + 1", 500}}

func encode(t testing.TB, s *Stats) []byte {
	data, err := s.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestAnySplitMergesToTheSameBytes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, c := range samples {
		genus := parse(t, c.curve).Genus()
		rows := goodRows(t, parse(t, c.curve), c.to)
		for _, o := range []Options{
			{Genus: genus}, {Genus: genus, A1Only: true}, {Genus: genus, Modulus: 8, Residues: []uint64{7, 9}},
		} {
			want := encode(t, gather(t, o, rows))
			total := gather(t, o, nil)
			random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
			for part := range slices.Chunk(rows, 1+random.IntN(len(rows)/2)) {
				var shard Stats
				if err := shard.UnmarshalBinary(encode(t, gather(t, o, part))); err != nil ||
					total.Merge(&shard) != nil {
					t.Fatal(c.curve, err)
				}
			}
			if !bytes.Equal(encode(t, total), want) {
				t.Errorf("%s with %+v: the merged statistics differ", c.curve, o)
			}
		}
	}
}

// slowValues finds the values of a quantity from their definitions, the angles by the roots of L_p.
func slowValues(q Quantity, genus int, row engine.LPoly) []float64 {
	p := float64(row.P)
	c := make([]float64, 2*genus+1)
	for i := range genus + 1 {
		c[i] = 1
		if i > 0 {
			c[i] = float64(row.A[i-1]) / math.Pow(p, float64(i)/2)
		}
		c[2*genus-i] = c[i]
	}
	at := func(z complex128) (value complex128) {
		for _, coefficient := range c {
			value = value*z + complex(coefficient, 0)
		}
		return value
	}
	switch q {
	case Order:
		low := math.Pow(math.Sqrt(p)-1, float64(2*genus))
		high := math.Pow(math.Sqrt(p)+1, float64(2*genus))
		return []float64{(2*real(at(complex(math.Sqrt(p), 0))) - low - high) / (high - low)}
	case Angle:
		roots := make([]complex128, 2*genus)
		for i := range roots {
			roots[i] = cmplx.Pow(0.4+0.9i, complex(float64(i), 0))
		}
		for range 100 { // Durand and Kerner's iteration
			for i := range roots {
				step := at(roots[i])
				for j := range roots {
					if j != i {
						step /= roots[i] - roots[j]
					}
				}
				roots[i] -= step
			}
		}
		var angles []float64
		for _, z := range roots {
			angles = append(angles, math.Abs(cmplx.Phase(z)))
		}
		return angles // each twice
	}
	return []float64{c[q+1]}
}

func TestHistogramsAndMomentsAgainstDefinitions(t *testing.T) {
	for _, c := range samples {
		genus := parse(t, c.curve).Genus()
		rows := goodRows(t, parse(t, c.curve), c.to)
		s := gather(t, Options{Genus: genus}, rows)
		if len(s.Quantities()) != genus+2 || len(s.Moments(A1)) != powers+1 {
			t.Fatalf("%s: the quantities are %v, and a1 has %d moments", c.curve, s.Quantities(), len(s.Moments(A1)))
		}
		for _, q := range s.Quantities() {
			var values []float64
			for _, row := range rows {
				if q == Order && row.A[0] == 0 {
					values = append(values, 0)
				} else {
					values = append(values, slowValues(q, genus, row)...)
				}
			}
			slices.Sort(values)
			// The weight below each edge lies between that of the values a little either side of it.
			d := s.Histogram(q)
			below := 0.0
			slop := map[bool]float64{false: 1e-9, true: 1e-4}[q == Angle]
			share := func(x float64) float64 {
				n, _ := slices.BinarySearch(values, x)
				return float64(n) / float64(len(values))
			}
			for i := range bins + 1 {
				mass := 0.0
				if k := slices.IndexFunc(d.Masses, func(m Mass) bool { return m.At == d.edge(i) }); k >= 0 {
					mass = d.Masses[k].Weight
				}
				if below/d.Total < share(d.edge(i)-slop)-1e-12 || (below+mass)/d.Total > share(d.edge(i)+slop)+1e-12 {
					t.Fatalf("%s, %v: %v of %v lie below %v, and %v at it", c.curve, q, below, d.Total, d.edge(i), mass)
				}
				below += mass
				if i < bins {
					below += d.Bins[i]
				}
			}
			moments := s.Moments(q)
			if hasMoments := q < Angle; (len(moments) > 0) != hasMoments || len(values) == 0 {
				t.Fatalf("%s, %v: %d moments of %d values", c.curve, q, len(moments), len(values))
			}
			for k, m := range moments {
				n := float64(len(values))
				mean := 0.0
				square := 0.0
				for _, x := range values {
					mean += math.Pow(x, float64(k)) / n
					square += math.Pow(x, float64(2*k)) / n
				}
				spread := math.Sqrt(max(square-mean*mean, 0) / (n - 1))
				if math.Abs(m.Value-mean) > 1e-9*math.Sqrt(square) ||
					math.Abs(m.Error-spread) > 1e-6+spread*map[bool]float64{true: 1e-6, false: 0.25}[k <= 6] {
					t.Errorf("%s, %v^%d: got %v, want %v ± %v", c.curve, q, k, m, mean, spread)
				}
			}
		}
		total := uint64(0)
		counts, masses := s.Joint()
		for _, m := range masses {
			total += uint64(m.Weight)
		}
		for _, row := range counts {
			for _, n := range row {
				total += n
			}
		}
		if genus > 1 && total != s.Primes() {
			t.Errorf("%s: the joint histogram has %d primes of %d", c.curve, total, s.Primes())
		}
	}
}

func TestChanceIsToldFromAPointMass(t *testing.T) {
	for text, want := range map[string]bool{"x^3 - x": false, "x^3 + x + 1": true} {
		d := gather(t, Options{Genus: 1}, goodRows(t, parse(t, text), 20000)).Histogram(A1)
		if len(d.Masses) != 1 || d.Masses[0].At != 0 || d.Masses[0].Chance != want {
			t.Errorf("%s: the masses are %+v", text, d.Masses)
		}
	}
}

func TestDensitiesHaveTheExactMoments(t *testing.T) {
	for genus := 1; genus <= 3; genus++ {
		if len(Groups(genus)) == 0 {
			t.Fatalf("genus %d has no groups", genus)
		}
		for _, g := range Groups(genus) {
			for q := range Quantity(genus) {
				got := g.Density(q).moments(4)
				want := g.Moments(q)
				for k := range got {
					if scale := math.Pow(float64(want[4]), float64(k)/4); math.Abs(got[k]-float64(want[k])) >
						0.015*scale {
						t.Errorf("%s, %v^%d: the density gives %.4f, want %d", g.name, q, k, got[k], want[k])
					}
				}
			}
			// The sum of the squares of the traces is a1^2 - 2 (a2 - g).
			want := float64(g.Moments(A1)[2])
			d := g.Density(Angle)
			got := 0.0
			if genus > 1 {
				want -= 2 * float64(g.Moments(A2)[1]-int64(genus))
			}
			for i, share := range d.Bins {
				got += share * (2 + 2*math.Cos(d.edge(i)+d.edge(i+1)))
			}
			for _, m := range d.Masses {
				got += m.Weight * (2 + 2*math.Cos(2*m.At))
			}
			got *= float64(genus)
			if math.Abs(got-want) > 1e-3 {
				t.Errorf("%s: the angles give %.4f, want %v", g.name, got, want)
			}
		}
	}
}

// The slow way is the plain midpoint rule on a grid fine enough for wide bins.
func TestDensityOfUSp6AgainstAFineGrid(t *testing.T) {
	for q := range Angle {
		d := Groups(3)[0].Density(q)
		want := make([]float64, bins/2)
		total := usp6.integrate([3]int{90, 96, 80}, func(x [3]int, weight float64) {
			want[int((usp6.coefficient(q, x)-d.From)/(d.To-d.From)*bins/2)] += weight
		})
		for i, weight := range want {
			if got := d.Bins[2*i] + d.Bins[2*i+1]; math.Abs(got-weight/total) > 0.015*slices.Max(want)/total {
				t.Errorf("%v at %v: got %v, want %v", q, d.edge(2*i), got, weight/total)
			}
		}
	}
}

func TestGenus1InClosedForm(t *testing.T) {
	for name, want := range map[string]string{
		"SU(2)":   "1,0,1,0,2,0,5,0,14,0,42,0,132",
		"N(U(1))": "1,0,1,0,3,0,10,0,35,0,126,0,462",
	} {
		if got := commas(group(t, 1, name).Moments(A1)); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	d := group(t, 1, "SU(2)").Density(A1)
	if len(d.Bins) != bins {
		t.Fatalf("%d bins", len(d.Bins))
	}
	below := func(x float64) float64 { return (math.Asin(x/2) + x*math.Sqrt(4-x*x)/4) / math.Pi }
	for i, share := range d.Bins {
		if want := below(d.edge(i+1)) - below(d.edge(i)); math.Abs(share-want) > 1e-6 {
			t.Errorf("bin %d: got %v, want %v", i, share, want)
		}
	}
}

// Statistics that were stored must merge with those of any later release.
func TestEncodingIsFixed(t *testing.T) {
	digest := sha256.New()
	for _, c := range samples {
		digest.Write(encode(t, gather(t, Options{Genus: parse(t, c.curve).Genus()},
			goodRows(t, parse(t, c.curve), c.to))))
	}
	if got, want := fmt.Sprintf("%.8x", digest.Sum(nil)), "6cda64328caa80fb"; got != want {
		t.Errorf("version %d has changed: its digest is %s, and was %s", version, got, want)
	}
}

func TestRefusals(t *testing.T) {
	for _, o := range []Options{{}, {Genus: 11}, {Genus: 1, Modulus: 4}, {Genus: 1, Residues: []uint64{1}}} {
		if _, err := New(o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
	s := gather(t, Options{Genus: 2}, goodRows(t, parse(t, "x^5 + 1"), 100))
	for _, o := range []Options{{Genus: 1}, {Genus: 2, A1Only: true}, {Genus: 2, Modulus: 3, Residues: []uint64{1}}} {
		if s.Merge(gather(t, o, nil)) == nil {
			t.Errorf("%+v merges", o)
		}
	}
	data := encode(t, s)
	for i := range data {
		changed := slices.Clone(data)
		changed[i] ^= 4
		if s.UnmarshalBinary(changed) == nil || s.UnmarshalBinary(data[:i]) == nil {
			t.Fatalf("a change or a cut at byte %d passes", i)
		}
	}
	if !bytes.Equal(encode(t, s), data) {
		t.Error("a refusal has changed the statistics")
	}
}
