package page

import (
	"bytes"
	"fmt"
	"image/png"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"lseries/e2e/internal/browser"
)

// saves checks that a picture saves as an SVG with some text in it, and as a PNG.
func (p page) saves(id, text string) {
	p.t.Helper()
	if name, svg := p.Download("#" + id + "-svg"); !bytes.Contains(svg, []byte(text)) {
		p.t.Errorf("%s lacks %q", name, text)
	}
	name, data := p.Download("#" + id + "-png")
	if size, err := png.DecodeConfig(bytes.NewReader(data)); err != nil || size.Width < 1000 {
		p.t.Errorf("%s is %d pixels wide, with error %v", name, size.Width, err)
	}
}

// onScreen waits until all of an element is in the window.
func (p page) onScreen(selector string) {
	p.t.Helper()
	p.Wait(fmt.Sprintf(`(box => box.height > 0 && box.top >= 0 && box.bottom <= innerHeight && box.right <= innerWidth)(
		%s.getBoundingClientRect())`, element(selector)))
}

func TestPicturesOfACurve(t *testing.T) {
	p := open(t)
	p.Do(chromedp.EmulateViewport(1366, 768))
	p.visit(link("y^2 = x^3 - x + 1", "to=2000&prime=11"), "done")
	for _, selector := range []string{"#histogram", "#replay-bar", "#points-grid"} {
		p.onScreen(selector)
	}

	p.keys(kb.ArrowRight)
	p.says("#points-count", "19 − (13 + 1) = 5")
	p.Wait(`document.querySelectorAll(".solutions circle").length === 19`)
	p.click(`#points-grid [data-value="(0,1)"]`)
	p.says("#points-law", "order 19")
	browser.Eval[any](p.Tab, element("#point-q")+".focus()")
	p.keys("(3,5")
	p.says("#points-law", "(6,4)")
	p.Wait(`location.hash.includes("points=(0,1)(3,5)")`)
	p.saves("points-grid", "P + Q")

	p.click("#chart-traces")
	p.says("#histogram", "±2√p")
	p.click("#chart-product")
	p.has(`#histogram[aria-label*="slope of about"]`)
	p.saves("histogram", "rank 3")
	p.accessible("with the points and the product")

	p.has(`#sketch[aria-label*="has 1 branch"]`)
	p.click("#sketch")
	p.fill("#curve", "x^3-x")
	p.has(`#real-curve[aria-label*="1 oval and 1 branch"] .locus`)
	p.saves("real-curve", "The real points")
	p.accessible("presenting the real curve")
	p.keys(kb.Escape)
	p.has("#sketch:focus")
}

func TestATourOnAPhoneAndPresented(t *testing.T) {
	p := open(t)
	p.Do(chromedp.EmulateViewport(390, 800))
	p.prefer("dark")
	p.visit("#to=100", "done")
	p.click("#show-tours")
	p.click("#tour-hasse")
	p.says("#tour-steps", "1 of 4")
	p.says("#distribution-title", "Hasse")
	p.onScreen("#histogram")
	p.fill("#curve", "x^3+7")
	p.has("#tour-return")
	p.fits()
	p.accessible("in a tour")

	p.Do(chromedp.EmulateViewport(1280, 720))
	p.click("#present-chart")
	p.lacks("#table")
	p.keys(kb.PageDown)
	p.says("#tour-steps", "2 of 4")
	p.onScreen("#replay-bar")
	p.keys(kb.PageDown)
	p.says("#points-count", "makes 13")
	p.onScreen("#points-grid")
	p.Wait(`parseFloat(getComputedStyle(document.body).fontSize) > 24`)
	p.accessible("presenting a tour")
	p.click("#stop-presenting")
	p.has("#table")
}
