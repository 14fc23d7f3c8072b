// Package lpoly holds the form in which the engine's methods pass an L-polynomial around.
package lpoly

// MaxGenus is the largest genus of a curve. Arrays that grow with the genus take their length
// from it. Some formulas are written out for each genus and do not follow it: the group laws in
// package lanes, the Weil bounds in package order and the determinant in package hassewitt.
const MaxGenus = 3

// Coefficients holds a1, ..., ag of L_p(T) = 1 + a1 T + ... + p^g T^2g, and zeros past the genus.
// The functional equation a_(2g-i) = p^(g-i) a_i gives the other coefficients.
type Coefficients = [MaxGenus]int64
