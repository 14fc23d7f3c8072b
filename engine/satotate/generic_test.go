package satotate

import (
	"math"
	"strings"
	"testing"

	"lseries/engine"
	"lseries/engine/curve"
)

// The formulas for any genus are compared with Weyl's integrals, and with each other.
func TestTraceOnUSp(t *testing.T) {
	for genus := 1; genus <= 3; genus++ {
		moments := traceMoments(genus)
		for k, want := range Generic(genus).Moments(A1) {
			if int64(moments[k]) != want {
				t.Errorf("genus %d: moment %d is %d, want %d", genus, k, moments[k], want)
			}
		}
	}
	for genus := 4; genus <= 10; genus++ {
		exact := Generic(genus).Moments(A1)
		// Up to the power 2g they are those of the normal distribution, and the next is 1 less.
		normal := int64(1)
		for k := 2; k <= min(2*genus+2, powers); k += 2 {
			normal *= int64(k - 1)
			if want := normal - int64(k/(2*genus+2)); exact[k] != want {
				t.Errorf("genus %d: moment %d is %d, want %d", genus, k, exact[k], want)
			}
		}
		// Sheppard's corrections undo the rounding to the middles of the bins.
		m := Generic(genus).Density(A1).moments(4)
		h := math.Pow(4*float64(genus)/bins, 2)
		if math.Abs(m[0]-1)+math.Abs(m[2]-h/12-1)+math.Abs(m[4]-m[2]*h/2+7*h*h/240-3) > 1e-8 {
			t.Errorf("genus %d: the density has the moments %v", genus, m)
		}
		series := 0.0
		for k, term := 0, 1.0; k <= powers; k += 2 {
			series += term * float64(exact[k])
			term *= -0.25 / float64((k+1)*(k+2))
		}
		if got := meanCosine(genus, 0.5); math.Abs(got-series) > 1e-9 {
			t.Errorf("genus %d: the mean of cos(trace/2) is %v, and the moments give %v", genus, got, series)
		}
	}
}

func TestGenericOrNot(t *testing.T) {
	for _, c := range []struct {
		curve string
		to    uint64
		want  string
	}{
		{"x^9 + x + 1", 1 << 12, "looks generic"},
		{"x^22 - x + 3", 1 << 12, "looks generic"},
		{"x^9 + x + 1", 1 << 8, "Not decided yet"},
		{"x^11 + 1", 1 << 9, "not generic: the share"},
		{"x^10 + x^2 + 1", 1 << 12, "not generic: the mean"},
		{"x^9 + 1", 30, "no good prime past 31"},
	} {
		parsed, err := curve.Parse(c.curve)
		if err != nil {
			t.Fatal(err)
		}
		s, _ := New(Options{Genus: parsed.Genus()})
		for l, err := range engine.LPolys(t.Context(), engine.Job{Curve: parsed, To: c.to, A1Only: true}, 1) {
			if err != nil {
				t.Fatal(err)
			}
			if !l.Bad {
				s.Add(l.P, l.A)
			}
		}
		data, _ := s.MarshalBinary()
		var read Stats
		if err := read.UnmarshalBinary(data); err != nil {
			t.Fatal(err)
		}
		v := read.Identify()
		if !strings.Contains(v.Summary, c.want) || v.Exceptional != strings.HasPrefix(c.want, "not") ||
			(v.Group != nil) != (c.want == "looks generic") {
			t.Errorf("%s to %d: %+v", c.curve, c.to, v)
		}
	}
}
