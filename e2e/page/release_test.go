package page

// These tests hold the site to what a release left with its visitors: stored results, and links.
// They see only what a visitor sees, so that no change inside the site should need a change here.

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"lseries/e2e/internal/browser"
)

// A storedJob is a computation whose results are in store.json.
type storedJob struct {
	curve, method string
	from, to      string
	higher        string // a bound to go on to
}

var storedJobs = []storedJob{
	{curve: cubic, method: "auto", from: "2", to: "2^13", higher: "2^15"},
	{curve: "x^3+314159*x+271828", method: "auto", from: "2^40", to: "2^40+2^11", higher: "2^40+2^12"},
	{curve: "y^2 + (x^3+x+1)*y = x^5+x^4", method: "auto", from: "2", to: "2^11", higher: "2^12"},
	{curve: "y^2 = x^5 - x/2 + 1", method: "count", from: "2", to: "200", higher: "300"},
	{curve: "x^7-x+1", method: "auto", from: "2", to: "2^10", higher: "2^11"},
}

func (j storedJob) link(to string) string {
	return link(j.curve, "method="+j.method+"&from="+j.from+"&to="+to)
}

// A recordedLink is an entry of links.json.
type recordedLink struct {
	Typed, Copied string            // fragments: the one that was opened, and the one that Copy link then gave
	Shown         map[string]string // what testdata/shown.js found after opening Typed
	ShownByCopy   map[string]string // and after opening Copied
}

func (p page) testdata(name string) string {
	p.t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		p.t.Fatal(err)
	}
	return string(data)
}

// sameMoment compares the second moment of a1, which the page takes from its blocks' summaries,
// with the command's.
func (p page) sameMoment(j storedJob) {
	p.t.Helper()
	stats := exec.Command(browser.Command(p.t), "stats", j.curve, "--from", j.from, "--to", j.to, "--format", "json")
	text, err := stats.Output()
	if err != nil {
		p.t.Fatal(err)
	}
	var want struct{ Moments struct{ A1 []float64 } }
	if err := json.Unmarshal(text, &want); err != nil {
		p.t.Fatal(err)
	}
	// The page shows fewer places when there are few primes.
	moment := want.Moments.A1[2]
	p.Wait(fmt.Sprintf(`[1, 2, 3].some(places => %s.innerText.includes((%v).toFixed(places) + " ±"))`,
		element("#evidence"), moment))
}

func TestReleasedStoreOpens(t *testing.T) {
	p := open(t)
	p.BeforeLoad(p.testdata("database.js"))
	p.visit("", "done")
	browser.Eval[any](p.Tab, fmt.Sprintf("restoreDatabase(%q).then(() => 0)", p.testdata("v1/store.json")))
	p.visit("", "done")

	for i, j := range storedJobs {
		// The list has the newest results first.
		p.click("#show-storage")
		p.click(fmt.Sprintf("#stored li:nth-last-child(%d) [data-action=open-stored]", i+1))
		p.says("#summary", "from earlier results")
		p.sameCSV(j.curve, j.from, j.to)
		p.sameMoment(j)
		// The download has read every row, and the page gives notice of any that it computes again.
		p.lacks("#notice")
		stored := p.rows()

		p.follow(j.link(j.higher), "done")
		p.Wait(fmt.Sprintf(`%s.textContent.replaceAll(",", "").includes(" %d reused")`, element("#summary"), stored))
		p.sameCSV(j.curve, j.from, j.higher)
		p.lacks("#notice")
	}
}

func TestReleasedLinksOpen(t *testing.T) {
	p := open(t)
	p.BeforeLoad(p.testdata("shown.js"))
	var links []recordedLink
	if err := json.Unmarshal([]byte(p.testdata("v1/links.json")), &links); err != nil {
		t.Fatal(err)
	}
	shows := func(fragment string, want map[string]string) {
		t.Log(fragment)
		p.follow(fragment, "done")
		for name, value := range want {
			p.Wait(fmt.Sprintf("shown()[%q] === %q", name, value))
		}
		p.lacks("#notice")
	}
	// Each link follows one to another curve, so nothing that it must show is there already.
	p.visit("", "done")
	for _, l := range links {
		shows(l.Copied, l.ShownByCopy)
	}
	all := ""
	for _, l := range links {
		shows(l.Typed, l.Shown)
		all += strings.Replace(l.Typed, "#", "&", 1)
	}
	const keys = "curve from to method workers view prime tab at zeros conductor factor chart compare residues step v"
	for key := range strings.FieldsSeq(keys) {
		if !strings.Contains(all, "&"+key+"=") {
			t.Errorf("no recorded link has the key %s", key)
		}
	}
}
