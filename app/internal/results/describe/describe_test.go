package describe

import (
	"strings"
	"testing"

	"lseries/engine/curve"
)

func parse(t *testing.T, text string) *curve.Curve {
	t.Helper()
	c, err := curve.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestDiscriminant(t *testing.T) {
	for text, want := range map[string][2]string{
		"[0,-1,1,-10,-20]": {"-161051", "-11^5"},
		"[0,0,1,-1,0]":     {"37", ""},
		"x^5-x+1":          {"734464", "2^8 * 19 * 151"},
		"[-1/4,0]":         {"1", ""},
		"[0,1/27]":         {"-16/27", "-2^4 * 3^-3"},
		"[0,10^100]":       {"-4320000000000000000...00000000000000000000 (203 digits)", ""},
	} {
		if value, factored := Discriminant(parse(t, text)); [2]string{value, factored} != want {
			t.Errorf("%s: got %q, %q; want %q", text, value, factored, want)
		}
	}
	if value, _ := Discriminant(parse(t, "x^8 + 10^10000 x + 1")); !strings.HasPrefix(value, "not computed") {
		t.Errorf("a huge discriminant is given as %q", value)
	}
}
