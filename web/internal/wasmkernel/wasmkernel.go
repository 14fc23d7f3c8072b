// Package wasmkernel compiles the engine's innermost loops from Go to WebAssembly, better than Go does.
//
// Go's own compiler must be able to suspend a goroutine anywhere. So it turns every loop into a jump through a
// table, keeps pointers in 64 bits, and has only 16 vector variables. It also has no fused multiply-add.
// A kernel needs none of that: it is a function that allocates nothing and never waits. This package
// compiles such functions a second time, from the same source, and puts them in place of Go's in a linked program.
// A program that has not been through [Compiler.Patch] gives the same results, more slowly.
//
// # Writing a kernel
//
// Put these two lines before the function:
//
//	//wasm:kernel
//	//go:noinline
//
// It may use numbers, vectors, pointers, slices and structs; if, for, and switch without a tag; and any function
// of the engine that keeps to the same rules, which is inlined.
// It may call other kernels, if those call none. It may not use variables of a package, take the
// address of a local variable, or store a pointer. Anything else is refused with its place in the source.
// An index that is out of range ends the program.
//
// # The multiply-add
//
// MulAdd is written as a product and a sum, in bytes that web/src/fuse.js knows. Where the browser has relaxed SIMD,
// that script changes them to its multiply-add before the program is compiled. This may round once or twice, so
// package lanes tests it when the program starts.
package wasmkernel

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// EnginePackages matches the packages that have kernels, and all that those call.
const EnginePackages = "lseries/engine/internal/..."

// A Compiler holds the source of some packages, as they are built for WebAssembly.
type Compiler struct {
	files     *token.FileSet
	functions map[string]*source // by types.Func.FullName
	kernels   []*source
}

// A source is the declaration of one function.
type source struct {
	*ast.FuncDecl
	object *types.Func
	info   *types.Info
}

// Load reads the packages that match the patterns. The experiment is the value of GOEXPERIMENT for the program.
func Load(experiment string, patterns ...string) (*Compiler, error) {
	c := &Compiler{files: token.NewFileSet(), functions: map[string]*source{}}
	loaded, err := packages.Load(&packages.Config{
		Mode: packages.NeedName | packages.NeedImports | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo,
		Env:  append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOEXPERIMENT="+experiment),
		Fset: c.files,
	}, patterns...)
	if err != nil {
		return nil, err
	}
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, p.Errors[0]
		}
		for _, file := range p.Syntax {
			if err := c.addFunctions(file, p.TypesInfo); err != nil {
				return nil, err
			}
		}
	}
	return c, nil
}

func (c *Compiler) addFunctions(file *ast.File, info *types.Info) error {
	for _, declaration := range file.Decls {
		function, ok := declaration.(*ast.FuncDecl)
		if !ok || function.Body == nil {
			continue
		}
		s := &source{FuncDecl: function, object: info.Defs[function.Name].(*types.Func), info: info}
		c.functions[s.object.FullName()] = s
		if !s.hasDirective("//wasm:kernel") {
			continue
		}
		if !s.hasDirective("//go:noinline") {
			return fmt.Errorf("%v: a kernel needs //go:noinline, or Go may use its own copy", c.files.Position(s.Pos()))
		}
		c.kernels = append(c.kernels, s)
	}
	return nil
}

func (s *source) hasDirective(text string) bool {
	return s.Doc != nil && slices.ContainsFunc(s.Doc.List, func(line *ast.Comment) bool { return line.Text == text })
}

var notInSymbol = regexp.MustCompile(`[^\w.]`)

// symbol returns the function's name in a linked program.
func (s *source) symbol() string {
	name := s.object.Name()
	if receiver := s.object.Signature().Recv(); receiver != nil {
		typeName := types.TypeString(receiver.Type(), func(*types.Package) string { return "" })
		if strings.HasPrefix(typeName, "*") {
			typeName = "(" + typeName + ")"
		}
		name = typeName + "." + name
	}
	path := s.object.Pkg().Path()
	if s.object.Pkg().Name() == "main" {
		path = "main"
	}
	return notInSymbol.ReplaceAllString(path+"."+name, "_")
}

// Patch returns a program with its kernels compiled again, and with shorter jumps in its other functions. The linker
// leaves out the kernels that nothing calls. The program must still have the names of its functions: link it
// without -s.
func (c *Compiler) Patch(program []byte) ([]byte, error) {
	m, err := readModule(program)
	switch {
	case err != nil:
		return nil, err
	case len(m.indices) == 0:
		return nil, errors.New("the program has no names for its functions; link it without -s")
	case bytes.Contains(program, []byte(opMulAdd)):
		return nil, errors.New("the program has the bytes of a multiply-add elsewhere, which web/src/fuse.js would change")
	}
	for i, body := range m.bodies {
		if m.bodies[i], err = shortenJumps(body); err != nil {
			return nil, err
		}
	}
	for _, kernel := range c.kernels {
		index, isLinked := m.indices[kernel.symbol()]
		if !isLinked {
			continue
		}
		if m.bodies[index], err = c.compile(kernel, m); err != nil {
			return nil, err
		}
	}
	return m.encode(), nil
}

// StripNames returns a program without the names of its functions, which only a profiler needs.
func StripNames(program []byte) ([]byte, error) {
	m, err := readModule(program)
	if err != nil {
		return nil, err
	}
	m.sections = slices.DeleteFunc(m.sections, func(s section) bool { return s.name == "name" })
	return m.encode(), nil
}
