package main

// The formulas of the genus 1 search, on y^2 = x^3 + a x + b. Points are in
// Jacobian coordinates, (X/Z^2, Y/Z^3). An addition is cheap when both points
// have the same Z, and leaves one of them with the Z of the sum, ready for the
// next (Meloni's co-Z addition). Any exceptional case makes Z zero.

func ellipticKernels() (s set) {
	s.definePoints()
	s.defineKeys()
	s.defineOrdinate()
	s.defineCubic()
	return s
}

// rescale returns the coordinates of the same point over the denominator u Z.
func rescale(p *param, u, uu *expr) (x, y *expr) {
	return p.at(0).mul(uu), p.at(1).mul(uu.mul(u))
}

func (s *set) definePoints() {
	s.define("TwistPoint",
		"sets d = x^3 + a x + b, and p = (d x, d^2), a point of the twist by d,\nwhose coefficient of x it "+
			"puts in twisted.", func(k *kernel) {
			p := k.param("p", "Point")
			twisted := k.col("twisted")
			dOut := k.col("d")
			x := k.col("x").get()
			a := k.col("a").get()
			b := k.col("b").get()
			d := x.square().add(a).mul(x).add(b)
			dd := d.square()
			p.set(d.mul(x), dd, constant(1))
			twisted.set(a.mul(dd))
			dOut.set(d)
		})
	addition := func(sign int) func(*kernel) {
		return func(k *kernel) {
			out := k.param("out", "Point")
			p := k.param("p", "Point")
			base := k.param("base", "Point")
			h := p.at(0).sub(base.at(0))
			hh := h.square()
			px, bx := p.at(0).mul(hh), base.at(0).mul(hh)
			by := base.at(1).mul(px.sub(bx))
			rise := p.at(1).sub(base.at(1).times(sign))
			x := rise.square().sub(px).sub(bx)
			z := p.at(2).mul(h)
			out.set(x, rise.mul(bx.sub(x)).sub(by.times(sign)), z)
			base.set(bx, by, z)
		}
	}
	s.define("AddPoint", "sets out = p + base for points with one Z, and gives base the Z of out.", addition(1))
	s.define("SubPoint", "sets out = p - base for points with one Z, and gives base the Z of out.", addition(-1))
	s.define("DoublePoint", "sets out = 2 p. If base has the Z of p, it is given the Z of out.", func(k *kernel) {
		out := k.param("out", "Point")
		p := k.param("p", "Point")
		base := k.param("base", "Point")
		a := k.col("a").get()
		slope := p.at(0).square().times(3).add(a.mul(p.at(2).square().square()))
		u := p.at(1).times(2)
		uu := u.square()
		uuu := uu.mul(u)
		px := p.at(0).mul(uu)
		x := slope.square().sub(px.times(2))
		z := p.at(2).mul(u)
		out.set(x, slope.mul(px.sub(x)).sub(p.at(1).mul(uuu)), z)
		base.set(base.at(0).mul(uu), base.at(1).mul(uuu), z)
	})
	s.define("AlignPoints", "gives two points the same Z.", func(k *kernel) {
		p, q := k.param("p", "Point"), k.param("q", "Point")
		z := p.at(2).mul(q.at(2))
		px, py := rescale(p, q.at(2), q.at(2).square())
		qx, qy := rescale(q, p.at(2), p.at(2).square())
		p.set(px, py, z)
		q.set(qx, qy, z)
	})
}

func (s *set) defineKeys() {
	s.define("MakeAffine",
		"divides out the Z of p, and writes the Key of its x. The product of the\nearlier Z is before, and run "+
			"goes from 1/(before Z) to 1/before.", func(k *kernel) {
			p := k.param("p", "Point")
			out := k.col("key")
			u := unwind(k.col("run"), k.col("before"), p.at(2))
			x, y := rescale(p, u, u.square())
			p.set(x, y)
			out.set(key(x))
		})
	s.define("MulGap", "sets through = before (x(q) - x(p)) for affine points.", func(k *kernel) {
		through := k.col("through")
		before := k.col("before")
		p := k.param("p", "Point")
		q := k.param("q", "Point")
		through.set(before.get().mul(q.at(0).sub(p.at(0))))
	})
	s.define("SumAndDifference",
		"undoes a MulGap: it takes run from 1/through to 1/before, turns\nbefore into 1/(x(q) - x(p)), and "+
			"writes the Keys of x(p + q) and x(p - q).", func(k *kernel) {
			plus := k.col("plus")
			minus := k.col("minus")
			run := k.col("run")
			before := k.col("before")
			p, q := k.param("p", "Point"), k.param("q", "Point")
			inverse := unwind(run, before, q.at(0).sub(p.at(0)))
			both := p.at(0).add(q.at(0))
			before.set(inverse)
			plus.set(key(q.at(1).sub(p.at(1)).mul(inverse).square().sub(both)))
			minus.set(key(q.at(1).add(p.at(1)).mul(inverse).square().sub(both)))
		})
}

func (s *set) defineOrdinate() {
	s.define("Ordinate",
		"writes the Key of y(p + q), given inverse = 1/(x(q) - x(p)) and x = x(p + q).",
		func(k *kernel) {
			out := k.col("key")
			px, py := k.col("px").get(), k.col("py").get()
			slope := k.col("qy").get().sub(py).mul(k.col("inverse").get())
			out.set(key(slope.mul(px.sub(k.col("x").get())).sub(py)))
		})
}

func (s *set) defineCubic() {
	s.define("CubicInvariants",
		"sets scaled = D a^6 and numerator = -27 b^2 D a^3, where D is the\ndiscriminant of x^3 + a x + b.",
		func(k *kernel) {
			scaled, numerator := k.col("scaled"), k.col("numerator")
			a, b := k.col("a").get(), k.col("b").get()
			aaa := a.square().mul(a)
			bb := b.times(9).mul(b.times(-3))
			d := bb.sub(aaa.times(4)).mul(aaa)
			scaled.set(d.mul(aaa))
			numerator.set(d.mul(bb))
		})
	s.define("LucasStart", "sets t = x y - 2, and (u, v) = (2, t).", func(k *kernel) {
		u, v, out := k.col("u"), k.col("v"), k.col("t")
		t := k.col("x").get().mul(k.col("y").get()).sub(constant(2))
		u.set(constant(2))
		v.set(t)
		out.set(t)
	})
	s.define("LucasStep", "sets (u, v) = (w^2 - 2, u v - t), where w is v if swap is 1 and u if it is 0.",
		func(k *kernel) {
			u := k.col("u")
			v := k.col("v")
			t := k.col("t")
			swap := k.col("swap")
			u.set(choose(swap.get(), v.get(), u.get()).square().sub(constant(2)))
			v.set(u.get().mul(v.get()).sub(t.get()))
		})
	s.define("SlopeAtRoot", "sets out = -a (w + 1), where w is t u - v if back is 1 and v if it is 0.", func(k *kernel) {
		out := k.col("out")
		u, v, t := k.col("u").get(), k.col("v").get(), k.col("t").get()
		w := choose(k.col("back").get(), t.mul(u).sub(v), v)
		out.set(k.col("a").get().mul(constant(-1).sub(w)))
	})
}
