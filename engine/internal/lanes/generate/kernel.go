package main

import (
	"fmt"
	"strings"
)

// A kernel is one pass over the lanes: it reads columns, evaluates formulas
// and then writes columns, so its arguments may alias.
type kernel struct {
	name, doc string
	bits      int // it serves the primes up to 2^bits
	params    []*param
	outputs   []output
}

// A param is a pointer to a Col, to an array of them, or to Divisors.
type param struct {
	name, typ    string
	kernel       *kernel
	inputs       map[int]*expr
	mayBeUniform bool // Divisors whose Uniform flag the kernel honours
}

// A cell is one column of a parameter.
type cell struct {
	param *param
	index int
}

type output struct {
	cell cell
	x    *expr
}

func (k *kernel) param(name, typ string) *param {
	p := &param{name: name, typ: typ, kernel: k, inputs: map[int]*expr{}}
	k.params = append(k.params, p)
	return p
}

func (k *kernel) col(name string) *param { return k.param(name, "Col") }

func (p *param) at(i int) *expr {
	if p.inputs[i] == nil {
		p.inputs[i] = &expr{op: opInput, cell: cell{param: p, index: i}}
	}
	return p.inputs[i]
}

func (p *param) get() *expr { return p.at(0) }

// slice returns the n columns from first on.
func (p *param) slice(first, n int) poly {
	return tabulate(n, func(i int) *expr { return p.at(first + i) })
}

// setFrom writes the columns from first on.
func (p *param) setFrom(first int, xs ...*expr) {
	for i, x := range xs {
		p.kernel.outputs = append(p.kernel.outputs, output{cell: cell{param: p, index: first + i}, x: x})
	}
}

func (p *param) set(xs ...*expr) { p.setFrom(0, xs...) }

func (k *kernel) signature() string {
	var parts []string
	for _, p := range k.params {
		parts = append(parts, p.name+" *"+p.typ)
	}
	return strings.Join(parts, ", ")
}

// variant names the kernel's function for one arithmetic.
func (k *kernel) variant(a arithmetic) string {
	return strings.ToLower(k.name[:1]) + k.name[1:] + a.name
}

// products returns how many the kernel's formulas hold.
func (k *kernel) products() (n int) {
	for x := range newEmitter(k, scalar).uses {
		if x.op == opProduct {
			n++
		}
	}
	return n
}

// dispatcher returns the method that calls the variant for the field's arithmetic. The arithmetics
// in wide also have a variant for AVX-512.
func (k *kernel) dispatcher(vectors, wide []arithmetic) string {
	call := func(variant string) string {
		names := []string{"f"}
		for _, p := range k.params {
			names = append(names, p.name)
		}
		return fmt.Sprintf("%s(%s)\n", variant, strings.Join(names, ", "))
	}
	body := call(k.variant(scalar))
	if len(vectors) > 0 {
		cases := ""
		for _, a := range wide {
			cases += fmt.Sprintf("case f.avx512 && f.arithmetic == %s:\n", strings.ToLower(a.name))
			cases += call(k.variant(a) + "AVX512")
		}
		for _, a := range vectors {
			cases += fmt.Sprintf("case f.arithmetic == %s:\n%s", strings.ToLower(a.name), call(k.variant(a)))
		}
		opening := "switch {\n"
		if len(wide) == 0 {
			opening = "switch { //nolint:staticcheck // A WebAssembly kernel may not switch on a value.\n"
		}
		body = opening + cases + "default:\n" + body + "}\n"
	}
	body = fmt.Sprintf("tally(%d * f.n)\n%s", k.products(), body)
	doc := strings.ReplaceAll(k.name+" "+k.doc, "\n", "\n// ")
	return fmt.Sprintf("// %s\nfunc (f *Field) %s(%s) {\n%s}\n\n", doc, k.name, k.signature(), body)
}
