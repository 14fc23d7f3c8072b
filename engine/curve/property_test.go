package curve_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"lseries/engine/curve"
	"lseries/engine/internal/gptest"
)

// randomPolynomial has small coefficients, so that zeros, units and repeated roots are common.
func randomPolynomial(random *rand.Rand, degree int) []*big.Rat {
	coefficients := make([]*big.Rat, degree+1)
	for i := range coefficients {
		coefficients[i] = big.NewRat(random.Int64N(5)-2, 1+random.Int64N(12)/10*random.Int64N(9))
	}
	return coefficients
}

func randomPair(random *rand.Rand) (f, h []*big.Rat) {
	g := 1 + random.IntN(3)
	if random.IntN(10) == 0 {
		g = 4 + random.IntN(7)
	}
	return randomPolynomial(random, 2*g+1+random.IntN(2)), randomPolynomial(random, random.IntN(g+3)-1)
}

func listOf(coefficients []*big.Rat) string {
	texts := make([]string, len(coefficients))
	for i, c := range coefficients {
		texts[i] = c.RatString()
	}
	return "[" + strings.Join(texts, ",") + "]"
}

// A notation is one way to write polynomials.
type notation struct {
	x, y, z, times, minus, space string
	power                        func(n int) string
	fraction                     string
}

func randomNotation(random *rand.Rand) notation {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	letters := strings.Fields(pick("x y z", "X Y Z", "𝑥 𝑦 𝑧", "u v w"))
	layout := pick("^%d", "**%d", "^{%d}", "^(%d)", "%d", " %d", "\n%d\n", "raised")
	return notation{
		x: letters[0], y: letters[1], z: letters[2],
		times: pick("*", "", " ", "·", `\cdot `, `\,`), minus: pick("-", "−", "–"), space: pick("", " ", "\u00a0"),
		fraction: pick("%v/%v", "(%v/%v)", `\frac{%v}{%v}`),
		power: func(n int) string {
			if layout == "raised" {
				return strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, fmt.Sprint(n))
			}
			return fmt.Sprintf(layout, n)
		},
	}
}

// terms writes the signed terms of p y^k, made homogeneous of that degree if it is not 0.
func (h notation) terms(p []*big.Rat, k, degree int) (terms []string) {
	for i, c := range p {
		if c.Sign() == 0 {
			continue
		}
		factors := []string{new(big.Rat).Abs(c).RatString()}
		if !c.IsInt() {
			factors[0] = fmt.Sprintf(h.fraction, new(big.Int).Abs(c.Num()), c.Denom())
		}
		for v, n := range []int{i, k, degree - i} {
			if name := []string{h.x, h.y, h.z}[v]; n == 1 {
				factors = append(factors, name)
			} else if n > 1 {
				factors = append(factors, name+h.power(n))
			}
		}
		if len(factors) > 1 && factors[0] == "1" {
			factors = factors[1:]
		}
		terms = append(terms, map[int]string{1: "+", -1: h.minus}[c.Sign()]+h.space+strings.Join(factors, h.times))
	}
	return terms
}

func (h notation) sum(random *rand.Rand, terms []string) string {
	random.Shuffle(len(terms), func(i, j int) { terms[i], terms[j] = terms[j], terms[i] })
	if len(terms) == 0 {
		return "0"
	}
	return strings.TrimPrefix(strings.Join(terms, h.space), "+")
}

func TestEveryNotationGivesTheSameCurve(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	compared := 0
	for range 400 {
		f, h := randomPair(random)
		want, err := curve.New(f, h)
		if err != nil {
			continue
		}
		f, h = want.Coefficients()
		if len(f) < 4 {
			continue // x might then have degree 2 as well as y
		}
		w := randomNotation(random)
		weight := random.IntN(2) * (want.Genus() + 1)
		left := w.sum(random, append(w.terms(h, 1, weight), "+"+w.y+w.power(2)))
		right := w.sum(random, w.terms(f, 0, 2*weight))
		pair := w.sum(random, w.terms(f, 0, 0)) + ", " + w.sum(random, w.terms(h, 0, 0))
		for _, text := range []string{
			want.String(), left + " = " + right, right + " = " + left, "$C\\colon " + left + " = " + right + ".$",
			"[" + pair + "]", "C := HyperellipticCurve(" + pair + ");", "[" + listOf(f) + "," + listOf(h) + "]",
		} {
			if got, err := curve.Parse(text); err != nil || got.String() != want.String() {
				t.Fatalf("Parse(%q) = %v, %v; want %v", text, got, err, want)
			}
			compared++
		}
	}
	if compared == 0 {
		t.Error("no curve was compared")
	}
}

// hyperelldisc is 0 just when New calls the curve singular.
func TestDiscriminantAgreesWithPARI(t *testing.T) {

	random := rand.New(rand.NewPCG(3, 4))
	var script, want []string
	for len(want) < 500 {
		f, h := randomPair(random)
		c, err := curve.New(f, h)
		if fault, ok := errors.AsType[*curve.Error](err); ok && fault.Cause != curve.Singular {
			continue
		} else if ok {
			want = append(want, "0")
		} else {
			want = append(want, c.Discriminant().RatString())
		}
		script = append(script, fmt.Sprintf("print(hyperelldisc([Polrev(%s), Polrev(%s)]))", listOf(f), listOf(h)))
	}
	got := gptest.Lines(t, strings.Join(script, "\n"), len(want))
	if !slices.Contains(want, "0") {
		t.Fatal("no curve was singular")
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("%s is %s, and the discriminant here %s", script[i], got[i], want[i])
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, texts := range notations {
		for _, text := range texts {
			f.Add(text)
		}
	}
	for _, c := range refusals {
		f.Add(strings.NewReplacer("⟦", "", "⟧", "").Replace(c.text))
	}
	f.Fuzz(checkAnyText)
}

// Splices of valid texts reach corners of the grammar that changed bytes seldom do.
func TestSplicedTexts(t *testing.T) {
	var pieces [][]string
	piece := regexp.MustCompile(`\\?\pL+|(?s:.)`)
	for _, equation := range slices.Sorted(maps.Keys(notations)) {
		for _, text := range notations[equation] {
			pieces = append(pieces, piece.FindAllString(text, -1))
		}
	}
	random := rand.New(rand.NewPCG(5, 6))
	for range 3000 {
		text := pieces[random.IntN(len(pieces))]
		for range 1 + random.IntN(3) {
			other := pieces[random.IntN(len(pieces))]
			from, at := random.IntN(len(other)), random.IntN(len(text)+1)
			text = slices.Concat(text[:at], other[from:min(from+random.IntN(9), len(other))],
				text[min(at+random.IntN(9), len(text)):])
		}
		checkAnyText(t, strings.Join(text, ""))
	}
}

func checkAnyText(t *testing.T, text string) {
	defer func() {
		if fault := recover(); fault != nil {
			t.Fatalf("%q: %v\n%s", text, fault, debug.Stack())
		}
	}()
	c, err := curve.Parse(text)
	if fault, ok := errors.AsType[*curve.Error](err); ok {
		if fault.Start < 0 || fault.Start > fault.End || fault.End > len(text) {
			t.Fatalf("%q has its fault at %d:%d", text, fault.Start, fault.End)
		}
		checkSentence(t, fault.Message)
		return
	}
	for _, note := range c.Notes() {
		checkSentence(t, note)
	}
	if back, err := curve.Parse(c.String()); err != nil || back.String() != c.String() || len(back.Notes()) > 0 {
		t.Fatalf("%q is %v, which came back as %v, %v", text, c, back, err)
	}
}

func checkSentence(t *testing.T, text string) {
	t.Helper()
	if !utf8.ValidString(text) || len(text) > 600 || strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsPrint(r)
	}) {
		t.Fatalf("%q is not fit to print", text)
	}
}

func TestSingularWithLongDenominators(t *testing.T) {
	for seed := range 60 {
		text := fmt.Sprintf("(x - %s)^2 (x^2 + x + %s) / %s / 105", digits(seed, 9),
			digits(seed+100, 9), digits(seed+200, 200))
		if c, err := curve.Parse(text); err == nil || !strings.Contains(err.Error(), "singular") {
			t.Fatalf("seed %d: got %.50v, %v; want a singular curve", seed, c, err)
		}
	}
}
