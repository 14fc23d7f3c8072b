package wasmkernel

import "go/types"

// sizes says how Go lays out its types in WebAssembly. A pointer takes 8 bytes, of which the low 4 count.
var sizes = types.SizesFor("gc", "wasm")

// A kind is a Go type that one WebAssembly value can hold.
type kind struct {
	valueType
	isSigned    bool
	isPointer   bool
	mask        int64  // of a type that is narrower than its value
	load, store string // the instructions
}

var (
	pointerKind = kind{valueType: i32, isPointer: true, load: "\x28", store: "\x36"}
	vectorKind  = kind{valueType: v128, load: "\xfd\x00", store: "\xfd\x0b"}
	intKind     = kind{valueType: i64, isSigned: true, load: "\x29", store: "\x37"}
	uintKind    = kind{valueType: i64, load: "\x29", store: "\x37"}
	boolKind    = kind{valueType: i32, load: "\x2d", store: "\x3a"}
)

var basicKinds = map[types.BasicKind]kind{
	types.Bool:          boolKind,
	types.UntypedBool:   boolKind,
	types.Uint8:         {valueType: i32, mask: 0xff, load: "\x2d", store: "\x3a"},
	types.Uint16:        {valueType: i32, mask: 0xffff, load: "\x2f", store: "\x3b"},
	types.Uint32:        {valueType: i32, load: "\x28", store: "\x36"},
	types.Int32:         {valueType: i32, isSigned: true, load: "\x28", store: "\x36"},
	types.Int:           intKind,
	types.UntypedInt:    intKind,
	types.Int64:         intKind,
	types.Uint:          uintKind,
	types.Uint64:        uintKind,
	types.Uintptr:       uintKind,
	types.Float64:       {valueType: f64, load: "\x2b", store: "\x39"},
	types.UnsafePointer: pointerKind,
}

// A part is one of the values that make up a Go value, with its place when that is in memory.
type part struct {
	kind
	offset int
}

// maxParts keeps a large array from being copied into local variables.
const maxParts = 16

// partsOf takes a type apart. A slice is its pointer, its length and its capacity.
func partsOf(t types.Type) (parts []part) {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg().Path() == "simd/archsimd" {
		return []part{{kind: vectorKind}}
	}
	add := func(member types.Type, offset int64) {
		for _, p := range partsOf(member) {
			parts = append(parts, part{kind: p.kind, offset: p.offset + int(offset)})
		}
		if len(parts) > maxParts {
			refuse("a value of type %v is too large to copy; use a pointer", t)
		}
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		if k, ok := basicKinds[t.Kind()]; ok {
			return []part{{kind: k}}
		}
	case *types.Pointer:
		return []part{{kind: pointerKind}}
	case *types.Slice:
		return []part{{kind: pointerKind}, {kind: intKind, offset: 8}, {kind: intKind, offset: 16}}
	case *types.Array:
		for i := range t.Len() {
			add(t.Elem(), i*sizes.Sizeof(t.Elem()))
		}
		return parts
	case *types.Struct:
		for i, offset := range offsetsOf(t) {
			add(t.Field(i).Type(), offset)
		}
		return parts
	}
	refuse("a kernel cannot use the type %v", t)
	return nil
}

// kindOf returns the kind of a type that has one part.
func kindOf(t types.Type) kind {
	parts := partsOf(t)
	if len(parts) != 1 {
		refuse("a kernel cannot do this to a value of type %v", t)
	}
	return parts[0].kind
}

func offsetsOf(t *types.Struct) []int64 {
	var fields []*types.Var
	for field := range t.Fields() {
		fields = append(fields, field)
	}
	return sizes.Offsetsof(fields)
}

func alignUp(offset, alignment int) int { return (offset + alignment - 1) / alignment * alignment }
