package wasmkernel

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"
)

func (f *function) call(e *ast.CallExpr) value {
	t := f.info.TypeOf(e)
	if f.info.Types[e.Fun].IsType() {
		return f.conversion(e.Args[0], t)
	}
	switch callee := typeutil.Callee(f.info, e).(type) {
	case *types.Builtin:
		return value{f.builtin(callee.Name(), e)}
	case *types.Func:
		arguments := f.arguments(callee, e)
		if s := f.functions[callee.FullName()]; slices.Contains(f.kernels, s) {
			return f.callKernel(s, arguments)
		} else if s != nil {
			return f.inline(s, arguments)
		}
		instruction, ok := intrinsics[callee.FullName()]
		if !ok {
			refuse("a kernel cannot call %s", callee.FullName())
		}
		code := ""
		for _, argument := range arguments {
			code += argument[0].push()
		}
		return value{{valueType: kindOf(t).valueType, code: code + instruction}}
	}
	refuse("a kernel can call only a function that is named")
	return nil
}

func (f *function) conversion(e ast.Expr, to types.Type) value {
	from := f.info.TypeOf(e)
	if types.Identical(from.Underlying(), to.Underlying()) {
		return f.expression(e)
	}
	return value{convert(f.scalar(e), kindOf(from), kindOf(to))}
}

// arguments returns the receiver of a call, if it has one, and then the others.
func (f *function) arguments(callee *types.Func, e *ast.CallExpr) (all []value) {
	signature := callee.Signature()
	if signature.Variadic() || len(e.Args) != signature.Params().Len() {
		refuse("in a kernel, a call has one expression for each parameter")
	}
	if signature.Recv() != nil {
		selector := ast.Unparen(e.Fun).(*ast.SelectorExpr)
		path := f.info.Selections[selector].Index()
		receiver := f.dereferenced(f.follow(f.place(selector.X), path[:len(path)-1]))
		if _, isPointer := signature.Recv().Type().(*types.Pointer); isPointer {
			all = append(all, value{f.addressOf(receiver)})
		} else {
			all = append(all, f.read(receiver))
		}
	}
	for _, argument := range e.Args {
		all = append(all, f.expression(argument))
	}
	return all
}

func (f *function) builtin(name string, e *ast.CallExpr) operand {
	switch name {
	case "len":
		return f.sequence(e.Args[0]).length
	case "SliceData":
		return f.sequence(e.Args[0]).start
	case "Add":
		pointer := f.scalar(e.Args[0])
		if n, isConstant := f.smallConstant(e.Args[1]); isConstant {
			pointer.offset += n
			return pointer
		}
		code := pointer.code + f.index(e.Args[1]).push() + opWrap + opAdd32
		if pointer.offset != 0 { // the step may be negative, and only a true sum wraps round
			code += const32(int64(pointer.offset)) + opAdd32
		}
		return operand{valueType: i32, code: code}
	case "min", "max":
		return f.extreme(name, e)
	}
	refuse("a kernel cannot call %s", name)
	return operand{}
}

// extreme compiles min or max of integers.
func (f *function) extreme(name string, e *ast.CallExpr) operand {
	k := kindOf(f.info.TypeOf(e))
	if k.valueType == f64 {
		refuse("a kernel can take %s only of integers", name)
	}
	comparison := token.LSS
	if name == "max" {
		comparison = token.GTR
	}
	best := f.scalar(e.Args[0])
	for _, argument := range e.Args[1:] {
		x, y := f.reusable(best), f.reusable(f.scalar(argument))
		best = operand{valueType: k.valueType, code: x.push() + y.push() + apply(comparison, k, x, y).code + opSelect}
	}
	return best
}

// maxCallBytes bounds the stack that a call takes. A kernel does not check for room, and Go leaves 800 bytes for such functions.
const maxCallBytes = 512

// callKernel calls another kernel as Go would. No collection can start before it returns, so nothing looks at the
// return address or at the upper half of a pointer.
func (f *function) callKernel(s *source, arguments []value) (v value) {
	index, isLinked := f.module.indices[s.symbol()]
	parameters, results, size := s.stackSlots(wordBytes)
	switch {
	case f.callsKernel(s, nil):
		refuse("a kernel cannot be recursive, or call one that calls another")
	case size > maxCallBytes:
		refuse("%s has too many arguments to be called from a kernel", s.Name)
	case !isLinked: // Go has found that the call is never reached
		f.code += opUnreachable
	}
	for _, argument := range arguments {
		for i := range argument {
			argument[i] = f.reusable(argument[i])
		}
	}
	f.moveStack(-size)
	for i, p := range parameters {
		f.store(p.address, p.typ, arguments[i])
	}
	f.code += const32(0) + opCall + string(unsigned(f.module.imports+index)) + opDrop
	for _, p := range results {
		p.address.offset -= wordBytes // the callee has popped the return address
		for _, o := range f.read(p) {
			v = append(v, f.saved(o))
		}
	}
	f.moveStack(size - wordBytes)
	return v
}

// callsKernel reports whether a function calls a kernel, itself or through functions that have not yet been seen.
func (c *Compiler) callsKernel(s *source, seen []*source) bool {
	for node := range ast.Preorder(s.Body) {
		call, isCall := node.(*ast.CallExpr)
		if !isCall {
			continue
		}
		object := typeutil.StaticCallee(s.info, call)
		if object == nil {
			continue
		}
		callee := c.functions[object.FullName()]
		if callee == nil || slices.Contains(seen, callee) {
			continue
		}
		if slices.Contains(c.kernels, callee) || c.callsKernel(callee, append(seen, callee)) {
			return true
		}
	}
	return false
}

// inline emits the body of a function, and returns its results. Its locals stay taken until the calling statement ends.
func (f *function) inline(s *source, arguments []value) value {
	for caller := f.frame; caller != nil; caller = caller.caller {
		if caller.source == s {
			refuse("a kernel cannot be recursive")
		}
	}
	at := f.at
	f.frame = &frame{source: s, caller: f.frame, variables: map[types.Object]value{}, exit: new(label)}
	for i, parameter := range s.parameters() {
		f.variables[parameter] = f.bind(parameter, arguments[i])
	}
	results := f.body()
	f.frame, f.at = f.caller, at
	return results
}

// bind returns the operands of a parameter. One that never changes can share those of its argument.
func (f *function) bind(parameter *types.Var, argument value) (v value) {
	if f.changes(parameter) {
		v = f.newLocals(parameter.Type())
		f.set(v, argument)
		return v
	}
	for _, o := range argument {
		v = append(v, f.reusable(o))
	}
	return v
}

// changes reports whether the present function may assign to a variable, or to a field of it.
func (f *function) changes(variable *types.Var) (found bool) {
	check := func(target ast.Expr) {
		for {
			field, isField := ast.Unparen(target).(*ast.SelectorExpr)
			if !isField || f.info.Selections[field] == nil || f.info.Selections[field].Indirect() {
				break
			}
			target = field.X
		}
		name, isName := ast.Unparen(target).(*ast.Ident)
		found = found || isName && f.info.Uses[name] == variable
	}
	for node := range ast.Preorder(f.Body) {
		switch s := node.(type) {
		case *ast.AssignStmt:
			for _, target := range s.Lhs {
				check(target)
			}
		case *ast.IncDecStmt:
			check(s.X)
		}
	}
	return found
}

// body compiles the statements of the present function.
func (f *function) body() value {
	statements := f.Body.List
	results := f.object.Signature().Results()
	// A function that is one formula needs no locals for its results.
	if len(statements) == 1 && results.Len() > 0 && results.At(0).Name() == "" {
		if only, isReturn := statements[0].(*ast.ReturnStmt); isReturn {
			f.at = only
			return f.expressions(only.Results)
		}
	}
	for result := range results.Variables() {
		locals := f.newLocals(result.Type())
		f.variables[result] = locals
		f.results = append(f.results, locals...)
		if result.Name() != "" {
			f.set(locals, zero(result.Type()))
		}
	}
	f.within(opBlock, f.exit, func() { f.block(statements) })
	return f.results
}
