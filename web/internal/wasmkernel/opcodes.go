package wasmkernel

import "go/token"

// The instructions, as the WebAssembly specification encodes them. Code is kept in strings, which join with +.
const (
	opUnreachable = "\x00"
	opBlock       = "\x02\x40"
	opLoop        = "\x03\x40"
	opIf          = "\x04\x40"
	opIfBool      = "\x04\x7f" // its branches leave a bool
	opElse        = "\x05"
	opEnd         = "\x0b"
	opBranch      = "\x0c"
	opBranchIf    = "\x0d"
	opCall        = "\x10"
	opDrop        = "\x1a"
	opSelect      = "\x1b"
	opLocalGet    = "\x20"
	opLocalSet    = "\x21"
	opGetStack    = "\x23\x00" // Go's stack pointer is the first global
	opSetStack    = "\x24\x00"
	opConst32     = "\x41"
	opConst64     = "\x42"
	opConstFloat  = "\x44"
	opConstVector = "\xfd\x0c"
	opIsZero32    = "\x45"
	opAdd32       = "\x6a"
	opMul32       = "\x6c"
	opAnd32       = "\x71"
	opWrap        = "\xa7"
	opExtendS     = "\xac"
	opExtendU     = "\xad"
	opFloatFromS  = "\xb9"
	opFloatFromU  = "\xba"
	opNegFloat    = "\x9a"
	opTruncateS   = "\xfc\x06"
	opTruncateU   = "\xfc\x07"
)

// opMulAdd takes the three operands of a*b + c. It is "set the addend aside, multiply, fetch it, add".
// Go's own code never has these bytes, since its local 1 is no vector.
const opMulAdd = opLocalSet + "\x01" + "\xfd\xf2\x01" + opLocalGet + "\x01" + "\xfd\xf0\x01"

// A valueType is one of WebAssembly's.
type valueType byte

const (
	i32  valueType = 0x7f
	i64  valueType = 0x7e
	f64  valueType = 0x7c
	v128 valueType = 0x7b
)

// An operator has an instruction for each type of operand. Zero stands for none.
type operator struct {
	signed32, unsigned32, signed64, unsigned64, float byte
}

var operators = map[token.Token]operator{
	token.EQL: {0x46, 0x46, 0x51, 0x51, 0x61},
	token.NEQ: {0x47, 0x47, 0x52, 0x52, 0x62},
	token.LSS: {0x48, 0x49, 0x53, 0x54, 0x63},
	token.GTR: {0x4a, 0x4b, 0x55, 0x56, 0x64},
	token.LEQ: {0x4c, 0x4d, 0x57, 0x58, 0x65},
	token.GEQ: {0x4e, 0x4f, 0x59, 0x5a, 0x66},
	token.ADD: {0x6a, 0x6a, 0x7c, 0x7c, 0xa0},
	token.SUB: {0x6b, 0x6b, 0x7d, 0x7d, 0xa1},
	token.MUL: {0x6c, 0x6c, 0x7e, 0x7e, 0xa2},
	token.QUO: {0x6d, 0x6e, 0x7f, 0x80, 0xa3},
	token.REM: {0x6f, 0x70, 0x81, 0x82, 0},
	token.AND: {0x71, 0x71, 0x83, 0x83, 0},
	token.OR:  {0x72, 0x72, 0x84, 0x84, 0},
	token.XOR: {0x73, 0x73, 0x85, 0x85, 0},
	token.SHL: {0x74, 0x74, 0x86, 0x86, 0},
	token.SHR: {0x75, 0x76, 0x87, 0x88, 0},
}

// intrinsics are the functions of other packages that a kernel may call. Each instruction takes the arguments in order.
var intrinsics = map[string]string{
	"math.Abs":                  "\x99",
	"math.Sqrt":                 "\x9f",
	"math.Float64bits":          "\xbd",
	"math.Float64frombits":      "\xbf",
	"math/bits.LeadingZeros64":  "\x79",
	"math/bits.TrailingZeros64": "\x7a",

	"simd/archsimd.BroadcastFloat64x2": "\xfd\x14",
	"(simd/archsimd.Float64x2).Round":  "\xfd\x94\x01",
	"(simd/archsimd.Float64x2).Add":    "\xfd\xf0\x01",
	"(simd/archsimd.Float64x2).Sub":    "\xfd\xf1\x01",
	"(simd/archsimd.Float64x2).Mul":    "\xfd\xf2\x01",
	"(simd/archsimd.Float64x2).MulAdd": opMulAdd,

	"simd/archsimd.BroadcastUint64x2": "\xfd\x12",
	"(simd/archsimd.Uint64x2).And":    "\xfd\x4e",
	"(simd/archsimd.Uint64x2).Or":     "\xfd\x50",
	"(simd/archsimd.Uint64x2).Sub":    "\xfd\xd1\x01",
	// A shift takes its count in 32 bits, so the first byte wraps it.
	"(simd/archsimd.Uint64x2).ShiftAllLeft":  "\xa7\xfd\xcb\x01",
	"(simd/archsimd.Uint64x2).ShiftAllRight": "\xa7\xfd\xcd\x01",

	"simd/archsimd.BroadcastUint32x4": "\xfd\x11",
	"(simd/archsimd.Uint32x4).Add":    "\xfd\xae\x01",
	"(simd/archsimd.Uint32x4).Sub":    "\xfd\xb1\x01",
	"(simd/archsimd.Uint32x4).Min":    "\xfd\xb7\x01",

	"(simd/archsimd.Uint16x8).Equal": "\xfd\x2d",
	"(simd/archsimd.Uint16x8).And":   "\xfd\x4e",
	"(simd/archsimd.Uint16x8).Or":    "\xfd\x50",
	"(simd/archsimd.Uint16x8).Add":   "\xfd\x8e\x01",
	// WebAssembly has one type of vector, so these need no instruction.
	"(simd/archsimd.Mask16x8).ToInt16x8":        "",
	"(simd/archsimd.Int16x8).ToBits":            "",
	"(simd/archsimd.Uint16x8).ReshapeToUint64s": "",
	"(simd/archsimd.Uint64x2).ReshapeToUint16s": "",
}
