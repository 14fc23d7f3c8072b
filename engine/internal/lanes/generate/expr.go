package main

// An expr is a node of a formula over F_p. Formulas are built whole and
// naively: only what an output depends on is ever emitted.
type expr struct {
	op    op
	k     int    // constant: the value
	cell  cell   // input: where it lies
	terms []term // sum
	args  []*expr
}

type op int

const (
	opConstant op = iota
	opInput
	opSum     // of terms
	opProduct // args[0] args[1]
	opChoose  // args[1] where args[0] is 1, args[2] where it is 0
	opKey     // the fingerprint of args, as lanes.Key computes it
)

// A term is an expression times a small integer.
type term struct {
	k int
	x *expr
}

func constant(k int) *expr { return &expr{op: opConstant, k: k} }

func sum(terms ...term) *expr {
	var kept []term
	k := 0
	for _, t := range terms {
		if t.x.op == opConstant {
			k += t.k * t.x.k
		} else if t.k != 0 {
			kept = append(kept, t)
		}
	}
	switch {
	case len(kept) == 0:
		return constant(k)
	case k != 0:
		kept = append(kept, term{k: 1, x: constant(k)})
	case len(kept) == 1 && kept[0].k == 1:
		return kept[0].x
	}
	return &expr{op: opSum, terms: kept}
}

func (x *expr) add(y *expr) *expr { return sum(term{k: 1, x: x}, term{k: 1, x: y}) }
func (x *expr) sub(y *expr) *expr { return sum(term{k: 1, x: x}, term{k: -1, x: y}) }
func (x *expr) times(k int) *expr { return sum(term{k: k, x: x}) }
func (x *expr) square() *expr     { return x.mul(x) }

func (x *expr) mul(y *expr) *expr {
	switch {
	case x.op == opConstant:
		return y.times(x.k)
	case y.op == opConstant:
		return x.times(y.k)
	}
	return &expr{op: opProduct, args: []*expr{x, y}}
}

func choose(bit, one, zero *expr) *expr { return &expr{op: opChoose, args: []*expr{bit, one, zero}} }

func key(xs ...*expr) *expr { return &expr{op: opKey, args: xs} }

// A poly is a polynomial in x over formulas, ascending.
type poly []*expr

func (a poly) at(i int) *expr {
	if i < 0 || i >= len(a) {
		return constant(0)
	}
	return a[i]
}

func tabulate(n int, f func(i int) *expr) poly {
	z := make(poly, n)
	for i := range z {
		z[i] = f(i)
	}
	return z
}

func (a poly) add(b poly) poly {
	return tabulate(max(len(a), len(b)), func(i int) *expr { return a.at(i).add(b.at(i)) })
}

func (a poly) sub(b poly) poly { return a.add(b.times(-1)) }

func (a poly) times(k int) poly { return a.scale(constant(k)) }

func (a poly) scale(c *expr) poly { return tabulate(len(a), func(i int) *expr { return a[i].mul(c) }) }

// monic returns a + x^len(a).
func (a poly) monic() poly { return append(a[:len(a):len(a)], constant(1)) }

func (a poly) mul(b poly) poly {
	return tabulate(len(a)+len(b)-1, func(n int) *expr {
		var terms []term
		for i := range a {
			terms = append(terms, term{k: 1, x: a[i].mul(b.at(n - i))})
		}
		return sum(terms...)
	})
}

func (a poly) square() poly {
	return tabulate(2*len(a)-1, func(n int) *expr {
		var terms []term
		for i := 0; 2*i < n; i++ {
			terms = append(terms, term{k: 2, x: a.at(i).mul(a.at(n - i))})
		}
		if n%2 == 0 {
			terms = append(terms, term{k: 1, x: a[n/2].square()})
		}
		return sum(terms...)
	})
}

// divMod divides by a monic b.
func (a poly) divMod(b poly) (q, r poly) {
	d := len(b) - 1
	r = tabulate(max(len(a), d), a.at)
	q = make(poly, len(r)-d)
	for i := len(q) - 1; i >= 0; i-- {
		q[i] = r[i+d]
		for j := range d {
			r[i+j] = r[i+j].sub(q[i].mul(b[j]))
		}
	}
	return q, r[:d]
}

func (a poly) div(b poly) poly {
	q, _ := a.divMod(b)
	return q
}

func (a poly) mod(b poly) poly {
	_, r := a.divMod(b)
	return r
}
