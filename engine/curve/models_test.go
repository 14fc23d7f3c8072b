package curve

import (
	"fmt"
	"testing"
)

func TestOtherFormsOfTheEquation(t *testing.T) {
	for text, want := range map[string]string{
		"[1,2,3,4,6]": "[1/1 2/1 3/1 4/1 6/1] [33/1 22/1 9/1 4/1]",
		"x^3+1":       "[0/1 0/1 0/1 0/1 1/1] [4/1 0/1 0/1 4/1]",
		"2x^3+1/8":    "[] [1/2 0/1 0/1 8/1]",
		"[x^3+1,x^2]": "[] [4/1 0/1 0/1 4/1 1/1]",
		"x^5+1":       "[] [4/1 0/1 0/1 0/1 0/1 4/1]",
	} {
		c, err := Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(c.AInvariants(), c.CompletedSquare()); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestPolynomials(t *testing.T) {
	for _, h := range []string{"0", "1", "-1", "3/2", "x", "-2*x^2", "-x + 1", "x^2 - 1"} {
		c, err := Parse("[-x^5 + 7, " + h + "]")
		if err != nil {
			t.Fatal(err)
		}
		if gotF, gotH := c.Polynomials(); gotF != "-x^5 + 7" || gotH != h {
			t.Errorf("h = %s: got %q, %q", h, gotF, gotH)
		}
	}
}
