package wasmkernel

import (
	"encoding/binary"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"strings"
)

// expression may emit code at once, for a check of an index or for a call. The rest is in the value.
func (f *function) expression(e ast.Expr) value {
	t := f.info.TypeOf(e)
	if c := f.info.Types[e].Value; c != nil {
		return value{literal(kindOf(t), c)}
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident, *ast.SelectorExpr, *ast.StarExpr, *ast.IndexExpr:
		return f.read(f.place(e))
	case *ast.SliceExpr:
		return f.slice(e)
	case *ast.CallExpr:
		return f.call(e)
	case *ast.CompositeLit:
		return f.structure(e)
	case *ast.UnaryExpr:
		return value{f.unary(e)}
	case *ast.BinaryExpr:
		return value{f.binary(e.Op, e.X, f.scalar(e.X), e.Y)}
	}
	refuse("a kernel cannot have this kind of expression")
	return nil
}

// expressions joins the values of a list.
func (f *function) expressions(list []ast.Expr) (v value) {
	for _, e := range list {
		v = append(v, f.expression(e)...)
	}
	return v
}

// scalar is expression for a type with one part.
func (f *function) scalar(e ast.Expr) operand {
	kindOf(f.info.TypeOf(e))
	return f.expression(e)[0]
}

// structure compiles the literal of a struct.
func (f *function) structure(e *ast.CompositeLit) (v value) {
	fields, isStruct := f.info.TypeOf(e).Underlying().(*types.Struct)
	if !isStruct {
		refuse("a kernel can have literals only of structs")
	}
	given := map[string]value{}
	for i, element := range e.Elts {
		if pair, isNamed := element.(*ast.KeyValueExpr); isNamed {
			given[pair.Key.(*ast.Ident).Name] = f.expression(pair.Value)
		} else {
			given[fields.Field(i).Name()] = f.expression(element)
		}
	}
	for field := range fields.Fields() {
		if given[field.Name()] == nil {
			given[field.Name()] = zero(field.Type())
		}
		v = append(v, given[field.Name()]...)
	}
	return v
}

func (f *function) unary(e *ast.UnaryExpr) operand {
	if e.Op == token.AND {
		return f.addressOf(f.place(e.X))
	}
	k, x := kindOf(f.info.TypeOf(e)), f.scalar(e.X)
	switch {
	case e.Op == token.NOT:
		return operand{valueType: i32, code: x.push() + opIsZero32}
	case e.Op == token.SUB && k.valueType == f64:
		return operand{valueType: f64, code: x.push() + opNegFloat}
	case e.Op == token.SUB:
		return apply(token.SUB, k, number(k, 0), x)
	case e.Op == token.XOR:
		return apply(token.XOR, k, number(k, -1), x)
	}
	refuse("a kernel cannot use the operator %v", e.Op)
	return operand{}
}

// binary compiles "left op right", where x is the value of left.
func (f *function) binary(op token.Token, left ast.Expr, x operand, right ast.Expr) operand {
	k := kindOf(f.info.TypeOf(left))
	switch op {
	case token.LAND:
		return operand{valueType: i32, code: x.push() + opIfBool + f.delayed(right) + opElse + const32(0) + opEnd}
	case token.LOR:
		return operand{valueType: i32, code: x.push() + opIfBool + const32(1) + opElse + f.delayed(right) + opEnd}
	case token.AND_NOT:
		return apply(token.AND, k, x, apply(token.XOR, k, number(k, -1), f.scalar(right)))
	case token.SHL, token.SHR:
		f.checkShift(k, right)
		return apply(op, k, x, convert(f.scalar(right), kindOf(f.info.TypeOf(right)), kind{valueType: k.valueType}))
	}
	return apply(op, k, x, f.scalar(right))
}

// delayed returns all the code of a condition, and emits none.
func (f *function) delayed(condition ast.Expr) string {
	before := f.code
	f.code = ""
	x := f.scalar(condition)
	code := f.code + x.push()
	f.code = before
	return code
}

// checkShift refuses a count that could be as large as the width, where WebAssembly and Go differ.
func (f *function) checkShift(k kind, count ast.Expr) {
	width := 32
	if k.valueType == i64 {
		width = 64
	}
	if masked, ok := ast.Unparen(count).(*ast.BinaryExpr); ok && masked.Op == token.AND {
		count = masked.Y
	}
	if n, isConstant := f.smallConstant(count); !isConstant || n >= width {
		refuse("in a kernel, shift by a constant below %d, or by n & %d", width, width-1)
	}
}

// apply returns "x op y" for operands of one kind.
func apply(op token.Token, k kind, x, y operand) operand {
	var instruction byte
	switch o := operators[op]; {
	case k.valueType == f64:
		instruction = o.float
	case k.valueType == i64 && k.isSigned:
		instruction = o.signed64
	case k.valueType == i64:
		instruction = o.unsigned64
	case k.valueType == i32 && k.isSigned:
		instruction = o.signed32
	case k.valueType == i32:
		instruction = o.unsigned32
	}
	if instruction == 0 {
		refuse("a kernel cannot use the operator %v here", op)
	}
	code := x.push() + y.push() + string([]byte{instruction})
	if isComparison := op.Precedence() == token.EQL.Precedence(); isComparison {
		return operand{valueType: i32, code: code}
	}
	return operand{valueType: k.valueType, code: code + k.truncation()}
}

// truncation returns the code that drops the bits which a narrow type lacks.
func (k kind) truncation() string {
	if k.mask == 0 {
		return ""
	}
	return const32(k.mask) + opAnd32
}

// convert does what Go's conversion between two kinds does.
func convert(x operand, from, to kind) operand {
	if from.valueType == to.valueType && (to.mask == 0 || to.mask == from.mask) {
		return x
	}
	pick := func(isSigned bool, ifSigned, ifUnsigned string) string {
		if isSigned {
			return ifSigned
		}
		return ifUnsigned
	}
	// Every other conversion goes by way of a 64-bit integer.
	code := x.push()
	switch {
	case from.valueType == i32 && to.valueType == i32:
		return operand{valueType: i32, code: code + to.truncation()}
	case from.valueType == i32:
		code += pick(from.isSigned, opExtendS, opExtendU)
	case from.valueType == f64:
		code += pick(to.isSigned, opTruncateS, opTruncateU)
	}
	switch to.valueType {
	case i32:
		code += opWrap + to.truncation()
	case f64:
		code += pick(from.isSigned || from.valueType == i32, opFloatFromS, opFloatFromU)
	}
	return operand{valueType: to.valueType, code: code}
}

func literal(k kind, c constant.Value) operand {
	switch {
	case c.Kind() == constant.Bool && constant.BoolVal(c):
		return number(k, 1)
	case c.Kind() == constant.Bool:
		return number(k, 0)
	case k.valueType == f64:
		x, _ := constant.Float64Val(c)
		return float(x)
	case k.isSigned:
		n, _ := constant.Int64Val(constant.ToInt(c))
		return number(k, n)
	}
	n, _ := constant.Uint64Val(constant.ToInt(c))
	return number(k, int64(n))
}

func number(k kind, n int64) operand {
	switch k.valueType {
	case f64:
		return float(float64(n))
	case i64:
		return operand{valueType: i64, code: const64(n), cheap: true}
	}
	return operand{valueType: i32, code: const32(n), cheap: true}
}

func float(x float64) operand {
	bytes := binary.LittleEndian.AppendUint64(nil, math.Float64bits(x))
	return operand{valueType: f64, code: opConstFloat + string(bytes), cheap: true}
}

func zero(t types.Type) (v value) {
	for _, p := range partsOf(t) {
		if p.valueType == v128 {
			v = append(v, operand{valueType: v128, code: opConstVector + strings.Repeat("\x00", 16)})
		} else {
			v = append(v, number(p.kind, 0))
		}
	}
	return v
}
