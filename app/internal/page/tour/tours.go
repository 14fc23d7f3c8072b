package tour

import "lseries/app/internal/page/link"

// The curves are written as the page prints them.
const (
	firstCubic = "y^2 = x^3 - x + 1"
	rank0      = "y^2 + y = x^3 - x^2 - 10*x - 20"
	rank1      = "y^2 + y = x^3 - x"
	rank2      = "y^2 + y = x^3 + x^2 - 2*x"
	rank3      = "y^2 + y = x^3 - 7*x + 6"
	gaussian   = "y^2 = x^3 - x"
	quintic    = "y^2 = x^5 - x + 1"
)

// All lists the tours, in an order in which each builds on the last.
var All = []Tour{
	{Key: "counting", Title: "Counting points", Steps: counting},
	{Key: "hasse", Title: "Hasse's bound", Steps: hasse},
	{Key: "sato-tate", Title: "Sato–Tate and complex multiplication", Steps: satoTate},
	{Key: "rank", Title: "Rank", Steps: rank},
	{Key: "groups", Title: "The groups of genus 2", Steps: groups},
	{Key: "murmurations", Title: "Murmurations", Steps: murmurations},
}

var counting = []Step{
	{
		Link: link.Link{Curve: firstCubic, To: "200", Prime: "7"},
		Text: "Over the real numbers, the solutions of this equation form a curve. Mod 7 there are only 49 pairs " +
			"$(x, y)$ to try, and the dots are the 11 that solve it. With one more at infinity, the curve has 12 points.",
	},
	{
		Link: link.Link{Curve: firstCubic, To: "200", Prime: "31"},
		Text: "Half of the nonzero numbers mod $p$ are squares, so a column holds two dots about as often as none. We " +
			"expect $p + 1$ points, and $a_1$ is the excess: mod 31 there are 35, so $a_1 = 3$. Try other primes with " +
			"the arrows.",
	},
	{
		Link: link.Link{Curve: firstCubic, To: "200", Prime: "13", Points: "(0,1)(3,5)"},
		Text: "Points can be added. The line through $P$ and $Q$ wraps around the grid and meets the curve at just one " +
			"more point $R$, whose mirror image is $P + Q = (6, 4)$. Choose two dots of your own.",
	},
	{
		Link: link.Link{Curve: firstCubic, To: "200", Prime: "13", Points: "(0,1)"},
		Text: "Add $P$ to itself again and again, and you come to the point at infinity, which is the group's zero. " +
			"The number of steps always divides the number of points. Here that is the prime 19, so $P$ visits them all.",
	},
	{
		Link: link.Link{Curve: "y^2 = x^6 + x + 1", To: "200", Prime: "11"},
		Text: "A curve of higher degree is counted in the same way. This one has genus 2, and two points at infinity. " +
			"Mod 11 it has 19 points in all, so $a_1 = 7$.",
	},
}

var hasse = []Step{
	{
		Link: link.Link{Curve: firstCubic, To: "200", Chart: "traces"},
		Text: "Each dot is a prime. Its height is the trace, which is $p + 1$ less the number of points. The count " +
			"could be anything from 1 to $2p + 1$, yet the trace keeps between the two curves.",
	},
	{
		Link: link.Link{Curve: firstCubic, To: "2^14", Chart: "traces"},
		Text: "Hasse proved that the trace of an elliptic curve is never further than $2√p$ from 0. The dots fill " +
			"that region, and some come within one per cent of its edge. Type another cubic, and try to break the bound.",
	},
	{
		Link: link.Link{Curve: "y^2 = x^3 + 3", To: "200", Prime: "7"},
		Text: "The bound can be reached. Since $2√7$ is about 5.3, it allows at most $7 + 1 + 5 = 13$ points " +
			"mod 7. This curve has all 13.",
	},
	{
		Link: link.Link{Curve: quintic, To: "2^14", Chart: "traces"},
		Text: "Weil proved the bound $2g√p$ for a curve of genus $g$, which here is $4√p$. But now the edges are " +
			"nearly empty: more than nine traces in ten lie in the inner half. The next tour asks how traces are spread.",
	},
}

var satoTate = []Step{
	{
		Link: link.Link{Curve: rank1, To: "2^9"},
		Text: "Divide each $a_1$ by $√p$, and Hasse's bound puts it between $-2$ and $2$. The bars show where these " +
			"numbers fall. With fewer than 100 primes, they are still ragged.",
	},
	{
		Link: link.Link{Curve: rank1, To: "2^20"},
		Text: "With over 80,000 primes they settle under a semicircle. Sato and Tate predicted this in the 1960s, and " +
			"it is now a theorem. Press Play to watch the shape appear.",
	},
	{
		Link: link.Link{Curve: gaussian, To: "2^18"},
		Text: "This curve is an exception. It has an extra symmetry, which takes $(x, y)$ to $(-x, iy)$, and is said " +
			"to have complex multiplication. At half of the primes $a_1$ is exactly 0.",
	},
	{
		Link: link.Link{Curve: gaussian, To: "2^18", Residues: "1 mod 4", Chart: "angle"},
		Text: "The zeros come at $p ≡ 3$ mod 4, where $-1$ has no square root $i$. Keep only the other primes, and " +
			"write the trace as $2√p \"\u2009cos\u2009\" θ$. The angle $θ$ is spread evenly, as Hecke proved, " +
			"while that of a typical curve follows the solid line.",
	},
}

var rank = []Step{
	{
		Link: link.Link{Curve: rank0, To: "2^20", Chart: "product"},
		Text: "The rank counts a curve's independent rational points of infinite order. Birch and Swinnerton-Dyer " +
			"guessed that such points make the counts mod $p$ large, so they multiplied the ratios of count to $p$. " +
			"This curve has rank 0, and its product wanders but hardly grows.",
	},
	{
		Link: link.Link{Curve: rank1, To: "2^20", Chart: "product"},
		Text: "On this curve the multiples of $(0, 0)$ never repeat, and the rank is 1. The product grows roughly " +
			"as the logarithm of the bound does. On these axes, that is a slope of 1.",
	},
	{
		Link: link.Link{Curve: rank2, To: "2^20", Chart: "product"},
		Text: "Now it is your turn. Which of the lines does this path follow? Guess the rank before you go on.",
	},
	{
		Link: link.Link{Curve: rank2, To: "2^20", Chart: "product", Tab: "lfunction"},
		Text: "The counts at all the primes make up the $L$-function. The conjecture now says that the rank is its " +
			"order of vanishing at $s = 1$, the analytic rank. Here both are 2.",
	},
	{
		Link: link.Link{Curve: rank3, To: "2^20", Chart: "product"},
		Text: "This curve has rank 3, and the steepest path so far. Type a cubic of your own, guess its rank, and " +
			"check it in the tab of the $L$-function. The product grows so slowly that a guess can be wrong.",
	},
}

var groups = []Step{
	{
		Link: link.Link{Curve: quintic, To: "2^15"},
		Text: "The semicircle is how the traces of random matrices in the group $\"SU\"(2)$ are spread. In genus 2 " +
			"the matrices have four rows, and a typical curve follows the group $\"USp\"(4)$. The variance is still 1.",
	},
	{
		Link: link.Link{Curve: "y^2 = x^6 + x^2 + 1", To: "2^15", Compare: "USp(4)"},
		Text: "This curve maps to two different elliptic curves, and its trace is the sum of theirs. So its group is " +
			"smaller, and its variance is 2. The bars spread wider than the green line of a typical curve.",
	},
	{
		Link: link.Link{Curve: "y^2 = x^5 + 1", To: "2^15"},
		Text: "Here $x$ may be multiplied by a fifth root of unity. The group falls into four pieces, and on three " +
			"of them the trace is 0. So $a_1 = 0$ at three primes in four, all those that are not 1 mod 5.",
	},
	{
		Link: link.Link{Curve: "y^2 = x^6 - 5*x^4 + 10*x^3 - 5*x^2 + 2*x - 1", To: "2^15", Chart: "joint"},
		Text: "With $a_2$ drawn against $a_1$, the pieces show as lines, parabolas and points. This curve's group has " +
			"48 pieces, which is the most. Just 34 groups occur over $ℚ$, and outside the tours " +
			"the examples have a curve for each.",
	},
}

var murmurations = []Step{
	{
		Link: link.Link{Curve: rank1, To: "5000", Chart: "traces"},
		Text: "The traces of one curve look like noise. About half of the time, one has the same sign as the last. " +
			"A pattern appears only in an average over many curves.",
	},
	{
		Link: link.Link{Curve: rank1, To: "5000", List: "semistable", ListTo: "5000"},
		Text: "Here are 2,198 curves, sorted by their root number, which is expected to be 1 for even rank and $-1$ " +
			"for odd. Each dot is a mean trace. The even curves, in red, lead below $p = 400$, trail around 1000, " +
			"and lead again around 2500.",
	},
	{
		Link: link.Link{Curve: rank1, To: "5000", List: "semistable", ListTo: "5000", Conductors: "4000:5000"},
		Text: "The conductor measures a curve's bad primes. Keep only the conductors from 4,000 to 5,000. The waves " +
			"are shorter: the even curves trail around $p = 900$, and lead by 1700.",
	},
	{
		Link: link.Link{Curve: rank1, To: "5000", List: "semistable", ListTo: "5000", Conductors: "7000:8000"},
		Text: "With conductors from 7,000 to 8,000 the even curves still trail at 1700, and lead around 2800. The " +
			"waves stretch with the conductor. He, Lee, Oliver and Pozdnyakov found these murmurations in 2022.",
	},
}
