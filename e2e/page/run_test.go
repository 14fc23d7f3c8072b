package page

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/storage"
	"github.com/chromedp/chromedp"

	"lseries/e2e/internal/browser"
)

func TestCSVIsTheCommands(t *testing.T) {
	p := open(t)
	p.visit("", "done")
	for _, c := range [][3]string{
		{cubic, "2", "2^18"}, {"y^2 = 3*x^4 - x/2 + 5", "2", "5000"},
		{"x^3+314159*x+271828", "2^27-2^17", "2^27+2^17"}, {"x^3+314159*x+271828", "2^40", "2^40+2^14"},
		{"y^2 + (x^3+x+1)*y = x^5+x^4", "2", "2^12"}, {"3*x^8+x+1", "2", "2^10"}, {cubic, "24", "28"},
	} {
		p.follow(link(c[0], "from="+c[1]+"&to="+c[2]), "done")
		p.sameCSV(c[0], c[1], c[2])
	}
	p.says("#grid", "no prime")
}

func TestFormatsAndPictures(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=2000&prime=13"), "done")
	for _, format := range []string{"csv", "json", "lpdata", "gp", "sage", "magma"} {
		p.click("#show-formats")
		p.sameAs("#formats [data-value="+format+"]", cubic, "--to", "2000", "--format", format)
	}
	for _, chart := range []string{"histogram", "roots"} {
		name, data := p.Download("#" + chart + "-svg")
		if err := xml.Unmarshal(data, new(struct{})); err != nil || !strings.HasSuffix(name, ".svg") ||
			!bytes.Contains(data, []byte("y² + y = x³ − x² − 10x − 20")) {
			t.Errorf("%s (error %v) is\n%.300s", name, err, data)
		}
		name, data = p.Download("#" + chart + "-png")
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		colours := map[any]bool{}
		for x := range picture.Bounds().Dx() {
			colours[picture.At(x, picture.Bounds().Dy()*2/3)] = true
		}
		if picture.Bounds().Dx() < 1000 || len(colours) < 3 {
			t.Errorf("%s has the size %v, and %d colours in a line", name, picture.Bounds(), len(colours))
		}
	}
}

func TestPauseReloadResumeStopAndRaise(t *testing.T) {
	p := open(t)
	p.BeforeLoad(`Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 });
	globalThis.workers = 0;
	Worker = class extends Worker { constructor(url) { super(url); workers++ } }`)
	// This takes hours, so it is certain to be found unfinished.
	p.visit(link(cubic, "to=2^38"), "idle")
	p.click("#confirm")
	p.waitRows(1000)
	p.says("#summary", "left")
	p.has("#meter")
	p.Wait("workers === 3 + 2") // one unpacks the program, and one reads curves and writes files
	p.click("#toggle")
	p.WaitState("paused")
	paused := p.rows()
	// The store answers in order, so its list comes after every save.
	p.click("#show-storage")
	p.says("#stored", "primes")

	p.Do(chromedp.Reload())
	p.has("#confirm")
	if got := p.rows(); got != paused {
		t.Errorf("a reload leaves %d of %d rows", got, paused)
	}
	p.click("#toggle")
	p.waitRows(paused + 1)
	p.click("#stop")
	p.WaitState("done")
	p.says("#summary", "reused")
	p.sameCSV(cubic, "2", browser.Eval[string](p.Tab, element("#to")+".value"))

	p.follow(link("x^3+x+1", "to=2^14"), "done")
	p.click("#toggle")
	p.says("#summary", "6,542 primes")
	p.says("#summary", "1,900 reused")
	p.sameCSV("x^3+x+1", "2", "2^16")
}

func TestStoredResultsCanBeSeenAndDeleted(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=1000"), "done")
	p.follow(link("x^5+3", "to=100"), "done")
	p.follow(link("x^7+3", "to=10"), "done")
	p.click("#show-storage")
	p.says("#stored li:nth-child(3)", "10x − 20 168 primes")
	p.click("#stored li:first-child [data-action=delete-stored]")
	p.lacks("#stored li:nth-child(3)")
	p.says("#stored li:first-child", "x5 + 3")

	p.visit("", "done")
	p.click("#show-storage")
	p.click("#stored li:last-child [data-action=open-stored]")
	p.says("#summary", "168 primes with p ≤ 1000 from earlier results")
	p.sameCSV(cubic, "2", "1000")
	p.click("#show-storage")
	p.click("#delete-all")
	p.click("#sure button")
	p.says("#stored", "Nothing is stored")
}

func TestDamagedStoreIsComputedAgain(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=2^16"), "done")
	p.click("#show-storage")
	p.says("#stored", "6,542 primes")
	browser.Eval[any](p.Tab, `new Promise(resolve => indexedDB.open("lseries").onsuccess = ({ target }) => {
		const rows = target.result.transaction("rows", "readwrite").objectStore("rows");
		rows.getAllKeys().onsuccess = ({ target }) => target.result.forEach(key => rows.put("rubbish", key));
		rows.transaction.oncomplete = () => resolve(0);
	})`)
	p.visit(link(cubic, "to=2^16"), "done")
	p.says("#notice", "computed again")
	p.WaitState("done")
	p.sameCSV(cubic, "2", "2^16")
}

func TestFullStore(t *testing.T) {
	p := open(t)
	origin := strings.TrimSuffix(p.site, browser.Folder)
	p.BeforeLoad(`delete Navigator.prototype.serviceWorker`)
	quota := storage.OverrideQuotaForOriginParams{Origin: origin, QuotaSize: new(100e3)}
	if _, err := chromedp.Call(p.Ctx, storage.OverrideQuotaForOrigin, quota); err != nil {
		t.Fatal(err)
	}
	p.visit(link(cubic, "to=2^21"), "done")
	p.says("#storage-failure", "storage is full")
	p.sameCSV(cubic, "2", "2^21")
}

func TestForbiddenStore(t *testing.T) {
	p := open(t)
	p.BeforeLoad(`for (const name of ["indexedDB", "localStorage"]) {
		Object.defineProperty(window, name, { get() { throw new DOMException("denied", "SecurityError") } });
	}`)
	p.visit(link(cubic, "to=2^16"), "done")
	p.says("#storage-failure", "does not let the page store")
	p.click("#theme")
	p.has("[data-theme=dark]")
	p.sameCSV(cubic, "2", "2^16")
}

func TestDeadWorkers(t *testing.T) {
	p := open(t)
	// A worker throws, in the place of its next answer, while there are deaths to spend.
	p.BeforeLoad(`globalThis.deaths = 2;
	const post = Worker.prototype.postMessage;
	Worker.prototype.postMessage = function (message, ...rest) {
		if (message instanceof Uint8Array) globalThis.foregroundWorker ??= this;
		const fatal = message instanceof Uint8Array && this !== foregroundWorker && deaths-- > 0;
		post.call(this, fatal ? null : message, ...fatal ? [] : rest);
	}`)
	p.BeforeLoad(`Worker = class extends Worker {
		constructor(url) { super(URL.createObjectURL(new Blob([
			"addEventListener('message', e => {",
			"  if (e.data === null) { e.stopImmediatePropagation(); throw Error('out of memory') }",
			"});",
			sources.get(url)]))) }
	};
	const sources = new Map(), create = URL.createObjectURL;
	URL.createObjectURL = blob => { const url = create(blob); sources.set(url, blob); return url }`)
	p.visit(link(cubic, "to=2^18&workers=1"), "done")
	p.sameCSV(cubic, "2", "2^18")

	browser.Eval[any](p.Tab, "deaths = Infinity, 0")
	p.follow(link("x^3+x+1", "to=2^16"), "error")
	p.says("#fault", "out of memory")
	browser.Eval[any](p.Tab, "deaths = 0")
	p.click("#toggle")
	p.WaitState("done")
	p.sameCSV("x^3+x+1", "2", "2^16")
}

func TestOldBrowsers(t *testing.T) {
	p := open(t)
	p.BeforeLoad(`WebAssembly.validate = () => false`)
	p.visit(link(cubic, "to=2^16"), "done")
	p.says("#scalar", "no WebAssembly SIMD")
	p.Wait(fmt.Sprintf(`performance.getEntriesByType("resource").some(r => r.name.includes(%q))`, "/scalar-"))
	p.sameCSV(cubic, "2", "2^16")

	p.BeforeLoad(`delete window.WebAssembly`)
	p.visit("", "error")
	p.says("main", "WebAssembly turned off")
}
