package curve

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A source is text with its typography spelled as a keyboard or LaTeX would.
// Every span in the reader counts bytes of this text.
type source struct {
	text    string
	origins []span // in the user's text, of each byte; nil if the two are the same
}

// lookalikes are the signs that compatibility normalisation leaves or spoils.
var lookalikes = map[string]string{
	"-":  "−‐‑‒–—―﹣˗",
	"*":  "×·⋅∙•∗✕\u2062",
	"/":  "÷⁄∕",
	"^":  "ˆ∧↑",
	"'":  "‘’′`´",
	`"`:  "“”„«»",
	":":  "∶",
	":=": "≔",
	`\,`: "\u2009\u202f",
	"\n": "\r\v\f\u0085\u2028\u2029",
	"x":  "х", // Cyrillic
	"y":  "у",
}

var (
	superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
	subscripts   = []rune("₀₁₂₃₄₅₆₇₈₉")
)

func normalise(text string) source {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf || '\n' < r && r <= '\r' }) {
		return source{text: text}
	}
	var folded strings.Builder
	var origins []span
	for start := 0; start < len(text); {
		plain, size := normaliseFirst(text[start:])
		folded.WriteString(plain)
		for range len(plain) {
			origins = append(origins, span{start: start, end: start + size})
		}
		start += size
	}
	return source{text: folded.String(), origins: append(origins, span{start: len(text), end: len(text)})}
}

// normaliseFirst spells the first size bytes of the text.
func normaliseFirst(text string) (plain string, size int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case strings.HasPrefix(text, "\r\n"):
		return "\n", 2
	case ' ' <= r && r < utf8.RuneSelf:
		return text[:1], 1
	case slices.Contains(superscripts, r):
		plain, size = normaliseRun(text, superscripts)
		return "^{" + plain + "}", size
	case slices.Contains(subscripts, r):
		plain, size = normaliseRun(text, subscripts)
		return "_" + plain, size
	}
	for plain, signs := range lookalikes {
		if strings.ContainsRune(signs, r) {
			return plain, size
		}
	}
	if unicode.In(r, unicode.Cf, unicode.Variation_Selector) {
		return "", size
	}
	plain = norm.NFKC.String(string(r))
	if above, below, isFraction := strings.Cut(plain, "⁄"); isFraction {
		return `\frac{` + above + "}{" + below + "}", size
	}
	// A circled or raised character is not the plain one, unlike a bold or wide one.
	if unicode.In(r, unicode.No, unicode.So, unicode.Lm) {
		return string(r), size
	}
	return strings.ReplaceAll(plain, "−", "-"), size
}

func normaliseRun(text string, digits []rune) (plain string, size int) {
	rest := strings.TrimLeft(text, string(digits))
	size = len(text) - len(rest)
	return strings.Map(func(r rune) rune { return rune("0123456789+-"[slices.Index(digits, r)]) }, text[:size]), size
}

// original returns the bytes of the user's text that a span stands for.
func (s source) original(at span) span {
	switch {
	case s.origins == nil:
		return at
	case at.start == at.end:
		return span{start: s.origins[at.start].start, end: s.origins[at.start].start}
	}
	return span{start: s.origins[at.start].start, end: s.origins[at.end-1].end}
}

// quote returns a span for a message: on one line, short, and safe to print.
func (s source) quote(at span) string {
	const half = 20
	text := s.text[at.start:at.end]
	if utf8.RuneCountInString(text) > 2*half+3 {
		runes := []rune(text)
		text = string(runes[:half]) + "..." + string(runes[len(runes)-half:])
	}
	return `"` + strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return r == ' ' || !unicode.IsPrint(r)
	}), " ") + `"`
}
