package curvetext

import (
	"errors"
	"strings"
	"testing"

	"lseries/engine/curve"
)

func TestLabelsOfExamples(t *testing.T) {
	for want, texts := range map[string][]string{
		"y^2 + y = x^3 - x": {"37.a1", " 37A1\n", "E = EllipticCurve('37a1')", `ellinit("37a1")`, "Elliptic curve 37.a1",
			"https://www.lmfdb.org/EllipticCurve/Q/37/a/1", "lmfdb.org/EllipticCurve/Q/37.a1/"},
		"y^2 + (x^3 + x^2 + x + 1)*y = -x^2 - x": {"277.a.277.1", "https://beta.lmfdb.org/Genus2Curve/Q/277/a/277/1"},
	} {
		for _, text := range texts {
			c, notes, err := Parse(text)
			if err != nil || c.String() != want || !strings.Contains(notes[0], "among the examples") {
				t.Errorf("Parse(%q) = %v, %q, %v; want %s", text, c, notes, err, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"37.b1": "paste",
		"37.a":  "paste",
		"https://www.lmfdb.org/NumberField/2.0.4.1": "paste",
		"EllipticCurve('37a1').quadratic_twist(5)":  "not expected",
		"y^2 = x^3": "singular",
	} {
		c, _, err := Parse(text)
		if fault, ok := errors.AsType[*curve.Error](err); !ok || !strings.Contains(fault.Message, want) || fault.End > len(text) {
			t.Errorf("Parse(%q) = %v, %#v; want an error with %q", text, c, err, want)
		}
	}
}
