package curve_test

import (
	"errors"
	"strings"
	"testing"

	"lseries/engine/curve"
	"lseries/engine/internal/reference"
)

// notations lists, under each equation, texts that mean it.
var notations = map[string][]string{
	"y^2 + (x^3 + 1)*y = x^2 + x": {
		"y^2+(x^3+1)y=x^2+x", "y**2 + (x**3 + 1)*y == x**2 + x", "y(y + x^3 + 1) = x(x + 1)",
		"x^2 + x = y^2 + x^3y + y", "y^2 + yx^3 + y - x^2 - x", "y^2 = x^2 + x - [x^3 + 1]y",
		"2y^2 + 2(x^3+1)y = 2x^2 + 2x", "v^2 + (u^3 + 1)v = u^2 + u", "x^2 + (y^3+1)x = y^2 + y",
		"y^2 + (x^3 + z^3)y = x^2z^4 + xz^5", "Y^2Z^2 + X^3Y + YZ^3 = X^2Z^2 + XZ^3",
		"x_2^2 + (x_0^3 + x_{1}^3)x_2 = x_0^2x_1^4 + x_0x_1^5",
		"y^2 + (x^3 + 1)y = x^2 + x\t(homogenize, simplify)", "Minimal equation\ny^2 + (x^3 + 1)y = x^2 + x",
		"[x^2+x,x^3+1]", "x^2 + x, x^3 + 1", "(x^2+x, x^3+1)", "<x^2+x, x^3+1>", "[x^2z^4 + xz^5, x^3 + z^3]",
		"[[0,1,1],[1,0,0,1]]", "[* [*0,1,1*], [*1,0,0,1*] *]", "{{0,1,1},{1,0,0,1}}",
		"[[0,1,1], x^3+1]", `["x^2+x", "x^3+1"]`,
		"249:249:[x^2+x,x^3+1]", "249:249:12345:[x^2+x,x^3+1]:1:[108,57,2259,-31872]", "249.a.249.1: [x^2+x,x^3+1]",
		"f = x^2 + x; h = x^3 + 1", "h(x) = x^3 + 1, f(x) = x^2 + x", "[h, f] = [x^3+1, x^2+x]",
		"y^2 + h(x)y = f(x), where f(x) = x^2 + x and h(x) = x^3 + 1.",
		"R.<x> = PolynomialRing(QQ); C = HyperellipticCurve(R([0, 1, 1]), R([1, 0, 0, 1]));",
		"R<x> := PolynomialRing(Rationals()); C := HyperellipticCurve(R![0, 1, 1], R![1, 0, 0, 1]);",
		"X = HyperellipticCurve(R([0, 1, 1]), R([1, 0, 0, 1]))",
		"sage: R.<t> = QQ[]\nsage: f = t^2 + t\nsage: C = HyperellipticCurve(f, h=R([1,0,0,1])); C\n" +
			"Hyperelliptic Curve over Rational Field defined by y^2 + (x^3 + 1)*y = x^2 + x\nsage: C.genus()\n2",
		"from sage.all import *\nx = polygen(QQ, 'x')\nf1 = x**2 + x  # the right " +
			"side\nHyperellipticCurve(f1, x**3 + 1)",
		"R = PolynomialRing(ZZ, 'x'); x = R.gen(); HyperellipticCurve(x^2+x, x^3+1)",
		"HyperellipticCurve(QQ['x']([0,1,1]), QQ['x']([1,0,0,1]))",
		"> Q := RationalField();\n> P<x> := PolynomialRing(Q); // the ring\n> HyperellipticCurve([P | x^2+x, x^3+1]);",
		"_<x> := PolynomialRing(Integers()); /* 249a */ HyperellipticCurve(Polynomial([0,1,1]), " +
			"Polynomial([1,0,0,1]));",
		"[$.1^2 + $.1, $.1^3 + 1]",
		"Hyperelliptic Curve defined by y^2 + (x^3 + 1)*y = x^2 + x over Rational\nField",
		"? x = 'x; genus2red([x^2+x, x^3+1]) \\\\ conductor 249", "[Pol([1,1,0]), Polrev([1,0,0,1])]",
		"%3 = [x^2 + x, x^3 + 1]",
		"R, x = polynomial_ring(QQ, \"x\"); C = hyperelliptic_curve(x^2 + x, x^3 + 1)",
		`\[ C/\mathbb{Q} \colon \quad y^{2} + \bigl(x^3 + 1\bigr)\,y = x^{2} + x. \]`,
		"\\begin{align*}\\label{eq:C}\n X_1 : y^2 + (x^3+1) \\cdot y &= x^2 \\\\\n &\\quad + x,\n\\end{align*}",
		`{\displaystyle y^{2}+(x^{3}+1)y=x^{2}+x}`, `$y^2 + (x^3+1)y = x^2 + x \text{ over } \Q$`,
		"𝑦² + (𝑥³ + 1)𝑦 = 𝑥² + 𝑥", "\ufeffy²\u00a0+\u00a0(x³+1)·y ＝ x²+x\u200b", "yˆ2 + (xˆ3 + 1)∗y = xˆ2 + x",
		"y2 + (x3 + 1)y = x2 + x", "C : y 2 + (x 3 + 1)y = x 2 + x. (1.2)", "y\r\n2 + x\r\n3\r\ny + y = x\r\n2 + x",
		"(3) y2 + x3y + y = x2 + x,", "Let C be the curve y^2 + (x^3+1)y = x^2 + x over Q.",
		"'y^2 + (x^3+1)y = x^2 + x'",
	},
	"y^2 + (x + 1)*y = x^3 + 4*x - 6": {
		"[1,0,1,4,-6]", "1, 0, 1, 4, −6", "1,0,1,4,-6", "(1,0,1,4,-6)", "[ 1, 0, 1, 4, -6, ]",
		"[a1,a2,a3,a4,a6] = [1,0,1,4,-6]",
		"ainvs = [1,0,1,4,-6]", "EllipticCurve(QQ, [1,0,1,4,-6])",
		"E := EllipticCurve([Rationals() | 1,0,1,4,-6]);\nRank(E);",
		"E = elliptic_curve([1, 0, 1, 4, -6])", "gp > E = ellinit([1,0,1,4,-6], 1); ellap(E, 5)",
		"a4 = 4; ellinit([1,0,1,a4,-6])",
		"var('x y'); EllipticCurve(y^2 + x*y + y == x^3 + 4*x - 6)",
		"x, y = var('x,y')\nEllipticCurve(y^2 + x*y + y - x^3 - 4*x + 6)",
		"[1, 0, 1, 4, -6, 1, 9, -23, -26, -215, 5291, -21952, 9938375/21952, Vecsmall([1]), [Vecsmall([128, " +
			"-1])], [0, 0, 0, 0, 0, 0, 0, 0]]",
		"Elliptic Curve defined by y^2 + x*y + y = x^3 + 4*x - 6 over Rational Field",
		"Elliptic curve over rational field with equation y^2 + x*y + y = x^3 + 4*x - 6",
		"y^2z+xyz+yz^2=x^3+4xz^2-6z^3", "y2z + xyz + yz2 = x3 + 4xz2 – 6z3",
		"y^2 + xy + y = x^3 + ax + b with a = 4, b = -6",
		"y^2 + xy + y = x^3 + 4x\n  - 6", "y^2 + xy + y = x^3 + 2·2x + -6", "y^2 + a_1xy + y = x^3 + 4x - 6, a_1 = 1",
		"14 a 1 [1,0,1,4,-6] 0 6", "14.a6 [1,0,1,4,-6]", "[1,0,1,4,-6] 2 1000", "y^2 + xy + y = x^3 + 4x - 6 % rank 0",
		"Projective Plane Curve over Rational Field defined by -x^3 + x*y*z + y^2*z - 4*x*z^2 + y*z^2 + 6*z^3",
		"y^2 + xy + y = f(x) = x^3 + 4x - 6", "y^2 + xy + y = x^3 + 4x - 6 = x(x^2 + 4) - 6",
		"F(x,y) = y^2 + xy + y - x^3 - 4x + 6 = 0",
		"y^2 + xy + h(x)y = x^3 + 4x - 6; h = 1",
	},
	"y^2 = x^3 - 1/2*x + 1000": {
		"[-1/2, 1000]", "ellinit([-.5, 1e3])", "x^3 - x/2 + 10^3", "x^3 - 1/2x + 1_000",
		"x³ − ½x + 1\u202f000", "x^3 - 2^-1 x + 01000",
		`y^2 = x^3 - \frac12 x + 1\,000`, `y^2 = x^3 - \dfrac{x}{2} + 1{,}000`,
		"x^3 - 1//2*x + 10\\\n   00", "[1000, -0.5, 0, 1]",
		"y^2/2 = x^3/2 - x/4 + 500", "f := x^3 - 5E-1*x + 1000;", "y^2 = x^3 - 1/2 x + 1000.",
		"y^2 = x^3 + (-1/2) x + (1000)",
	},
	"y^2 = x^6 + 2*x^2 + 2": {
		"x^6 + 2x^2z^4 + 2z^6", "z^2 = x^6 + 2x^2y^4 + 2y^6", "w^2 = s^6 + 2s^2t^4 + 2t^6",
		"[2,0,2,0,0,0,1]", "[[2,0,2,0,0,0,1],[]]",
		"g = x^3 + 2x + 2; y^2 = g(x^2)", "[x^6+2x^2+2]", "[x^6+2x^2+2] 2 1000", "x^6+2x^2+2, 0",
		"y2 = (x2)3 + 2x2 + 2", "f(x,z) = x^6 + 2x^2z^4 + 2z^6; y^2 = f(x,z)",
	},
	"y^2 = -2*x^5 - 2":       {"-2y^2 = x^5 + 1", "2y^2 + x^5 + 1 = 0", "-2x^5-2"},
	"y^2 = x^4 + x":          {"xy^2 = x^3 + 1"},
	"y^2 + x*y = 5*x^3 + 15": {"5y^2 + xy = x^3 + 3"},
	"y^2 = x^3 + 1":          {"(y + x^4)^2 = x^3 + 1", "y^2 = x^3 + 1 + x^60 - x^60"},
}

func TestNotations(t *testing.T) {
	for want, texts := range notations {
		for _, text := range append(texts, want) {
			if c, err := curve.Parse(text); err != nil || c.String() != want {
				t.Errorf("Parse(%q) = %v, %v; want %s", text, c, err, want)
			}
		}
	}
}

func TestNotes(t *testing.T) {
	for text, want := range map[string]string{
		"y^2 + xy = x^3 - 3/4":              "",
		"Y² = X⁵ + 1":                       "",
		"EllipticCurve([0,0,1,-1,0])":       "",
		"HyperellipticCurve(x^5+1, x)":      "",
		"[0,0,1,-1,0]":                      "not as the coefficients of a quartic",
		"[1,2]":                             "[a4, a6]",
		"[1,0,0,0,0,2]":                     "constant term up",
		"[[1,0,0,0,0,2],[1]]":               "constant term up",
		"x^3+2, x^3":                        "f and then h",
		"[x, x^5+1]":                        "swapped",
		"x^3+1":                             "lone polynomial",
		"y^2-x^3-1":                         "equal to 0",
		"y2 = x3 + 1":                       "exponent",
		"y^2 = x^3 + 0.333":                 "exact",
		"y^2 = x^6 + z^6":                   `"z" was set to 1`,
		"x^2 = y^3 + 1":                     `"y" and "x" were renamed`,
		"7y^2 = x^3 + 1":                    "y/a",
		"(y + x^4)^2 = x^3 + 1":             "shifted",
		"y^2 = x^3 + 2 (3)":                 `"(3)" was taken as the number`,
		"twist of y^2 = x^3 + 1":            `"twist of" was taken as a description`,
		"E = ellinit([0,1]); elltwist(E,5)": "left out",
		"y^2 = x^3\n-x":                     "joined",
	} {
		c, err := curve.Parse(text)
		if err != nil {
			t.Errorf("Parse(%q): %v", text, err)
		} else if got := strings.Join(c.Notes(), " "); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("Parse(%q) has the notes %q; want %q", text, got, want)
		}
	}
}

// refusals mark the place of the fault with ⟦ and ⟧.
var refusals = []struct {
	text  string
	cause curve.Cause
	word  string
}{
	{"⟦⟧", curve.Empty, "no curve"},
	{"⟦R.<x> = QQ[] # only a ring⟧", curve.Empty, "no curve"},
	{"⟦y^2 = x^2(x-1)⟧", curve.Singular, "repeated root"},
	{"E = ⟦ellinit([0,0])⟧", curve.Singular, "singular"},
	{"⟦y^2 + 2xy = x^4 - x^2⟧", curve.Singular, "h(x)^2 + 4f(x)"},
	{"⟦y^2 = x - 7⟧", curve.WrongGenus, "genus 0"},
	{"⟦y = x^2⟧", curve.WrongGenus, "not squared"},
	{"⟦x^23 + 1⟧", curve.WrongGenus, "genus 11"},
	{"⟦y^2 = (x^9 + 1)*(x + 1)⟧", curve.Singular, "repeated"},
	{"⟦x^3 + 1 = 0⟧", curve.WrongGenus, "two variables"},
	{"⟦y = x^3 + 1⟧", curve.Unsupported, "hyperelliptic"},
	{"⟦x^3 + y^3 = z^3⟧", curve.Unsupported, "hyperelliptic"},
	{"y² = x³ + ⟦𝑎⟧x + 1", curve.Unsupported, "variable"},
	{"y^2 = x^3 + ⟦A⟧x + B", curve.Unsupported, "variable"},
	{"y^2 = x^6 + ⟦t⟧^6", curve.Unsupported, "variable"},
	{"x^4 + ⟦a⟧^4", curve.Unsupported, "variable"},
	{"y^2 = x^5 + ⟦z⟧^5", curve.Unsupported, "same weight"},
	{"y^2 = X^3 + ⟦x⟧", curve.Unsupported, "one case"},
	{"y^2 = x^3 + ⟦y'⟧", curve.Unsupported, "variable"},
	{"[0,0,0,⟦a⟧,1]", curve.Unsupported, "variable"},
	{"y^2 = x^3 + ⟦x1⟧", curve.Unreadable, "subscript"},
	{"y^2 = x^3 + 1/⟦x⟧", curve.Unsupported, "polynomial"},
	{"y^2 = x^3 + 1/⟦(2-2)⟧", curve.Unreadable, "zero"},
	{"y^2 = x^⟦(7/2)⟧ + 1", curve.Unsupported, "integer"},
	{"y^2 = x^3 + ⟦sqrt⟧(2)", curve.Unsupported, "rational"},
	{`y^2 = x^3 + \⟦sqrt⟧{2}`, curve.Unsupported, "rational"},
	{"y^2 = x^3 + ⟦√⟧2", curve.Unsupported, "rational"},
	{"y^2 = x^3 + ⟦alpha⟧", curve.Unreadable, "not known"},
	{"y^2 = x⟦(⟧x^2 + (1)", curve.Unreadable, "bracket"},
	{"y^2 = x^3 + 1⟦)⟧", curve.Unreadable, "bracket"},
	{"[0, 1⟦)⟧", curve.Unreadable, "bracket"},
	{"y² = x³ ⟦−⟧", curve.Unreadable, "missing"},
	{"y^2 ⟦=⟧", curve.Unreadable, "missing"},
	{"y^2 = x⟦^⟧^3", curve.Unreadable, "missing"},
	{"y^2 = x^3 ⟦=⟧ 1", curve.Unreadable, "too many"},
	{"y2 = x3 ⟦\x00⟧ x", curve.Unreadable, "minus sign"},
	{"y2 = x3 ⟦\xff⟧ x", curve.Unreadable, "minus sign"},
	{"y^2 = x^3 + ⟦②⟧", curve.Unreadable, "not expected"},
	{"y^2 = x^3 + ⟦x 2⟧", curve.Unreadable, "sign is missing"},
	{"y^2 = x^3 + ⟦1 000⟧", curve.Unreadable, "sign is missing"},
	{"x^3 + ⟦1,000⟧", curve.Unreadable, "ambiguous"},
	{"y^2 = x^3 + ⟦0,5⟧x", curve.Unreadable, "ambiguous"},
	{"y^2 = x^3 + ⟦3½⟧", curve.Unreadable, "sum or a product"},
	{"y^2 = x^3 + x⟦:⟧2", curve.Unreadable, "not expected"},
	{"x^3 + 1⟦:⟧2x^3 + 1", curve.Unreadable, "divide"},
	{"y^2 = x^3 + 7 ⟦%⟧ 2", curve.Unreadable, "not expected"},
	{"[x^3+1⟦]2⟧", curve.Unreadable, "sign is missing"},
	{"⟦[1,2,3]⟧", curve.Unreadable, "3 entries"},
	{"ellinit(⟦[1,0,0,1]⟧)", curve.Unreadable, "4 entries"},
	{"EllipticCurve(⟦j⟧=1728)", curve.Unsupported, "argument"},
	{"y^2 = x^3 + 1\n⟦y^2 = x^3 + 2⟧", curve.Unreadable, "one curve at a time"},
	{"ellinit([0,1]); ⟦ellinit([0,2])⟧", curve.Unreadable, "one curve at a time"},
	{"y^2 = x^5 + 3x^3\n⟦5x + 4⟧", curve.Unreadable, "one curve at a time"},
	{"p = x^5+1; q = ⟦x⟧", curve.Unreadable, "no curve"},
	{"E = EllipticCurve([0,1]); E = E⟦.⟧quadratic_twist(5)", curve.Unreadable, "not expected"},
	{"EllipticCurve([0,1])⟦.⟧quadratic_twist(5)", curve.Unreadable, "not expected"},
	{"⟦genus⟧ 2 y^2 = x^5 + 1", curve.Unreadable, "not known"},
	{"⟦Reverse⟧([1,0,0,2])", curve.Unreadable, "not known"},
	{"EllipticCurve(⟦GF⟧(7), [0,1])", curve.Unsupported, "over Q"},
	{"ellinit([0,1], ⟦7⟧)", curve.Unsupported, "over Q"},
	{"R<x> := PolynomialRing(⟦Integers(7)⟧); x^5+1", curve.Unsupported, "over Q"},
	{"K.<a> = ⟦NumberField⟧(x^2+1)", curve.Unsupported, "over Q"},
	{"y^2 = x^3 + 1 (⟦mod⟧ 7)", curve.Unsupported, "over Q"},
	{"E/⟦F_5⟧: y^2 = x^3 + 1", curve.Unsupported, "over Q"},
	{"y^2 = x^3 + 1 over ⟦Q(i)⟧", curve.Unsupported, "over Q"},
	{"Hyperelliptic Curve over ⟦Finite Field⟧ of size 7 defined by y^2 = x^5 + 1", curve.Unsupported, "over Q"},
	{" ⟦389.a1⟧ ", curve.Label, "paste"},
	{"⟦389a1⟧", curve.Label, "label"},
	{"⟦249.a.249.1⟧", curve.Label, "label"},
	{"⟦2.2.5.1-31.1-a1⟧", curve.Label, "label"},
	{"Elliptic curve ⟦389.a1⟧", curve.Label, "label"},
	{"E = EllipticCurve('⟦389a⟧')", curve.Label, "label"},
	{"⟦https://www.lmfdb.org/EllipticCurve/Q/389/a/1⟧", curve.Label, "label"},
	{"y^2 = x^3 + 7^⟦7^7^7⟧", curve.TooLarge, "20000 digits"},
	{"y^2 = x^3 + ⟦1e99999999999999999999⟧", curve.TooLarge, "20000 digits"},
	{"y^2 = ⟦(x-2)^65⟧", curve.TooLarge, "degree"},
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		before, rest, _ := strings.Cut(c.text, "⟦")
		place, after, _ := strings.Cut(rest, "⟧")
		text := before + place + after
		got, err := curve.Parse(text)
		fault, ok := errors.AsType[*curve.Error](err)
		if !ok {
			t.Errorf("Parse(%q) = %v; want an error", text, got)
			continue
		}
		marked := text[:fault.Start] + "⟦" + text[fault.Start:fault.End] + "⟧" + text[fault.End:]
		if marked != c.text || fault.Cause != c.cause || !strings.Contains(fault.Message, c.word) {
			t.Errorf("got %q, %s: %v\nwant %q, %s: ...%s...", marked, fault.Cause, fault, c.text, c.cause, c.word)
		}
	}
}

func TestReferenceForms(t *testing.T) {
	_, rows := reference.Table(t, "curve-forms.tsv")
	for _, row := range rows {
		text, means := row[0], row[1]
		c, err := curve.Parse(text)
		if word, refused := strings.CutPrefix(means, "error: "); refused {
			if err == nil || !strings.Contains(err.Error(), word) {
				t.Errorf("Parse(%q) = %v, %v; want an error with %q", text, c, err, word)
			}
		} else if err != nil || strings.ReplaceAll(c.String(), " ", "") != strings.ReplaceAll(means, " ", "") {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, c, err, means)
		}
	}
}
