package state

import (
	"bytes"
	"strings"
	"testing"
)

const overGoldenField = "curve=[1,-1-a,a,0,0]/(a^2-a-1)"

func TestOtherFieldsAndGeneraAreStoredAndOpened(t *testing.T) {
	for fragment, start := range map[string]string{
		overGoldenField + "&to=3000":          "q,ideal,a1\n4,a^2+a+1,3\n5,a+2,2\n9,a^2+2*a+2,-2\n11,a+7,-4\n11,a+3,4\n",
		overGoldenField + "&to=3000&degree=1": "q,ideal,a1\n5,a+2,2\n11,a+7,-4\n",
		"curve=y^2+y=x^3 over GF(2^130)&to=9": "q,a1\n1361129467683753853853498429727072845824,73786976294838206464\n",
		// PARI/GP's hyperellcharpoly gives these.
		"curve=x^9%2B1&to=50":      "p,a1,a2,a3,a4\n5,0,5,0,0\n7,4,7,28,112\n",
		"curve=x^21%2Bx%2B1 mod 7": "q,a1,a2,a3,a4,a5,a6,a7,a8,a9,a10\n7,-3,7,0,7,21,-49,588,392,-5488,24696\n",
	} {
		b := open(t, fragment)
		b.settle("done")
		b.press("download", "csv")
		b.settle("done")
		want := bytes.Clone(b.saved)
		if !strings.HasPrefix(string(want), start) {
			t.Fatalf("%s gives %.100s", fragment, want)
		}

		b.load(b.Link().String())
		b.settle("done")
		if b.Run.Reused != b.Run.Rows {
			t.Errorf("%s: %d of %d rows came from storage", fragment, b.Run.Reused, b.Run.Rows)
		}
		for _, format := range b.Formats {
			b.press("download", format)
			b.settle("done")
			b.Notice = ""
			b.send(Dropped{Name: "rows", Data: bytes.Clone(b.saved)})
			b.settle("done")
			notice := b.Notice
			b.press("download", "csv")
			b.settle("done")
			if b.Run.File != "rows" || notice != "" || !bytes.Equal(b.saved, want) {
				t.Fatalf("%s as %s opens as %.100s, with the notice %q", fragment, format, b.saved, notice)
			}
		}
	}
}

func TestLinkNamesOneIdealAndGetsItsGroup(t *testing.T) {
	b := open(t, overGoldenField+"&to=100&prime=11&ideal=a+3")
	b.settle("done")
	b.until(func() bool { return b.Table.Open != nil && b.Group(b.Table.Open.Row).Invariants != "" })
	// PARI/GP: ellgroup(ellinit([1, -9, 8, 0, 0], 11)) is [8, 2].
	if row := b.Table.Open.Row; row.Name() != "(11, a+3)" || b.Group(row).Invariants != "2 8" {
		t.Errorf("the open row is %v, with the group %v", row, b.Group(row))
	}
}

func TestChartPastGenus3GoesBeyondAChosenBound(t *testing.T) {
	b := open(t, "curve=x^11%2Bx%2B3")
	b.settle("done")
	b.until(func() bool { return b.CountedTo() == furtherBound })
	// There are 1900 primes up to 2^14.
	a := b.Statistics()
	if n := a.Stats.Primes(); b.Run.Job.To >= furtherBound || n < 1890 || n > 1900 || a.Verdict.Group.Name() != "USp(10)" {
		t.Errorf("the run ends at %d, and %d primes give %q", b.Run.Job.To, n, a.Verdict.Summary)
	}
	b.send(Edited{Field: "to", Text: "100"})
	b.settle("done")
	if n := b.Statistics().Stats.Primes(); b.CountedTo() != 100 || n > 25 || n < 20 {
		t.Errorf("a given bound of 100 charts %d primes, to %d", n, b.CountedTo())
	}
}

func TestListPastGenus3(t *testing.T) {
	b := open(t, "curve=x^3%2B1&to=7")
	b.send(Dropped{Name: "list", Data: []byte("x^9 + 1\nx^3 + 1\n")})
	b.until(func() bool { return b.List != nil })
	b.send(Edited{Field: ListToField, Text: "10"})
	b.settle("done")
	b.press("compute-list", "csv")
	b.settle("done")
	const want = "curve,p,a1,a2,a3,a4\ny^2 = x^9 + 1,5,0,5,0,0\ny^2 = x^9 + 1,7,4,7,28,112\n" +
		"y^2 = x^3 + 1,5,0,,,\ny^2 = x^3 + 1,7,4,,,\n"
	if string(b.saved) != want || b.List.Means.Problem != "" {
		t.Errorf("got %s, and the problem %q", b.saved, b.List.Means.Problem)
	}
}
