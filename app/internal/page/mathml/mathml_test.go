package mathml

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
)

func render(n g.Node) string {
	var out strings.Builder
	_ = n.Render(&out)
	return out.String()
}

var attribute = regexp.MustCompile(` \w+="\w+"`)

func TestInline(t *testing.T) {
	for formula, want := range map[string]string{
		"-3/4*x^12":             "<mo>−</mo><mfrac><mn>3</mn><mn>4</mn></mfrac><msup><mi>x</mi><mn>12</mn></msup>",
		"a_1^2":                 "<msubsup><mi>a</mi><mn>1</mn><mn>2</mn></msubsup>",
		"p^{3/2}":               "<msup><mi>p</mi><mrow><mn>3</mn><mo>/</mo><mn>2</mn></mrow></msup>",
		"37^-2":                 "<msup><mn>37</mn><mrow><mo>−</mo><mn>2</mn></mrow></msup>",
		`"<b>"`:                 "<mtext>&lt;b&gt;</mtext>",
		strings.Repeat("7", 99): "<mn>777777…[99 digits]…777777</mn>",
	} {
		if got := attribute.ReplaceAllString(render(Inline(formula)), ""); got != "<math>"+want+"</math>" {
			t.Errorf("%s gives %s, want %s", formula, got, want)
		}
	}
}

func FuzzTextNeverBecomesMarkup(f *testing.F) {
	for _, seed := range []string{"y^2 = x^3 - 1/2", "<img src=x>", `"</math>`, "x^{_{^", "1/", "^-"} {
		f.Add(seed)
	}
	known := regexp.MustCompile(`^(m(ath|i|n|o|row|text|frac|sub|sup|subsup)|wbr)$`)
	f.Fuzz(func(t *testing.T, formula string) {
		if !utf8.ValidString(formula) ||
			strings.ContainsFunc(formula, func(r rune) bool { return !unicode.IsGraphic(r) }) {
			t.Skip("XML does not allow it")
		}
		decoder := xml.NewDecoder(strings.NewReader(strings.ReplaceAll(render(Broken(formula)), "<wbr>", "<wbr/>")))
		for {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				return
			}
			if start, ok := token.(xml.StartElement); err != nil || ok && !known.MatchString(start.Name.Local) {
				t.Fatalf("%q gives %v (error %v)", formula, token, err)
			}
		}
	})
}
