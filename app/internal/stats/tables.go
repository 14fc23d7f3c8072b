package stats

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"lseries/engine/satotate"
)

// A Table is text for a terminal or a page. In it a1 stands for a_1, and ^ and _ raise and lower.
type Table struct {
	Caption string
	Head    []string
	Rows    [][]string
	Prose   bool // the last column holds sentences
}

// Ranking lists the best candidate and the runners-up.
// They are those for which the verdict says what separates them from the best.
func (a *Analysis) Ranking() Table {
	t := Table{
		Caption: "Candidates",
		Head:    []string{"group", "log-likelihood", "what separates it from the best"},
		Prose:   true,
	}
	if a.Genus() == 3 {
		t.Head[0] = "identity component"
	}
	for i, c := range a.Verdict.Ranking {
		if i > 0 && c.Difference == "" {
			break
		}
		name, score := Title(c.Group), "best"
		if i > 0 {
			score = fmt.Sprintf("%.1f", 0-c.Deficit) // plain negation would print a tie as -0.0
		}
		if c.Excluded {
			score = fmt.Sprintf("%.0f, excluded", -c.Deficit)
		}
		t.Rows = append(t.Rows, []string{name, score, c.Difference})
	}
	return t
}

// head returns the given headings, followed by those of the group and of what is compared.
func (a *Analysis) head(names ...string) []string {
	names = append(names, Title(a.Group))
	if a.Other != nil {
		names = append(names, a.Other.Name)
	}
	return names
}

// shownPowers lists the moments in the table, for a1, a2 and a3. The odd ones of a1 and a3 vanish for every group.
var shownPowers = [][]int{{2, 4, 6, 8}, {1, 2, 3, 4}, {2, 4}}

// Moments lists the low moments of each coefficient, beside their predicted values.
func (a *Analysis) Moments() Table {
	t := Table{Caption: "Normalised moments", Head: a.head("mean of", "here")}
	if a.Stats.Primes() == 0 {
		return t
	}
	for _, q := range a.Coefficients() {
		seen := a.Stats.Moments(q)
		exact := a.Group.Moments(q)
		for _, k := range shownPowers[q] {
			row := []string{fmt.Sprintf("%v^%d", q, k), estimate(seen[k]), strconv.FormatInt(exact[k], 10)}
			switch o := a.Other; {
			case o == nil:
			case o.Group != nil:
				row = append(row, strconv.FormatInt(o.Group.Moments(q)[k], 10))
			case o.Stats.Primes() > 0:
				row = append(row, estimate(o.Stats.Moments(q)[k]))
			default:
				row = append(row, "")
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

// estimate gives the error to two digits, and the value to the same place.
func estimate(m satotate.Moment) string {
	places := int(min(max(1-math.Floor(math.Log10(m.Error)), 0), 6))
	return fmt.Sprintf("%.*f ± %.*f", places, m.Value, places, m.Error)
}

// Share returns the part of a distribution that lies at exactly one value.
func Share(d satotate.Distribution, at float64) float64 {
	for _, m := range d.Masses {
		if m.At == at {
			return m.Weight / d.Total
		}
	}
	return 0
}

// Percent writes a share to a tenth of a percent, or to two digits if it is smaller than that.
func Percent(share float64) string {
	if 0 < share && share < 0.001 {
		return strconv.FormatFloat(100*share, 'f', 1-int(math.Floor(math.Log10(100*share))), 64) + "%"
	}
	return strconv.FormatFloat(math.Round(1000*share)/10, 'f', -1, 64) + "%"
}

// multiplesOfP names kp, for k from -2 to 3.
var multiplesOfP = map[float64]string{-2: "-2p", -1: "-p", 0: "0", 1: "p", 2: "2p", 3: "3p"}

// Shares lists the shares of the primes at which a group can have a point mass: a1 = 0, a3 = 0, and the five least
// integer values of a2/p.
func (a *Analysis) Shares() Table {
	t := Table{Caption: "Shares of the primes", Head: a.head("with", "here")}
	for _, q := range a.Coefficients() {
		columns := []satotate.Distribution{a.Stats.Histogram(q), a.Group.Density(q)}
		if a.Other != nil {
			columns = append(columns, a.Other.Distribution(q))
		}
		first, last := 0.0, 0.0
		if q == satotate.A2 {
			first = columns[0].From
			last = columns[0].From + 4
		}
		for at := first; at <= last; at++ {
			row := []string{fmt.Sprintf("%v = %s", q, strings.ReplaceAll(multiplesOfP[at], "p", a.Letter()))}
			for _, d := range columns {
				row = append(row, Percent(Share(d, at)))
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

// Exceptions lists the exceptional members of a family.
func (s *Survey) Exceptions() Table {
	t := Table{Head: []string{"k", "mean of a1^2", "mean of a1^4", "a1 = 0", "curve"}, Prose: true}
	curves := 0
	for k, m := range s.Members {
		if m.Primes > 0 {
			curves++
		}
		if m.Exceptional() {
			t.Rows = append(t.Rows, []string{strconv.Itoa(k), fmt.Sprintf("%.2f", m.Moment2),
				fmt.Sprintf("%.1f", m.Moment4), Percent(m.ZeroShare), m.Curve})
		}
	}
	t.Caption = fmt.Sprintf("Exceptional members: %d of the %d curves, by the primes to %d", len(t.Rows), curves,
		SurveyBound)
	return t
}
