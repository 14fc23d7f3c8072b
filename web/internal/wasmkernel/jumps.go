package wasmkernel

// Go compiles a function as a loop around nested blocks, with a table that branches to the end of one of them. The
// first local is the index in that table. Every jump sets it and returns to the top of the loop, even a jump forwards.
//
// That is slow to run, and slow for a browser to optimise. V8 also counts each such jump as a turn of a long loop, so
// at the start it spends the cores on optimising functions that have hardly run. This file makes each forward jump
// branch straight to the end of its block, which is where the table would send it.

import "errors"

const (
	opBranchTable = "\x0e"
	getIndex      = opLocalGet + "\x00"
	setIndex      = opLocalSet + "\x00"
)

// shortenJumps returns the body of a function that Go compiled, with direct forward jumps.
func shortenJumps(body []byte) ([]byte, error) {
	locals, code, err := splitBody(body)
	if err != nil {
		return nil, err
	}
	reads := 0
	for _, instruction := range code {
		if instruction == getIndex {
			reads++
		}
	}
	var (
		out    []string
		depth  int   // the number of open blocks; each is known by its place among them, from 0 for the outermost
		loop   = -1  // the place of the loop, once the table has been seen
		table  []int // the place of the block for each index
		intact int   // the blocks with a place below this have stayed open since the table
	)
	for i, instruction := range code {
		operands := scanner{data: []byte(instruction[1:])}
		switch instruction[:1] {
		case opBlock[:1], opLoop[:1], opIf[:1]:
			depth++
		case opEnd:
			depth--
			intact = min(intact, depth)
		case opBranchTable:
			if blocks, ok := blocksInLoop(code[:i]); ok && table == nil {
				loop, intact = depth-blocks-1, depth
				for range operands.number() {
					table = append(table, depth-1-operands.number())
				}
			}
		case opBranch:
			toLoop := 0 <= loop && loop < intact && depth-1-operands.number() == loop
			if !toLoop || code[i-1] != setIndex || code[i-2][:1] != opConst32 {
				break
			}
			index := (&scanner{data: []byte(code[i-2][1:])}).number()
			if index >= len(table) || table[index] >= intact {
				break
			}
			if reads == 1 {
				out = out[:len(out)-2] // only the table reads the index
			}
			instruction = opBranch + string(unsigned(depth-1-table[index]))
		}
		out = append(out, instruction)
	}
	for _, instruction := range out {
		locals = append(locals, instruction...)
	}
	return locals, nil
}

// blocksInLoop reports whether the code ends with a loop, some blocks, and the reading of the index.
func blocksInLoop(code []string) (blocks int, ok bool) {
	i := len(code) - 1
	if i < 0 || code[i] != getIndex {
		return 0, false
	}
	for i--; i >= 0 && code[i] == opBlock; i-- {
		blocks++
	}
	return blocks, i >= 0 && code[i] == opLoop
}

// splitBody returns a copy of the declarations of a function's locals, and its instructions.
func splitBody(body []byte) (locals []byte, code []string, err error) {
	text := string(body)
	in := scanner{data: body}
	in.skipNumbers(2 * in.number())
	locals = []byte(text[:len(body)-len(in.data)])
	for in.more() {
		start := len(body) - len(in.data)
		in.skipInstruction()
		code = append(code, text[start:len(body)-len(in.data)])
	}
	if in.failed {
		return nil, nil, errors.New("a function has an instruction that is unknown, or cut short")
	}
	return locals, code, nil
}

func (s *scanner) skip(bytes int) {
	s.failed = s.failed || bytes > len(s.data)
	s.data = s.data[min(bytes, len(s.data)):]
}

// skipNumbers passes over numbers in LEB128, signed or not.
func (s *scanner) skipNumbers(count int) {
	for range count {
		for len(s.data) > 0 && s.data[0] >= 0x80 {
			s.skip(1)
		}
		s.skip(1)
	}
}

// skipInstruction follows section 5.4 of the WebAssembly specification, release 2.0.
func (s *scanner) skipInstruction() {
	op := s.data[0]
	s.skip(1)
	switch {
	case op <= 0x01, op == 0x05, op == 0x0b, op == 0x0f, op == 0x1a, op == 0x1b, 0x45 <= op && op <= 0xc4:
		// These have no operands.
	case 0x02 <= op && op <= 0x04, op == 0x0c, op == 0x0d, op == 0x10, 0x20 <= op && op <= 0x24, 0x3f <= op && op <= 0x42:
		s.skipNumbers(1) // the type of a block, an index, or an integer
	case op == 0x11, 0x28 <= op && op <= 0x3e:
		s.skipNumbers(2) // an indirect call, a load or a store
	case op == 0x0e:
		s.skipNumbers(s.number() + 1)
	case op == 0x43:
		s.skip(4)
	case op == 0x44:
		s.skip(8)
	case op == 0xfc:
		s.skipBulkOperands(s.number())
	case op == 0xfd:
		s.skipVectorOperands(s.number())
	default:
		s.failed = true
	}
}

func (s *scanner) skipBulkOperands(op int) {
	switch {
	case op <= 7: // a conversion
	case op == 10: // memory.copy
		s.skip(2)
	case op == 11: // memory.fill
		s.skip(1)
	default:
		s.failed = true
	}
}

func (s *scanner) skipVectorOperands(op int) {
	switch {
	case op <= 11, op == 92, op == 93: // a load or a store
		s.skipNumbers(2)
	case op == 12, op == 13: // a constant or a shuffle
		s.skip(16)
	case 21 <= op && op <= 34: // one lane
		s.skip(1)
	case 84 <= op && op <= 91: // a load or a store of one lane
		s.skipNumbers(3)
	}
}
