// Package curvetext reads a curve as the page and the command do: any notation
// of package curve, or the label of one of the examples.
package curvetext

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"lseries/app/internal/input/gallery"
	"lseries/engine/curve"
)

// Parse returns the curve, and a sentence for each choice that was made in
// reading it. The error is a [*curve.Error] with a place in the text.
func Parse(text string) (*curve.Curve, []string, error) {
	c, err := curve.Parse(text)
	if err == nil {
		return c, c.Notes(), nil
	}
	fault, ok := errors.AsType[*curve.Error](err)
	if !ok || fault.Cause != curve.Label {
		return nil, nil, err
	}
	label := labelOf(text[fault.Start:fault.End])
	example, ok := gallery.Find(label)
	if !ok {
		return nil, nil, err
	}
	// The text around the label may change the curve, so it is read too.
	c, err = curve.Parse(text[:fault.Start] + example.Curve + text[fault.End:])
	if err != nil {
		return nil, nil, &curve.Error{Cause: curve.Unreadable, Message: err.Error(), End: len(text)}
	}
	note := fmt.Sprintf("The label %s was found among the examples.", label)
	return c, append([]string{note}, c.Notes()...), nil
}

var pagePattern = regexp.MustCompile(`/(EllipticCurve|Genus2Curve)/Q/([\w./]+)`)

// labelOf turns the address of a curve's page in the LMFDB into its label.
func labelOf(text string) string {
	page := pagePattern.FindStringSubmatch(text)
	if page == nil {
		return text
	}
	parts := strings.Split(strings.Trim(page[2], "/"), "/")
	if len(parts) == 3 { // an elliptic curve: 37/a/1 is 37.a1
		return parts[0] + "." + parts[1] + parts[2]
	}
	return strings.Join(parts, ".")
}
