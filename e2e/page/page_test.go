// Package page tests the built page in Chromium, as a person uses it.
package page

import (
	"bytes"
	"fmt"
	"net/url"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"lseries/e2e/internal/browser"
)

const cubic = "y^2 + y = x^3 - x^2 - 10*x - 20"

// A page is a tab and the site that it visits. Its checks wait until they hold, so that no test
// depends on the machine's speed.
type page struct {
	*browser.Tab
	t    *testing.T
	site string
}

// open starts a browser. The test fails if the page logs an error.
func open(t *testing.T, options ...chromedp.ExecAllocatorOption) page {
	t.Helper()
	t.Parallel()
	site := browser.Serve(t).URL
	p := page{Tab: browser.Open(t, options...), t: t, site: site}
	t.Cleanup(func() {
		if errors := p.Errors(); len(errors) > 0 {
			t.Errorf("console errors: %q", errors)
		}
	})
	return p
}

func link(curve, rest string) string { return "#curve=" + url.QueryEscape(curve) + "&" + rest }

// visit loads the page afresh, and waits for a state.
func (p page) visit(fragment, state string) {
	p.t.Helper()
	p.Go(p.site + fragment)
	p.Wait(`document.querySelector("#equation") || ` + browser.InState("error"))
	p.Wait(`!document.querySelector("#gallery:empty")`) // the last part of the page to be drawn
	p.WaitState(state)
}

// follow changes the fragment of the open page, and waits for a state.
func (p page) follow(fragment, state string) {
	p.t.Helper()
	browser.Eval[any](p.Tab, fmt.Sprintf(`new Promise(resolve => {
		addEventListener("hashchange", () => resolve(0), { once: true });
		location.hash = %q;
	})`, fragment))
	p.WaitState(state)
}

// element returns the JavaScript expression for the first element that a selector matches.
func element(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }

// has waits until an element is visible.
func (p page) has(selector string) {
	p.t.Helper()
	p.Wait(element(selector) + "?.checkVisibility()")
}

// lacks waits until an element is absent or hidden.
func (p page) lacks(selector string) {
	p.t.Helper()
	p.Wait("!" + element(selector) + "?.checkVisibility()")
}

// says waits until an element's text holds want. Spaces do not count, since formulas have none.
func (p page) says(selector, want string) {
	p.t.Helper()
	p.Wait(fmt.Sprintf(`%s?.textContent.replace(/\s/g, "").includes(%q)`, element(selector),
		strings.Join(strings.Fields(want), "")))
}

// holds waits until a field has a value.
func (p page) holds(selector, value string) {
	p.t.Helper()
	p.Wait(fmt.Sprintf("%s.value === %q", element(selector), value))
}

// row waits until the cells of a row, joined by spaces, are want.
func (p page) row(index int, want string) {
	p.t.Helper()
	cells := fmt.Sprintf(`[...document.querySelectorAll("#row-%d > *")]`, index)
	p.Wait(fmt.Sprintf(`%s.map(c => c.textContent).join(" ") === %q`, cells, want))
}

// watchClick swallows the next click if its target has moved away from it, and then sets missed.
const watchClick = `{
	const place = () => JSON.stringify(document.querySelector(%[1]q)?.getBoundingClientRect());
	const before = place();
	window.missed = false;
	window.watching?.abort();
	window.watching = new AbortController();
	addEventListener("click", (event) => {
		missed = !event.target.closest(%[1]q) && place() !== before;
		if (missed) {
			event.stopImmediatePropagation();
			event.preventDefault();
		}
	}, { capture: true, once: true, signal: watching.signal });
}`

// click aims again if the page moves between the aim and the click, as it may while results arrive.
func (p page) click(selector string) {
	p.t.Helper()
	for missed := true; missed; missed = browser.Eval[bool](p.Tab, "window.watching?.abort(), !!window.missed") {
		p.has(selector)
		browser.Eval[any](p.Tab, fmt.Sprintf(watchClick, selector))
		p.Do(chromedp.Click(chromedp.CSS(selector)))
	}
}

func (p page) keys(keys string) {
	p.t.Helper()
	p.Do(chromedp.KeyEvent(keys))
}

// fill types over the text of a field.
func (p page) fill(selector, keys string) {
	p.t.Helper()
	browser.Eval[any](p.Tab, fmt.Sprintf("%s.focus(), %[1]s.select(), 0", element(selector)))
	p.keys(keys)
}

func (p page) rows() int {
	p.t.Helper()
	return browser.Eval[int](p.Tab, element("#grid")+".ariaRowCount - 1")
}

func (p page) waitRows(atLeast int) {
	p.t.Helper()
	p.Wait(element("#grid") + "?.ariaRowCount > " + strconv.Itoa(atLeast))
}

// prefer sets the system's colour scheme.
func (p page) prefer(scheme string) {
	p.t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	parameters := emulation.SetEmulatedMediaParams{Features: features}
	if _, err := chromedp.Call(p.Ctx, emulation.SetEmulatedMedia, parameters); err != nil {
		p.t.Fatal(err)
	}
}

// sameAs compares a download with what lseries lpoly prints.
func (p page) sameAs(selector string, arguments ...string) {
	p.t.Helper()
	p.sameCommand(selector, append([]string{"lpoly"}, arguments...)...)
}

func (p page) sameCommand(selector string, arguments ...string) {
	p.t.Helper()
	// The error is ignored, since a list with a bad line exits with 2.
	want, _ := exec.Command(browser.Command(p.t), arguments...).Output()
	p.has(selector + ":not([aria-disabled=true])")
	if name, got := p.Download(selector); len(want) == 0 || !bytes.Equal(got, want) {
		p.t.Errorf("%s has %d bytes:\n%.300s\nand lseries %q prints %d:\n%.300s", name, len(got), got, arguments,
			len(want), want)
	}
}

func (p page) sameCSV(curve, from, to string) {
	p.t.Helper()
	p.sameAs("#download-csv", curve, "--from", from, "--to", to)
}
