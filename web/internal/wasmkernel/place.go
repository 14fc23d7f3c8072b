package wasmkernel

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// A place is where a value is: in memory, or in operands.
type place struct {
	typ      types.Type
	inMemory bool
	address  operand
	operands value
}

func (f *function) read(p place) value {
	if p.inMemory {
		return f.load(p.address, p.typ)
	}
	return p.operands
}

func (f *function) write(p place, v value) {
	if !p.inMemory {
		f.set(p.operands, v)
		return
	}
	if slices.ContainsFunc(partsOf(p.typ), func(p part) bool { return p.isPointer }) {
		refuse("a kernel cannot store or return a pointer, since the collector would not know")
	}
	f.store(p.address, p.typ, v)
}

func (f *function) place(e ast.Expr) place {
	t := f.info.TypeOf(e)
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		v, isLocal := f.variables[f.info.ObjectOf(e)]
		if !isLocal {
			refuse("a kernel cannot use %s, which is neither a constant nor a local variable", e.Name)
		}
		return place{typ: t, operands: v}
	case *ast.StarExpr:
		return place{typ: t, inMemory: true, address: f.scalar(e.X)}
	case *ast.SelectorExpr:
		selection := f.info.Selections[e]
		if selection == nil || selection.Kind() != types.FieldVal {
			refuse("a kernel cannot use %s, which is neither a constant nor a field", e.Sel.Name)
		}
		return f.follow(f.place(e.X), selection.Index())
	case *ast.IndexExpr:
		return place{typ: t, inMemory: true, address: f.elementAddress(e)}
	}
	return place{typ: t, operands: f.expression(e)}
}

// dereferenced returns what a pointer points to, and any other place as it is.
func (f *function) dereferenced(p place) place {
	if pointer, ok := p.typ.Underlying().(*types.Pointer); ok {
		return place{typ: pointer.Elem(), inMemory: true, address: f.read(p)[0]}
	}
	return p
}

// follow goes down a path of fields, which is longer than one if structs are embedded.
func (f *function) follow(p place, path []int) place {
	for _, index := range path {
		p = f.dereferenced(p)
		fields := p.typ.Underlying().(*types.Struct)
		p.typ = fields.Field(index).Type()
		if p.inMemory {
			p.address.offset += int(offsetsOf(fields)[index])
			continue
		}
		for i := range index {
			p.operands = p.operands[len(partsOf(fields.Field(i).Type())):]
		}
		p.operands = p.operands[:len(partsOf(p.typ))]
	}
	return p
}

func (f *function) addressOf(p place) operand {
	if !p.inMemory {
		refuse("a kernel cannot take the address of a local variable, or index one that is an array")
	}
	return p.address
}

// A sequence is a slice, or an array in memory.
type sequence struct {
	start, length, capacity operand
	elementType             types.Type
	isArray                 bool
}

func (f *function) sequence(e ast.Expr) sequence {
	p := f.dereferenced(f.place(e))
	switch t := p.typ.Underlying().(type) {
	case *types.Slice:
		v := f.read(p)
		return sequence{start: v[0], length: v[1], capacity: v[2], elementType: t.Elem()}
	case *types.Array:
		n := number(intKind, t.Len())
		return sequence{start: f.addressOf(p), length: n, capacity: n, elementType: t.Elem(), isArray: true}
	}
	refuse("a kernel can only index a slice or an array")
	return sequence{}
}

// element returns the address of an element. It does not check the index.
func (s sequence) element(index operand) operand {
	step := const32(sizes.Sizeof(s.elementType))
	return operand{valueType: i32, code: s.start.code + index.push() + opWrap + step + opMul32 + opAdd32, offset: s.start.offset}
}

func (f *function) elementAddress(e *ast.IndexExpr) operand {
	s := f.sequence(e.X)
	if n, isConstant := f.smallConstant(e.Index); isConstant {
		if !s.isArray {
			f.require(token.LSS, f.index(e.Index), s.length)
		}
		s.start.offset += n * int(sizes.Sizeof(s.elementType))
		return s.start
	}
	i := f.reusable(f.index(e.Index))
	f.require(token.LSS, i, s.length)
	return s.element(i)
}

func (f *function) slice(e *ast.SliceExpr) value {
	if e.Slice3 {
		refuse("a kernel cannot set the capacity of a slice")
	}
	s := f.sequence(e.X)
	low, high := number(intKind, 0), s.length
	if e.Low != nil {
		low = f.reusable(f.index(e.Low))
	}
	if e.High != nil {
		high = f.reusable(f.index(e.High))
		f.require(token.LEQ, high, s.capacity)
	}
	f.require(token.LEQ, low, high)
	return value{s.element(low), apply(token.SUB, intKind, high, low), apply(token.SUB, intKind, s.capacity, low)}
}

// require ends the program unless the comparison holds. It is unsigned, so a negative index fails too.
func (f *function) require(comparison token.Token, x, y operand) {
	f.code += apply(comparison, uintKind, x, y).code + opIsZero32 + opIf + opUnreachable + opEnd
}

// index returns an integer of any type as an int.
func (f *function) index(e ast.Expr) operand {
	return convert(f.scalar(e), kindOf(f.info.TypeOf(e)), intKind)
}

// smallConstant reports whether an expression is a constant that can be the offset of a load.
func (f *function) smallConstant(e ast.Expr) (int, bool) {
	c := f.info.Types[e].Value
	if c == nil {
		return 0, false
	}
	n, isExact := constant.Int64Val(constant.ToInt(c))
	return int(n), isExact && 0 <= n && n < 1<<24
}
