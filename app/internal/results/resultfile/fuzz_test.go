package resultfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Whatever a file holds, it is refused or gives rows in ascending order.
func FuzzOpen(f *testing.F) {
	names, _ := filepath.Glob("../../../../e2e/release/testdata/v1/results/*")
	for _, name := range names {
		if text, err := os.ReadFile(name); err == nil && len(text) < 2000 && !strings.HasSuffix(name, "manifest") {
			f.Add(string(text), uint8(len(name)))
		}
	}
	f.Add("q,ideal,a1\n4,a^2+a+1,3\n5,a+2,2\n", uint8(0))
	f.Add("p,a1,a2,a3,a4\n5,0,0,0,0\n7,4,12,32,96\n", uint8(3))
	f.Add("\"\";\"p\";\"a1\"\r\n\"1\";3,0;−1\r\n", uint8(1))
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		c := parse(t, []string{"", "[0,-1,1,-10,-20]", "x^5 - x + 1", "x^9 + 1"}[choice%4])
		rows, _ := read(text, c, 0)
		for i := 1; i < len(rows); i++ {
			if rows[i].P < rows[i-1].P {
				t.Errorf("%d follows %d", rows[i].P, rows[i-1].P)
			}
		}
	})
}
