// Package lpoly holds the form in which the engine's methods pass an L-polynomial around.
package lpoly

// MaxCurveGenus is the largest genus of a curve.
const MaxCurveGenus = 10

// MaxGenus is the largest genus in which the coefficients are machine words, and in which the group of the Jacobian is
// used. Some formulas are written out for each such genus: the group laws in package lanes, the Weil bounds in package
// order and the determinant in package hassewitt. Past it, those methods give a1 alone, and package trace gives the rest.
const MaxGenus = 3

// Coefficients holds a1, ..., ag of L_p(T) = 1 + a1 T + ... + p^g T^2g, and zeros past the genus.
// The functional equation a_(2g-i) = p^(g-i) a_i gives the other coefficients.
type Coefficients = [MaxGenus]int64
