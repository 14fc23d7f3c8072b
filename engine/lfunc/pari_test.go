package lfunc_test

import (
	"fmt"
	"math/cmplx"
	"strconv"
	"strings"
	"testing"

	"lseries/engine/lfunc"
)

// Each curve is given by an equation that is far from minimal.
func TestCremonaTables(t *testing.T) {
	n := scaled(0, 12, 500)
	rows := gp(t, fmt.Sprintf(`default(realprecision, 22);
	check(v) = {
		my(E = ellinit(v), N = ellglobalred(E)[1], r = ellanalyticrank(E), z = lfun(E, 3/2 + 2*I));
		my(u = [1, 1/2, 1/3, 1/30, 7/1009][1 + random(5)], zeros = [t | t <- lfunzeros(E, 4, 32), t > 1e-3]);
		row(ellchangecurve(E, [u, random(9), random(9), random(9)])[1..5], N, ellrootno(E), r[1], r[2] / r[1]!,
			[[p, Vecrev(1 - ellap(E, p)*x)] | p <- factor(N)[,1]],
			ellan(E, 1000), real(z), imag(z), zeros[1..min(#zeros, 3)]);
	}
	foreach(["11a1", "37a1", "389a1", "5077a1", "234446a1"], name, check(ellinit(name)[1..5]));
	{for(i = 1, %d, my(N = 11 + floor(499000 * (i / %[1]d)^2), all);
		until(#all, all = ellsearch(N++)); check(all[1 + random(#all)][2]))}`, n))
	ranks := map[int]int{}
	for _, row := range rows {
		a := analyse(t, row[0], lfunc.Request{At: []complex128{1.5 + 2i}, Zeros: 3})
		c := must(open(t, row[0], lfunc.Options{}).Dirichlet(t.Context(), 1000)).C[1:]
		got := fmt.Sprint(a.Conductor, a.RootNumber, a.Rank, " ", factorList(a.Factors), " ",
			strings.ReplaceAll(fmt.Sprint(c), " ", ","))
		if want := strings.Join([]string{row[1], row[2], row[3], row[5], row[6]}, " "); got != want ||
			a.ConductorStatus != lfunc.Proved {
			t.Errorf("%s: got %.200s, want %.200s", row[0], got, want)
		}
		checkDigits(t, row[0]+" leading", a.Leading, row[4], a.Leading.Value, 12)
		checkDigits(t, row[0]+" re", a.Values[0].Re, row[7], 1, 12)
		checkDigits(t, row[0]+" im", a.Values[0].Im, row[8], 1, 12)
		for i, zero := range strings.FieldsFunc(row[9], func(r rune) bool { return strings.ContainsRune("[,]", r) }) {
			checkDigits(t, row[0]+" zero", a.Zeros[i], zero, 1, 11)
		}
		ranks[a.Rank]++
	}
	t.Log("curves by rank:", ranks)
}

func TestTate(t *testing.T) {
	for _, row := range gp(t,
		fmt.Sprintf(
			`{for(i = 1, %d, my(p = [2, 2, 3, 3, 5, 7][1 + i %% 6],
		v = vector(5, j, (random(41) - 20) * p^random(2*j + 1)), E = ellinit(v));
		if(#E, E = ellminimalmodel(E); my(f = elllocalred(E, p)[1]);
		row(v, p, f, Vecrev(1 - ellap(E, p)*x + !f*p*x^2))))}`, scaled(100, 1500, 30000))) {
		f := factorAt(t, open(t, row[0], lfunc.Options{}), must(strconv.ParseUint(row[1], 10, 64)))
		if strconv.Itoa(f.Exponent) != row[2] || vector(f.Coefficients) != row[3] ||
			(f.Reduction == lfunc.Good) != (f.Exponent == 0) {
			t.Errorf("got %+v, want %v", f, row)
		}
	}
}

// clustered makes polynomials whose roots crowd together p-adically, in ramified and unramified fields.
const clustered = `small(d, p) = Pol(vector(d, j, (random(9) - 4) * p^random(4)));
	clustered(d, p) = {
		if(d == 0, return([1, -1, 2, p][1 + random(4)]));
		my(e = 1 + random(d), k = divisors(e)); k = k[1 + random(#k)];
		my(key = x^k + p^random(2) * small(k, p));
		(subst(x^(e/k) + p^random(3) * small(e/k, p), x, key) + p^(1 + random(7)) * small(e, p))
			* clustered(d - e, p) + !random(4) * p^random(12);
	}
	disguise(f, n, p) = {
		my(m = matrix(2, 2)); while(!matdet(m), m = matrix(2, 2, i, j, (random(7) - 3) * p^random(3)));
		subst(f, x, (m[1,1]*x + m[1,2]) / (m[2,1]*x + m[2,2])) * (m[2,1]*x + m[2,2])^n;
	}
	`

// Liu's algorithm gives the exponent in genus 2, wild part included.
func TestExponentsAgainstLiu(t *testing.T) {
	for _, row := range gp(t, clustered+
		fmt.Sprintf(`{for(i = 1, %d, my(p = [3, 5, 5, 7][1 + i %% 4], f = clustered(5 + random(2), p));
		if(poldisc(f), iferr(row(f, p, valuation(genus2red(f, p)[1], p)), e, 0)))}`, scaled(60, 600, 20000))) {
		if f := factorAt(t, open(t, row[0], lfunc.Options{}),
			must(strconv.ParseUint(row[1], 10, 64))); strconv.Itoa(f.Exponent) != row[2] {
			t.Errorf("got %+v, want %v", f, row)
		}
	}
}

// The Jacobian of y^2 = G(x^2) is isogenous to the product of those of y^2 = G(x) and y^2 = x G(x).
func TestSplitJacobians(t *testing.T) {
	for _, row := range gp(t,
		clustered+fmt.Sprintf(
			`{for(i = 1, %d, my(p = [3, 3, 5, 7, 19, 101][1 + random(6)], d = 3 + i %% 2, G = clustered(d, p));
		if(poldisc(x*G), row(p, disguise(subst(G, x, x^2), 2*d, p), G, x*G)))}`, scaled(60, 600, 20000))) {
		p := must(strconv.ParseUint(row[0], 10, 64))
		var f [3]lfunc.Factor
		for i := range f {
			f[i] = factorAt(t, open(t, row[1+i], lfunc.Options{}), p)
		}
		if f[0].Exponent != f[1].Exponent+f[2].Exponent ||
			vector(f[0].Coefficients) != vector(times(f[1].Coefficients, f[2].Coefficients)) {
			t.Errorf("%v: got %+v", row, f)
		}
	}
}

// Products of elliptic curves give values in genus 2 and 3 at any precision, with multiple zeros.
func TestValuesOfProducts(t *testing.T) {
	points := []complex128{1, 2, 0.5, 0, -1, -2.5, 1 + 3i, 0.25 - 5i, 3 + 7i, -7 + 1i, 20, -20 + 2i}
	for _, c := range []struct{ curve, quotients string }{
		{"y^2 + y = x^3 - x^2", `"11a1"`},
		{"y^2 + (x^2+x)*y = x^6+3*x^5+6*x^4+7*x^3+6*x^2+3*x+1", `"14a1", "14a1"`},
		{"y^2 = -x^6 - 9*x^4 - 11*x^2 + 37", `"37a1", "37b1"`},
		{"y^2 = x^8 + 14*x^4 + 1", `"24a1", "24a1", "48a1"`},
	} {
		script := fmt.Sprintf("default(realprecision, 30); Es = [ellinit(e) | e <- [%s]];\n", c.quotients)
		for _, s := range points {
			script += fmt.Sprintf("v = vecprod([sum(k = 0, 2, lfun(E, %g + %g*I, k) * x^k / k!) | E <- Es]);",
				real(s), imag(s)) +
				"for(k = 0, 2, z = k! * polcoef(v, k); row(real(z), imag(z)));\n"
		}
		rows := gp(t, script+"foreach(vecsort(concat([[t | t <- lfunzeros(E, 12), t] | E <- Es]))[1..4], t, row(t));")
		a := analyse(t, c.curve, lfunc.Request{At: points, Derivatives: 2, Zeros: 4})
		if len(a.Values) != 3*len(points) || len(a.Zeros) != 4 {
			t.Fatalf("%s: %d values and %d zeros", c.curve, len(a.Values), len(a.Zeros))
		}
		for i, v := range a.Values {
			var size float64
			for _, w := range a.Values[i-v.Order:][:3] {
				size = max(size, cmplx.Abs(complex(w.Re.Value, w.Im.Value)))
			}
			what := fmt.Sprintf("%s: derivative %d at %v", c.curve, v.Order, v.S)
			checkDigits(t, what, v.Re, rows[i][0], size, 10)
			checkDigits(t, what, v.Im, rows[i][1], size, 10)
		}
		for i, zero := range a.Zeros {
			checkDigits(t, c.curve+": zero", zero, rows[len(a.Values)+i][0], 1, 10)
		}
	}
}

func TestHighOnTheLine(t *testing.T) {
	rows := gp(t,
		`default(realprecision, 22); E = ellinit([0, 0, 1, -1, 0]); z = lfun(E, 1 + 100*I); row(real(z), imag(z));
		foreach(lfunzeros(E, [1, 45], 32), t, row(t))`)
	a := analyse(t, "[0,0,1,-1,0]", lfunc.Request{At: []complex128{1 + 100i}, Zeros: len(rows) - 1})
	checkDigits(t, "re", a.Values[0].Re, rows[0][0], 1, 9)
	checkDigits(t, "im", a.Values[0].Im, rows[0][1], 1, 9)
	if len(a.Zeros) == 0 || len(a.Zeros) != len(rows)-1 {
		t.Fatalf("%d zeros, want %d", len(a.Zeros), len(rows)-1)
	}
	for i, zero := range a.Zeros {
		checkDigits(t, "zero", zero, rows[i+1][0], 1, 9)
	}
}
