package state

import (
	"bytes"
	"strings"
	"testing"
)

const overGoldenField = "curve=[1,-1-a,a,0,0]/(a^2-a-1)"

func TestOtherFieldsAreStoredAndOpened(t *testing.T) {
	for fragment, start := range map[string]string{
		overGoldenField + "&to=3000":          "q,ideal,a1\n4,a^2+a+1,3\n5,a+2,2\n9,a^2+2*a+2,-2\n11,a+7,-4\n11,a+3,4\n",
		overGoldenField + "&to=3000&degree=1": "q,ideal,a1\n5,a+2,2\n11,a+7,-4\n",
		"curve=y^2+y=x^3 over GF(2^130)&to=9": "q,a1\n1361129467683753853853498429727072845824,73786976294838206464\n",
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
