package page

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"lseries/e2e/internal/browser"
)

func TestFirstScreenAndGallery(t *testing.T) {
	p := open(t)
	p.visit("", "done")
	p.says("#equation", "y2 + y = x3 − x")
	p.says("#facts", "genus 1 discriminant 37")
	p.row(2, "5 2 −2")
	p.says("#histogram", "SU(2)")
	p.Wait(`[...document.querySelectorAll("#histogram path[fill='#7ea6c9']")]
		.some((bars) => bars.getAttribute("d").split("M").length > 20)`)
	p.Wait(`document.querySelectorAll("#gallery li .aside").length >= 20`)
	p.Wait(element("#example-1") + ".getBoundingClientRect().bottom < innerHeight")

	p.click("#example-2")
	p.holds("#curve", "y^2 = x^3 - x")
	p.says("#remark", "Complex multiplication")
	p.says("#histogram", "point mass")
	p.click("#example-15")
	p.says("#histogram", "USp(6)")
	p.WaitState("done")
	p.row(1, "3 3 6 12")
}

// paste puts text in the curve's field as the clipboard does, from outside any field.
func (p page) paste(text string) {
	p.t.Helper()
	browser.Eval[any](p.Tab, fmt.Sprintf(`{
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", %q);
		document.activeElement.blur();
		document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
	}`, text))
}

func TestTypingAndPasting(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=1000"), "done")
	p.fill("#curve", "y^2 = x^5 - x + 1")
	p.says("#facts", "genus 2")
	p.says("#equation", "x5 − x + 1")
	p.WaitState("done")
	p.sameCSV("x^5-x+1", "2", "1000")

	for _, c := range []struct{ text, equation, note string }{
		{
			"R<x> := PolynomialRing(Rationals());\nC := HyperellipticCurve(R![0, -1, -1], R![1, 1, 1, 1]);",
			"y2 + (x3 + x2 + x + 1)y = −x2 − x",
			"",
		},
		{`$y^{2} = x^{3} - \frac{1}{2}x$`, "y2 = x3 − 12x", ""},
		{"y² = x⁷ − x + 1", "y2 = x7 − x + 1", ""},
		{"[0,0,1,-1,0]", "y2 + y = x3 − x", "a-invariants"},
		{"11a1", "y2 + y = x3 − x2 − 10x − 20", "among the examples"},
		{"y^2 = x^3 + x + 10^9999", "[10000 digits]", ""},
	} {
		p.paste(c.text)
		p.says("#equation", c.equation)
		p.says("#reading", c.note)
		p.WaitState("done")
	}

	p.fill("#to", "2^36")
	p.says("#offer", "This will take about")
	p.says("#offer", "GB")
	p.WaitState("idle")
	p.has("#stale")
}

func TestBadInput(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=1000"), "done")
	for _, c := range []struct{ text, message string }{
		{"y^2 = x^3 + x^2", "singular"}, {"y^2 = x^23 + 1", "genus 11"}, {"389.a1", "paste"},
		{strings.Repeat("(", 5000) + "x^3", "limit"}, {"y² = x³ + 1) + x", "At character 12"},
	} {
		p.paste(c.text)
		p.says("#curve-problem", c.message)
		p.WaitState("error")
		p.holds("#curve[aria-invalid=true]", c.text)
	}
	p.says("#curve-problem mark", ")")
	p.row(0, "2 2 −2")
	p.says("#stale", "x3 − x2 − 10x − 20")

	p.paste(cubic)
	p.fill("#to", "2^50"+kb.Enter)
	p.says("#to-problem", "past the limit")
	p.holds("#to", "2^50")
	p.follow(link(cubic, "from=2000&to=1000"), "error")
	p.says("#from-problem", "reversed")
	p.fill("#from", "900")
	p.WaitState("done")
	p.lacks("#from-problem p")
	p.sameCSV(cubic, "900", "1000")
}

func TestListOfCurves(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=300"), "done")
	text := "\uFEFF# from a seminar\r\nlabel,curve\r\n\r\n<i>first</i>,x^3+1\r\nbroken,x^3\r\n=cmd(),y^2 = " +
		"x^5 − x + 1\r\n"
	path := filepath.Join(t.TempDir(), "curves.csv")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	p.Do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
	p.says("#entries", "Line 4 <i>first</i>")
	p.says("#entries", "Line 5 The curve is singular")
	p.says("#equation", "y2 = x3 + 1")
	p.click("#entries li:last-child button")
	p.says("#facts", "genus 2")
	p.WaitState("done")
	p.sameAs("#compute-list", "@"+path, "--to", "300")

	browser.Eval[any](p.Tab, `{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([Uint16Array.from("\ufeffx^7+x+5\n", c => c.charCodeAt(0))], "utf-16.txt"));
		document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	}`)
	p.says("#list h2", "utf-16.txt 1 curve")
	p.says("#equation", "x7 + x + 5")

	p.paste("y^2 = x^3 + 2\ny^2 = x^5 + 2")
	p.click("#read-as-list")
	p.says("#list h2", "2 curves")
}
