package satotate

import (
	"fmt"
	"slices"
	"sync"

	"lseries/engine/internal/lpoly"
)

// A Group is a Sato-Tate group. It never changes, and is safe for concurrent use.
type Group struct {
	name       string
	genus      int
	identity   *identity
	components []*component
	notOverQ   bool // it occurs only over a larger field
}

// An identity is an identity component, and what it says of the Jacobian over the algebraic closure.
type identity struct {
	name, meaning string
	// In genus 3 the number of components divides multiple and is at most most, by the
	// classification of Fité, Kedlaya and Sutherland.
	multiple, most int
}

// Name returns the name in the papers that classify the groups, such as "N(G_{1,3})".
func (g *Group) Name() string { return g.name }

// IdentityComponent returns its name, such as "U(1)xSU(2)". A subscript marks a diagonal embedding.
func (g *Group) IdentityComponent() string { return g.identity.name }

// Components returns the number of connected components.
func (g *Group) Components() int { return len(g.components) }

func (g *Group) check(q Quantity) {
	if q < Angle && int(q) >= g.genus || q != A1 && g.genus > lpoly.MaxGenus {
		panic(fmt.Sprintf("satotate: %s has no %v", g.name, q))
	}
}

// Groups lists the 2 groups of genus 1 or the 34 of genus 2 that occur over Q, or the 14 connected
// groups of genus 3. The first is USp(2g), the group of a typical curve. It returns nil for
// another genus, where there is only [Generic].
func Groups(genus int) []*Group {
	return slices.DeleteFunc(AllGroups(genus), func(g *Group) bool { return g.notOverQ })
}

// AllGroups is [Groups] over number fields, where there are 3 groups in genus 1 and 52 in genus 2.
func AllGroups(genus int) []*Group {
	if genus < 1 || genus > 3 {
		return nil
	}
	c := &catalogues[genus-1]
	c.once.Do(func() { c.groups = [...]func() []*Group{genus1, genus2, genus3}[genus-1]() })
	return slices.Clone(c.groups)
}

// catalogues has no initialiser, so that the linker drops the groups from a program that only gathers statistics.
var catalogues [3]struct {
	once   sync.Once
	groups []*Group
}

// A catalogue builds a list of groups. Components of the same shape are one object, so that they
// share their integrals.
type catalogue struct {
	groups     []*Group
	components []*component
	identity   *identity // of the groups now being added
}

func (c *catalogue) family(name, meaning string) {
	c.identity = &identity{name: name, meaning: meaning}
}

func (c *catalogue) add(name string, components ...shape) {
	g := &Group{name: name, genus: components[0].genus, identity: c.identity}
	for _, s := range components {
		i := slices.IndexFunc(c.components, func(l *component) bool { return l.shape == s })
		if i < 0 {
			i = len(c.components)
			c.components = append(c.components, newComponent(s))
		}
		g.components = append(g.components, c.components[i])
	}
	c.groups = append(c.groups, g)
}

// addOverFields adds a group that does not occur over Q.
func (c *catalogue) addOverFields(name string, components ...shape) {
	c.add(name, components...)
	c.groups[len(c.groups)-1].notOverQ = true
}

const typical = "is simple and has no endomorphisms but the integers, as for a typical curve"

func genus1() []*Group {
	var c catalogue
	c.family("SU(2)", "has no complex multiplication, as for a typical curve")
	c.add("SU(2)", su2)
	c.family("U(1)", "has complex multiplication (CM) by an imaginary quadratic field")
	c.add("N(U(1))", u1, flipped)
	c.addOverFields("U(1)", u1)
	return c.groups
}

func genus2() []*Group {
	var c catalogue
	c.family("USp(4)", typical)
	c.add("USp(4)", usp4)

	a := monomial{flip: [2]bool{true, false}}
	b := monomial{flip: [2]bool{false, true}}
	swap := monomial{swap: true}
	c.family("SU(2)xSU(2)",
		"either splits, up to isogeny, into two non-isogenous elliptic curves without complex multiplication, "+
			"or is simple with real multiplication (RM) by a quadratic field")
	c.add("G_{3,3}", monomialComponents(su2, su2)...)
	c.add("N(G_{3,3})", monomialComponents(su2, su2, swap)...)
	c.family("U(1)xSU(2)",
		"splits, up to isogeny, into an elliptic curve with complex multiplication (CM) and one without")
	c.add("N(G_{1,3})", monomialComponents(u1, su2, a)...)
	c.addOverFields("G_{1,3}", monomialComponents(u1, su2)...)
	c.family("U(1)xU(1)",
		"has complex multiplication (CM): it splits, up to isogeny, into two non-isogenous CM elliptic curves, "+
			"or is simple with CM by a quartic field")
	c.add("F_{a,b}", monomialComponents(u1, u1, a, b)...)
	c.add("F_{ac}", monomialComponents(u1, u1, a.times(swap))...)
	c.addOverFields("F", monomialComponents(u1, u1)...)
	c.addOverFields("F_a", monomialComponents(u1, u1, a)...)
	c.addOverFields("F_{ab}", monomialComponents(u1, u1, a.times(b))...)

	j := coset{quaternion: [4]float64{2: 1}}
	c.family("SU(2)_2",
		"is either isogenous to the square of an elliptic curve without complex multiplication, or simple with "+
			"quaternionic multiplication (QM)")
	for _, n := range []int{1, 2, 3, 4, 6} {
		c.add(fmt.Sprintf("E_%d", n), cosetComponents(su2, zeta(2*n))...)
	}
	for _, n := range []int{1, 2, 3, 4, 6} {
		c.add(fmt.Sprintf("J(E_%d)", n), cosetComponents(su2, zeta(2*n), j.withJ())...)
	}

	c.family("U(1)_2", "is isogenous to the square of an elliptic curve with complex multiplication (CM)")
	each := func(name string, generators func(rotation coset) []coset, orders ...int) {
		for _, n := range orders {
			c.add(fmt.Sprintf(name, n), cosetComponents(u1, generators(zeta(2*n))...)...)
		}
	}
	J := zeta(1).withJ()
	third := coset{quaternion: [4]float64{0.5, 0.5, 0.5, 0.5}}
	each("J(C_%d)", func(r coset) []coset { return []coset{r, J} }, 2, 4, 6)
	each("J(D_%d)", func(r coset) []coset { return []coset{r, j, J} }, 2, 3, 4, 6)
	c.add("J(T)", cosetComponents(u1, zeta(4), third, J)...)
	c.add("J(O)", cosetComponents(u1, zeta(8), third, J)...)
	each("C_{%d,1}", func(r coset) []coset { return []coset{r.withJ()} }, 2, 6)
	each("D_{%d,1}", func(r coset) []coset { return []coset{r.withJ(), j} }, 2, 4, 6)
	each("D_{%d,2}", func(r coset) []coset { return []coset{r, j.withJ()} }, 3, 4, 6)
	c.add("O_1", cosetComponents(u1, zeta(8).withJ(), third)...)

	overQ := len(c.groups)
	each("C_%d", func(r coset) []coset { return []coset{r} }, 1, 2, 3, 4, 6)
	each("D_%d", func(r coset) []coset { return []coset{r, j} }, 2, 3, 4, 6)
	c.add("T", cosetComponents(u1, zeta(4), third)...)
	c.add("O", cosetComponents(u1, zeta(8), third)...)
	each("J(C_%d)", func(r coset) []coset { return []coset{r, J} }, 1, 3)
	each("C_{%d,1}", func(r coset) []coset { return []coset{r.withJ()} }, 4)
	for _, g := range c.groups[overQ:] {
		g.notOverQ = true
	}
	return c.groups
}

func genus3() []*Group {
	var c catalogue
	add := func(name, component string, s shape, multiple, most int, meaning string) {
		c.identity = &identity{name: component, meaning: meaning, multiple: multiple, most: most}
		c.add(name, s)
	}
	const split = "splits, up to isogeny, into "
	const plain = "an elliptic curve without complex multiplication"
	const cm = "an elliptic curve with complex multiplication (CM)"
	const square = "either the square of another without CM or a surface with quaternionic multiplication (QM)"
	add("USp(6)", "USp(6)", usp6, 1, 1, typical)
	add("U(3)", "U(3)", u3, 2, 2, "is simple, with multiplication by an imaginary quadratic field")
	add("SU(2)xUSp(4)", "SU(2)xUSp(4)", su2.times(usp4), 1, 1, split+plain+" and a typical abelian surface")
	add("U(1)xUSp(4)", "U(1)xUSp(4)", u1.times(usp4), 2, 2, split+cm+" and a typical abelian surface")
	add("E", "SU(2)xSU(2)xSU(2)", su2.times(su2).times(su2), 6, 6,
		"has real multiplication (RM) by a cubic field, or "+split+plain+
			" and either a surface with RM or two more such curves")
	add("F", "U(1)xSU(2)xSU(2)", u1.times(su2).times(su2), 4, 4,
		split+cm+" and either a surface with real multiplication (RM) or two elliptic curves without CM")
	add("FxSU(2)", "U(1)xU(1)xSU(2)", u1.times(u1).times(su2), 4, 4,
		split+plain+" and either a surface with complex multiplication (CM) or two elliptic curves with CM")
	add("H", "U(1)xU(1)xU(1)", u1.times(u1).times(u1), 24, 8,
		"has complex multiplication (CM), by a sextic field or a product of smaller fields, and no repeated factor")
	add("SU(2)xE_1", "SU(2)xSU(2)_2", su2.times(diagonal(su2, 2)), 24, 12, split+plain+" and "+square)
	add("J_1(E_1)", "U(1)xSU(2)_2", u1.times(diagonal(su2, 2)), 48, 24, split+cm+" and "+square)
	add("SU(2)xC_1", "SU(2)xU(1)_2", su2.times(diagonal(u1, 2)), 48, 48, split+plain+" and the square of "+cm)
	add("L_1(C_1)", "U(1)xU(1)_2", u1.times(diagonal(u1, 2)), 96, 96,
		split+cm+" and the square of another with CM by a different field")
	add("M(C_1)", "SU(2)_3", diagonal(su2, 3), 24, 24, "is isogenous to the cube of "+plain)
	add("A(1,1)", "U(1)_3", diagonal(u1, 3), 64*27*7, 432, "is isogenous to the cube of "+cm)
	return c.groups
}
