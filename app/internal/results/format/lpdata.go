package format

import (
	"fmt"
	"strings"

	"lseries/app/internal/results"
	"lseries/engine"
	"lseries/engine/curve"
)

// lpdata is the file that smalljac's program of that name writes. It has no
// place for a version or a label.
var lpdata = syntax{
	extension: ".txt",
	mediaType: "text/plain",
	begin: func(w *Writer) (string, rowSyntax) {
		low := w.job.From
		if low == 2 {
			low = 1 // where smalljac starts
		}
		firstLine := fmt.Sprintf("%s %d %d\n", smalljacCurve(w.job.Curve), low, w.job.To)
		return firstLine, rowSyntax{comma: ",", close: "\n", noText: true}
	},
	bad: func(w *Writer, p uint64) string {
		if w.job.Curve.AInvariants() != nil {
			return fmt.Sprintf("%d,%d\n", p, -engine.BadTrace(w.job.Curve, p))
		}
		return fmt.Sprintf("%d,?\n", p)
	},
}

// smalljacCurve returns five a-invariants, [f] or [f,h], without spaces.
func smalljacCurve(c *curve.Curve) string {
	if !c.OverQ() {
		return smalljacOverField(c)
	}
	if a := c.AInvariants(); a != nil {
		return rationalList(a)
	}
	f, h := c.Polynomials()
	if h != "0" {
		f += "," + h
	}
	return "[" + strings.ReplaceAll(f, " ", "") + "]"
}

// smalljacMaxCurve is the length of the longest curve that smalljac reads.
const smalljacMaxCurve = 1023

// Caution returns a sentence if the program for which the format is meant cannot read the file of this curve,
// and otherwise "". What smalljac reads was found with its version 4.1.3.
func (f Format) Caution(c *curve.Curve) string {
	if f != LPData {
		return ""
	}
	if !c.OverQ() {
		return "An lpdata file has no column for the ideal, and smalljac may order the rows of one norm otherwise. " +
			"It reads no finite field. lseries reads the file."
	}
	right, _ := c.Coefficients()
	square := c.CompletedSquare()
	var cause string
	text := smalljacCurve(c)
	switch {
	case c.Genus() > results.MaxWords:
		cause = "its genus is past 3"
	case strings.Contains(text, "/"):
		cause = "it has fractions"
	case len(square)-1 == 4:
		cause = "it is a quartic"
	case len(square) < len(right):
		cause = "the leading terms of h^2 and 4f cancel"
	case len(text) > smalljacMaxCurve:
		cause = fmt.Sprintf("it has more than %d characters", smalljacMaxCurve)
	default:
		return ""
	}
	return "smalljac cannot read the curve in the first line of this lpdata file: " + cause +
		". lseries reads the file."
}
