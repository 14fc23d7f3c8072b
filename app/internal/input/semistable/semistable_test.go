package semistable

import (
	"fmt"
	"strings"
	"testing"

	"lseries/app/internal/oracle/gptest"
)

func TestConductorsAndRootNumbersAgreeWithPari(t *testing.T) {
	curves := Curves()
	var script strings.Builder
	seen := map[[5]int64]bool{}
	for _, c := range curves {
		fmt.Fprintf(&script, "E = ellinit(%s); print(ellglobalred(E)[1], \" \", ellrootno(E))\n",
			strings.ReplaceAll(fmt.Sprint(c.A), " ", ","))
		seen[c.A] = true
	}
	if len(curves) < 2000 || len(seen) != len(curves) {
		t.Fatalf("there are %d curves, of which %d differ", len(curves), len(seen))
	}
	for i, want := range gptest.Lines(t, script.String(), len(curves)) {
		if c := curves[i]; fmt.Sprint(c.Conductor, c.RootNumber) != want {
			t.Errorf("%+v: PARI/GP has %s", c, want)
		}
	}
}
