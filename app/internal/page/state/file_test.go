package state

import (
	"bytes"
	"strings"
	"testing"
)

func TestOpensEachDownload(t *testing.T) {
	b := open(t, "curve=x^5-x%2B1&to=500")
	b.settle("done")
	if len(b.Formats) == 0 {
		t.Fatal("no format is offered")
	}
	for _, format := range b.Formats {
		b.press("download", format)
		b.settle("done")
		file := bytes.Clone(b.saved)
		primes := b.Run.History.Total().Primes()
		b.send(Dropped{Name: "rows", Data: file})
		b.settle("done")
		if r := b.Run; r.File != "rows" || r.CurveUnknown() || r.History.Total().Primes() != primes || b.Notice != "" {
			t.Fatalf("%s opened as %+v, with the notice %q", format, r.Job, b.Notice)
		}
		b.press("download", "csv")
		b.settle("done")
		b.checkCSV("x^5-x+1", 0, 500)
		b.press("compute", "")
		b.settle("done")
		if b.Run.File != "" {
			t.Fatal("a file's rows passed for computed ones")
		}
	}
}

func TestOpensCSVOfAnUnknownCurve(t *testing.T) {
	b := open(t, "curve=x^3%2B1&to=100")
	b.settle("done")
	b.send(Dropped{Name: "rows", Data: []byte("p,a1\n2,2\n3,1\n5,-1\n7,2\n13,-4\n")})
	b.settle("done")
	if r := b.Run; !r.CurveUnknown() || r.Rows != 6 || r.History.Total().Primes() != 5 || b.Form.Curve != "" ||
		b.Stale() {
		t.Fatalf("it opened as %+v, with the notice %q", r.Job, b.Notice)
	}
	b.send(Dropped{Name: "torn", Data: []byte("p,a1\n2,2\n3,")})
	b.settle("done")
	if !strings.Contains(b.Notice, "torn was not read: line 3") || b.Run.File != "rows" {
		t.Errorf("the notice is %q", b.Notice)
	}
}

func TestOpensTablesThatOtherProgramsSaved(t *testing.T) {
	b := open(t, "curve=x^5-x%2B1&to=100")
	b.settle("done")
	for _, table := range []string{
		",p,a1,a2\n0,3,3,7\n1,5,5,15\n",
		"\ufeffP;A1;A2\r\n3;3;7\r\n5;5;15",
		"3,3,7\n5,5,15\n",
	} {
		b.send(Dropped{Name: "rows", Data: []byte(table)})
		b.settle("done")
		if r := b.Run; r.File != "rows" || r.CurveUnknown() || r.Rows != 2 || b.List != nil || b.Notice != "" {
			t.Errorf("%q opened as %+v, with the notice %q", table, r.Job, b.Notice)
		}
	}
}

func TestSaysWhenSmalljacCannotReadADownload(t *testing.T) {
	b := open(t, "curve=x^4%2Bx%2B1&to=100")
	b.settle("done")
	b.press("download", "lpdata")
	b.settle("done")
	if !strings.Contains(b.Notice, "smalljac cannot read") || len(b.saved) == 0 {
		t.Errorf("the notice is %q", b.Notice)
	}
}
