package page

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"lseries/e2e/internal/browser"
)

const eightCores = `Object.defineProperty(navigator, "hardwareConcurrency", { value: 8 })`

func TestWorkersShareAForest(t *testing.T) {
	p := open(t)
	p.BeforeLoad(eightCores)
	p.visit("", "done")
	// Each has a curve of its own, or it would reuse the rows of the last.
	for workers, curve := range map[int]string{1: "x^5-x+1", 2: "x^7-x+1", 3: "x^5-x", 8: "x^6+x+1"} {
		p.follow(link(curve, fmt.Sprint("to=2^14&method=forest&workers=", workers)), "done")
		p.sameCSV(curve, "2", "2^14")
	}
}

func TestTheSingleFileSharesAForest(t *testing.T) {
	dir, err := browser.SiteDir()
	if err != nil {
		t.Fatal(err)
	}
	p := open(t)
	p.BeforeLoad(eightCores)
	p.Go("file://" + filepath.Join(dir, "lseries.html") + "#curve=x^5-x+1&to=2^14&method=forest&workers=3")
	p.WaitState("done")
	p.sameCSV("x^5-x+1", "2", "2^14")
}

// killer makes a worker die in place of getting a request of each of the types in doomed, in turn. A request
// starts with the index of its type in package wire: 4 multiplies, 3 opens a share, 5 folds and 6 descends.
const killer = `globalThis.doomed = [4, 3, 5, 6];
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message, ...rest) {
	if (doomed.length > 0 && message[0] === doomed[0]) {
		doomed.shift();
		this.terminate();
		setTimeout(() => this.onerror(new ErrorEvent("error", { message: "killed" })));
	}
	post.call(this, message, ...rest);
}`

func TestAForestOutlastsItsWorkers(t *testing.T) {
	p := open(t)
	p.BeforeLoad(eightCores)
	p.BeforeLoad(killer)
	p.visit(link("x^5-x+1", "to=2^15&method=forest&workers=3"), "done")
	p.Wait("doomed.length === 0")
	p.sameCSV("x^5-x+1", "2", "2^15")
}

// storedShares counts the records of unfinished forests.
const storedShares = `new Promise((resolve) => indexedDB.open("lseries").onsuccess = ({ target }) => {
	const keys = target.result.transaction("rows").objectStore("rows").getAllKeys();
	keys.onsuccess = () => resolve(keys.result.filter((key) => key[1] === -1).length);
})`

// pauser presses Pause when a worker is asked to multiply the sixth tree, unless the page was reloaded.
// It counts those requests, and the bytes of the carries with which shares are opened.
const pauser = `globalThis.multiplied = 0;
globalThis.carried = 0;
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message, ...rest) {
	const reloaded = performance.getEntriesByType("navigation")[0].type === "reload";
	if (message[0] === 3) {
		carried += message.length;
	} else if (message[0] === 4 && ++multiplied === 6 && !reloaded) {
		queueMicrotask(() => document.querySelector("#toggle").click());
	}
	post.call(this, message, ...rest);
}`

func TestAForestOutlastsAReload(t *testing.T) {
	p := open(t)
	p.BeforeLoad(pauser)
	p.visit(link("x^5-x+1", "to=2^16&method=forest&workers=1"), "paused")
	p.Wait(storedShares)
	p.Do(chromedp.Reload())
	p.WaitState("done")
	p.sameCSV("x^5-x+1", "2", "2^16")
	if bytes := browser.Eval[int](p.Tab, "carried"); bytes < 1000 {
		t.Errorf("after the reload the share was opened with %d bytes, which are no carry", bytes)
	}
	p.Wait(storedShares + ".then((count) => count === 0)")
}
