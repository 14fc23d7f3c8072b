package curve

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestParseAny(t *testing.T) {
	const golden = "y^2 + (x + a)*y = x^3 + (-a - 1)*x^2 over Q[a]/(a^2 - a - 1)"
	for want, texts := range map[string][]string{
		"y^2 = x^3 + x + 1 over GF(23)": {
			"y^2 = x^3 + x + 1 mod 23", "y^2 ≡ x^3 + x + 1 (mod 23)", `y^2 \equiv x^3+x+1 \pmod{23}`,
			"y^2 = x^3 + 24x + 1 modulo 23", "y^2 mod 23 = (x^3 + x + 1) mod 23", "[1,1] over F_23", "x^3+x+1 over F23",
			`y^2 = x^3+x+1 over $\mathbb{F}_{23}$.`, "y² = x³ + x + 1 over 𝔽₂₃", "E/F_23: y^2 = x^3 + x + 1",
			"y^2 = x^3 + ax + b (mod p), where a = 1, b = 1 and p = 23", "y^2 = x^3+x+1 over Z/23Z",
			"y^2 = x^3+x+1 over the field with 23 elements", "y^2 = x^3+x+1 over the finite field F_23",
			"Elliptic Curve defined by y^2 = x^3 + x + 1 over Finite Field of size 23",
			"Elliptic Curve defined by y^2 = x^3 + x + 1 over GF(23)", "EllipticCurve(GF(23), [1,1]).order()",
			"p = 23; F = GF(p); E = EllipticCurve(F, [1,1]); E.abelian_group()", "EllipticCurve([GF(23) | 1, 1]);",
			"EllipticCurve(Zmod(23), [1,1])", "K := FiniteField(23); EllipticCurve([K!1, K!1]);", "ellinit([1,1], 23)",
			"ellinit([1,1]*Mod(1,23))", "ellcard(ellinit([Mod(1,23), 1]))", "elliptic_curve(GF(23), [1,1])",
			"subst(polrecip(hyperellcharpoly(Mod(1,23)*(x^3+x+1))), x, T)", "y^2 = x^3 + x + 1/24 mod 23",
			"y^2 = 23x^5 + x^3 + x + 1 mod 23", "x^3 + x + 1 = y^2 mod 23",
		},
		"y^2 + x*y = x^3 + 54*x + 31 over GF(59)": {"S, x = polynomial_ring(GF(59)); elliptic_curve(x^3 + 54*x + 31, x)"},
		"y^2 = 2*x^6 + 2*x^5 + 2*x + 1 over GF(3)": {
			"P<x> := PolynomialRing(GF(3)); HyperellipticCurve(2*x^6 + 2*x^5 + 2*x + 1);",
			"Hyperelliptic Curve over Finite Field of size 3 defined by y^2 = 2*x^6 + 2*x^5 + 2*x + 1",
		},
		"y^2 = x^5 + a*x + (a + 4) over GF(7)[a]/(a^2 + 6*a + 3)": {
			"K.<z> = GF(7^2); R.<t> = K[]; HyperellipticCurve(t^5 + z*t + z^2)",
			"K<w> := GF(7, 2); P<x> := PolynomialRing(K); HyperellipticCurve(x^5 + w*x + w^50);",
			`K, o = finite_field(7, 2, "o"); R, x = polynomial_ring(K, "x"); hyperelliptic_curve(x^5 + o*x + o^2)`,
			"K = GF(49, 'b'); b = K.gen(); y^2 = x^5 + b*x + 1/b^46", "y^2 = x^5 + αx + α^2 over F_{7^2}",
			"K := GF(49); P<x> := PolynomialRing(K); HyperellipticCurve(x^5 + K.1*x + K.1^2);",
			"Hyperelliptic Curve over Finite Field in z2 of size 7^2 defined by y^2 = x^5 + z2*x + z2 + 4",
			"t = ffgen(Mod(1,7)*(u^2 - u + 3), 't); hyperellcharpoly(x^5 + t*x + t^2)",
		},
		"y^2 = x^3 + a*x + 1 over GF(7)[a]/(a^2 + 1)": {
			"K.<i> = GF(49, modulus=x^2+1); EllipticCurve([i, 1])", "K.<j> = GF(49, modulus=[1,0,1]); EllipticCurve(K, [j,1])",
			"R.<x> = GF(7)[]; K.<a> = GF(7^2, name='a', modulus=x^2+1); EllipticCurve(K, [a, 1])",
			"P<x> := PolynomialRing(GF(7)); K<a> := ext<GF(7) | x^2 + 1>; EllipticCurve([a, 1]);",
			"y^2 = x^3 + t x + 1 over F_7[t]/(t^2 + 1)", "ellinit([Mod(t, Mod(1,7)*(t^2+1)), 1])",
		},
		"y^2 = x^3 + a*x + 1 over GF(5)[a]/(a^2 + a + 1)": {"a = ffgen(25, 'a); ellinit([a, 1])", "a = ffgen([5,2]); ellinit([a,1], a)"},
		"y^2 + y = x^3 over GF(2^100)": {
			"y^2 + y = x^3 over GF(2^100)", "K.<a> = GF(2^100); EllipticCurve(K, [0,0,1,0,0])", "ellinit([0,0,1,0,0], ffgen(2^100))",
		},
		golden: {
			"[1,-1-a,a,0,0]/(a^2-a-1)", "[x^3-(z+1)*x^2,x+z]/(z^2-z-1)",
			"K.<phi> = NumberField(x^2 - x - 1); EllipticCurve([1, -1-phi, phi, 0, 0])",
			"R.<x> = PolynomialRing(QQ); K.<a> = NumberField(R([-1, -1, 1]))\n" +
				"E = EllipticCurve([K([1,0]),K([-1,-1]),K([0,1]),K([0,0]),K([0,0])])",
			"R<x> := PolynomialRing(Rationals()); K<a> := NumberField(R![-1, -1, 1]);\n" +
				"E := EllipticCurve([K![1,0],K![-1,-1],K![0,1],K![0,0],K![0,0]]);",
			"K = nfinit(Polrev([-1, -1, 1]));\nE = ellinit([Polrev([1,0]),Polrev([-1,-1]),Polrev([0,1]),0,0], K);",
			"ellinit([1,-1-t,t,0,0], nfinit(t^2-t-1))", "w = Mod(y, y^2-y-1); ellinit([1,-1-w,w,0,0])",
			"a = (1 + sqrt(5))/2; y^2 + xy + ay = x^3 - a^2 x^2", "y^2 + xy + (1+√5)/2 y = x^3 - (3+\\sqrt{5})/2 x^2",
			"Elliptic Curve defined by y^2 + x*y + a*y = x^3 + (-a-1)*x^2 over Number Field in a with defining " +
				"polynomial x^2 - x - 1",
			"y^2 + xy + ay = x^3 + x^2/(a - 2) over Q[a]/(a^2 - a - 1)",
		},
		"y^2 = x^5 + a*x + 1 over Q[a]/(a^2 + 1)": {
			"y^2 = x^5 + ix + 1", "x^5 + I*x + 1", "y^2 = x^5 + sqrt(-1) x + 1 over Q(i)",
			"K.<i> = QuadraticField(-1); R.<x> = K[]; HyperellipticCurve(x^5 + i*x + 1)",
			"K<z> := CyclotomicField(4); R<x> := PolynomialRing(K); HyperellipticCurve(x^5 + z^101*x + 1);",
		},
		"y^2 = x^6 + 1 over Q[a]/(a^2 - 2)":        {"[x^6+1]/(a^2-2)", "y^2 = x^6 + 1 over Q(sqrt(8))"},
		"y^2 = x^3 + 1/2*a over Q[a]/(a^2 - 2)":    {"[0,a]/(2*a^2-1)"},
		"y^2 = x^3 + 3":                            {"[0,a]/(a-3)", "K = GF(7); EllipticCurve([0,3])"},
		"y^2 - 9*y = x^3 - 27":                     {"x^3 + y^3 = 1", "x^3 + y^3 = z^3"},
		"y^2 + y = x^3 + 1 over GF(2)":             {"x^3 + y^3 = 1 mod 2", "y^2 + y = x^3 + x^4 + x^2 + 1 over F_2"},
		"y^2 + y = x^7 + x^3 + 1 over GF(2)":       {"y^2 + y = x^7 + x^3 + 1 over F_2"},
		"y^2 = x^3 + a over Q[a]/(a^16 + a + 1)":   {"[0,a]/(a^16+a+1)"},
		"y^2 = x^3 + a over Q[a]/(a^16 - a^8 + 1)": {"K.<z> = CyclotomicField(48); EllipticCurve([0,z])"},
	} {
		for _, text := range append(texts, want) {
			if c, err := ParseAny(text); err != nil || c.String() != want {
				t.Errorf("%s: got %v, %v; want %s", text, c, err, want)
			}
			if c, err := Parse(text); err == nil && strings.Contains(want, "over") {
				t.Errorf("Parse reads %s as %v", text, c)
			}
		}
	}
}

func TestParseAnyRefuses(t *testing.T) {
	for text, word := range map[string]string{
		"y^2 = x^3 + 1 over GF(12)":                                "no prime power",
		"y^2 = x^3 + 1 over F_1":                                   "no prime power",
		"y^2 = x^3 + 1 mod 25":                                     "not prime",
		"y^2 = x^3 + 1 mod 3":                                      "singular",
		"y^2 = x^3 + x + 1 mod 2":                                  "singular",
		"y^2 = 7x^3 + x + 1 mod 7":                                 "genus",
		"y^2 = x^3 + x/7 + 1 mod 7":                                "denominator",
		"K.<a> = GF(49); EllipticCurve([1/(a^2 - a + 3 + 7a), 1])": "denominator",
		"K.<a> = GF(25, modulus=x^2+1); EllipticCurve([a, 1])":     "irreducible",
		"K.<a> = GF(49, modulus=x^3+2); EllipticCurve([a, 1])":     "degree",
		"[0,a]/(a^4+4)":                                            "irreducible",
		"[0,a]/((a^8+1)*(a^8-a^4+1))":                              "irreducible",
		"[0,a]/((a^2+1)^2)":                                        "irreducible",
		"[0,a]/(a^17-2)":                                           "limit",
		"[(x^2-2)*(x-a)]/(a^2-2)":                                  "singular",
		"y^2 = x^3 + 1 mod 2^61-1":                                 "limit",
		"y^2 = x^3 + a over GF(5^40)":                              "limit",
		"y^2 = x^3 + 1 over GF(5^4000)":                            "limit",
		"y^2 = x^3 + sqrt(2) x + i":                                "second field",
		"y^2 = x^3 + sqrt(2) mod 7":                                "second field",
		"a = ffgen([5,]); ellinit([a, 1])":                         "a prime and a degree",
		"y^2 = x^3 + 1 over RR":                                    "no field",
		"y^2 = x^3 + 1 over Q(a)":                                  "polynomial",
		"a = ffgen(3^15); ellinit([a, 1])":                         "modulus",
		"x^3 + y^3 = xy":                                           "singular",
		"y^2 = x^3 + ax + 1":                                       "variable",
	} {
		_, err := ParseAny(text)
		if fault, ok := errors.AsType[*Error](err); !ok || !strings.Contains(fault.Message, word) {
			t.Errorf("%s: got %v, want an error with %q", text, err, word)
		}
	}
}

var fieldTexts = []string{
	"K.<z> = GF(7^2, modulus=x^2+1); R.<t> = K[]; HyperellipticCurve(t^5 + z*t + 1/z^2)",
	"y^2 ≡ x^3 + x + 1 (mod 23)", "[1,-1-a,a,0,0]/(a^2-a-1)", "y^2 = x^3 + sqrt(5) over Q(sqrt(5))",
	"y^2 = x^3 + z over Finite Field in z of size 7^2", "K<a> := ext<GF(7) | 2>; EllipticCurve([K!a, 1]);",
	"ellcard(ellinit([Mod(t, t^2+1), 1]*Mod(1,7), nfinit(t^2+1)))", "a = ffgen([5,2]); x^3 + a y^3 = 1",
	"y^2 + y = x^3 + t over F_2[t]/(t^2 + t + 1)", `E/F_7: y^2 = x^3 + 1 over the field \mathbb{F}_{7}`,
	"y^2 = x^3 + a over Number Field in a with defining polynomial x^2 - 2", "x^3 + i x + 1 over Z/7Z",
	"K = nfinit(Polrev([-1,-1,1])); ellinit([Polrev([1,1]),1], K)", "K.<z> = CyclotomicField(5); [K([1,2]), K.gen()]",
	"K, a = finite_field((3,2), 'a'); f = x^5 + a; h = 1", "y^2 mod 5 = x^3 + 1 mod 5, where p = 5",
}

// FuzzParseAny checks that no text panics, and that each curve is read back from its own text.
func FuzzParseAny(f *testing.F) {
	for _, text := range fieldTexts {
		f.Add(text)
	}
	f.Fuzz(checkReadBack)
}

// TestSplicedTexts joins the start of one text to the end of another, and drops a piece of the result. Each must be
// read or refused, without a panic.
func TestSplicedTexts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		first, second := fieldTexts[random.IntN(len(fieldTexts))], fieldTexts[random.IntN(len(fieldTexts))]
		text := first
		if random.IntN(2) == 0 {
			text = first[:random.IntN(len(first))] + second[random.IntN(len(second)):]
		}
		start := random.IntN(len(text) + 1)
		checkReadBack(t, text[:start]+text[min(start+random.IntN(8), len(text)):])
	}
}

func checkReadBack(t *testing.T, text string) {
	t.Helper()
	defer func() {
		if fault := recover(); fault != nil {
			t.Errorf("%q: %v", text, fault)
		}
	}()
	if c, err := ParseAny(text); err == nil {
		if again, err := ParseAny(c.String()); err != nil || again.String() != c.String() {
			t.Errorf("%q: %v is read back as %v, %v", text, c, again, err)
		}
	}
}
