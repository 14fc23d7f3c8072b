package link

import (
	"net/url"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestParse(t *testing.T) {
	const equation = "y^2 + y = x^3 - x"
	for fragment, want := range map[string]Link{
		"":                                   {},
		"#curve=y^2=x^3+x+1&to=2^30+2^22":    {Curve: "y^2=x^3+x+1", To: "2^30+2^22"},
		"curve=" + url.QueryEscape(equation): {Curve: equation},
		"curve=" + url.PathEscape(equation):  {Curve: equation},
		"curve=x%5E3+-+x":                    {Curve: "x^3 - x"},
		"curve=x%5E3+1":                      {Curve: "x^3+1"},
		"curve=y%5E2%3Dx%5E3-3+x":            {Curve: "y^2=x^3-3 x"},
		"curve=y%5E2+%3D+x%5E3+%2B+1":        {Curve: "y^2 = x^3 + 1"},
		"curve=[x^5+1%2Cx+1]":                {Curve: "[x^5+1,x+1]"},
		"curve=%5B0%2C+0%2C+1%2C+-1%2C+0%5D": {Curve: "[0, 0, 1, -1, 0]"},
		"curve=100%&to=%zz%4":                {Curve: "100%", To: "%zz%4"},
		"curve=%ff":                          {Curve: "\uFFFD"},
		"v=1&later=1&view=order&prime=7&from=3&method=count&workers=2": {
			From:    "3",
			Method:  "count",
			Workers: "2",
			View:    "order",
			Prime:   "7",
		},
	} {
		if got, err := Parse(fragment); got != want || err != nil {
			t.Errorf("Parse(%q) = %+v, %v; want %+v", fragment, got, err, want)
		}
	}
}

// Links are printed in notes and papers. A later release must go on reading these keys.
func TestKeysAreFixed(t *testing.T) {
	const fragment = "curve=a&from=b&to=c&method=d&workers=e&view=f&prime=g" +
		"&tab=h&at=i&zeros=j&conductor=k&factor=l&chart=m&compare=n&residues=o&step=p"
	want := Link{
		Curve: "a", From: "b", To: "c", Method: "d", Workers: "e", View: "f", Prime: "g", Tab: "h",
		At: "i", Zeros: "j", Conductor: "k", Factor: "l", Chart: "m", Compare: "n", Residues: "o", Step: "p",
	}
	if got, err := Parse(fragment); got != want || err != nil || want.String() != fragment {
		t.Errorf("got %+v, %v and %s", got, err, want)
	}
}

func TestRefusals(t *testing.T) {
	for fragment, want := range map[string]string{
		"v=2&curve=x^3+1":                         "version",
		"curve=" + strings.Repeat("1", maxLength): "limit",
	} {
		if _, err := Parse(fragment); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%.20q) gives %v, want a message with %q", fragment, err, want)
		}
	}
}

func TestTheCurveStaysReadable(t *testing.T) {
	if got := (Link{Curve: "y^2+(x+1)*y=x^5-3/4", To: "2^20"}).String(); got != "curve=y^2+(x+1)*y=x^5-3/4&to=2^20" {
		t.Error(got)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"#curve=x^3+1&to=2^20",
		"curve=%3Cb%3E&view=%",
		"a+-+b",
		"x%2B1+2",
		"%ff&&=",
		"curve=%25%32%30+%2b",
		"x + 1&to=5#",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		decoded, err := Parse(text)
		links := []Link{decoded}
		if utf8.ValidString(text) {
			links = append(links, Link{Curve: text, To: text})
		}
		for _, l := range links {
			fragment := l.String()
			if err != nil || len(fragment) > maxLength {
				continue
			}
			if back, err := Parse(fragment); back != l || err != nil {
				t.Errorf("%+v is written %q, and read as %+v (error %v)", l, fragment, back, err)
			}
			// A browser would escape these, and a mail program end the link at them.
			if strings.ContainsFunc(fragment, func(r rune) bool {
				return r <= ' ' || r > '~' || strings.ContainsRune("\"<>`#", r)
			}) {
				t.Errorf("%q is not safe in an address", fragment)
			}
		}
	})
}
