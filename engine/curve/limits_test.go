package curve_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"lseries/engine/curve"
)

// digits returns a number of that length, the same for each seed.
func digits(seed, length int) string {
	random := rand.New(rand.NewPCG(1, uint64(seed)))
	text := []byte{'1'}
	for len(text) < length {
		text = append(text, byte('0'+random.IntN(10)))
	}
	return string(text)
}

// terms joins what the function gives for each exponent up to the degree.
func terms(degree int, coefficient func(i int) string) string {
	var text strings.Builder
	for i := range degree + 1 {
		fmt.Fprintf(&text, " + %s*x^%d", coefficient(i), i)
	}
	return text.String()
}

// filled repeats the middle until the text has 100 kB.
func filled(start, middle, end string) string {
	return start + strings.Repeat(middle, 100_000/len(middle)) + end
}

func nested(open, middle, shut string, depth int) string {
	return strings.Repeat(open, depth) + middle + strings.Repeat(shut, depth)
}

var withinLimits = map[string]string{
	"long integers":  terms(8, func(i int) string { return digits(i, 10_000) }),
	"long fractions": terms(4, func(i int) string { return digits(i, 10_000) + "/" + digits(i+9, 10_000) }),
	"long f and h": "[" + terms(6, func(i int) string {
		return digits(i, 10_000)
	}) + "," + terms(3, func(i int) string {
		return digits(i+9, 10_000)
	}) + "]",
	"long powers":      "y^2 = x^3 + 2^33000 x + 10^10000",
	"long multiple":    digits(9, 10_000) + "y^2 = x^3 + " + digits(1, 9_999),
	"many terms":       filled("y^2 = 1", "+2x^8", ""),
	"many constants":   filled("x^3", "+1", ""),
	"many products":    filled("x^5+1", "+(x+1)(x-1)", ""),
	"many signs":       filled("x^3", "-", "1"),
	"many spaces":      filled("x^3", " ", "+1"),
	"many lines":       filled("x^3", "\n+1", ""),
	"many comments":    filled("", "# c\n", "x^3+1"),
	"many definitions": filled("a=1;", "a=a+1;", "x^3+a"),
	"many names":       filled("", "C:", "x^3+1"),
	"much prose":       filled("", "the curve ", "y^2=x^3+1"),
	"much code":        filled("E=ellinit([0,1]);", "E.j;", ""),
	"much Unicode":     filled("𝑥³", "−𝑥²", "+1"),
	"deep brackets":    "x^3+" + nested("(", "1", ")", 256),
	"deep Horner":      "x^3+" + nested("(1+2*", "x", ")", 200),
	"deep fractions":   "x^3+" + nested(`\frac{`, "1", "}{2}", 200),
}

var pastLimits = map[string]struct{ text, limit string }{
	"text":           {"x^3+1" + strings.Repeat(" ", 128_000), "128 kB"},
	"result":         {terms(8, func(i int) string { return "7^23000" }), "128 kB"},
	"digits":         {"x^3+" + digits(1, 20_001), "20000 digits"},
	"decimals":       {"x^3+0." + strings.Repeat("0", 30_000) + "1", "20000 digits"},
	"product":        {filled("x^3+9", "*99999", ""), "20000 digits"},
	"squaring":       {filled("a=3;", "a=a*a;", "x^3+a"), "20000 digits"},
	"brackets":       {"x^3+" + nested("(", "1", ")", 257), "256"},
	"open brackets":  {filled("", "[", ""), "256"},
	"calls":          {filled("", "Pol(", ""), "256"},
	"coercions":      {filled("", "R!", "[1]"), "256"},
	"fractions":      {filled("", `\frac`, ""), "256"},
	"tower":          {filled("x", "^1", ""), "256"},
	"degree":         {filled("x", "*x", ""), "degree"},
	"composition":    {filled("f=x^2+1;", "f=f(f);", ""), "degree"},
	"expansion":      {"(x+y+z+1)^64=0", "arithmetic"},
	"many powers":    {filled("x^3", "+9^20000-9^20000", ""), "arithmetic"},
	"many divisions": {filled("x^3", "+7^9000/9^9000", ""), "arithmetic"},
	"many curves":    {filled("", "y^2=x^7+1;", ""), "arithmetic"},
}

func TestWithinLimits(t *testing.T) {
	for name, text := range withinLimits {
		if testing.Short() && (strings.HasPrefix(name, "many") || strings.HasPrefix(name, "much")) {
			continue
		}
		c, err := curve.Parse(text)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if back, err := curve.Parse(c.String()); err != nil || back.String() != c.String() {
			t.Errorf("%s does not read back: %v", name, err)
		}
	}
}

func TestPastLimits(t *testing.T) {
	for name, c := range pastLimits {
		if testing.Short() && strings.HasPrefix(name, "many") {
			continue
		}
		_, err := curve.Parse(c.text)
		if fault, ok := errors.AsType[*curve.Error](err); !ok || fault.Cause != curve.TooLarge ||
			!strings.Contains(fault.Message, c.limit) {
			t.Errorf("%s: %v; want the limit on %s", name, err, c.limit)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	run := func(name, text string) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, _ = curve.Parse(text)
			}
		})
	}
	run("genus 1", "[0,-1,1,-10,-20]")
	run("genus 3", "y^2 + (x^4+x+1)*y = x^7-2*x^5+x^2-x")
	for name, text := range withinLimits {
		run("within/"+name, text)
	}
	for name, c := range pastLimits {
		run("past/"+name, c.text)
	}
}
