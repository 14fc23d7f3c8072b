package state

import (
	"slices"
	"strings"
	"testing"

	"lseries/app/internal/input/gallery"
)

const cubic = "x^3-x+7"

func (b *browser) typeIn(field, text string) {
	for i := range len(text) {
		b.send(Edited{Field: field, Text: text[:i+1]})
		for range b.random.IntN(6) {
			b.step()
		}
	}
}

func TestFirstScreenIsWorked(t *testing.T) {
	b := open(t, "")
	b.settle("done")
	b.checkCSV(gallery.Examples[0].Curve, 0, b.AutoTo)
	if len(b.blocks) > 0 || !slices.Equal(b.history, []string{""}) {
		t.Errorf("a visit stored %d blocks, and left the history %q", len(b.blocks), b.history)
	}
}

func TestResultsFollowTyping(t *testing.T) {
	b := open(t, "curve="+cubic+"&to=500")
	b.settle("done")
	b.typeIn("curve", "y^2 = x^5 - x + 12")
	b.settle("done")
	b.checkCSV("x^5-x+12", 0, 500)
	if want := []string{"curve=" + cubic + "&to=500", "curve=y^2=x^5-x+12&to=500"}; !slices.Equal(b.history, want) {
		t.Errorf("the history is %q, want %q", b.history, want)
	}
}

func TestBadInputNamesItsFieldAndKeepsTheResults(t *testing.T) {
	for _, c := range []struct{ field, text, blamed, word string }{
		{"curve", "y^2 = x^3", "curve", "singular"},
		{"curve", "x^23 + 1", "curve", "genus"},
		{"curve", "x^3 + 1)", "curve", "bracket"},
		{"to", "many", "to", "number"},
		{"to", "2^60", "to", "limit"},
		{"from", "600", "from", "reversed"},
		{"method", "guess", "method", "unknown"},
		{"workers", "0", "workers", "from 1"},
	} {
		b := open(t, "curve="+cubic+"&to=500")
		b.settle("done")
		b.send(Edited{Field: c.field, Text: c.text})
		b.settle("error")
		if p := b.Problem; p.Field != c.blamed || !strings.Contains(p.Message, c.word) || !b.Stale() ||
			b.Run.Rows != 95 {
			t.Errorf("%s = %s gives %+v, with %d rows", c.field, c.text, p, b.Run.Rows)
		}
	}
}

func TestLongJobsWaitToBeAskedFor(t *testing.T) {
	b := open(t, "curve="+cubic+"&to=2^42&workers=1")
	b.settle("idle")
	if b.Offer == nil || !b.Offer.Requested || b.Offer.Seconds < maxUnconfirmedSeconds || len(b.computed) > 0 {
		t.Fatalf("the offer is %+v, after %d chunks", b.Offer, len(b.computed))
	}
	b.press("confirm", "")
	b.until(func() bool { return b.Run.Rows > 100 })

	// After a reload it asks again, and shows what it has.
	b.press("pause", "")
	b.settle("paused")
	rows := b.Run.Rows
	b.load(b.address())
	b.settle("idle")
	if b.Offer == nil || b.Run.Rows != rows || b.Stale() || len(b.computed) > 0 {
		t.Fatalf("the offer is %+v, with %d of %d rows", b.Offer, b.Run.Rows, rows)
	}

	b.send(Edited{Field: "to", Text: "2^34"})
	b.settle("idle")
	if b.Offer == nil || b.Offer.Requested || len(b.computed) > 0 {
		t.Fatalf("typing gave the offer %+v, after %d chunks", b.Offer, len(b.computed))
	}
}

func TestLinkRestoresEverything(t *testing.T) {
	const fragment = "curve=y^2=x^5-x+1&from=100&to=400&method=count&workers=2&view=order&prime=211"
	b := open(t, fragment)
	b.settle("done")
	b.checkCSV("x^5-x+1", 100, 400)
	if b.Link().String() != fragment || b.View() != "order" || b.Table.Open.P != 211 || !b.OptionsOpen() ||
		b.Run.Workers != 2 {
		t.Errorf("link %s, view %s, row %+v, %d workers", b.Link(), b.View(), b.Table.Open, b.Run.Workers)
	}
	if !strings.Contains(b.Table.Code.PARI, "211") {
		t.Errorf("the code is %+v", b.Table.Code)
	}
}

func TestJump(t *testing.T) {
	b := open(t, "curve="+cubic+"&to=100000")
	b.until(func() bool { return b.Run != nil })
	for _, c := range []struct {
		action, value string
		want          uint64
		problem       string
	}{
		{"jump", "99000", 99013, ""},
		{"step", "-1", 98999, ""},
		{"jump", "0", 2, ""},
		{"step", "-1", 2, ""},
		{"open", "1000000", 99991, ""},
		{"jump", "99992", 99991, "ends at 10^5"},
		{"jump", "p", 99991, "not a whole number"},
	} {
		b.press(c.action, c.value)
		b.settle("done")
		if b.Table.Open.P != c.want || !strings.Contains(b.Table.Problem, c.problem) ||
			(c.problem == "") != (b.Table.Problem == "") {
			t.Errorf("%s %s opens %d with problem %q", c.action, c.value, b.Table.Open.P, b.Table.Problem)
		}
	}
}

func TestJumpOutsideTheRangeOffersToGoThere(t *testing.T) {
	b := open(t, "curve="+cubic+"&to=100")
	b.settle("done")
	for _, c := range []struct {
		text string
		want uint64
	}{{"10^12", 1000000000039}, {"90", 97}} {
		b.press("jump", c.text)
		b.press("go-outside", "")
		b.settle("done")
		if b.Table.Open == nil || b.Table.Open.P != c.want || b.Table.Problem != "" {
			t.Errorf("%s opens %+v with problem %q", c.text, b.Table.Open, b.Table.Problem)
		}
	}
}

func TestListRunsPastItsBadLines(t *testing.T) {
	b := open(t, "curve="+cubic+"&from=2^31&to=2^31+12")
	b.settle("done")
	b.send(Dropped{Name: "curves.txt", Data: []byte("# three\nA: x^3+1\nx^3\nB: x^7+1\nC: x^3+1\n")})
	b.settle("done")
	b.press("compute-list", "csv")
	b.settle("done")
	// The range is past the limit in genus 3.
	if want := "curve,p,a1,a2,a3\nA,2147483659,"; !strings.HasPrefix(string(b.saved), want) ||
		strings.Count(string(b.saved), "\n") != 3 || !slices.Equal(b.List.Faulty, []int{3, 4}) {
		t.Errorf("the file is %q, and the faulty lines %v", b.saved, b.List.Faulty)
	}
	b.send(Dropped{Name: "empty.txt", Data: []byte("# nothing\n")})
	b.settle("done")
	if !strings.Contains(b.Notice, "empty.txt was not read") || b.List.Name != "curves.txt" {
		t.Errorf("the notice is %q", b.Notice)
	}
}
