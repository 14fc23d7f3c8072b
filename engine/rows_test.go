package engine_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/internal/gf"
	"lseries/engine/internal/gptest"
)

func anyCurve(t testing.TB, text string) *curve.Curve {
	t.Helper()
	c, err := curve.ParseAny(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return c
}

func allRows(t testing.TB, job engine.Job) (rows []engine.Row) {
	t.Helper()
	for row, err := range engine.Rows(t.Context(), job, 1) {
		if err != nil {
			t.Fatalf("%v: %v", job.Curve, err)
		}
		rows = append(rows, row)
	}
	return rows
}

func inA(coefficients gf.Poly) string {
	return "subst(Polrev(" + strings.ReplaceAll(fmt.Sprint(coefficients), " ", ",") + "), x, a)"
}

// pariCount counts points in characteristic 2, where hyperellcharpoly calls many smooth curves singular.
const pariCount = `g = %d; ys = ((u, v) -> if(u == 0, 0, 1 - 2*lift(trace(v/u^2)))); ` +
	`s = vector(g, k, my(t = ffprimroot(ffgen(2^(a.f*k))), e = ffembed(a, t), F = t^0*ffmap(e, f), H = t^0*ffmap(e, h)); ` +
	`ys(polcoef(H, g+1), t^0*polcoef(F, 2*g+2)) + ys(polcoef(H, 0), t^0*polcoef(F, 0)) + ` +
	`sum(i = 1, 2^t.f - 1, my(z = t^i); ys(subst(H, x, z), subst(F, x, z)))); ` +
	`print(Vecrev(truncate(exp(sum(k = 1, g, s[k]*x^k/k) + O(x^(g+1)))), g+1)[2..g+1], [])` + "\n"

// pariOf returns a line that prints the coefficients of a curve over F_p[a]/(modulus), and in genus 1 its group.
func pariOf(c *curve.Curve, p uint64, modulus string) string {
	f, h := c.Polynomials()
	line := fmt.Sprintf("a = 'a; a = ffgen(Mod(1, %d) * (%s), 'a); f = a^0 * (%s); h = a^0 * (%s); ", p, modulus, f, h)
	if c.Genus() == 1 {
		return line + `E = ellinit([polcoef(h, 1), polcoef(f, 2), polcoef(h, 0), polcoef(f, 1), polcoef(f, 0)], a);` +
			`print([-ellap(E)], Vecrev(ellgroup(E)))` + "\n"
	}
	if p == 2 {
		return line + fmt.Sprintf(pariCount, c.Genus())
	}
	return line + fmt.Sprintf("print(Vec(hyperellcharpoly([f, h]))[2..%d], [])\n", c.Genus()+1)
}

func compareWithPARI(t *testing.T, script string, rows []engine.Row) {
	t.Helper()
	for i, want := range gptest.Lines(t, script, len(rows)) {
		if got := fmt.Sprint(rows[i].A, rows[i].Group); got != strings.NewReplacer(",", "", "][", "] [").Replace(want) {
			t.Errorf("got %s, want %s, from %s", got, want, strings.Split(script, "\n")[i])
		}
	}
}

func TestFiniteFieldsAgainstPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var script string
	var rows []engine.Row
	for _, size := range [][3]int{
		{2, 2, 1}, {2, 13, 1}, {2, 32, 1}, {3, 2, 1}, {3, 11, 1}, {5, 6, 1}, {251, 3, 1}, {65521, 2, 1}, {1000003, 1, 1},
		{2, 3, 2}, {2, 3, 3}, {3, 3, 2}, {3, 7, 2}, {7, 4, 2}, {101, 2, 2}, {101, 1, 2}, {3, 2, 3}, {3, 5, 3}, {19, 2, 3},
	} {
		p, degree, genus := uint64(size[0]), size[1], size[2]
		for found := 0; found < 3; {
			// The last curve has its coefficients in F_p.
			scalar := func() string {
				return fmt.Sprintf("(%d*a^%d + %d)", random.Uint64N(p), random.IntN(degree)*(1-found/2), random.Uint64N(p))
			}
			f, h := fmt.Sprintf("x^%d", 2*genus+1+found%2*min(genus-1, 1)), "0"
			for i := range 2*genus + 1 {
				f += fmt.Sprintf(" + %s*x^%d", scalar(), i)
				h += fmt.Sprintf(" + %s*x^%d", scalar(), i/2)
			}
			modulus := gf.Conway(p, degree)
			text := fmt.Sprintf("K.<a> = GF(%d^%d); HyperellipticCurve(K(1)*(%s), %s)", p, degree, f, h)
			if p == 2 && degree == 32 {
				text = strings.Replace(text, "GF(2^32)", "GF(2^32, modulus=x^32+x^15+x^9+x^7+x^4+x^3+1)", 1)
			}
			c, err := curve.ParseAny(text)
			if fault, ok := errors.AsType[*curve.Error](err); ok && fault.Cause == curve.Singular {
				continue
			} else if err != nil {
				t.Fatal(text, err)
			}
			found++
			rows = append(rows, allRows(t, engine.Job{Curve: c, Groups: c.Genus() == 1})...)
			script += pariOf(c, p, inA(modulus))
		}
	}
	compareWithPARI(t, script, rows)
}

// These Jacobians have groups of small exponent, so no element decides their order.
func TestSupersingularOverExtensions(t *testing.T) {
	var script string
	var rows []engine.Row
	for _, text := range []string{
		"y^2 = x^3 + a^4*x over GF(1019^2)", "y^2 = x^5 - a^8*x over GF(47^2)", "y^2 = x^6 + a over GF(41^2)",
		"y^2 = x^7 + a^12*x over GF(23^2)", "y^2 = x^8 + a^8 over GF(23^2)", "y^2 + y = x^5 + a*x^3 over GF(2^8)",
	} {
		c := anyCurve(t, text)
		k := c.Field()
		rows = append(rows, allRows(t, engine.Job{Curve: c, Groups: c.Genus() == 1})...)
		script += pariOf(c, k.Characteristic, inA(gf.Conway(k.Characteristic, k.Degree)))
	}
	compareWithPARI(t, script, rows)
}

func TestNumberFieldsAgainstPARI(t *testing.T) {
	for text, to := range map[string]uint64{
		"[1,-1-a,a,0,0]/(a^2-a-1)":            3000,
		"[0,a,1,a^2-7,5]/(a^3-2)":             1500,
		"[a,0,1,a^7,3]/(a^16+a+1)":            600,
		"[x^5+a*x+1,x]/(a^2+1)":               130,
		"[x^6+a*x^2+x-3]/(a^4-a-1)":           130,
		"[x^5-x+1]/(a^3-a-1)":                 130,
		"[x^7+a*x^2+1,x^2]/(a^2-2)":           50,
		"y^2 = x^8 + sqrt(-3)*x^3 + x + 5":    50,
		"[1,0,a,0,-1]/(a^4+a^3+a^2+a+1)":      700,
		"[0,0,1,a,0]/(a^3 - a^2 - 2*a - 8)":   300,
		"y^2 + x*y = x^3 + (1+sqrt(5))/2*x+1": 300,
	} {
		c := anyCurve(t, text)
		job := engine.Job{Curve: c, To: to, Groups: c.Genus() == 1}
		all := allRows(t, job)
		var script string
		var rows []engine.Row
		var norms []string
		for _, row := range all {
			if row.Omitted != engine.DividesIndex && row.P > 2 {
				norms = append(norms, row.Norm().String())
			}
			if row.Omitted == 0 {
				script += pariOf(c, row.P, inA(gf.Prime(row.P).MonicAt(row.Factor, row.Degree)))
				rows = append(rows, row)
			}
		}
		compareWithPARI(t, script, rows)

		_, modulus, _ := strings.Cut(c.Field().String(), "/")
		want := gptest.Lines(t, fmt.Sprintf(`K = nfinit%s; v = [];
			forprime(p = 3, %d, v = concat(v, [p^P.f | P <- idealprimedec(K, p), p^P.f <= %[2]d])); print(vecsort(v))`,
			modulus, to), 1)[0]
		if got := "[" + strings.Join(norms, ", ") + "]"; got != want {
			t.Errorf("%s: the norms are %s, want %s", text, got, want)
		}

		i := 0
		for prime, err := range engine.Primes(t.Context(), job) {
			if err != nil || prime.Prime != all[i].Prime || prime.Omitted != all[i].Omitted {
				t.Fatalf("%s: Primes gives %v, %v for %v", text, prime, err, all[i])
			}
			i++
		}
	}
}

func TestMethodsAgreeOverNumberFields(t *testing.T) {
	c := anyCurve(t, "[x^6+a*x^2+x-3]/(a^3-2)")
	want := allRows(t, engine.Job{Curve: c, To: 400})
	for _, method := range engine.Methods() {
		if got := allRows(t, engine.Job{Curve: c, To: 400, Method: method}); !slices.Equal(got, want) {
			t.Errorf("%s gives other rows", method)
		}
	}
	for i, row := range allRows(t, engine.Job{Curve: c, To: 400, A1Only: true}) {
		if row.Omitted == 0 && (row.A.Len() != 1 || row.A.Big()[0].Cmp(want[i].A.Big()[0]) != 0) {
			t.Errorf("a1 alone is %v, want %v", row, want[i])
		}
	}
}

// The prime 17 has norm 289 here, so it shares a queue with larger primes.
func TestBaseChangeAgainstQ(t *testing.T) {
	overQ := map[uint64]engine.Row{}
	for _, row := range allRows(t, engine.Job{Curve: anyCurve(t, "x^6 + x + 3"), To: 1000}) {
		overQ[row.P] = row
	}
	for _, row := range allRows(t, engine.Job{Curve: anyCurve(t, "[x^6+x+3]/(a^2+a+1)"), To: 1000, Method: engine.Padic}) {
		if below := overQ[row.P]; below.Omitted == 0 && row.Poly().Order().Cmp(below.Poly().Extend(row.Degree).Order()) != 0 {
			t.Errorf("%v lies over %v", row, below)
		}
	}
}

func TestOmissions(t *testing.T) {
	omitted := func(text string) (list string) {
		for _, row := range allRows(t, engine.Job{Curve: anyCurve(t, text), To: 40}) {
			if row.Omitted != 0 {
				list += fmt.Sprintf(" %v:%d", row.Norm(), row.Omitted)
			}
		}
		return list
	}
	for text, want := range map[string]string{
		"[1,-1-a,a,0,0]/(a^2-a-1)": " 31:1",
		// The same curve, scaled by 2 (a + 3), which has norm 44.
		"[1/(2a+6),(-1-a)/(2a+6)^2,a/(2a+6)^3,0,0]/(a^2-a-1)": " 31:1",
		"[0,0,1,-1,0]/(a^2-5)":                                " 2:3",
		"[x^5+1]/(a^2+1)":                                     " 2:2 5:2 5:2",
	} {
		if got := omitted(text); got != want {
			t.Errorf("%s leaves out%s, want%s", text, got, want)
		}
	}
}

func TestEllipticGroupsAgainstPARI(t *testing.T) {
	for _, text := range []string{"[0,-1,1,-10,-20]", "[0,0,0,-1,0]", "[0,0,1,0,-7]", "[1,1,1,-10,-10]", "[1,0,0,-4,-1]"} {
		var script string
		var rows []engine.Row
		for _, from := range []uint64{2, 1 << 40} {
			for _, row := range allRows(t, engine.Job{Curve: anyCurve(t, text), From: from, To: from + 4000, Groups: true}) {
				if row.Omitted == 0 {
					rows = append(rows, row)
					script += fmt.Sprintf("E = ellinit(%s, %d); print([-ellap(E)], Vecrev(ellgroup(E)))\n", text, row.P)
				}
			}
		}
		compareWithPARI(t, script, rows)
	}
}

// Away from 2, the Jacobian of y^2 = f(x^2) has the group of the product of its two quotients.
func TestGroupsOfSplitJacobians(t *testing.T) {
	oddPowers := func(rows ...engine.Row) (powers []string) {
		for _, row := range rows {
			for _, n := range row.Group.Big() {
				for l, rest := int64(3), n.Rsh(n, n.TrailingZeroBits()).Int64(); rest > 1; l += 2 {
					if l*l > rest {
						l = rest
					}
					power := int64(1)
					for ; rest%l == 0; rest /= l {
						power *= l
					}
					if power > 1 {
						powers = append(powers, fmt.Sprint(power))
					}
				}
			}
		}
		slices.Sort(powers)
		return powers
	}
	for _, texts := range [][3]string{
		{"x^6 + 1", "x^3 + 1", "x^3 + 1"},
		{"x^6 + 3x^4 - 2x^2 + 1", "x^3 + 3x^2 - 2x + 1", "x^3 - 2x^2 + 3x + 1"},
		{"x^8 + 14x^4 + 1", "x^4 + 14x^2 + 1", "x^5 + 14x^3 + x"},
		{"2x^8 + x^6 - x^2 + 3", "2x^4 + x^3 - x + 3", "2x^5 + x^4 - x^2 + 3x"},
	} {
		var rows [3][]engine.Row
		for i, text := range texts {
			rows[i] = allRows(t, engine.Job{Curve: anyCurve(t, text), From: 400, To: 1200, Groups: true})
		}
		for i, row := range rows[0] {
			if got, want := oddPowers(row), oddPowers(rows[1][i], rows[2][i]); row.Omitted == 0 && !slices.Equal(got, want) {
				t.Errorf("%s at %d: got %v, want %v", texts[0], row.P, got, want)
			}
		}
	}
}

func TestPlaneCubicsAgainstCounts(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 20 {
		var c [4][4]int64 // by the powers of x and y
		text := "0 = 0"
		for i := range 4 {
			for j := range 4 - i {
				c[i][j] = 1 + random.Int64N(30)
				text += fmt.Sprintf(" + %d*x^%d*y^%d*z^%d", c[i][j], i, j, 3-i-j)
			}
		}
		for _, p := range []int64{2, 3, 5, 13} {
			over, err := curve.ParseAny(fmt.Sprint(text, " mod ", p))
			if err != nil {
				continue // it is singular mod p
			}
			zeros := int64(0)
			for n := range p * p * p {
				x, y, z := n%p, n/p%p, n/p/p
				value := z*(z*(z*c[0][0]+x*c[1][0]+y*c[0][1])+x*x*c[2][0]+x*y*c[1][1]+y*y*c[0][2]) +
					x*x*(x*c[3][0]+y*c[2][1]) + y*y*(x*c[1][2]+y*c[0][3])
				if value%p == 0 {
					zeros++
				}
			}
			if got := allRows(t, engine.Job{Curve: over})[0].Poly().Order().Int64(); got != (zeros-1)/(p-1) {
				t.Errorf("%s has %d points mod %d, not %d", text, (zeros-1)/(p-1), p, got)
			}
		}
	}
}

func TestHugeFields(t *testing.T) {
	// This is the curve K-163 of FIPS 186, whose order is twice that of its base point.
	row := allRows(t, engine.Job{Curve: anyCurve(t, "y^2 + xy = x^3 + x^2 + 1 over GF(2^163)")})[0]
	want, _ := new(big.Int).SetString("5846006549323611672814741753598448348329118574063", 10)
	if got := row.Poly().Order(); got.Cmp(want.Lsh(want, 1)) != 0 {
		t.Errorf("the order is %v, want %v", got, want)
	}
}

func TestReleasedCallsRefuseOtherFields(t *testing.T) {
	c := anyCurve(t, "y^2 = x^3 + i")
	for _, job := range []engine.Job{{Curve: c, To: 9}, {Curve: anyCurve(t, "x^3 + 1"), To: 9, Groups: true}} {
		for _, err := range engine.LPolys(t.Context(), job, 1) {
			if _, ok := errors.AsType[*engine.JobError](err); !ok {
				t.Errorf("LPolys gives %v", err)
			}
		}
	}
	if a, _ := engine.Jacobian(c); a != nil || engine.SmoothModel(c, 5) != nil || c.Discriminant() != nil {
		t.Error("a curve over Q(i) is described by rational numbers")
	}
}

func BenchmarkRows(b *testing.B) {
	for _, work := range []struct {
		name, curve string
		job         engine.Job
	}{
		{"quadratic", "[x^3+(a+314159)*x+271828]/(a^2-a-1)", engine.Job{To: 1 << 22}},
		{"degree-8", "[x^3+a*x+1]/(a^8+a+3)", engine.Job{To: 1 << 18, DegreeOne: true}},
		{"field-1", "y^2 = x^3 + a*x + 1 over GF(65521^2)", engine.Job{}},
		{"field-2", "y^2 = x^5 + a*x + 1 over GF(2039^2)", engine.Job{}},
		{"field-3", "y^2 = x^7 + a*x + 1 over GF(127^2)", engine.Job{}},
		{"group-1", "x^3+314159*x+271828", engine.Job{To: 1 << 22, Groups: true}},
		{"group-1-torsion", "[1,1,1,-10,-10]", engine.Job{To: 1 << 22, Groups: true}},
		{"group-2", "x^5-x+1", engine.Job{To: 1 << 15, Groups: true}},
		{"group-3", "x^8-x+1", engine.Job{To: 1 << 13, Groups: true}},
	} {
		b.Run(work.name, func(b *testing.B) {
			work.job.Curve = anyCurve(b, work.curve)
			for b.Loop() {
				for _, err := range engine.Rows(b.Context(), work.job, 1) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/engine.Estimate(work.job), "×model")
		})
	}
}
