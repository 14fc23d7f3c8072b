package gallery_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lseries/app/internal/input/gallery"
	"lseries/app/internal/oracle/gptest"
	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

// A sample is a curve's results to a bound.
type sample struct {
	*testing.T
	curve *curve.Curve
	good  []results.Row
	bad   []uint64
}

func (s sample) always(claim func(l results.Row) bool) {
	s.Helper()
	if i := slices.IndexFunc(s.good, func(l results.Row) bool { return !claim(l) }); i >= 0 {
		s.Errorf("false for %+v", s.good[i])
	}
}

// mean checks the average of a function of a1/sqrt(p), to four standard errors.
func (s sample) mean(want float64, f func(x float64) float64) {
	s.Helper()
	n, sum, squares := float64(len(s.good)), 0.0, 0.0
	for _, l := range s.good {
		y := f(l.Poly().Normalised(1))
		sum, squares = sum+y, squares+y*y
	}
	if got := sum / n; math.Abs(got-want) > 4*math.Sqrt((squares/n-got*got)/n) {
		s.Errorf("the mean is %.3f, want %.3f", got, want)
	}
}

func (s sample) evenMoments(want ...float64) {
	s.Helper()
	for i, moment := range want {
		s.mean(moment, func(x float64) float64 { return math.Pow(x, float64(2*i+2)) })
	}
}

// share is that of the primes with from <= |a1|/sqrt(p) <= to.
func (s sample) share(from, to float64) (share float64) {
	for _, l := range s.good {
		if x := math.Abs(l.Poly().Normalised(1)); from <= x && x <= to {
			share += 1 / float64(len(s.good))
		}
	}
	return share
}

func (s sample) zeros(want float64) {
	s.Helper()
	if got := s.share(0, 0); math.Abs(got-want) > 0.025 {
		s.Errorf("a1 = 0 at a share of %.3f, want %.3f", got, want)
	}
}

func (s sample) holds(claim bool, what string) {
	s.Helper()
	if !claim {
		s.Errorf("not so: %s", what)
	}
}

func (s sample) ordersDivisibleBy(n int64) {
	s.Helper()
	s.always(func(l results.Row) bool { return l.Poly().Order().Int64()%n == 0 })
}

// modular checks a1 against the Hecke operators on a space of cusp forms of weight 2.
func (s sample) modular(level int, character string) {
	s.Helper()
	const primes = 25
	script := ""
	for _, l := range s.good[:primes] {
		script += fmt.Sprintf("a = mfcoef(mftraceform([%d, 2, %s], 1), %d); print(-if(type(a) == \"t_POLMOD\", trace(a), a * %d))\n",
			level, character, l.P, map[bool]int{true: 1, false: 2}[character == "1"])
	}
	for i, line := range gptest.Lines(s, script+`\\`, primes) {
		if l := s.good[i]; line != fmt.Sprint(l.A(1)) {
			s.Errorf("at %d the modular forms give %s, and the curve %d", l.P, line, l.A(1))
		}
	}
}

// quadratics returns the exponents of the factors 1 + aT + pT^2.
func quadratics(l results.Row) (exponents []int, total int) {
	for _, f := range l.Poly().Factors() {
		if len(f.Coefficients) == 3 && f.Coefficients[2].Sign() > 0 {
			exponents, total = append(exponents, f.Exponent), total+f.Exponent
		}
	}
	return exponents, total
}

var claims = map[string]func(s sample){
	"The semicircle": func(s sample) { s.evenMoments(1, 2, 5, 14) },
	"A point of order 5": func(s sample) {
		s.always(func(l results.Row) bool { return l.Poly().Counts(1)[0].Int64()%5 == 0 })
		s.modular(11, "1")
	},
	"Complex multiplication": func(s sample) {
		s.always(func(l results.Row) bool { return (l.A(1) == 0) == (l.P%4 == 3) })
		s.holds(s.share(1.8, 2) > 3*s.share(0.2, 0.4), "the edges are crowded")
	},
	"Cube roots of unity": func(s sample) {
		s.always(func(l results.Row) bool { return l.P%3 != 2 || l.Poly().Counts(1)[0].Uint64() == l.P+1 })
	},
	"Rank 3": func(s sample) {
		s.always(func(l results.Row) bool { return l.P > 31 || l.A(1) > 0 })
		s.holds(gptest.Lines(s, "print(ellrank(ellinit([0,0,1,-7,6]))[1..2])", 1)[0] == "[3, 3]", "the rank is 3")
	},
	"No rational point": func(s sample) {
		s.always(func(l results.Row) bool { return l.Poly().Counts(1)[0].Sign() > 0 })
		s.holds(gptest.Lines(s, "print(hyperellratpoints(2*x^4 - 34, 10^4))", 1)[0] == "[]", "a search finds no point")
	},
	"A model in disguise": func(s sample) {
		d := s.curve.Discriminant().Num().Int64()
		s.holds(d%6 == 0 && slices.Equal(s.bad, []uint64{11}) && d == -11*int64(math.Pow(6, 12)), "only 11 is bad")
	},
	"Typical in genus 2":      func(s sample) { s.evenMoments(1, 3, 14) },
	"A Jacobian with torsion": func(s sample) { s.ordersDivisibleBy(15) },
	"The modular curve $X_1(13)$": func(s sample) {
		s.ordersDivisibleBy(19)
		s.holds(s.share(0, 0.2) > 1.5*s.share(0.4, 0.6), "the peak is sharp")
		s.modular(13, "Mod(4, 13)")
	},
	"Two elliptic curves": func(s sample) {
		s.always(func(l results.Row) bool { _, n := quadratics(l); return n == 2 })
		s.evenMoments(2, 10)
	},
	"One elliptic curve, twice": func(s sample) {
		s.always(func(l results.Row) bool { e, _ := quadratics(l); return slices.Equal(e, []int{2}) })
		s.evenMoments(4, 32, 320)
	},
	"Real multiplication": func(s sample) {
		s.always(func(l results.Row) bool {
			d := l.A(1)*l.A(1) - 4*l.A(2) + 8*int64(l.P)
			root := int64(math.Round(math.Sqrt(float64(d) / 5)))
			return d == 5*root*root
		})
		s.modular(23, "1")
	},
	"Fifth roots of unity": func(s sample) {
		s.always(func(l results.Row) bool { return l.P%5 == 1 || l.A(1) == 0 })
		s.zeros(3.0 / 4)
	},
	"Octahedral symmetry": func(s sample) {
		s.zeros(11.0 / 16)
		s.holds(s.share(3.8, 4) > 0, "some values are near 4")
	},
	"Typical in genus 3": func(s sample) { s.evenMoments(1, 3, 15) },
	"The paper's figure": func(s sample) { s.evenMoments(1, 3, 15) },
	"Seventh roots of unity": func(s sample) {
		s.always(func(l results.Row) bool { return l.P%7 == 1 || l.A(1) == 0 })
		s.zeros(5.0 / 6)
	},
	"A Chebyshev polynomial": func(s sample) {
		s.always(func(l results.Row) bool {
			values := map[uint64]bool{}
			for x, p := uint64(0), l.P; x < p; x++ {
				y := x * x % p
				values[(((y+7*p-7)*y+14)%p*y+7*p-7)*x%p] = true
			}
			permutes := uint64(len(values)) == l.P
			return permutes == (l.P%7 != 1 && l.P%7 != 6) && (!permutes || l.A(1) == 0)
		})
	},
	"An elliptic factor": func(s sample) {
		s.always(func(l results.Row) bool { _, n := quadratics(l); return n >= 1 })
	},
	"The modular curve $X_0(48)$": func(s sample) {
		s.always(func(l results.Row) bool { e, n := quadratics(l); return n == 3 && len(e) <= 2 })
		s.modular(48, "1")
	},
	"The modular curve $X_0(47)$": func(s sample) {
		s.modular(47, "1")
		s.evenMoments(4)
		// The Hecke algebra is a totally real field of degree 4.
		field := "F = mffields(mfinit([47, 2], 0)); print([#F, polsturm(F[1])])"
		s.holds(gptest.Lines(s, field, 1)[0] == "[1, 4]", "it has real multiplication")
		l, _ := lfunc.New(s.Context(), s.curve, lfunc.Options{})
		a, err := l.Analyse(s.Context(), lfunc.Request{})
		s.holds(err == nil && a.ConductorStatus == lfunc.Proved && a.Conductor.Int64() == 47*47*47*47, "N = 47^4")
	},
	"Eleventh roots of unity": func(s sample) {
		s.always(func(l results.Row) bool { return l.P%11 == 1 || l.A(1) == 0 })
		s.zeros(9.0 / 10)
	},
}

func TestEverySentenceIsTrue(t *testing.T) {
	for _, e := range gallery.Examples {
		t.Run(e.Title, func(t *testing.T) {
			c, err := curve.Parse(e.Curve)
			if err != nil || c.String() != e.Curve || c.Genus() != e.Genus || claims[e.Title] == nil {
				t.Fatalf("%s is read as %v (error %v), or has no check", e.Curve, c, err)
			}
			s := sample{T: t, curve: c}
			job := engine.Job{Curve: c, To: [...]uint64{1: 1 << 17, 2: 1 << 14, 3: 1 << 12, 4: 1 << 14, 5: 1 << 14}[e.Genus]}
			job.A1Only = e.Genus > 3
			for row, err := range compute.Rows(context.Background(), job, 0) {
				if err != nil {
					t.Fatal(err)
				} else if row.Bad {
					s.bad = append(s.bad, row.P)
				} else {
					s.good = append(s.good, row)
				}
			}
			// Every claim about all primes is true of none.
			if len(s.good) < 500 {
				t.Fatalf("only %d good primes to %d", len(s.good), job.To)
			}
			claims[e.Title](s)
		})
	}
}

// The LMFDB numbers the minimal models of an isogeny class in the order of their a-invariants.
func TestLabelsOfEllipticCurves(t *testing.T) {
	checked := 0
	for _, e := range gallery.Examples {
		if e.Genus > 1 || e.Labels == nil {
			continue
		}
		c, _ := curve.Parse(e.Curve)
		a := strings.ReplaceAll(strings.ReplaceAll(fmt.Sprint(c.AInvariants()), "/1", ""), " ", ",")
		script := "a = " + a + `; E = ellinit(a);
			class = vecsort([ellminimalmodel(ellinit(m))[1..5] | m <- ellisomat(E, , 1)[1]]);
			print(ellglobalred(E)[1], ".a", vecsearch(class, a))`
		if got := gptest.Lines(t, script, 1)[0]; got != e.Labels[0] {
			t.Errorf("%s is %s, and is labelled %s", e.Curve, got, e.Labels[0])
		}
		checked++
	}
	if checked == 0 {
		t.Error("no elliptic curve has a label")
	}
}
