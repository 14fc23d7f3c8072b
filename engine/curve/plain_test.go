package curve

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var plainTexts = []string{
	"[0,-1,1,-10,-20]", "[0, 0, 1, -1, 0]", "[-1,0]", "[1,200]", "[x^5-3*x,x^3+1]", "[x^7+2x+1, 0]",
	"[[0,-3,0,0,0,1],[1,0,0,1]]", "[[1, 1, 0, 0, 0, 1], [0]]", "x^5 - 3x + 1", "-x^8+123456789012345678*x+1",
	"y^2 + (x^3 + 1)*y = x^5 - 3*x", "y^2+xy+y=x^3-x", "y^2 - 3*x^2*y - y = x^6 + 7", "y^2 = x^4 + 3",
}

// comparePlain reports whether the short cut took the text.
func comparePlain(t *testing.T, text string) bool {
	t.Helper()
	got := parsePlain(text)
	if got == nil {
		return false
	}
	want, err := parseInFull(text, false)
	if err != nil {
		t.Fatalf("%q was read as %v, but should be refused: %v", text, got, err)
	}
	describe := func(c *Curve) string {
		f, h := c.Coefficients()
		return fmt.Sprint(c, c.Genus(), f, h, c.CompletedSquare(), c.Notes(), c.small, c.isSmall)
	}
	if describe(got) != describe(want) {
		t.Fatalf("%q:\n got %s\nwant %s", text, describe(got), describe(want))
	}
	if f, h := got.Polynomials(); f != want.exact().f.String() || h != want.exact().h.String() {
		t.Fatalf("%q is printed as %v", text, got)
	}
	return true
}

func TestPlainNotationsReadAsAnyOther(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := strings.Split("0|1|2|9|000|268435456|-|+|*|^|x|y|x^2|,| |[|]|(|)|=|", "|")
	taken := 0
	for _, text := range plainTexts {
		if !comparePlain(t, text) {
			t.Errorf("%q did not take the short cut", text)
		}
		for range 600 {
			changed := text
			for range 1 + random.IntN(2) {
				at := random.IntN(len(changed))
				changed = changed[:at] + pieces[random.IntN(len(pieces))] + changed[at+random.IntN(2):]
			}
			if comparePlain(t, changed) {
				taken++
			}
		}
	}
	if taken < 500 {
		t.Errorf("only %d changed texts took the short cut", taken)
	}
}

func FuzzPlain(f *testing.F) {
	for _, text := range plainTexts {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { comparePlain(t, text) })
}

func TestSingularCurvesDoNotTakeTheShortCut(t *testing.T) {
	for _, text := range []string{"[-3,2]", "x^6-2x^3+1", "[x^5+x^2,0]", "x^8+2x^4+1", "[[0,0,1,1],[0]]"} {
		if c := parsePlain(text); c != nil {
			t.Errorf("%s was taken as smooth", text)
		}
	}
}

func TestSmallCoefficients(t *testing.T) {
	for text, want := range map[string][]int64{
		"y^2 + x y = x^3 + 2^59": {1 << 59, 0, 0, 1, 0, 0, 1, 0},
		"y^2 + x y = x^3 + 2^60": nil,
		"y^2 + 2^28 y = x^3":     nil,
		"y^2 = x^3 + 1/2":        nil,
		"y^2 = x^5 + 1":          nil, // the slices are too short
	} {
		c, err := Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		got := slices.Repeat([]int64{7}, 8)
		if ok := c.SmallCoefficients(got[:5], got[5:]); ok != (want != nil) || ok && !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v; want %v", text, got, ok, want)
		}
	}
}
