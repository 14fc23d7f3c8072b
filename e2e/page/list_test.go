package page

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"lseries/e2e/internal/browser"
)

func TestAListGetsItsMurmuration(t *testing.T) {
	p := open(t)
	p.visit(link("x^3+1", "to=100"), "done")
	text := "label,ainvs,conductor,rank\n"
	for i := range 60 {
		text += fmt.Sprintf("c%d,\"[1,0,1,-%[1]d,7]\",%d,%s\n", i, 100+i, []string{"0", "<img src=x>"}[i%2])
	}
	path := filepath.Join(t.TempDir(), "curves.csv")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	p.Do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
	p.says("#means-groups", "rank <img src=x> (30)")
	p.fill("#conductors", "110-149")
	p.says("#means-groups", "rank 0 (20)")
	p.has("#murmuration svg")
	p.WaitState("done")
	p.lacks("#main img")
	p.sameCommand("#murmuration-csv", "average", "@"+path, "--to", "7919", "--by", "rank", "--conductors", "110:149")
	if name, svg := p.Download("#murmuration-svg"); name != "murmuration.svg" || !strings.Contains(string(svg), "curves.csv") {
		t.Errorf("the chart was saved as %s: %.200s", name, svg)
	}
	p.click("#sort-list")
	p.has("#entries li:first-child .sum")
	if faults := p.Axe(); len(faults) > 0 {
		t.Error(faults)
	}

	p.click("#example-list")
	p.says("#means-groups", "root number -1 (1144)")
	p.WaitState("done")
	if address := browser.Eval[string](p.Tab, "location.hash"); !strings.Contains(address, "list=semistable") {
		t.Errorf("the address is %s", address)
	}
}
