package page

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"lseries/e2e/internal/browser"
)

func TestOpensResults(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=300"), "done")
	choose := func(name string, arguments ...string) {
		path := filepath.Join(t.TempDir(), name)
		command := exec.Command(browser.Command(t), append([]string{"lpoly", "-o", path}, arguments...)...)
		if out, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		p.Do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
		p.says("#summary", "read from "+name)
		p.WaitState("done")
	}
	choose("<b>long.txt", "37a1", "--to", "2^20", "--format", "lpdata")
	p.says("#summary", "82,025 primes")
	p.says("#group", "SU(2)")
	p.sameCSV("37a1", "2", "2^20")

	choose("nameless.csv", "x^5-x+1", "--to", "2^14")
	p.says("#reading", "taken to be of genus 2")
	p.says("#group", "USp(4)")
}
