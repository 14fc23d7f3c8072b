package page

// These tests make Chromium act as an older browser. Package browsers can run real old Firefoxes.

import (
	"bytes"
	"fmt"
	"image/png"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"lseries/e2e/internal/browser"
)

// withoutPopovers removes the Popover API, and undoes the browser's own rule that hides a popover.
// Any rule of the page overrides this layer, as it would the browser's default for a <div>.
const withoutPopovers = `
for (const name of ["popover", "showPopover", "hidePopover", "togglePopover"]) {
	delete HTMLElement.prototype[name];
}
delete HTMLButtonElement.prototype.popoverTargetElement;
addEventListener("DOMContentLoaded", () => {
	document.head.insertAdjacentHTML("afterbegin", "<style>@layer old { [popover] { display: block } }</style>");
})`

func (p page) noPopoverIsOpen() {
	p.t.Helper()
	p.Wait(element("[popover]"))
	p.Wait(`[...document.querySelectorAll("[popover]")].every(popover => !popover.checkVisibility())`)
}

func TestWithoutPopoverAPI(t *testing.T) {
	p := open(t)
	p.BeforeLoad(withoutPopovers)
	p.visit(link(cubic, "to=100&prime=7"), "done")
	p.noPopoverIsOpen()

	p.click("#facts .term")
	p.Wait(browser.Beside("#term-genus", "#facts .term"))
	p.Wait("scrollY === 0")
	p.keys(kb.Escape)
	p.noPopoverIsOpen()
	p.has("#facts .term:focus")
	p.has("#detail")

	p.click("#facts .term")
	p.has("#term-genus")
	p.click("h1")
	p.noPopoverIsOpen()

	p.click("#show-formats")
	p.Wait(browser.Beside("#formats", "#show-formats"))
	p.sameAs("#formats [data-value=json]", cubic, "--to", "100", "--format", "json")
	p.noPopoverIsOpen()

	p.click("#show-storage")
	p.click("#delete-all")
	p.Wait(browser.Beside("#sure", "#delete-all"))
	p.click("#sure button")
	p.says("#stored", "Nothing is stored")
}

func TestDefinitionOpensInPlaceOnAScrolledPage(t *testing.T) {
	for name, script := range map[string]string{"native": "", "polyfill": withoutPopovers} {
		t.Run(name, func(t *testing.T) {
			p := open(t)
			p.BeforeLoad(script)
			p.Do(chromedp.EmulateViewport(360, 640))
			p.visit(link(cubic, "to=2^12"), "done")
			const term = "#group [popovertarget=term-group]"
			p.has(term)
			scrolled := browser.Eval[float64](p.Tab, element(term)+`.scrollIntoView({ block: "start" }), scrollY`)
			p.click(term)
			p.Wait(browser.Beside("#term-group", term))
			p.Wait(fmt.Sprint("scrollY > 0 && scrollY === ", scrolled))
		})
	}
}

func TestPNGWithoutOffscreenCanvas(t *testing.T) {
	p := open(t)
	p.BeforeLoad("delete window.OffscreenCanvas")
	p.visit(link(cubic, "to=1000"), "done")
	name, data := p.Download("#histogram-png")
	if _, err := png.Decode(bytes.NewReader(data)); err != nil {
		t.Errorf("%s: %v", name, err)
	}
}

// withoutCSS serves the site with a feature misspelt in its style sheet, so that Chromium does not know it.
func withoutCSS(t *testing.T, feature string) string {
	dir := browser.Site(t)
	server := browser.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.URL.Path, ".css") {
			browser.StaticHost(dir).ServeHTTP(w, r)
			return
		}
		sheet, err := os.ReadFile(filepath.Join(dir, r.URL.Path))
		if err == nil {
			w.Header().Set("Content-Type", "text/css")
			_, err = w.Write(bytes.ReplaceAll(sheet, []byte(feature), []byte(strings.Replace(feature, "a", "aa", 1))))
		}
		if err != nil {
			t.Error(err)
		}
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func TestWithoutHasSelector(t *testing.T) {
	p := open(t)
	p.BeforeLoad("delete Navigator.prototype.serviceWorker")
	p.site = withoutCSS(t, ":has(")
	p.Do(chromedp.EmulateViewport(1000, 800)) // a wider window needs no :has() to place the row
	p.visit(link(cubic, "to=100&prime=7"), "done")
	p.has("#detail")
	p.Wait(element("#detail") + ".offsetLeft === " + element("#distribution") + ".offsetLeft")
	p.fits()
}

func TestTooOldBrowserIsToldSo(t *testing.T) {
	p := open(t)
	for _, feature := range []string{"container-type", "math-style"} {
		p.site = withoutCSS(t, feature)
		p.visit("", "error")
		p.has("#too-old")
		p.says("#too-old", "Safari 16")
		p.lacks("#starting")
		p.lacks("#form")
	}
}
