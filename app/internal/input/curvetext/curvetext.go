// Package curvetext reads a curve as the page and the command do: any notation
// of package curve, over any field, or a label that is known.
package curvetext

import (
	"errors"
	"fmt"
	"strings"

	"lseries/app/internal/input/gallery"
	"lseries/app/internal/input/lazy"
	"lseries/engine/curve"
)

// Cremona, unless nil, returns the a-invariants of the curve with one of Cremona's labels. The command sets it before
// it reads any curve. The page has no tables.
var Cremona func(label string) (invariants string, found bool)

// Parse returns the curve, and a sentence for each choice that was made in
// reading it. The error is a [*curve.Error] with a place in the text.
func Parse(text string) (*curve.Curve, []string, error) {
	c, err := curve.ParseAny(text)
	if err == nil {
		return c, c.Notes(), nil
	}
	fault, ok := errors.AsType[*curve.Error](err)
	if !ok || fault.Cause != curve.Label {
		return nil, nil, err
	}
	label := labelOf(text[fault.Start:fault.End])
	example, ok := gallery.Find(label)
	place := "among the examples"
	if !ok && Cremona != nil {
		example.Curve, ok = Cremona(label)
		place = "in Cremona's tables, as " + example.Curve
	}
	if !ok {
		return nil, nil, unknownLabel(fault, label)
	}
	// The text around the label may change the curve, so it is read too.
	c, err = curve.ParseAny(text[:fault.Start] + example.Curve + text[fault.End:])
	if err != nil {
		return nil, nil, &curve.Error{Cause: curve.Unreadable, Message: err.Error(), End: len(text)}
	}
	note := fmt.Sprintf("The label %s was found %s.", label, place)
	return c, append([]string{note}, c.Notes()...), nil
}

var pagePattern = lazy.Regexp(`/(EllipticCurve|Genus2Curve)/Q/([\w./]+)`)

// labelOf turns the address of a curve's page in the LMFDB into its label.
func labelOf(text string) string {
	page := pagePattern().FindStringSubmatch(text)
	if page == nil {
		return text
	}
	parts := strings.Split(strings.Trim(page[2], "/"), "/")
	if len(parts) == 3 { // an elliptic curve: 37/a/1 is 37.a1
		return parts[0] + "." + parts[1] + parts[2]
	}
	return strings.Join(parts, ".")
}

var (
	cremonaPattern     = lazy.Regexp(`^\d+[a-z]+\d*$`)
	ellipticPattern    = lazy.Regexp(`^(\d+)\.([a-z]+)(\d*)$`)
	genusTwoPattern    = lazy.Regexp(`^\d+\.[a-z]+\.\d+\.\d+$`)
	numberFieldPattern = lazy.Regexp(`^([\d.]+)-([\d.]+)-([a-z]+)(\d*)$`)
)

// unknownLabel returns the error for a label that is not found. It gives the label's page in the LMFDB.
func unknownLabel(fault *curve.Error, label string) error {
	var path, advice string
	switch label = strings.ToLower(label); {
	case len(label) > 60:
		return fault
	case cremonaPattern().MatchString(label):
		path = "EllipticCurve/Q/" + label
		advice = " (the lseries command finds Cremona's labels where PARI's elldata is installed)"
	case ellipticPattern().MatchString(label):
		path = ellipticPattern().ReplaceAllString(label, "EllipticCurve/Q/$1/$2/$3")
	case genusTwoPattern().MatchString(label):
		path = "Genus2Curve/Q/" + strings.ReplaceAll(label, ".", "/")
	case numberFieldPattern().MatchString(label):
		path = numberFieldPattern().ReplaceAllString(label, "EllipticCurve/$1/$2/$3/$4")
	default:
		return fault
	}
	fault.Message = fmt.Sprintf("%q is a database label that is not known here%s: paste the curve's equation or "+
		"coefficients from https://www.lmfdb.org/%s", label, advice, path)
	return fault
}
