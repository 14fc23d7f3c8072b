package curve

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
)

// roles are the indices of the variables that play x, y and, in a homogeneous
// equation, z. Otherwise z is -1.
type roles struct {
	x, y, z int
	isCubic bool // the equation is a plane cubic, and is not quadratic in y
}

// fromEquation reads e = 0 as a(x) y^2 + h(x) y = f(x).
func (r *reader) fromEquation(e polynomial, at span) *Curve {
	role := r.assignRoles(e, at)
	if role.isCubic {
		return r.fromCubic(e, role.x, role.y, at)
	}
	if r.letter(role.x) == "y" && r.letter(role.y) == "x" && e.degree(role.x) < 2 {
		fail(WrongGenus, at, "y is not squared, which gives genus 0; write an equation like y^2 = x^3 + 1")
	}
	if role.z >= 0 {
		r.noteAffine(role.z)
	}
	if r.letter(role.x) != "x" || r.letter(role.y) != "y" {
		r.note("The variables %s and %s were renamed x and y.", r.quote(r.variables[role.x].span),
			r.quote(r.variables[role.y].span))
	}
	if r.curveField(at) != nil {
		return r.fromEquationOverField(e, role, at)
	}
	coefficient := func(k int) dense { return r.collect(e, role.x, role.y, k, at) }
	a := coefficient(2)
	h := coefficient(1)
	f := coefficient(0).negated()
	unit := dense{r.normaliser(a, h, f, at)}
	a = r.addProduct(nil, a, unit, at)
	h = r.addProduct(nil, h, unit, at)
	f = r.addProduct(nil, f, unit, at)
	if len(a) > 1 || !isOne(a[0]) {
		r.note(leadingNote)
	}
	return r.newCurve(r.addProduct(nil, a, f, at), h, at)
}

const leadingNote = "y^2 had a coefficient a, so y was replaced by y/a: a y^2 + h y = f became y^2 + h y = a f."

func (r *reader) fromEquationOverField(e polynomial, role roles, at span) *Curve {
	coefficient := func(k int) polynomial {
		return r.compose(r.scalars(e, role.x, role.y, k, at), firstVariable(), at)
	}
	if c, ok := coefficient(2).number(); ok && c.Sign() < 0 {
		e = r.accumulate(polynomial{}, e, true, at)
	}
	a := coefficient(2)
	if !a.isOne() {
		r.note(leadingNote)
	}
	f := r.accumulate(polynomial{}, r.product(a, coefficient(0), at), true, at)
	return r.fromSides(f, coefficient(1), 0, at)
}

// normaliser returns the number that makes the leading coefficient of a a
// positive integer, and removes any factor of it that all terms share. Such a
// factor would be a bad prime of the new equation.
func (r *reader) normaliser(a, h, f dense, at span) *big.Rat {
	lead := a[a.degree()]
	common := new(big.Int).Abs(lead.Num())
	for _, c := range slices.Concat(a, h, f) {
		size, _ := words(c)
		r.spend(gcdWork(size, int64(common.BitLen()/64+1)), at)
		common.GCD(nil, nil, common, c.Num())
	}
	return new(big.Rat).SetFrac(lead.Denom(), common.Mul(common, big.NewInt(int64(lead.Sign()))))
}

// assignRoles gives the variables their roles: the most conventional ones under which
// the equation is quadratic in y, and homogeneous if there is a z.
func (r *reader) assignRoles(e polynomial, at span) roles {
	variables := e.variables()
	if len(variables) < 2 {
		fail(WrongGenus, at, "the equation needs two variables, as in y^2 = x^3 + 1, to be a curve of genus 1 to 10")
	}
	slices.SortFunc(variables, func(u, v int) int { return cmp.Compare(r.precedence(u), r.precedence(v)) })
	var best *roles
	for _, y := range variables {
		others := append(slices.DeleteFunc(slices.Clone(variables), func(v int) bool { return v == y }), -1)
		role := roles{x: others[0], y: y, z: others[1]}
		fits := e.degree(y) == 2 && (role.z < 0 || r.mayBeZ(role.z, variables) && isHomogeneous(e, y))
		if fits && (best == nil || r.letter(y) == "y") {
			best = &role
		}
	}
	if best != nil {
		return *best
	}
	if len(variables) == 3 && (e.weight(monomial{1, 1, 1}) < 0 || !r.mayBeZ(variables[2], variables)) {
		r.failVariable(r.tokensOf(variables))
	}
	if r.anyField && e.totalDegree() == 3 {
		return roles{x: variables[0], y: variables[1], isCubic: true}
	}
	fail(Unsupported, at, "this is not a hyperelliptic equation y^2 + h(x)y = f(x): no variable has degree 2 in it")
	return roles{}
}

// isHomogeneous allows y a weight up to g+1, where x and z have weight 1.
func isHomogeneous(e polynomial, y int) bool {
	weights := monomial{1, 1, 1}
	for ; weights[y] <= maxGenus+1; weights[y]++ {
		if e.weight(weights) > 0 {
			return true
		}
	}
	return false
}

func (r *reader) letter(variable int) string { return strings.ToLower(r.variables[variable].text) }

func (r *reader) anyNamed(variables []int, letter string) bool {
	return slices.ContainsFunc(variables, func(v int) bool { return r.letter(v) == letter })
}

// precedence sorts x, y and z first, and then other names by the alphabet.
func (r *reader) precedence(variable int) string {
	if name := r.letter(variable); name == "x" || name == "y" || name == "z" {
		return " " + name
	}
	return r.letter(variable)
}

// mayBeZ keeps the parameter in y^2 = x^6 + a^6 from being set to 1.
func (r *reader) mayBeZ(z int, variables []int) bool {
	return !r.anyNamed(variables, "x") || slices.Contains([]string{"y", "z", "w"}, r.letter(z))
}

func (r *reader) noteAffine(z int) {
	r.note("The terms are homogeneous, so %s was set to 1.", r.quote(r.variables[z].span))
}

// tokensOf returns the first uses of the variables, in the order of the text.
func (r *reader) tokensOf(variables []int) (ts tokens) {
	for _, v := range slices.Sorted(slices.Values(variables)) {
		ts = append(ts, r.variables[v])
	}
	return ts
}

// failVariable blames the variable that is least like a coordinate.
func (r *reader) failVariable(variables tokens) {
	blamed := variables[len(variables)-1]
	for _, t := range variables {
		if !coordinatePattern().MatchString(t.text) {
			blamed = t
			break
		}
	}
	advice := "the coefficients must be numbers, so give it a value"
	if coordinatePattern().MatchString(blamed.text) {
		advice = "use x and y, in one case, with z only where every term has the same weight"
	}
	fail(Unsupported, blamed.span, "%s is one variable too many: %s", r.quote(blamed.span), advice)
}
