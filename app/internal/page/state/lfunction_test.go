package state

import (
	"strings"
	"testing"
)

func TestLFunctionFollowsTheCurve(t *testing.T) {
	b := open(t, "#curve=x^5-x+1&to=50")
	b.settle("done")
	a := &b.LFunction
	if a.Pending || a.Result != nil {
		t.Fatal("the L-function was computed with its tab closed")
	}
	b.press("tab", LFunctionTab)
	b.send(Edited{Field: "conductor", Text: "2^5*19*151"})
	b.settle("done")
	if a.Problem.Field != "conductor" || !strings.Contains(b.address(), "tab=lfunction&conductor=2^5*19*151") {
		t.Errorf("got %+v at %s", a.Problem, b.address())
	}
	b.send(Edited{Field: "curve", Text: "[0,0,1,-1,0]"})
	b.settle("done")
	if a.Problem.Message != "" || a.Result.Conductor != "37" || a.Result.RootNumber != -1 ||
		a.Result.Status != "proved" {
		t.Errorf("got %+v and %+v", a.Problem, a.Result)
	}
}

func TestASuppliedConductorStaysWithItsCurve(t *testing.T) {
	other := open(t, "#curve=x^3-x+1&to=50")
	other.settle("done")
	other.press("download", "json")
	other.settle("done")
	for name, file := range map[string][]byte{"a list": []byte("x^3-x+1\nx^3+1\n"), "results": other.saved} {
		b := open(t, "#curve=[0,0,1,-1,0]&to=50&tab=lfunction&conductor=37&factor=1,2,2")
		b.settle("done")
		b.send(Dropped{Name: name, Data: file})
		b.settle("done")
		if a := b.LFunction; a.Result == nil || a.Result.Conductor != "92" ||
			strings.Contains(b.address(), "conductor") {
			t.Errorf("after %s: %+v at %s", name, a.Problem, b.address())
		}
	}
}
