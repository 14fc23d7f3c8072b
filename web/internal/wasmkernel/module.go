package wasmkernel

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// A module is a WebAssembly program, taken apart as far as is needed to replace the bodies of functions.
type module struct {
	sections []section
	imports  int            // Go imports only functions, which take the first indices
	bodies   [][]byte       // of the functions that the program defines
	indices  map[string]int // into bodies, by name
}

type section struct {
	id       byte
	name     string // of a custom section
	contents []byte
}

const (
	moduleHead = "\x00asm\x01\x00\x00\x00"

	customSection = 0
	importSection = 2
	codeSection   = 10

	functionNames = 1 // a part of the custom section "name"
)

// A scanner reads the binary format. Past the end of its data it gives zeros, and sets failed.
type scanner struct {
	data   []byte
	failed bool
}

func (s *scanner) number() int {
	n, length := binary.Uvarint(s.data)
	s.failed = s.failed || length <= 0
	s.data = s.data[max(length, 0):]
	return int(n)
}

// sized reads a length, and that many bytes.
func (s *scanner) sized() []byte {
	n := s.number()
	if n > len(s.data) {
		s.failed = true
		return nil
	}
	taken := s.data[:n]
	s.data = s.data[n:]
	return taken
}

func (s *scanner) more() bool { return len(s.data) > 0 && !s.failed }

func readModule(program []byte) (*module, error) {
	rest, isModule := bytes.CutPrefix(program, []byte(moduleHead))
	m := &module{indices: map[string]int{}}
	file := scanner{data: rest, failed: !isModule}
	for file.more() {
		s := section{id: byte(file.number()), contents: file.sized()}
		in := scanner{data: s.contents}
		switch s.id {
		case importSection:
			m.imports = in.number()
		case codeSection:
			for in.number(); in.more(); {
				m.bodies = append(m.bodies, in.sized())
			}
		case customSection:
			s.name = string(in.sized())
			if s.name == "name" {
				m.readNames(&in)
			}
		}
		m.sections = append(m.sections, s)
		file.failed = file.failed || in.failed
	}
	if file.failed {
		return nil, errors.New("the program is not WebAssembly, or is cut short")
	}
	return m, nil
}

func (m *module) readNames(in *scanner) {
	for in.more() {
		id := in.number()
		part := scanner{data: in.sized()}
		if id != functionNames {
			continue
		}
		for part.number(); part.more(); {
			index := part.number()
			m.indices[string(part.sized())] = index - m.imports
		}
	}
}

func (m *module) encode() []byte {
	out := []byte(moduleHead)
	for _, s := range m.sections {
		if s.id == codeSection {
			s.contents = unsigned(len(m.bodies))
			for _, body := range m.bodies {
				s.contents = append(s.contents, unsigned(len(body))...)
				s.contents = append(s.contents, body...)
			}
		}
		out = slices.Concat(out, []byte{s.id}, unsigned(len(s.contents)), s.contents)
	}
	return out
}

// unsigned encodes a number in LEB128.
func unsigned(n int) []byte { return binary.AppendUvarint(nil, uint64(n)) }

// signed encodes a number in signed LEB128.
func signed(n int64) (out []byte) {
	for ; n < -64 || n > 63; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n)&0x7f)
}
