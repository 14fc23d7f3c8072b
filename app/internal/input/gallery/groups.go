package gallery

// A Group is a Sato-Tate group of genus 2, and a curve over Q that has it.
type Group struct {
	Name  string
	Curve string // as curve.Curve prints it
}

// Groups has all 34, by identity component and then by the number of components. The curves follow
// the examples of Fité, Kedlaya, Rotger and Sutherland. They are model-labelled: a language model
// paired each with its group. A test checks that the statistics of each curve decide for that group.
var Groups = []Group{
	{"USp(4)", "y^2 = x^5 - x + 1"},
	{"G_{3,3}", "y^2 = x^6 + x^2 + 1"},
	{"N(G_{3,3})", "y^2 = x^6 + x^5 + x - 1"},
	{"N(G_{1,3})", "y^2 = x^6 + 3*x^4 - 2"},
	{"F_{a,b}", "y^2 = x^6 + 3*x^4 + x^2 - 1"},
	{"F_{ac}", "y^2 = x^5 + 1"},
	{"E_1", "y^2 = x^6 + x^4 + x^2 + 1"},
	{"E_2", "y^2 = x^6 + x^5 + 3*x^4 + 3*x^2 - x + 1"},
	{"J(E_1)", "y^2 = x^5 + x^3 + x"},
	{"E_3", "y^2 = x^5 + x^4 - 3*x^3 - 4*x^2 - x"},
	{"E_4", "y^2 = x^5 + x^4 + x^2 - x"},
	{"J(E_2)", "y^2 = x^5 + x^3 - x"},
	{"E_6", "y^2 = x^5 + 2*x^4 - x^3 - 3*x^2 - x"},
	{"J(E_3)", "y^2 = x^6 + x^3 + 4"},
	{"J(E_4)", "y^2 = x^5 + x^3 + 2*x"},
	{"J(E_6)", "y^2 = x^6 + x^3 - 2"},
	{"C_{2,1}", "y^2 = x^6 + 1"},
	{"D_{2,1}", "y^2 = x^5 + x"},
	{"J(C_2)", "y^2 = x^5 - x"},
	{"C_{6,1}", "y^2 = x^6 + 6*x^5 - 30*x^4 + 20*x^3 + 15*x^2 - 12*x + 1"},
	{"D_{3,2}", "y^2 = x^6 + 4"},
	{"D_{4,1}", "y^2 = x^5 + 2*x"},
	{"D_{4,2}", "y^2 = x^6 + x^5 + 10*x^3 + 5*x^2 + x - 2"},
	{"J(C_4)", "y^2 = x^6 + x^5 - 5*x^4 - 5*x^2 - x + 1"},
	{"J(D_2)", "y^2 = x^5 + 9*x"},
	{"D_{6,1}", "y^2 = x^6 + 6*x^5 - 30*x^4 - 40*x^3 + 60*x^2 + 24*x - 8"},
	{"D_{6,2}", "y^2 = x^6 + 2"},
	{"J(C_6)", "y^2 = x^6 - 15*x^4 - 20*x^3 + 6*x + 1"},
	{"J(D_3)", "y^2 = x^6 + 10*x^3 - 2"},
	{"J(D_4)", "y^2 = x^5 + 3*x"},
	{"J(D_6)", "y^2 = x^6 + 3*x^5 + 10*x^3 - 15*x^2 + 15*x - 6"},
	{"J(T)", "y^2 = x^6 + 6*x^5 - 20*x^4 + 20*x^3 - 20*x^2 - 8*x + 8"},
	{"O_1", "y^2 = x^6 + 7*x^5 + 10*x^4 + 10*x^3 + 15*x^2 + 17*x + 4"},
	{"J(O)", "y^2 = x^6 - 5*x^4 + 10*x^3 - 5*x^2 + 2*x - 1"},
}

// OfGroup returns the curve for a group's name, or "".
func OfGroup(name string) string {
	for _, g := range Groups {
		if g.Name == name {
			return g.Curve
		}
	}
	return ""
}
