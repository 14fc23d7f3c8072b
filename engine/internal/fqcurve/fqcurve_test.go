package fqcurve_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lseries/engine/internal/fqcurve"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/structure"
	"lseries/engine/weil"
)

// randomCurve returns a smooth curve. Half of them are sparse, since those often have groups of high rank.
func randomCurve(p uint64, degree, genus int, random *rand.PCG) gf.Curve {
	k := gf.Prime(p).Extend(gf.Conway(p, degree))
	for {
		f := k.RandomPoly(2*genus+2+int(random.Uint64()%2), random)
		h := k.RandomPoly(int(random.Uint64()%uint64(genus+3)), random)
		for i := 1; i < f.Degree() && random.Uint64()%4 > 0; i++ {
			f[i] = 0
		}
		if c := (gf.Curve{Field: k, Genus: genus, F: f, H: h}); c.IsSmooth() {
			return c
		}
	}
}

// checkGroup compares the invariants with a listing. A group is determined by how many elements each n kills.
func checkGroup(t *testing.T, c gf.Curve) {
	t.Helper()
	a := fqcurve.Count(c)
	problems := []structure.Problem{{Curve: c, L: weil.New(c.Field.Size, a[:c.Genus]...)}}
	new(structure.Solver).Solve(t.Context(), problems, 1)
	j := fqcurve.NewJacobian(c)
	all := j.Elements()
	if !problems[0].Settled || int64(len(all)) != problems[0].L.Order().Int64() {
		t.Fatalf("%v over %d: %d elements, and %+v", c, c.Field.Size, len(all), problems[0])
	}
	for n := int64(2); n*n <= int64(len(all)); n++ {
		if int64(len(all))%n != 0 || n > 16 {
			continue
		}
		want := int64(1)
		for _, invariant := range problems[0].Invariants {
			want *= new(big.Int).GCD(nil, nil, invariant, big.NewInt(n)).Int64()
		}
		for _, d := range all {
			if j.Mul(d, big.NewInt(n)) == (fqcurve.Divisor{}) {
				want--
			}
		}
		if want != 0 {
			t.Fatalf("%v over %d: %v is wrong about the %d-torsion", c, c.Field.Size, problems[0].Invariants, n)
		}
	}
}

func TestGroupsAgainstListing(t *testing.T) {
	random := rand.NewPCG(1, 2)
	for _, field := range []struct {
		p             uint64
		degree, genus int
	}{
		{2, 1, 1}, {2, 1, 2}, {2, 1, 3}, {3, 1, 1}, {3, 1, 2}, {3, 1, 3}, {2, 2, 2}, {2, 2, 3}, {5, 1, 2}, {5, 1, 3},
		{2, 3, 2}, {3, 2, 2}, {11, 1, 2}, {2, 5, 1}, {5, 2, 1}, {3, 3, 1},
	} {
		for range 12 {
			c := randomCurve(field.p, field.degree, field.genus, random)
			if c.Field.Size == 2 || !fqcurve.NewJacobian(c).IsPointless() {
				checkGroup(t, c)
			}
		}
	}
}

func TestGroupsOfPointlessCurves(t *testing.T) {
	random := rand.NewPCG(3, 4)
	for _, field := range [][2]int{{2, 2}, {2, 3}, {3, 2}} {
		for found := 0; found < 4; {
			if c := randomCurve(uint64(field[0]), 1, field[1], random); fqcurve.NewJacobian(c).IsPointless() {
				checkGroup(t, c)
				found++
			}
		}
	}
}

func TestSearchAgainstCount(t *testing.T) {
	random := rand.NewPCG(5, 6)
	for _, field := range []struct {
		p             uint64
		degree, genus int
	}{{2, 11, 1}, {3, 7, 1}, {47, 2, 1}, {2, 7, 2}, {3, 4, 2}, {11, 2, 2}, {2, 5, 3}, {5, 2, 3}} {
		for range 8 {
			c := randomCurve(field.p, field.degree, field.genus, random)
			got, settled := fqcurve.Search(t.Context(), c, random)
			if want := fqcurve.Count(c); settled && got != want || !settled && field.genus < 3 {
				t.Errorf("%v over %d: got %v (%v), want %v", c, c.Field.Size, got, settled, want)
			}
		}
	}
}
