// Package offline tests the built site with its server stopped, across updates, and as one file.
package offline

import (
	"bytes"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"lseries/e2e/internal/browser"
)

func waitStatus(tab *browser.Tab, status string) {
	tab.Wait(fmt.Sprintf(`document.querySelector("[data-offline=%s]")`, status))
}

const bound = "2000"

func link(curve string) string {
	return "#curve=" + url.QueryEscape(curve) + "&to=" + bound
}

// computes opens a link that no earlier visit has stored, and checks the results.
func computes(t *testing.T, tab *browser.Tab, address, curve string) {
	t.Helper()
	tab.Go(address + link(curve))
	wantResults(t, tab, curve)
}

// wantResults compares the page's CSV with the command's.
func wantResults(t *testing.T, tab *browser.Tab, curve string) {
	t.Helper()
	want, err := exec.Command(browser.Command(t), "lpoly", curve, "--to", bound, "--format", "csv").Output()
	if err != nil {
		t.Fatal(err)
	}
	tab.WaitState("done")
	if _, got := tab.Download("#download-csv"); !bytes.Equal(got, want) {
		t.Errorf("for %s the page gives\n%.200s\nand the command\n%.200s", curve, got, want)
	}
}

// disconnect stops the server and empties the HTTP cache, so that only the service worker can answer.
func disconnect(t *testing.T, tab *browser.Tab, server *browser.Server) {
	t.Helper()
	server.Close()
	if _, err := chromedp.Call(tab.Ctx, network.ClearBrowserCache, cdp.Empty{}); err != nil {
		t.Fatal(err)
	}
}

func TestOneVisitIsEnough(t *testing.T) {
	server := browser.Serve(t)
	profile := chromedp.UserDataDir(t.TempDir())
	t.Run("visit", func(t *testing.T) {
		tab := browser.Open(t, profile)
		tab.Go(server.URL)
		waitStatus(tab, "ready")
		result, err := chromedp.Call(tab.Ctx, page.GetInstallabilityErrors, cdp.Empty{})
		if err != nil {
			t.Fatal(err)
		}
		for _, fault := range result.InstallabilityErrors {
			t.Errorf("not installable: %s", fault.ErrorID)
		}
		if errors := tab.Errors(); len(errors) > 0 {
			t.Errorf("console errors: %q", errors)
		}
		disconnect(t, tab, server)
	})
	t.Run("after a restart with no server", func(t *testing.T) {
		tab := browser.Open(t, profile)
		computes(t, tab, server.URL, "x^5-x+7")
		computes(t, tab, server.URL+"index.html?from=mail", "x^3-x+7")
		waitStatus(tab, "ready")
		notices := browser.Eval[string](tab, `fetch("licenses.txt").then(r => r.text())`)
		if !strings.Contains(notices, "Apache ECharts") || !strings.Contains(notices, "The Go Authors") {
			t.Error("licenses.txt lacks the notice of ECharts or of Go")
		}
	})
}

func TestEmptiedCacheIsFilledAgain(t *testing.T) {
	server := browser.Serve(t)
	tab := browser.Open(t)
	tab.Go(server.URL)
	waitStatus(tab, "ready")
	browser.Eval[any](tab, `caches.keys().then(names => Promise.all(names.map(name => caches.delete(name))))`)
	tab.Go(server.URL)
	waitStatus(tab, "ready")
	disconnect(t, tab, server)
	computes(t, tab, server.URL, "x^3-x+7")
}

// The service worker stores only the program that its browser runs.
func TestOfflineWithoutSimd(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("only on x86 can a flag take WASM SIMD from Chromium")
	}
	server := browser.Serve(t)
	tab := browser.Open(t, chromedp.Flag("js-flags", "--no-enable-sse4-1"))
	tab.Go(server.URL)
	waitStatus(tab, "ready")
	stored := browser.Eval[string](tab, `caches.keys().then(([name]) => caches.open(name))
		.then(c => c.keys()).then(all => all.map(r => r.url).join())`)
	if strings.Count(stored, ".bin") != 1 || !strings.Contains(stored, "/scalar-") {
		t.Errorf("stored %s, want the scalar program and no other", stored)
	}
	disconnect(t, tab, server)
	computes(t, tab, server.URL, "x^5-x+7")
}

func TestWorksWithoutServiceWorkers(t *testing.T) {
	server := browser.Serve(t)
	tab := browser.Open(t)
	tab.BeforeLoad(`delete Navigator.prototype.serviceWorker`)
	computes(t, tab, server.URL, "x^3-x+7")
	waitStatus(tab, "unavailable")
}

// singleFile returns the address of a copy of lseries.html that has nothing beside it.
func singleFile(t *testing.T, edits ...func(data []byte)) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(browser.Site(t), "lseries.html"))
	if err != nil {
		t.Fatal(err)
	}
	for _, edit := range edits {
		edit(data)
	}
	path := filepath.Join(t.TempDir(), "lecture #3 é.html")
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
	return browser.FileURL(path)
}

func TestSingleFile(t *testing.T) {
	tab := browser.Open(t)
	computes(t, tab, singleFile(t), "x^7-x+7")
	waitStatus(tab, "ready")
	if errors := tab.Errors(); len(errors) > 0 {
		t.Errorf("console errors: %q", errors)
	}
}

func TestDamagedProgramDoesNotRun(t *testing.T) {
	tab := browser.Open(t)
	tab.Go(singleFile(t, func(data []byte) {
		digit := &data[bytes.Index(data, []byte(`"vector":"data:`))+100_000]
		if *digit == 'A' {
			*digit = 'B'
		} else {
			*digit = 'A'
		}
	}))
	tab.WaitState("error")
	if text := browser.Eval[string](tab, "document.body.innerText"); !strings.Contains(text, "damaged") {
		t.Errorf("the page says %q, want it to name the damage", text)
	}
}

// reachOut tries each way to ask a server for something, and settles when all have ended.
const reachOut = `(address => {
	const element = (tag, properties) => new Promise(resolve =>
		document.head.append(
			Object.assign(document.createElement(tag), properties, { onload: resolve, onerror: resolve })));
	const worker = new Worker(URL.createObjectURL(new Blob(
		["fetch('" + address + "', { mode: 'no-cors' }).catch(() => {}).then(() => postMessage(0))"])));
	return Promise.allSettled([
		fetch(address, { mode: "no-cors" }),
		element("img", { src: address }),
		element("script", { src: address }),
		element("iframe", { src: address }),
		element("link", { rel: "stylesheet", href: address }),
		new FontFace("f", "url(" + address + ")").load(),
		new Promise(resolve => worker.onmessage = resolve),
	]).then(() => true);
})(%q)`

func TestPolicyForbidsOtherOrigins(t *testing.T) {
	var requests atomic.Int64
	other := browser.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer other.Close()
	unguarded := browser.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, "<!DOCTYPE html><title>No policy</title>")
	}))
	defer unguarded.Close()

	tab := browser.Open(t)
	for _, c := range []struct {
		address string
		reaches bool
	}{{browser.Serve(t).URL, false}, {singleFile(t), false}, {unguarded.URL, true}} {
		tab.Go(c.address)
		browser.Eval[bool](tab, fmt.Sprintf(reachOut, other.URL))
		if n := requests.Swap(0); (n > 0) != c.reaches {
			t.Errorf("%s made %d requests to another origin", c.address, n)
		}
	}
}
