package wasmkernel

import (
	"go/ast"
	"go/token"
	"go/types"
)

func (f *function) block(statements []ast.Stmt) {
	f.scoped(func() {
		for _, s := range statements {
			f.statement(s)
		}
	})
}

// statement keeps the locals of the variables that it declares, and frees all others.
func (f *function) statement(s ast.Stmt) {
	if s == nil {
		return
	}
	f.at = s
	switch s := s.(type) {
	case *ast.DeclStmt:
		f.declaration(s.Decl.(*ast.GenDecl))
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE {
			for _, name := range s.Lhs {
				f.declare(name.(*ast.Ident))
			}
		}
		f.scoped(func() { f.assignment(s) })
	default:
		f.scoped(func() { f.otherStatement(s) })
	}
}

func (f *function) otherStatement(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.BlockStmt:
		f.block(s.List)
	case *ast.ExprStmt:
		f.expression(s.X)
	case *ast.IncDecStmt:
		op := token.ADD
		if s.Tok == token.DEC {
			op = token.SUB
		}
		k := kindOf(f.info.TypeOf(s.X))
		f.update(s.X, func(old operand) operand { return apply(op, k, old, number(k, 1)) })
	case *ast.IfStmt:
		f.statement(s.Init)
		f.choose(f.scalar(s.Cond), s.Body.List, func() { f.statement(s.Else) })
	case *ast.SwitchStmt:
		if s.Tag != nil || s.Init != nil {
			refuse("a kernel's switch has no tag")
		}
		f.cases(s.Body.List)
	case *ast.ForStmt:
		f.forLoop(s)
	case *ast.RangeStmt:
		f.rangeLoop(s)
	case *ast.BranchStmt:
		f.leaveLoop(s)
	case *ast.ReturnStmt:
		if len(s.Results) > 0 {
			f.set(f.results, f.expressions(s.Results))
		}
		f.branch(opBranch, f.exit)
	default:
		refuse("a kernel cannot have this kind of statement")
	}
}

// declare gives locals to a name, if it is new.
func (f *function) declare(name *ast.Ident) {
	if variable := f.info.Defs[name]; variable != nil && name.Name != "_" {
		f.variables[variable] = f.newLocals(variable.Type())
	}
}

func (f *function) declaration(d *ast.GenDecl) {
	if d.Tok != token.VAR {
		return // constants and types leave no code
	}
	for _, spec := range d.Specs {
		spec := spec.(*ast.ValueSpec)
		if spec.Values != nil {
			refuse("in a kernel, declare a variable with a value by :=")
		}
		for _, name := range spec.Names {
			f.declare(name)
			f.set(f.variables[f.info.Defs[name]], zero(f.info.TypeOf(name)))
		}
	}
}

func (f *function) assignment(s *ast.AssignStmt) {
	if s.Tok != token.ASSIGN && s.Tok != token.DEFINE {
		op := s.Tok - token.ADD_ASSIGN + token.ADD
		f.update(s.Lhs[0], func(old operand) operand { return f.binary(op, s.Lhs[0], old, s.Rhs[0]) })
		return
	}
	v := f.expressions(s.Rhs)
	var places []place
	for _, left := range s.Lhs {
		if name, ok := left.(*ast.Ident); ok && name.Name == "_" {
			refuse("a kernel cannot assign to _")
		}
		places = append(places, f.place(left))
	}
	if len(places) > 1 {
		// All addresses and values are found before anything changes.
		for i := range v {
			v[i] = f.saved(v[i])
		}
		for i := range places {
			if places[i].inMemory {
				places[i].address = f.saved(places[i].address)
			}
		}
	}
	for _, p := range places {
		n := len(partsOf(p.typ))
		f.write(p, v[:n])
		v = v[n:]
	}
}

// update changes a variable to a function of itself.
func (f *function) update(target ast.Expr, change func(old operand) operand) {
	p := f.place(target)
	if p.inMemory {
		p.address = f.reusable(p.address)
	}
	f.write(p, value{change(f.read(p)[0])})
}

func (f *function) choose(condition operand, then []ast.Stmt, otherwise func()) {
	f.within(condition.push()+opIf, nil, func() {
		f.block(then)
		f.code += opElse
		otherwise()
	})
}

// cases compiles a switch as a chain of ifs.
func (f *function) cases(clauses []ast.Stmt) {
	if len(clauses) == 0 {
		return
	}
	// Go's break would leave the switch and not the loop, so none is allowed here.
	loops := f.loops
	f.loops = nil
	switch clause := clauses[0].(*ast.CaseClause); {
	case len(clause.List) == 1:
		f.choose(f.scalar(clause.List[0]), clause.Body, func() { f.cases(clauses[1:]) })
	case len(clause.List) == 0 && len(clauses) == 1:
		f.block(clause.Body)
	default:
		refuse("in a kernel each case has one condition, and the default comes last")
	}
	f.loops = loops
}

// repeat emits a loop. It tests the condition at the bottom, so that a turn takes one branch.
func (f *function) repeat(condition func() operand, body, post func()) {
	l := loop{next: new(label), exit: new(label)}
	top := new(label)
	f.within(opBlock, l.exit, func() {
		first := condition()
		f.code += first.push() + opIsZero32
		f.branch(opBranchIf, l.exit)
		f.within(opLoop, top, func() {
			f.loops = append(f.loops, l)
			f.within(opBlock, l.next, body)
			f.loops = f.loops[:len(f.loops)-1]
			post()
			again := condition()
			f.code += again.push()
			f.branch(opBranchIf, top)
		})
	})
}

func (f *function) forLoop(s *ast.ForStmt) {
	f.statement(s.Init)
	condition := func() operand {
		if s.Cond == nil {
			return number(boolKind, 1)
		}
		return f.scalar(s.Cond)
	}
	f.repeat(condition, func() { f.block(s.Body.List) }, func() { f.statement(s.Post) })
}

// rangeLoop ranges over an int, a slice or a pointer to an array.
func (f *function) rangeLoop(s *ast.RangeStmt) {
	if s.Tok == token.ASSIGN {
		refuse("in a kernel, a range declares its variables")
	}
	var over sequence
	if _, isCount := f.info.TypeOf(s.X).Underlying().(*types.Basic); isCount {
		over.length = f.index(s.X)
	} else {
		over = f.sequence(s.X)
		over.start = f.saved(over.start)
	}
	length := f.saved(over.length)
	i := f.saved(number(intKind, 0))
	bind := func(name ast.Expr, v func() value) {
		if name, ok := name.(*ast.Ident); ok && name.Name != "_" {
			f.declare(name)
			f.set(f.variables[f.info.Defs[name]], v())
		}
	}
	body := func() {
		bind(s.Key, func() value { return value{convert(i, intKind, kindOf(f.info.TypeOf(s.Key)))} })
		bind(s.Value, func() value { return f.load(over.element(i), over.elementType) })
		f.block(s.Body.List)
	}
	condition := func() operand { return apply(token.LSS, intKind, i, length) }
	f.repeat(condition, body, func() { f.set(value{i}, value{apply(token.ADD, intKind, i, number(intKind, 1))}) })
}

func (f *function) leaveLoop(s *ast.BranchStmt) {
	if s.Label != nil || len(f.loops) == 0 || s.Tok != token.BREAK && s.Tok != token.CONTINUE {
		refuse("a kernel can only break or continue the nearest loop, and not from a switch")
	}
	l := f.loops[len(f.loops)-1]
	if s.Tok == token.BREAK {
		f.branch(opBranch, l.exit)
	} else {
		f.branch(opBranch, l.next)
	}
}
