package satotate

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/internal/reference"
)

var (
	measure = flag.Bool("measure", false, "name the group of every reference curve, which takes minutes")
	rowsDir = flag.String("rows", "", "a folder that keeps computed rows between runs")
)

// referenceRows returns the rows of a table of other programs' values, by column name.
func referenceRows(t *testing.T, name string) (rows []map[string]string) {
	header, lines := reference.Table(t, name)
	for _, line := range lines {
		row := map[string]string{}
		for i, cell := range line {
			row[header[i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func group(t testing.TB, genus int, name string) *Group {
	t.Helper()
	i := slices.IndexFunc(Groups(genus), func(g *Group) bool { return g.name == name })
	if i < 0 {
		t.Fatalf("no group %s", name)
	}
	return Groups(genus)[i]
}

func parse(t testing.TB, text string) *curve.Curve {
	t.Helper()
	c, err := curve.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// goodRows returns the results at the good primes up to a bound.
func goodRows(t testing.TB, c *curve.Curve, to uint64) (rows []engine.LPoly) {
	t.Helper()
	file := filepath.Join(*rowsDir, fmt.Sprintf("%x.json", sha256.Sum256(fmt.Append(nil, c, to))))
	if data, err := os.ReadFile(file); *rowsDir != "" && err == nil && json.Unmarshal(data, &rows) == nil {
		return rows
	}
	for row, err := range engine.LPolys(context.Background(), engine.Job{Curve: c, To: to}, 1) {
		if err != nil {
			t.Fatal(err)
		}
		if !row.Bad {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 {
		t.Fatalf("%v has no good prime up to %d", c, to)
	}
	if *rowsDir != "" {
		data, _ := json.Marshal(rows)
		if err := os.WriteFile(file, data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return rows
}

func gather(t testing.TB, o Options, rows []engine.LPoly) *Stats {
	t.Helper()
	s, err := New(o)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows {
		s.Add(row.P, row.A)
	}
	return s
}

func commas(numbers []int64) string {
	return strings.Trim(strings.ReplaceAll(fmt.Sprint(numbers), " ", ","), "[]")
}

// massesAt checks a list of fractions against the masses at first, first + 1, ...
func massesAt(t *testing.T, g *Group, q Quantity, first float64, fractions string) {
	t.Helper()
	masses := map[float64]float64{}
	for _, m := range g.Density(q).Masses {
		masses[m.At] = m.Weight
	}
	for i, text := range strings.Split(fractions, ",") {
		fraction, _ := new(big.Rat).SetString(text)
		if want, _ := fraction.Float64(); math.Abs(masses[first+float64(i)]-want) > 1e-12 {
			t.Errorf("%s: the masses of %v are %v, want %s from %v", g.name, q, masses, fractions, first)
		}
	}
}

func TestGenus2GroupsAgainstReference(t *testing.T) {
	rows := referenceRows(t, "st-groups.tsv")
	if len(rows) != len(Groups(2)) {
		t.Fatalf("%d groups, want %d", len(Groups(2)), len(rows))
	}
	for _, row := range rows {
		g := group(t, 2, row["name"])
		got := []string{
			g.IdentityComponent(), strconv.Itoa(g.Components()), "[" + commas(g.Moments(A1)) + "]",
			"[" + commas(g.Moments(A2)) + "]",
		}
		if want := []string{
			row["identity_component"], row["components"], row["a1_moments"], row["a2_moments"],
		}; !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", g.name, got, want)
		}
		massesAt(t, g, A1, 0, row["share_a1_zero"])
		massesAt(t, g, A2, -2, row["share_a2_at_-2..2"])
	}
}

func TestGenus3GroupsAgainstReference(t *testing.T) {
	rows := referenceRows(t, "st-groups-genus3.tsv")
	family := func(row map[string]string) string { return strings.Split(row["lmfdb_label"], ".")[2] }
	connected := map[string]*Group{}
	for _, row := range rows {
		if row["components"] != "1" {
			continue
		}
		g := group(t, 3, row["name"])
		connected[family(row)] = g
		for q := range Angle {
			if got, want := commas(g.Moments(q)[1:]), row[q.String()+"_M1_to_M12"]; got != want {
				t.Errorf("%s, %v: got %s, want %s", g.name, q, got, want)
			}
		}
	}
	if len(connected) != 14 || len(Groups(3)) != 14 {
		t.Fatalf("%d groups, %d in the table", len(Groups(3)), len(connected))
	}
	for _, row := range rows {
		id := connected[family(row)].identity
		if n, _ := strconv.Atoi(row["components"]); n > id.most || id.multiple%n != 0 {
			t.Errorf("%s has %d components, which %s is said not to allow", row["name"], n, id.name)
		}
	}
}

// A trial follows the verdicts on curves of known group as the bound grows.
type trial struct {
	verdicts, wrong int
	closest         float64  // the largest deficit of a true group
	decidedAt       []uint64 // for each curve, the bound from which its group is named
}

// follow asks for a verdict at each prime from 2^8 on, or past the first few hundred, whenever
// there are 1% more. It returns the last.
func (tr *trial) follow(t *testing.T, o Options, rows []engine.LPoly, want *Group, label string) (v Verdict) {
	s := gather(t, o, nil)
	decidedAt := uint64(0)
	next := 0
	judge, _ := s.wholeGroups(s.sample())
	for i, row := range rows {
		s.Add(row.P, row.A)
		if i+1 < len(rows) && (rows[i+1].P <= 1<<8 || i < next) {
			continue
		}
		next = i + i/100
		j := judge(s.sample())
		tr.verdicts++
		at := slices.IndexFunc(j.Ranking, func(c Candidate) bool { return c.Group == want })
		tr.closest = max(tr.closest, j.Ranking[at].Deficit)
		if j.Ranking[at].Excluded {
			tr.wrong++
			t.Errorf("%s to %d: %s is excluded in favour of %s", label, row.P, want.name, j.Ranking[0].Group.name)
		}
		if j.Group == nil || !j.fits {
			decidedAt = 0
		} else if decidedAt == 0 {
			decidedAt = row.P
		}
	}
	tr.decidedAt = append(tr.decidedAt, decidedAt)
	return s.Identify()
}

// otherModel moves x by (2x + 1)/(x - 3) and twists by -7*11*13, which keeps the group.
func otherModel(t *testing.T, c *curve.Curve) *curve.Curve {
	f, _ := c.Coefficients()
	var terms []string
	for i, a := range f {
		terms = append(terms, fmt.Sprintf("(%s)*(2*x+1)^%d*(x-3)^%d", a.RatString(), i, 6-i))
	}
	return parse(t, "y^2 = -1001*("+strings.Join(terms, "+")+")")
}

// TestMeasureThreefolds follows members of families in genus 3 whose general group is known, since
// the equation shows the Jacobian's factors or an automorphism. No table of such curves is at hand.
func TestMeasureThreefolds(t *testing.T) {
	if !*measure {
		t.Skip("run with -measure")
	}
	curves, verdicts, decided := 0, 0, 0
	for _, family := range threefolds {
		for _, k := range []int{3, 5, 7, 11, 20} {
			text := strings.ReplaceAll(family.curve, "k", strconv.Itoa(k))
			s := gather(t, Options{Genus: 3}, nil)
			next := 54
			v := Verdict{}
			rows := goodRows(t, parse(t, text), 1<<15)
			for i, row := range rows {
				s.Add(row.P, row.A)
				if i >= next || i == len(rows)-1 {
					v = s.Identify()
					next = i + i/50
					verdicts++
					family.check(t, fmt.Sprintf("%s to %d", text, row.P), v)
				}
			}
			curves++
			if v.IdentityComponent != "" {
				decided++
			}
			if text == family.curve {
				break
			}
		}
	}
	t.Logf("%d curves, %d with the identity component decided; %d verdicts", curves, decided, verdicts)
}

// TestMeasureNaming gives the figures in docs/sato-tate.md.
func TestMeasureNaming(t *testing.T) {
	if !*measure {
		t.Skip("run with -measure")
	}
	run := func(name, table, curveKey, groupKey string, to uint64, change func(*testing.T, *curve.Curve) *curve.Curve) {
		t.Run(name, func(t *testing.T) {
			var full, a1Only trial
			for _, row := range referenceRows(t, table) {
				if row[groupKey] == "" {
					continue
				}
				c := change(t, parse(t, row[curveKey]))
				want := group(t, 2, row[groupKey])
				rows := goodRows(t, c, to)
				if v := full.follow(t, Options{Genus: 2}, rows, want, c.String()); v.Group != want {
					t.Errorf("%v has the group %s: %s", c, want.name, v.Summary)
				}
				a1Only.follow(t, Options{Genus: 2, A1Only: true}, rows, want, c.String()+" by a1")
			}
			for i, tr := range []trial{full, a1Only} {
				curves := len(tr.decidedAt)
				named := slices.Sorted(slices.Values(slices.DeleteFunc(tr.decidedAt, func(p uint64) bool {
					return p == 0
				})))
				t.Logf("a1 alone: %v; %d curves, %d named, from p = %d (median) and %d (last); %d verdicts, %d "+
					"wrong; the true group was at most %.1f behind",
					i == 1, curves, len(named), named[len(named)/2], named[len(named)-1],
					tr.verdicts, tr.wrong, tr.closest)
			}
		})
	}
	same := func(_ *testing.T, c *curve.Curve) *curve.Curve { return c }
	run("examples", "st-groups.tsv", "example", "name", 1<<18, same)
	run("database", "genus2-lfunctions.tsv", "curve", "st_group", 1<<16, same)
	run("models", "st-groups.tsv", "example", "name", 1<<18, otherModel)
}
