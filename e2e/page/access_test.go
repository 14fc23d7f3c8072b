package page

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"lseries/e2e/internal/browser"
)

func (p page) accessible(when string) {
	p.t.Helper()
	for _, violation := range p.Axe() {
		p.t.Errorf("%s: %s", when, violation)
	}
}

func (p page) fits() {
	p.t.Helper()
	p.Wait(`document.documentElement.scrollWidth <= document.documentElement.clientWidth`)
}

func TestNoAxeViolations(t *testing.T) {
	p := open(t)
	p.visit(link("x^6+x^2+1", "from=1&to=1000&prime=7&view=counts"), "done")
	p.has("#code pre")
	p.accessible("with a row open")
	p.click("#table-caption .term")
	p.accessible("with a term open")
	p.keys(kb.Escape)

	p.prefer("dark")
	p.has("[data-theme=dark]")
	p.click("#show-storage")
	p.has("#delete-all")
	p.accessible("with the stored results")
	p.keys(kb.Escape)
	p.click("#show-qr")
	p.accessible("with the QR code")
	p.keys(kb.Escape)

	p.Do(chromedp.EmulateViewport(360, 740))
	browser.Eval[any](p.Tab, `{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File(["x^3\nx^3+1"], "list.txt"));
		document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
	}`)
	p.has("#list-faults")
	p.fill("#to", "2^40")
	p.has("#confirm")
	p.accessible("dark, on a phone, with a list and an offer")
	p.fill("#curve", "x^3+)")
	p.has("#curve-problem mark")
	p.accessible("dark, with an error")
	p.click("#theme")
	p.accessible("light, with an error")
}

func TestPhoneToProjector(t *testing.T) {
	p := open(t)
	p.visit(link("x^7 + 123456789012345678901234567*x + 1/3", "from=2^16&to=2^16+100&prime=2^16&view=counts"), "done")
	p.has("#code pre")
	var sizes []float64
	for _, size := range [][2]int64{{320, 640}, {768, 1024}, {1280, 720}, {3840, 2160}} {
		p.Do(chromedp.EmulateViewport(size[0], size[1]))
		p.fits()
		p.Wait(fmt.Sprintf("Math.abs(%s.clientWidth - %s.clientWidth) < 3", element("#histogram svg"),
			element("#histogram")))
		p.Wait(fmt.Sprintf("%s.hidden === %t", element("#table-cut"), size[0] > 320))
		sizes = append(sizes, browser.Eval[float64](p.Tab, "parseFloat(getComputedStyle(document.body).fontSize)"))
	}
	if sizes[0] < 16 || sizes[3] < 1.5*sizes[0] {
		t.Errorf("the sizes of text are %v", sizes)
	}

	p.prefer("dark")
	p.has("#histogram path[fill='#4f7ca6']")
	p.click("#theme")
	p.has("#histogram path[fill='#7ea6c9']")
	p.visit("", "done")
	p.has("[data-theme=light]")
}

func TestTermsAreExplainedWhereTheyStand(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=100&prime=7"), "done")
	p.has("[popovertarget]")
	p.Wait(`[...document.querySelectorAll("[popovertarget]")].every(button => button.popoverTargetElement)`)
	p.click("#facts .term")
	p.says(":popover-open", "number of holes")
	p.Wait(fmt.Sprintf("Math.abs(%s.getBoundingClientRect().top - %s.getBoundingClientRect().bottom) < 20",
		element(":popover-open"), element("#facts .term")))
	p.keys(kb.Escape)
	p.lacks(":popover-open")
	p.has("#facts .term:focus")
	p.has("#detail")
}

// tabTo presses Tab until an element has the focus.
func (p page) tabTo(selector string) {
	p.t.Helper()
	for range 120 {
		if browser.Eval[bool](p.Tab, fmt.Sprintf("document.activeElement.matches(%q)", selector)) {
			return
		}
		p.keys(kb.Tab)
	}
	p.t.Fatalf("Tab does not reach %s", selector)
}

func TestKeyboardAlone(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=1000"), "done")
	p.tabTo("#curve")
	p.keys(kb.End + "+20" + kb.Enter)
	p.Wait(`location.hash.includes("-10*x&")`)
	p.WaitState("done")
	p.tabTo("#toggle")
	p.keys(kb.Enter)
	p.says("#summary", "550 primes")
	p.WaitState("done")
	p.has("#toggle:focus")
	p.tabTo("#view-counts")
	p.keys(" ")
	p.has("#view-counts[aria-pressed=true]:focus")
	p.tabTo("#grid")
	for _, c := range [][2]string{
		{kb.ArrowDown, "2"},
		{kb.ArrowDown + kb.ArrowDown, "5"},
		{kb.End, "3989"},
		{kb.ArrowUp, "3967"},
		{kb.Home, "2"},
	} {
		p.keys(c[0])
		p.Wait(fmt.Sprintf(`%s?.firstChild.textContent === %q`, element("#grid [aria-selected]"), c[1]))
		p.says("#detail-title", "p = "+c[1])
	}
	p.tabTo("#next")
	p.keys(kb.Enter)
	p.says("#detail-title", "p = 3")
	p.keys(kb.Escape)
	p.lacks("#detail")
	p.has("#grid:focus")
	p.tabTo("#example-2")
	p.keys(kb.Enter)
	p.holds("#curve", "y^2 = x^3 - x")
}
