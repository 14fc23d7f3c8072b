package main

import "fmt"

const (
	maxBits    = 45 // of the largest prime that a Field takes
	mediumBits = 32 // of the largest in genus 2 and 3
)

// A set is the kernels of one generated file.
type set []*kernel

func (s *set) define(name, doc string, body func(k *kernel)) {
	k := &kernel{name: name, doc: doc, bits: maxBits}
	body(k)
	*s = append(*s, k)
}

// unwind is the backward step of Montgomery's shared inversion. Given the
// product before x and the inverse of the product through x, it returns 1/x
// and makes run the inverse of the product before x.
func unwind(run, before *param, x *expr) *expr {
	run.set(run.get().mul(x))
	return run.get().mul(before.get())
}

func fieldKernels() (s set) {
	s.define("Mul", "sets z = x y.", func(k *kernel) {
		k.col("z").set(k.col("x").get().mul(k.col("y").get()))
	})
	s.define("squareMul", "sets z = z^2 x.", func(k *kernel) {
		z := k.col("z")
		z.set(z.get().square().mul(k.col("x").get()))
	})
	s.define("squareMulIf", "sets z = z^2 x^bit.", func(k *kernel) {
		z, x, bit := k.col("z"), k.col("x"), k.col("bit")
		z.set(z.get().square().mul(choose(bit.get(), x.get(), constant(1))))
	})
	s.define("unwind", "sets x = run before and run = run x, at once.", func(k *kernel) {
		x := k.col("x")
		x.set(unwind(k.col("run"), k.col("before"), x.get()))
	})
	s.define("Add", "sets z = x + y.", func(k *kernel) {
		k.col("z").set(k.col("x").get().add(k.col("y").get()))
	})
	s.define("MulAdd", "sets z = x y + w, for p < 2^32.", func(k *kernel) {
		k.bits = mediumBits
		k.col("z").set(k.col("x").get().mul(k.col("y").get()).add(k.col("w").get()))
	})
	s.define("KeyOfTwo", "sets z to the Key of x and y, for p < 2^32.", func(k *kernel) {
		k.bits = mediumBits
		k.col("z").set(key(k.col("x").get(), k.col("y").get()))
	})
	s.define("Weigh", "adds slope to term, sets weight = scale term, and multiplies scale by factor.", func(k *kernel) {
		k.bits = mediumBits
		weight := k.col("weight")
		scale := k.col("scale")
		term := k.col("term")
		next := term.get().add(k.col("slope").get())
		term.set(next)
		weight.set(scale.get().mul(next))
		scale.set(scale.get().mul(k.col("factor").get()))
	})
	for _, n := range []int{4, 5, 6, 7, 8} {
		s.define(fmt.Sprint("dot", n), "is Dot.", func(k *kernel) {
			k.bits = mediumBits
			z := k.col("z")
			x := k.param("x", "octet")
			y := k.param("y", "octet")
			sum := constant(0)
			for i := range n {
				sum = sum.add(x.at(i).mul(y.at(i)))
			}
			z.set(sum)
		})
	}
	return s
}
