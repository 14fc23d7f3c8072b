package page

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"lseries/e2e/internal/browser"
)

func TestViewsAndDetails(t *testing.T) {
	p := open(t)
	p.visit(link("y^2 = x^6 + x^2 + 1", "to=1000"), "done")
	p.row(0, "2 bad reduction")
	// PARI/GP: hyperellcharpoly(Mod(1, 7)*(x^6 + x^2 + 1)) is x^4 + 5*x^2 + 49.
	for view, want := range map[string]string{
		"coefficients": "7 0 5",
		"normalised":   "7 0.000000 0.714286",
		"counts":       "7 8 60",
		"order":        "7 55 55",
	} {
		p.click("#view-" + view)
		p.row(3, want)
	}
	p.click("#row-3")
	p.says("#polynomial", "L7(T) = 1 + 5T2 + 49T4")
	p.says("#factored", "(1 − 3T + 7T2)(1 + 3T + 7T2)")
	p.says("#detail-counts", "#C(𝔽p3) 344")
	p.Wait(`document.querySelectorAll("#roots path[fill='#a8402b']").length === 4`)
	p.says("#code-sage", "GF(7)")
	p.says("#code-magma", "LPolynomial")
	p.says("#code-pari", "Mod(1, 7)")

	p.fill("#jump", "31"+kb.Enter)
	p.says("#detail-text", "Bad reduction")
	p.lacks("#code")
	p.fill("#jump", "10^6"+kb.Enter)
	p.says("#jump-problem", "ends at 1000")
	p.click("#go-outside")
	p.says("#detail-title", "1000003")
}

// atTop is the index of the first row on screen, or NaN where there is a hole.
const atTop = `(() => {
	const { left, bottom } = document.querySelector("#grid-head").getBoundingClientRect();
	return document.elementFromPoint(left + 40, bottom + 14).closest("[role=row]")?.ariaRowIndex - 2;
})()`

func TestAMillionRows(t *testing.T) {
	const primes = 1077871 // up to 2^24
	p := open(t)
	p.visit(link(cubic, "to=2^24"), "done")
	if got := p.rows(); got != primes {
		t.Fatalf("the table has %d rows", got)
	}
	grid := element("#grid")
	scroll := func(change string) { browser.Eval[any](p.Tab, grid+".scrollTop "+change) }

	// The bar's middle is the table's, and a short scroll from there moves by as many pixels.
	scroll("= " + grid + ".scrollHeight / 2")
	p.Wait(fmt.Sprintf("Math.abs(%s - %d) < 1000", atTop, primes/2))
	middle := browser.Eval[int](p.Tab, atTop)
	for step := 1; step <= 3; step++ {
		scroll("+= 50 * " + element("#grid-body > *") + ".offsetHeight")
		p.Wait(fmt.Sprintf("%s === %d", atTop, middle+50*step))
	}
	p.Wait(`document.querySelectorAll("#grid [role=row]").length < 100`)

	scroll("= 1e9")
	last := element(fmt.Sprint("#row-", primes-1))
	p.Wait(fmt.Sprintf(`%s?.firstChild.textContent === '16777213' &&
		Math.abs(%[1]s.getBoundingClientRect().bottom - %s.getBoundingClientRect().bottom) < 3`, last, grid))
	scroll("= 0")
	p.Wait(atTop + " === 0")

	p.fill("#jump", "15485862"+kb.Enter)
	p.says("#row-999999[aria-selected]", "15485863") // the millionth prime
	p.Wait("999999 - " + atTop + " < 10")
}
