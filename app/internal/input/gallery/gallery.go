// Package gallery lists the example curves. Its tests check each sentence against computed values.
package gallery

import "strings"

// An Example is a curve and what to notice about it. Title and Notice hold formulas between
// dollar signs, as package mathml reads them.
type Example struct {
	Genus  int
	Title  string
	Curve  string   // as curve.Curve prints it
	Labels []string // the LMFDB's first, then Cremona's
	Notice string
}

// Examples are in ascending order of genus. The page opens with the first.
var Examples = []Example{
	{
		Genus:  1,
		Title:  "The semicircle",
		Curve:  "y^2 + y = x^3 - x",
		Labels: []string{"37.a1", "37a1"},
		Notice: "A typical elliptic curve: the bars settle under a semicircle, as the Sato–Tate theorem says.",
	},
	{
		Genus:  1,
		Title:  "A point of order 5",
		Curve:  "y^2 + y = x^3 - x^2 - 10*x - 20",
		Labels: []string{"11.a2", "11a1"},
		Notice: "On the modular curve $X_0(11)$, every count of points is a multiple of 5.",
	},
	{
		Genus:  1,
		Title:  "Complex multiplication",
		Curve:  "y^2 = x^3 - x",
		Labels: []string{"32.a3", "32a2"},
		Notice: "Here $a_1 = 0$ just when $p ≡ 3$ mod 4, and the other primes crowd to the edges.",
	},
	{
		Genus:  1,
		Title:  "Cube roots of unity",
		Curve:  "y^2 = x^3 + 1",
		Labels: []string{"36.a4", "36a1"},
		Notice: "When $p ≡ 2$ mod 3, cubing permutes $𝔽_p$, so there are exactly $p + 1$ points.",
	},
	{
		Genus:  1,
		Title:  "Rank 3",
		Curve:  "y^2 + y = x^3 - 7*x + 6",
		Labels: []string{"5077.a1", "5077a1"},
		Notice: "Many rational points leave a mark: $a_1$ is positive at every prime up to 31.",
	},
	{
		Genus:  1,
		Title:  "No rational point",
		Curve:  "y^2 = 2*x^4 - 34",
		Notice: "The quartic of Lind and Reichardt has no rational point, yet it has points at every good prime.",
	},
	{
		Genus:  1,
		Title:  "A model in disguise",
		Curve:  "y^2 = x^3 - 432*x + 8208",
		Notice: "The discriminant is divisible by 2 and 3, but a smaller equation shows that only 11 is bad.",
	},

	{
		Genus:  2,
		Title:  "Typical in genus 2",
		Curve:  "y^2 = x^5 - x + 1",
		Notice: "The values range from $-4$ to $4$, but their variance is still 1.",
	},
	{
		Genus:  2,
		Title:  "A Jacobian with torsion",
		Curve:  "y^2 + (x^3 + x^2 + x + 1)*y = -x^2 - x",
		Labels: []string{"277.a.277.1"},
		Notice: "The order of the Jacobian is a multiple of 15 at every good prime.",
	},
	{
		Genus:  2,
		Title:  "The modular curve $X_1(13)$",
		Curve:  "y^2 + (x^3 + x + 1)*y = x^5 + x^4",
		Labels: []string{"169.a.169.1"},
		Notice: "The histogram has a sharp peak, and 19 divides every order of the Jacobian.",
	},
	{
		Genus:  2,
		Title:  "Two elliptic curves",
		Curve:  "y^2 = x^6 + x^2 + 1",
		Notice: "Open any row: $L_p(T)$ is a product of two quadratics. The variance doubles to 2.",
	},
	{
		Genus:  2,
		Title:  "One elliptic curve, twice",
		Curve:  "y^2 = x^6 + x^4 + x^2 + 1",
		Notice: "Every $L_p(T)$ is a square, so the bars trace a semicircle of twice the width.",
	},
	{
		Genus:  2,
		Title:  "Real multiplication",
		Curve:  "y^2 + (x^3 + x + 1)*y = -2*x^5 - 3*x^2 + 2*x - 2",
		Notice: "On $X_0(23)$, the number $a_1^2 - 4a_2 + 8p$ is always 5 times a square.",
	},
	{
		Genus:  2,
		Title:  "Fifth roots of unity",
		Curve:  "y^2 = x^5 + 1",
		Notice: "Unless $p ≡ 1$ mod 5, $a_1$ is 0: that is three primes in four.",
	},
	{
		Genus:  2,
		Title:  "Octahedral symmetry",
		Curve:  "y^2 = x^6 - 5*x^4 + 10*x^3 - 5*x^2 + 2*x - 1",
		Notice: "Far from typical: $a_1 = 0$ at 11 primes in 16, and the rest reach out to $-4$ and $4$.",
	},

	{
		Genus:  3,
		Title:  "Typical in genus 3",
		Curve:  "y^2 = x^7 - x + 1",
		Notice: "Nearly a bell curve: the even moments 1, 3 and 15 are those of the normal distribution.",
	},
	{
		Genus: 3,
		Title: paperFigure,
		Curve: "y^2 = x^7 + 314159*x^5 + 271828*x^4 + 1644934*x^3 + 57721566*x^2 + 1618034*x + 141421",
		Notice: "Kedlaya and Sutherland's histogram of $a_2/p$, under the density for $\"USp\"(6)$. " +
			"They took $p$ to $2^{24}$.",
	},
	{
		Genus:  3,
		Title:  "Seventh roots of unity",
		Curve:  "y^2 = x^7 + 1",
		Notice: "Unless $p ≡ 1$ mod 7, $a_1$ is 0: that is five primes in six.",
	},
	{
		Genus:  3,
		Title:  "A Chebyshev polynomial",
		Curve:  "y^2 = x^7 - 7*x^5 + 14*x^3 - 7*x + 1",
		Notice: "The right side permutes $𝔽_p$, and so $a_1 = 0$, unless $p ≡ ±1$ mod 7.",
	},
	{
		Genus:  3,
		Title:  "An elliptic factor",
		Curve:  "y^2 = x^8 + x^2 + 1",
		Notice: "The curve covers an elliptic curve, so every $L_p(T)$ has a quadratic factor.",
	},
	{
		Genus:  3,
		Title:  "The modular curve $X_0(48)$",
		Curve:  "y^2 = x^8 + 14*x^4 + 1",
		Notice: "Every $L_p(T)$ splits into three quadratics, of which at least two are equal.",
	},

	{
		Genus: 4,
		Title: "The modular curve $X_0(47)$",
		Curve: "y^2 + (x^5 + x^4 + x^3 + x^2 + 1)*y = " +
			"-2*x^9 + 2*x^8 - 7*x^7 + 4*x^6 - 5*x^5 - 4*x^4 + 7*x^3 - 10*x^2 + 7*x - 3",
		Notice: "It has genus 4 and conductor $47^4$. Real multiplication raises the variance to 4.",
	},
	{
		Genus:  5,
		Title:  "Eleventh roots of unity",
		Curve:  "y^2 = x^11 + 1",
		Notice: "It has genus 5. Unless $p ≡ 1$ mod 11, $a_1$ is 0: that is nine primes in ten.",
	},
}

// paperFigure is the title of the example that redraws a figure of Kedlaya and Sutherland.
const paperFigure = "The paper's figure"

// Settings holds, by title, the bound and the chart of each example that has its own.
var Settings = map[string]struct{ To, Chart string }{
	paperFigure: {To: "2^17", Chart: "a2"},
}

// Find returns the example that has text as a label.
func Find(text string) (Example, bool) {
	text = strings.TrimSpace(text)
	for _, e := range Examples {
		for _, label := range e.Labels {
			if strings.EqualFold(text, label) {
				return e, true
			}
		}
	}
	return Example{}, false
}

// Murmuration is the example that is a list of curves. Package semistable makes them, and Key names them in a link.
var Murmuration = struct{ Key, Title, To, Notice string }{
	Key:   "semistable",
	Title: "A murmuration",
	To:    "5000",
	Notice: "Take 2,198 elliptic curves with conductors from 4,000 to 8,000, and sort them by root number. " +
		"The mean traces of the two halves swing in opposite ways.",
}
