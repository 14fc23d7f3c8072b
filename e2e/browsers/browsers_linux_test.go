package browsers

import (
	"bytes"
	"cmp"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"lseries/e2e/internal/browser"
)

// These are WebDriver's codes for two keys.
const (
	enter  = "\uE007"
	escape = "\uE00C"
)

func skipUnlessAsked(t *testing.T) {
	t.Helper()
	if os.Getenv("LSERIES_BROWSERS") == "" {
		t.Skip("set LSERIES_BROWSERS to test in Firefox and WebKit")
	}
}

func TestFirefox(t *testing.T) {
	skipUnlessAsked(t)
	tryPage(startFirefox(t, cmp.Or(os.Getenv("FIREFOX"), "firefox-esr")))
}

func TestWebKit(t *testing.T) {
	skipUnlessAsked(t)
	tryPage(startWebKit(t))
}

func TestTooOldFirefox(t *testing.T) {
	skipUnlessAsked(t)
	program := os.Getenv("TOO_OLD_FIREFOX")
	if program == "" {
		t.Skip("set TOO_OLD_FIREFOX to a Firefox before 110")
	}
	s := startFirefox(t, program)
	s.visit(browser.Serve(t).URL)
	s.has("#too-old")
	s.lacks("#starting, #form")
}

// tryPage does what a first visitor does. The steps share a browser, which is slow to start.
func tryPage(s *session) {
	site := browser.Serve(s.t).URL
	openLink(s, site)
	readExponent(s)
	readDefinition(s)
	saveChart(s)
	typeCurve(s)
	reuseAndDeleteResults(s, site)
	shareForest(s, site)
	openSingleFile(s)
}

const quinticLink = "#curve=y^2=x^5-x+1&to=2^12&view=order&prime=101"

func openLink(s *session, site string) {
	s.visit(site + quinticLink)
	s.wait(browser.InState("done"))
	s.has("#view-order[aria-pressed=true]")
	s.says("#detail-title", "101")
	s.says("#histogram svg", "USp(4)")
	s.wait(`document.querySelectorAll("#histogram svg path").length > 10`)
	s.wait(`document.documentElement.scrollWidth <= document.documentElement.clientWidth`)
	s.downloadsAsCommand("#download-csv", "csv", "x^5-x+1", "2^12")
	s.click("#show-formats")
	s.beside("#formats", "#show-formats")
	s.downloadsAsCommand("#formats [data-value=json]", "json", "x^5-x+1", "2^12")
}

// readExponent checks that the bound 2^12 does not look like 212: browsers differ much in setting formulas.
func readExponent(s *session) {
	s.wait(`(power => {
		const [base, exponent] = [...power.children].map(part => part.getBoundingClientRect());
		const ems = (base.bottom - exponent.bottom) / parseFloat(getComputedStyle(power).fontSize);
		return 0.35 < ems && ems < 0.65;
	})(document.querySelector("#summary msup"))`)
}

func readDefinition(s *session) {
	s.lacks("[popover]")
	s.click("#facts .term")
	s.beside("#term-genus", "#facts .term")
	s.typeIn("#term-genus", escape)
	s.lacks("[popover]")
	s.has("#detail")
}

func saveChart(s *session) {
	s.download("#histogram-png", ".png", func(data []byte) error {
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			return err
		}
		colours := map[any]bool{}
		for x := range picture.Bounds().Dx() {
			colours[picture.At(x, picture.Bounds().Dy()*2/3)] = true
		}
		if len(colours) < 3 {
			return fmt.Errorf("a line of the saved chart has %d colours", len(colours))
		}
		return nil
	})
}

// typeCurve turns the quintic into a curve of genus 3.
func typeCurve(s *session) {
	s.typeIn("#curve", "+x^7"+enter)
	s.wait(`location.hash.includes("x^7")`)
	s.wait(browser.InState("done"))
	s.downloadsAsCommand("#download-csv", "csv", "x^7+x^5-x+1", "2^12")
}

func reuseAndDeleteResults(s *session, site string) {
	s.visit(site + quinticLink)
	s.says("#summary", "from earlier results")
	s.click("#show-storage")
	s.click("#delete-all")
	s.beside("#sure", "#delete-all")
	s.click("#sure button")
	s.says("#stored", "Nothing is stored")
}

// shareForest has the workers exchange large messages, which have resizable buffers.
func shareForest(s *session, site string) {
	s.visit(site + "#curve=x^7-x+2&to=2^16&method=forest")
	s.says("#summary", "16")
	s.wait(browser.InState("done"))
	s.downloadsAsCommand("#download-csv", "csv", "x^7-x+2", "2^16")
}

func openSingleFile(s *session) {
	s.visit(browser.FileURL(filepath.Join(browser.Site(s.t), "lseries.html")) + "#curve=x^3-x+1&to=2^18")
	s.wait(browser.InState("done"))
	s.downloadsAsCommand("#download-csv", "csv", "x^3-x+1", "2^18")
}

// beside waits until a popover is just under or over the button that opened it.
func (s *session) beside(popover, opener string) {
	s.t.Helper()
	s.has(popover)
	s.wait(browser.Beside(popover, opener))
}

// downloadsAsCommand compares a download with what lseries lpoly prints.
func (s *session) downloadsAsCommand(selector, format, curve, to string) {
	s.t.Helper()
	want, err := exec.Command(browser.Command(s.t), "lpoly", curve, "--to", to, "--format", format).Output()
	check(s.t, err)
	s.download(selector, "."+format, func(got []byte) error {
		if !bytes.Equal(got, want) {
			return fmt.Errorf("the download is\n%.300s\nand the command prints\n%.300s", got, want)
		}
		return nil
	})
}
