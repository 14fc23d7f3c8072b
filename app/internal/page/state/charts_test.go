package state

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

// checkStats compares statistics with those of a curve's rows taken in one call.
func (b *browser) checkStats(got *satotate.Stats, text string, to uint64, o satotate.Options) {
	b.Helper()
	c, err := curve.Parse(text)
	if err != nil {
		b.Fatal(err)
	}
	want, _ := satotate.New(o)
	for row, err := range engine.LPolys(context.Background(), engine.Job{Curve: c, To: to}, 1) {
		if err != nil {
			b.Fatal(err)
		} else if !row.Bad {
			want.Add(row.P, row.A)
		}
	}
	gotBytes, _ := got.MarshalBinary()
	if wantBytes, _ := want.MarshalBinary(); !bytes.Equal(gotBytes, wantBytes) {
		b.Errorf("%s to %d: the statistics of %d primes differ from those of %d", text, to, got.Primes(), want.Primes())
	}
}

func TestResiduesAndSecondCurveFollowTheRun(t *testing.T) {
	b := open(t, "#curve=x^3-x&to=2^16&residues=1%20mod%203&compare=x^3+1")
	b.cache.budget = 0 // so that the rows come back from storage
	b.until(func() bool { return b.Charts.Residues.Busy })
	b.send(Edited{Field: "residues", Text: "1 mod 4"})
	b.settle("done")
	b.press("raise", "")
	b.settle("done")
	o := satotate.Options{Genus: 1, Modulus: 4, Residues: []uint64{1}}
	b.checkStats(b.Statistics().Stats, "x^3-x", 1<<18, o)
	b.checkStats(b.Statistics().Other.Stats, "x^3+1", 1<<18, o)
	if b.Statistics().Verdict.Group != nil || !strings.Contains(b.address(), "residues=1%20mod%204") {
		t.Errorf("%s: %s", b.address(), b.Statistics().Verdict.Summary)
	}

	b.send(Edited{Field: "residues", Text: "1 mod"})
	b.send(Edited{Field: "compare", Text: "x^5+1"})
	b.settle("done")
	b.checkStats(b.Statistics().Stats, "x^3-x", 1<<18, satotate.Options{Genus: 1})
	if c := b.Charts; c.Residues.Problem == "" || !strings.Contains(c.Second.Problem, "genus 2") ||
		b.Statistics().Other != nil {
		t.Errorf("the problems are %q and %q", c.Residues.Problem, c.Second.Problem)
	}
}

func TestReplay(t *testing.T) {
	b := open(t, "#curve=x^3-x&to=1000")
	b.settle("done")
	b.press("play", "")
	bounds := b.Run.History.Bounds()
	if len(bounds) < 2 {
		t.Fatalf("the replay has the steps %v", bounds)
	}
	for _, bound := range bounds {
		a := b.Statistics()
		b.checkStats(a.Stats, "x^3-x", min(bound, 1000), satotate.Options{Genus: 1})
		if a.Group.Name() != "N(U(1))" || b.Charts.Playing != (bound < 1000) {
			t.Fatalf("at %d the prediction is of %s, and playing is %v", bound, a.Group.Name(), b.Charts.Playing)
		}
		b.press("replay-next", "")
	}
}

func TestFamily(t *testing.T) {
	b := open(t, "#curve=x^3+2&to=100&chart=family&step=x")
	b.settle("done")
	if rows := b.Statistics().Family.Exceptions().Rows; len(rows) != 1 || rows[0][4] != "y^2 = x^3 + 2" {
		t.Errorf("got %q", rows)
	}
	for step, want := range map[string]string{"0": "the step is 0", "x^9": "degree 9", "10^3000": "too long"} {
		b.send(Edited{Field: "step", Text: step})
		b.settle("done")
		if !strings.Contains(b.Charts.Family.Problem, want) || b.Statistics().Family != nil {
			t.Errorf("%s: got %q", step, b.Charts.Family.Problem)
		}
	}
}
