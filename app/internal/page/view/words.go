package view

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/mathml"
	"lseries/app/internal/results/duration"
)

// grouped writes a count with a comma between thousands.
func grouped[T int | uint64](n T) string {
	digits := strconv.FormatUint(uint64(n), 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// counted writes a count with its noun, in the plural if need be.
func counted[T int | uint64](n T, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(n) + " " + noun
}

// finiteField returns a formula for the field with p^n elements.
func finiteField(n int) string {
	if n == 1 {
		return "𝔽_{p}"
	}
	return fmt.Sprintf("𝔽_{p^%d}", n)
}

// unicodeFormula sets a formula as well as plain text allows.
func unicodeFormula(formula string) string {
	var out strings.Builder
	inExponent := false
	for _, r := range formula {
		if inExponent && '0' <= r && r <= '9' {
			out.WriteRune([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[r-'0'])
			continue
		}
		inExponent = r == '^'
		if r == '-' {
			out.WriteRune('−')
		} else if r != '^' && r != '*' {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// signed gives a number a true minus sign.
func signed(number string) string { return strings.Replace(number, "-", "−", 1) }

// roughly writes an estimate of time. The page speaks of nothing shorter than a second.
func roughly(seconds float64) string { return duration.Roughly(max(seconds, 1)) }

func size(bytes int) string {
	switch {
	case bytes < 1e6:
		return fmt.Sprintf("%d kB", (bytes+999)/1000)
	case bytes < 1e9:
		return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
	}
	return fmt.Sprintf("%.1f GB", float64(bytes)/1e9)
}

// sentence makes a message stand alone. One that opens with a formula or a name keeps its case.
func sentence(message string) string {
	word, _, _ := strings.Cut(message, " ")
	if message != "" && (len(word) > 1 || word == "a") && strings.TrimFunc(word, unicode.IsLower) == "" {
		r, n := utf8.DecodeRuneInString(message)
		message = string(unicode.ToUpper(r)) + message[n:]
	}
	if message == "" || strings.ContainsAny(message[len(message)-1:], ".?") {
		return message
	}
	return message + "."
}

// clipped keeps the first n characters.
func clipped(text string, n int) string {
	for i := range text {
		n--
		if n < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// interval is a formula for a range of primes.
func interval(from, to uint64) string {
	if from <= 2 {
		return "p ≤ " + bound.Format(to)
	}
	return bound.Format(from) + " ≤ p ≤ " + bound.Format(to)
}

// prose typesets the page's own text. The arguments must not be the user's.
func prose(format string, args ...any) g.Node { return mathml.Prose(fmt.Sprintf(format, args...)) }

var plainSigns = strings.NewReplacer("_", "", "{", "", "}", "", `"`, "", "𝔽", "F")

// spoken is a formula for a place where assistive software reads no MathML.
func spoken(formula string) string { return plainSigns.Replace(formula) }

// Messages can quote what the user typed, so they are clipped to these lengths.
const (
	longMessage  = 600
	shortMessage = 300
)

// choose returns one of two texts.
func choose(condition bool, ifTrue, ifFalse string) string {
	if condition {
		return ifTrue
	}
	return ifFalse
}
