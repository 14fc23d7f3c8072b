package htmltable

import (
	"strings"
	"testing"
)

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"N(G_{1,3})":    "N(G<sub>1,3</sub>)",
		"a1^2 = -p":     "a<sub>1</sub><sup>2</sup> = −p",
		"U(1)xSU(2)_2.": "U(1)×SU(2)<sub>2</sub>.",
		"L_p(T) x^12":   "L<sub>p</sub>(T) x<sup>12</sup>",
		"_{<b>}^<i>_":   "<sub>&lt;b&gt;</sub><sup>&lt;</sup>i&gt;_",
		"^é":            "<sup></sup>é",
	} {
		var got strings.Builder
		if err := Text(text).Render(&got); err != nil || got.String() != want {
			t.Errorf("%q: got %q, want %q", text, &got, want)
		}
	}
}
