package tour_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"sync"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/input/gallery"
	"lseries/app/internal/input/semistable"
	"lseries/app/internal/oracle/gptest"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/geometry"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

// claims checks the text of each step, by its key.
var claims = map[string]func(step){
	"counting.1": func(s step) { s.grid(12, 1, 4) },
	"counting.2": func(s step) { s.grid(35, 1, 3) },
	"counting.3": func(s step) {
		r := s.grid(19, 1, 5)
		chosen := r.Find(s.link.Points)
		s.equal(r.Chord(chosen[0], chosen[1]).Sum, geometry.Point{X: 6, Y: 4})
	},
	"counting.4": func(s step) {
		r := s.grid(19, 1, 5)
		s.equal(len(r.Multiples(r.Find(s.link.Points)[0])), 19)
	},
	"counting.5": func(s step) {
		s.equal(s.curve.Genus(), 2)
		s.grid(19, 2, 7)
	},

	"hasse.1": func(s step) { s.equal(s.within(2), 1.0) },
	"hasse.2": func(s step) {
		s.equal(s.within(2), 1.0)
		s.equal(s.within(1.98) < 1, true)
	},
	"hasse.3": func(s step) { s.grid(13, 1, int64(2*math.Sqrt(7))) },
	"hasse.4": func(s step) {
		s.equal(s.within(4), 1.0)
		s.between(0.9, s.within(2), 1)
	},

	"sato-tate.1": func(s step) { s.between(50, float64(len(s.good)), 99) },
	"sato-tate.2": func(s step) {
		s.equal(len(s.good) > 80_000, true)
		s.group("SU(2)", 1)
	},
	"sato-tate.3": func(s step) {
		s.group("N(U(1))", 2)
		s.between(0.49, s.within(0), 0.51)
	},
	"sato-tate.4": func(s step) {
		s.equal(s.share(func(row results.Row) bool { return (row.A(1) == 0) == (row.P%4 == 3) }), 1.0)
		for _, share := range []float64{0.1, 0.3, 0.6, 0.8} {
			below := func(row results.Row) bool { return row.P%4 == 1 && row.Poly().Angles()[0] < share*math.Pi }
			s.between(share-0.01, 2*s.share(below), share+0.01)
		}
	},

	"rank.1": func(s step) { s.rank(0) },
	"rank.2": func(s step) {
		s.rank(1)
		s.equal(gptest.Lines(s, `print(ellorder(ellinit([0,0,1,-1,0]), [0,0]))`, 1)[0], "0")
	},
	"rank.3": func(s step) { s.rank(2) },
	"rank.4": func(s step) {
		l := must(lfunc.New(context.Background(), s.curve, lfunc.Options{}))
		s.equal(must(l.Analyse(context.Background(), lfunc.Request{})).Rank, 2)
		s.rank(2)
	},
	"rank.5": func(s step) { s.rank(3) },

	"groups.1": func(s step) {
		s.group("USp(4)", 1)
		s.between(0.9, s.variance(), 1.1)
	},
	"groups.2": func(s step) {
		s.group("G_{3,3}", 1)
		s.between(1.85, s.variance(), 2.15)
		s.equal(stats.FindGroup(2, s.link.Compare) != nil, true)
		first, second := a1ByPrime("x^3 + x + 1", 1000), a1ByPrime("x^3 + x^2 + 1", 1000)
		s.equal(s.share(func(row results.Row) bool { return row.P > 1000 || row.A(1) == first[row.P]+second[row.P] }), 1.0)
	},
	"groups.3": func(s step) {
		s.group("F_{ac}", 4)
		s.equal(s.share(func(row results.Row) bool { return row.P%5 == 1 || row.A(1) == 0 }), 1.0)
		s.between(0.73, s.within(0), 0.77)
	},
	"groups.4": func(s step) {
		s.group("J(O)", 48)
		s.equal(len(gallery.Groups), 34)
		for _, g := range gallery.Groups {
			s.between(1, float64(stats.FindGroup(2, g.Name).Components()), 48)
		}
	},

	"murmurations.1": func(s step) {
		var last int64
		s.between(0.44, s.share(func(row results.Row) bool {
			same := last*row.A(1) > 0
			last = row.A(1)
			return same
		}), 0.56)
	},
	"murmurations.2": func(s step) {
		s.equal(len(listed()), 2198)
		s.equal(s.link.List, gallery.Murmuration.Key)
		s.leads(map[uint64]bool{100: true, 300: true, 1000: false, 2500: true})
	},
	"murmurations.3": func(s step) { s.leads(map[uint64]bool{900: false, 1700: true}) },
	"murmurations.4": func(s step) { s.leads(map[uint64]bool{1700: false, 2800: true}) },
}

// rank checks the slope of the product, and the rank that PARI/GP proves by descent.
func (s step) rank(want int) {
	s.Helper()
	s.slope(float64(want))
	f, h := s.curve.Polynomials()
	script := fmt.Sprintf(`print(ellrank(ellinit(ellfromeqn(y^2 + (%s)*y - (%s))))[1..2])`, h, f)
	s.equal(gptest.Lines(s, script, 1)[0], fmt.Sprintf("[%d, %[1]d]", want))
}

func a1ByPrime(text string, to uint64) map[uint64]int64 {
	a1 := map[uint64]int64{}
	for row, err := range compute.Rows(context.Background(), engine.Job{Curve: must(curve.Parse(text)), To: to}, 1) {
		if !must(row, err).Bad {
			a1[row.P] = row.A(1)
		}
	}
	return a1
}

// A member is a curve of the murmuration's list, with its a1 at the primes that the tour speaks of.
type member struct {
	semistable.Curve
	a1 map[uint64]int64
}

var listed = sync.OnceValue(func() (members []member) {
	for _, c := range semistable.Curves() {
		members = append(members, member{Curve: c, a1: a1ByPrime(strings.ReplaceAll(fmt.Sprint(c.A), " ", ","), 2900)})
	}
	return members
})

// leads checks whether the curves with root number 1 have the higher mean trace, within 100 of each number.
func (s step) leads(want map[uint64]bool) {
	s.Helper()
	least, most := uint64(semistable.MinConductor), uint64(semistable.MaxConductor)
	if s.link.Conductors != "" {
		var err error
		least, most, err = bound.ParseRange(s.link.Conductors)
		s.equal(err, nil)
	}
	for middle, leads := range want {
		sums, counts := map[int]float64{}, map[int]float64{}
		for _, m := range listed() {
			for p := middle - 100; p <= middle+100 && least <= uint64(m.Conductor) && uint64(m.Conductor) <= most; p++ {
				if a1, good := m.a1[p]; good {
					sums[m.RootNumber] -= float64(a1)
					counts[m.RootNumber]++
				}
			}
		}
		lead := sums[1]/counts[1] - sums[-1]/counts[-1]
		if !(math.Abs(lead) > 0.5) || lead > 0 != leads {
			s.Errorf("around %d the even curves lead by %.2f", middle, lead)
		}
	}
}
