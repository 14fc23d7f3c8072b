package view

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/page/mathml"
	"lseries/app/internal/stats"
)

// A definition explains a term. Its title and paragraphs may have formulas between dollar signs.
type definition struct {
	id, title  string
	paragraphs []string
}

var definitions = []definition{
	{
		id:    "lpoly",
		title: "$L$-polynomial",
		paragraphs: []string{
			"Take the curve's equation mod a prime $p$, and count its solutions over the fields with $p$, " +
				"$p^2$, $p^3$, … elements. All those counts are encoded in one polynomial $L_p(T)$, with integer " +
				"coefficients and of degree twice the genus.",
			"For example, $y^2 + y = x^3 - x$ has 7 solutions mod 5, and one point at infinity. That is 2 more " +
				"than $p + 1$, so $L_5(T) = 1 + 2T + 5T^2$.",
			"The product of $1/L_p(p^{-s})$ over the good primes, with a factor for each bad one, is the " +
				"curve's $L$-series.",
		},
	},
	{
		id:    "murmuration",
		title: "Murmuration",
		paragraphs: []string{
			"Take many curves with similar conductors and the same rank or root number, and average their traces " +
				"$a_p = -a_1$ at each prime. The mean does not settle: it swings up and down as $p$ grows.",
			"He, Lee, Oliver and Pozdnyakov found this in 2022, and named it after the waves in a flock of starlings.",
		},
	},
	{
		id:    "nagao",
		title: "Mestre–Nagao sum",
		paragraphs: []string{
			"Add up $a_1$ log$(p)/p$ over the good primes up to the chart's bound $B$, and divide by log $B$. A curve " +
				"with many rational points tends to have many points mod $p$, and so a large sum.",
			stats.NagaoCaveat,
		},
	},
	{
		id:    "genus",
		title: "Genus",
		paragraphs: []string{
			"The complex points of a curve form a surface, and the genus $g$ is its number of holes. For $y^2 =" +
				" f(x)$, a degree of 3 or 4 gives genus 1, 5 or 6 gives genus 2, and 7 or 8 gives genus 3.",
		},
	},
	{
		id:    "discriminant",
		title: "Discriminant",
		paragraphs: []string{
			"A number made from the coefficients, which is 0 just when the equation is singular. If the " +
				"coefficients are integers, every bad prime divides it.",
			"This is the discriminant of the equation as written: another equation for the same curve may have " +
				"a smaller one. Only small prime factors are split off, so a large last factor may be composite.",
		},
	},
	{
		id:    "bad",
		title: "Bad prime",
		paragraphs: []string{
			"A prime at which the curve becomes singular: mod $p$ it has a cusp or crosses itself. A curve has " +
				"finitely many, and all other primes are good.",
			"A prime counts as bad only if it is so for every equation of the curve, or in genus 1 of its " +
				"Jacobian.",
		},
	},
	{
		id:    "trace",
		title: "Trace of Frobenius",
		paragraphs: []string{
			"The number $a_p = p + 1 - #C(𝔽_p)$, by which the count of points falls short of $p + 1$. Tables of" +
				" elliptic curves print it.",
			"The coefficient $a_1$ of $L_p(T)$ has the opposite sign: $a_1 = -a_p$.",
		},
	},
	{
		id:    "normalised",
		title: "Normalised coefficient",
		paragraphs: []string{
			"The number $a_i/p^{i/2}$. By Weil's theorem it is bounded whatever the prime: $a_1/√p$ lies " +
				"between $-2g$ and $2g$ in genus $g$. So the values at different primes can be compared.",
		},
	},
	{
		id:    "points",
		title: "Points",
		paragraphs: []string{
			"$#C(𝔽_q)$ is the number of solutions $(x, y)$ of the equation in the field with $q$ elements, plus" +
				" the 0, 1 or 2 points at infinity. It is always within $2g√q$ of $q + 1$.",
			"In genus $g$, the counts for $q = p, …, p^g$ determine $L_p(T)$, and that determines all the " +
				"others.",
		},
	},
	{
		id:    "field",
		title: "Finite field",
		paragraphs: []string{
			"$𝔽_p$ is the integers mod $p$. For each $n$ it has just one extension with $p^n$ elements, made by" +
				" adding a root of an irreducible polynomial of degree $n$, as $ℂ$ is made from $ℝ$.",
		},
	},
	{
		id:    "jacobian",
		title: "Jacobian",
		paragraphs: []string{
			"A group $J$ built from the curve: its elements are formal sums of points, of degree 0, up to the " +
				"zeros and poles of functions. An elliptic curve is its own Jacobian.",
			"Over $𝔽_p$ the group is finite, and its order is $L_p(1)$. Finding that order is how this page " +
				"gets $L_p(T)$ without counting every point.",
		},
	},
	{
		id:    "roots",
		title: "Roots",
		paragraphs: []string{
			"Weil proved that every complex root of $L_p(T)$ has absolute value $1/√p$: this is the Riemann " +
				"hypothesis for curves. Multiplied by $√p$, the roots lie on the unit circle, in mirror pairs.",
		},
	},
	{
		id:    "sato-tate",
		title: "Sato–Tate distribution",
		paragraphs: []string{
			"From one prime to the next, $a_1/√p$ looks random, but its histogram settles to a shape. The " +
				"Sato–Tate conjecture says that it is the shape for the trace of a random matrix from a compact " +
				"group that depends on the curve. For elliptic curves over $ℚ$ it is a theorem.",
			"Extra symmetry makes the group smaller and changes the shape. If $a_1$ is exactly 0 for a fixed " +
				"share of the primes, that share is drawn as a stem, with a ring where the group predicts it.",
		},
	},
	{
		id:    "usp",
		title: `The $"USp"(2g)$ density`,
		paragraphs: []string{
			`$"USp"(2g)$ is the group of unitary symplectic matrices of size $2g$, the largest Sato–Tate group ` +
				"in genus $g$. The line is the density of the trace of a matrix drawn uniformly from it. In genus 1" +
				" the group is also called SU(2), and the line is a semicircle, stretched to have area 1.",
		},
	},
	{
		id:    "group",
		title: "Sato–Tate group",
		paragraphs: []string{
			"A compact group of matrices whose characteristic polynomials are spread like the curve's " +
				"normalised $L_p(T)$. It reflects the endomorphisms of the Jacobian: the more there are, the " +
				"smaller its identity component, and the larger their field of definition, the more components it " +
				"has.",
			"Over $ℚ$ there are 2 such groups in genus 1 and 34 in genus 2. In genus 3 there are hundreds, so " +
				"the page names only the 14 connected ones, and otherwise gives the identity component.",
			"A group is excluded once the data are $e^{15}$, about three million, times likelier under another." +
				" That is strong evidence, but no proof.",
		},
	},
	{
		id:    "moment",
		title: "Moment",
		paragraphs: []string{
			"The mean of a power of a normalised coefficient over the good primes. For a group each moment is " +
				"an integer, which the page computes from the group's definition.",
			"The figure after ± is the standard error: about how far the mean would stray if the primes were " +
				"random draws.",
		},
	},
	{
		id:    "method",
		title: "Method",
		paragraphs: []string{
			"“count” counts the points over $𝔽_p$ and its extensions. “group” finds the orders of the Jacobian " +
				"and its twist by baby steps and giant steps. “count-group” counts for $a_1$ and finds the rest " +
				"from the orders. “padic” starts from $L_p(T)$ mod $p$, and “forest” finds that for many primes at " +
				"once. “trace” finds the point counts mod a power of $p$, by Harvey's trace formula. Past genus 3 " +
				"it is the only method for more than $a_1$. “auto” takes the fastest at each prime.",
			"A method hands the primes that it cannot serve to one that can.",
		},
	},
	{
		id:    "invariants",
		title: "The group of the Jacobian",
		paragraphs: []string{
			"The points of the Jacobian over a finite field form a finite abelian group. That is a product of cyclic " +
				"groups, each of whose orders divides the next. Those orders are its invariants: 2 × 6 stands for " +
				"ℤ/2 × ℤ/6. They are proved, by algebra or by finding a basis.",
		},
	},
	{
		id:    "notation",
		title: "What you can type",
		paragraphs: []string{
			"Any curve $y^2 + h(x)y = f(x)$ with rational coefficients, of degree 3 to 22: an equation such as " +
				"y^2 + y = x^3 - x, a lone polynomial $f$, a pair [f, h], or five $a$-invariants such as " +
				"[0,0,1,-1,0]. You can paste from the LMFDB, Sage, Magma, PARI/GP, LaTeX or a PDF. The curve is " +
				"shown as it was read.",
			"For a finite field, add mod 23 or over GF(7^2). For a number field, write [1,-1-a,a,0,0]/(a^2-a-1), or " +
				"use sqrt(5) or i in a coefficient. A plane cubic such as x^3 + y^3 = 1 is read as its Jacobian.",
			"A bound may be written 1000000, 1e6, 2^20 or 2^30+2^22. Left empty, it is chosen to be quick.",
			"For many curves, drop a file on the page with one curve on each line.",
		},
	},
}

var lfunctionDefinitions = []definition{
	{
		id:    "functional-equation",
		title: "Functional equation",
		paragraphs: []string{
			"The series for $L(s)$ converges only where the real part of $s$ is above 3/2. Completed by a gamma" +
				" factor, it should continue to the whole plane and be symmetric about $s = 1$, up to a sign: the " +
				"root number.",
			"That is a theorem for elliptic curves. In a higher genus this page takes it as a conjecture, and " +
				"tests it numerically.",
		},
	},
	{
		id:    "conductor",
		title: "Conductor",
		paragraphs: []string{
			"A product of powers of the primes where the Jacobian is bad. The worse the reduction, the higher " +
				"the power. It does not depend on the equation.",
			"Values of $L(s)$ need a few times $√N$ terms of the series, so a large conductor puts them beyond " +
				"reach.",
		},
	},
	{
		id:    "reduction",
		title: "Reduction",
		paragraphs: []string{
			"A prime is good if some equation of the curve is smooth mod $p$. It is almost good if none is, but" +
				" the Jacobian still has good reduction: then $L_p(T)$ has full degree. Otherwise it is bad, and " +
				"divides the conductor.",
		},
	},
	{
		id:    "status",
		title: "Status",
		paragraphs: []string{
			"“Proved” results come from theorems and exact arithmetic. In genus 2 and 3 theory may leave the " +
				"prime 2 open. Then its factor and its power in the conductor are “fitted”: of all that are " +
				"possible, only they satisfy the functional equation. Past genus 3 nothing is fitted, and the " +
				"factor at an odd prime may be open too.",
			"“Supplied” is what you entered. “Unknown” is beyond reach.",
		},
	},
	{
		id:    "rank",
		title: "Analytic rank",
		paragraphs: []string{
			"The order to which $L(s)$ vanishes at $s = 1$, as far as the digits tell. Birch and " +
				"Swinnerton-Dyer conjectured that it is the rank of the group of rational points on the Jacobian.",
		},
	},
	{
		id:    "hardy",
		title: "The critical line",
		paragraphs: []string{
			"The line $s = 1 + it$, about which the functional equation is symmetric. The Riemann hypothesis " +
				"for $L(s)$ says that all its zeros off the real axis lie there.",
			"The zeros shown were also counted by the argument principle, so none below the last is missing. A " +
				"multiple zero is listed as often as it counts.",
		},
	},
}

// term is a word that opens its definition.
func term(id string, text g.Node) g.Node {
	return h.Button(h.Type("button"), h.Class("term"), opens("term-"+id), text)
}

// glossary returns a popover for each definition.
func glossary() g.Node {
	return g.Map(slices.Concat(definitions, lfunctionDefinitions), definition.popover)
}

func (d definition) popover() g.Node {
	id := "term-" + d.id
	// The focus moves in, so that a screen reader reads the definition, and Escape returns it.
	return h.Div(h.ID(id), h.Class("definition"), g.Attr("popover"), h.Role("dialog"),
		h.Aria("labelledby", id+"-title"), h.TabIndex("0"), h.AutoFocus(),
		h.H2(h.ID(id+"-title"), mathml.Prose(d.title)),
		g.Map(d.paragraphs, func(text string) g.Node { return h.P(mathml.Prose(text)) }),
	)
}
