package page

// These record the files that release_test.go reads; testdata/v1/README.md says how.

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"testing"
	"time"

	"lseries/e2e/internal/browser"
)

var record = flag.String("record", "", "the folder in which to record what the site stores, and its links")

// typedLinks cover every key, and both readings of a plus sign.
var typedLinks = []string{
	"#curve=y^2=x^5-x+1&from=100&to=2^11&method=group&workers=3&view=normalised&prime=101",
	"#v=1&curve=y%5E2+%2B+y+%3D+x%5E3+-+x&to=1e3&view=order&prime=37&chart=angle&unknown=ignored",
	"#curve=[0,-1,1,-10,-20]&to=2^12&view=counts&prime=90&compare=N(U(1))&residues=1%20mod%204",
	"#curve=x^7-x+1&to=500&prime=499&chart=a3&compare=x^7+x+3",
	"#curve=x^3-15x&to=2^10&chart=family&step=x+1",
	"#curve=y^2+y=x^3-x&to=100&tab=lfunction&at=2,%201+3i&zeros=3&conductor=37&factor=1,2,2",
}

func openToRecord(t *testing.T) page {
	if *record == "" {
		t.Skip("no -record folder was given")
	}
	return open(t)
}

func writeRecord(t *testing.T, name string, data []byte) {
	t.Helper()
	if err := os.MkdirAll(*record, 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(*record, name), data, 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestRecordStore(t *testing.T) {
	p := openToRecord(t)
	p.BeforeLoad(p.testdata("database.js"))
	// With a lower bound first, the first curve's results come from two runs.
	first := storedJobs[0]
	first.to = "1000"
	for _, j := range append([]storedJob{first}, storedJobs...) {
		p.visit(j.link(j.to), "done")
		// The store answers in order, so its list comes after every save.
		p.click("#show-storage")
		p.says("#stored", "primes")
	}
	writeRecord(t, "store.json", []byte(browser.Eval[string](p.Tab, "dumpDatabase()")))
}

func TestRecordLinks(t *testing.T) {
	p := openToRecord(t)
	p.BeforeLoad(p.testdata("shown.js"))
	p.BeforeLoad(`navigator.clipboard && (navigator.clipboard.writeText = async text => { globalThis.copied = text })`)
	shown := func(fragment string) map[string]string {
		p.visit(fragment, "done")
		time.Sleep(3 * time.Second) // charts and the open row follow the results
		return browser.Eval[map[string]string](p.Tab, "shown()")
	}
	var links []recordedLink
	for _, typed := range typedLinks {
		l := recordedLink{Typed: typed, Shown: shown(typed)}
		p.click("#copy-link")
		p.Wait("globalThis.copied")
		l.Copied = browser.Eval[string](p.Tab, "new URL(copied).hash")
		l.ShownByCopy = shown(l.Copied)
		links = append(links, l)
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(links); err != nil {
		t.Fatal(err)
	}
	writeRecord(t, "links.json", text.Bytes())
}
