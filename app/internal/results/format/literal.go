package format

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"
)

// Printable replaces what a terminal or an interpreter might act on, such as
// line breaks, escapes and changes of direction, by spaces.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			return ' '
		}
		return r
	}, text)
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// quoted returns a string literal that is valid in JSON, PARI/GP, Python and Magma alike.
func quoted(text string) string { return `"` + escapes.Replace(Printable(text)) + `"` }

func bracketed[T any](items []T, literal func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = literal(item)
	}
	return "[" + strings.Join(texts, ",") + "]"
}

func primeList(primes []uint64) string {
	return bracketed(primes, func(p uint64) string { return strconv.FormatUint(p, 10) })
}

// rationalList writes no numbers as [0], since Magma cannot tell the type of an empty sequence.
func rationalList(numbers []*big.Rat) string {
	if len(numbers) == 0 {
		return "[0]"
	}
	return bracketed(numbers, (*big.Rat).RatString)
}
