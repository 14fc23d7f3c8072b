package page

import (
	"encoding/json"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"lseries/e2e/internal/browser"
)

func (p page) names(group string) {
	p.t.Helper()
	p.Wait("(" + element("#group") + `.dataset.group ?? "") === ` + strconv.Quote(group))
}

func TestNamingAndCharts(t *testing.T) {
	p := open(t)
	const curve = "x^6+x^3-2"
	p.visit(link(curve, "to=2^13"), "done")
	p.names("J(E_6)")
	p.says("#verdict", "statistical evidence, not a proof")
	p.says("#verdict", "quaternionic multiplication")
	p.says("#evidence", "excluded")
	p.says("#histogram", "point mass")
	p.says("#histogram", "uniform")

	// The page's statistics, merged from its blocks, are the command's.
	text, err := exec.Command(browser.Command(t), "stats", curve, "--to", "2^13", "--format", "json").Output()
	var want struct{ Moments struct{ A1 []float64 } }
	if err != nil || json.Unmarshal(text, &want) != nil {
		t.Fatalf("stats printed %.200s: %v", text, err)
	}
	p.says("#evidence", strconv.FormatFloat(want.Moments.A1[2], 'f', 3, 64)+" ±")

	labels := map[string]string{
		"a2":      "a₂ / p",
		"angle":   "Frobenius angle",
		"order":   "Weil interval",
		"joint":   "Weil bounds",
		"moments": "log₂ N",
	}
	for key, label := range labels {
		p.chart(key)
		p.says("#histogram", label)
		p.Wait("location.hash.includes(" + strconv.Quote("chart="+key) + ")")
	}
	if faults := p.Axe(); len(faults) > 0 {
		t.Error(strings.Join(faults, "\n"))
	}

	browser.Eval[any](p.Tab, element("#replay")+".focus(), 0")
	p.keys(kb.Home)
	p.says("#replay-bound", "N = 32")
	p.names("")
	p.says("#verdict", "Not decided yet")
	p.click("#play")
	p.names("J(E_6)")
	p.Wait(element("#play") + `.dataset.playing === "false"`)
	p.Wait(element("#replay") + `.ariaValueText === "primes up to 2^13"`)
}

func TestComparisonsAndFamily(t *testing.T) {
	p := open(t)
	p.visit(link("x^3-15x", "to=2^14&compare=SU(2)"), "done")
	p.names("N(U(1))")
	p.holds("#compare-group", "SU(2)")
	p.says("#histogram", "SU(2)")
	p.fill("#compare", "x^5+1")
	p.says("#compare-note", "has genus 2")
	p.fill("#compare", "x^3+x+1")
	p.says("#histogram", "second curve")
	p.holds("#compare-group", "")

	p.fill("#residues", "2 mod 4")
	p.says("#residues-note", "shares a factor")
	p.fill("#residues", "3 mod 4")
	p.says("#histogram", "100%")
	p.names("")
	p.says("#verdict", "residue classes")

	p.chart("family")
	p.says("#members", "2 of the 128 curves")
	p.click("#members tr:last-child button")
	p.holds("#curve", "y^2 = x^3 - 15*x + 22")
	p.WaitState("done")
	p.names("N(U(1))")
}

func TestGalleryOfGroupsAndThePapersFigure(t *testing.T) {
	p := open(t)
	p.visit("", "done")
	p.Wait(`document.querySelectorAll(".chips button").length === 34`)
	// The examples above it change their heights as they scroll into view, so a click by place could miss.
	browser.Eval[any](p.Tab, element(`.chips [data-value="J(O)"]`)+".click()")
	p.names("J(O)")
	browser.Eval[any](p.Tab, `[...document.querySelectorAll("#examples button")]
		.find(b => b.textContent.includes("paper's figure")).click(), 0`)
	p.names("USp(6)")
	p.has("#chart-a2[aria-pressed=true]")
	p.says("#histogram", "a₂ / p")
	p.says("#histogram", "USp(6)")
	p.says("#histogram", "uniform")
}

// chart chooses a chart by its tab, or else from the menu of the others.
func (p page) chart(key string) {
	p.t.Helper()
	if browser.Eval[bool](p.Tab, element("#chart-"+key)+" !== null") {
		p.click("#chart-" + key)
		return
	}
	p.click("#show-charts")
	p.click("#choose-chart-" + key)
}
