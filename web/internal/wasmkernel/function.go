package wasmkernel

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// A function is a kernel that is being compiled.
type function struct {
	*Compiler
	*frame
	module *module
	code   string

	locals []valueType // by index
	inUse  []int       // the locals that hold something, in the order in which they were taken
	labels []*label    // the blocks and loops that are open
	at     ast.Node    // what is being compiled, for a refusal
}

// A frame is the kernel itself, or one call that is being inlined in it.
type frame struct {
	*source
	caller    *frame
	variables map[types.Object]value
	results   value
	exit      *label // where a return goes
	loops     []loop
}

// A label is the target of a branch. Only its identity matters.
type label struct{ _ byte }

type loop struct{ next, exit *label }

// An operand is code that leaves one value on the stack and has no other effect. It is placed when the value is
// used, which is within the statement that made it.
type operand struct {
	valueType
	code   string
	offset int  // a constant still to be added to a pointer; a load or a store adds it for nothing
	cheap  bool // it is a constant or a local, and so may be placed twice
	local  int  // its index, if it is a local
}

// A value has an operand for each part of a Go value.
type value []operand

// A refusal is the panic that ends the compiling of what a kernel may not do.
type refusal string

func refuse(layout string, args ...any) { panic(refusal(fmt.Sprintf(layout, args...))) }

// compile returns the body of a function that takes the place of Go's.
//
// Go passes the arguments in memory, after the return address at which its stack pointer points. The results
// follow them. The function pops that address, and returns 0 to say that its goroutine has not been suspended.
func (c *Compiler) compile(kernel *source, m *module) (body []byte, err error) {
	// Local 0 is the parameter of every Go function, and local 1 is the one that opMulAdd uses.
	f := &function{Compiler: c, module: m, locals: []valueType{i32, v128}, inUse: []int{0, 1}, at: kernel}
	defer func() {
		if r := recover(); r != nil {
			message, ok := r.(refusal)
			if !ok {
				panic(r)
			}
			err = fmt.Errorf("%v: %s", c.files.Position(f.at.Pos()), message)
		}
	}()
	parameters, results, _ := kernel.stackSlots(wordBytes)
	var arguments []value
	for _, p := range parameters {
		arguments = append(arguments, f.read(p))
	}
	v := f.inline(kernel, arguments)
	for _, p := range results {
		n := len(partsOf(p.typ))
		f.write(p, v[:n])
		v = v[n:]
	}
	f.moveStack(wordBytes)
	f.code += const32(0) + opEnd

	if !strings.Contains(f.code, opMulAdd) {
		f.locals[1] = i32 // a program for a browser without SIMD must name no vector
	}
	body = unsigned(len(f.locals) - 1)
	for _, t := range f.locals[1:] {
		body = append(body, 1, byte(t))
	}
	return append(body, f.code...), nil
}

const wordBytes = 8

// stackSlots returns where the arguments and the results are, if they start so far past the stack pointer, and where they end.
func (s *source) stackSlots(offset int) (parameters, results []place, end int) {
	next := func(t types.Type) place {
		start := alignUp(offset, int(sizes.Alignof(t)))
		offset = start + int(sizes.Sizeof(t))
		return place{typ: t, inMemory: true, address: operand{valueType: i32, code: opGetStack, offset: start, cheap: true}}
	}
	for _, p := range s.parameters() {
		parameters = append(parameters, next(p.Type()))
	}
	offset = alignUp(offset, wordBytes)
	for result := range s.object.Signature().Results().Variables() {
		results = append(results, next(result.Type()))
	}
	return parameters, results, alignUp(offset, wordBytes)
}

func (f *function) moveStack(bytes int) {
	f.code += opGetStack + const32(int64(bytes)) + opAdd32 + opSetStack
}

// parameters returns the receiver, if there is one, and then the others.
func (s *source) parameters() (all []*types.Var) {
	signature := s.object.Signature()
	if signature.Recv() != nil {
		all = append(all, signature.Recv())
	}
	return slices.AppendSeq(all, signature.Params().Variables())
}

// newLocal returns a local that is free. It holds anything.
func (f *function) newLocal(t valueType) operand {
	index := 0
	for index < len(f.locals) && (f.locals[index] != t || slices.Contains(f.inUse, index)) {
		index++
	}
	if index == len(f.locals) {
		f.locals = append(f.locals, t)
	}
	f.inUse = append(f.inUse, index)
	return operand{valueType: t, code: opLocalGet + string(unsigned(index)), cheap: true, local: index}
}

// newLocals returns locals for a value of this type.
func (f *function) newLocals(t types.Type) (locals value) {
	for _, p := range partsOf(t) {
		locals = append(locals, f.newLocal(p.valueType))
	}
	return locals
}

// scoped frees the locals that were taken during do.
func (f *function) scoped(do func()) {
	taken := len(f.inUse)
	do()
	f.inUse = f.inUse[:taken]
}

// push returns the code of an operand, with its offset added.
func (o operand) push() string {
	if o.offset != 0 {
		return o.code + const32(int64(o.offset)) + opAdd32
	}
	return o.code
}

// set assigns to locals. It computes all the parts before it changes any.
func (f *function) set(locals, v value) {
	for _, o := range v {
		f.code += o.push()
	}
	for _, o := range slices.Backward(locals) {
		f.code += opLocalSet + string(unsigned(o.local))
	}
}

// saved computes an operand now, into a new local.
func (f *function) saved(o operand) operand {
	local := f.newLocal(o.valueType)
	f.code += o.code + opLocalSet + string(unsigned(local.local))
	local.offset = o.offset
	return local
}

// reusable returns an operand that may be placed more than once.
func (f *function) reusable(o operand) operand {
	if o.cheap {
		return o
	}
	return f.saved(o)
}

// access returns the immediates of a load or a store. They promise no alignment.
func access(offset int) string { return "\x00" + string(unsigned(offset)) }

func (f *function) load(address operand, t types.Type) (v value) {
	parts := partsOf(t)
	if len(parts) > 1 {
		address = f.reusable(address)
	}
	for _, p := range parts {
		v = append(v, operand{valueType: p.valueType, code: address.code + p.load + access(address.offset+p.offset)})
	}
	return v
}

func (f *function) store(address operand, t types.Type, v value) {
	parts := partsOf(t)
	if len(parts) > 1 {
		address = f.reusable(address)
		v = slices.Clone(v)
		for i := range v {
			v[i] = f.reusable(v[i]) // a later part may read what an earlier one writes
		}
	}
	for i, p := range parts {
		f.code += address.code + v[i].push() + p.store + access(address.offset+p.offset)
	}
}

// within wraps what do emits in a block, a loop or an if.
func (f *function) within(opening string, l *label, do func()) {
	f.code += opening
	f.labels = append(f.labels, l)
	do()
	f.labels = f.labels[:len(f.labels)-1]
	f.code += opEnd
}

// branch emits opBranch or opBranchIf.
func (f *function) branch(op string, to *label) {
	f.code += op + string(unsigned(len(f.labels)-1-slices.Index(f.labels, to)))
}

func const32(n int64) string { return opConst32 + string(signed(int64(int32(n)))) }
func const64(n int64) string { return opConst64 + string(signed(n)) }
