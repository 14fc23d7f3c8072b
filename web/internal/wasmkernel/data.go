package wasmkernel

import (
	"errors"
	"slices"
)

const (
	dataSection = 11
	// longestGap is the longest run of zeros that JoinData writes out. A longer one is left between two segments.
	longestGap = 4096
)

// A segment is bytes that a program's memory starts with.
type segment struct {
	address int
	data    []byte
}

// JoinData returns a program that starts with the same memory, from far fewer data segments. Go's linker ends a segment
// at each run of eight zeros, which gives tens of thousands. Their addresses compress much worse than the zeros do,
// and the browser copies them one by one for each worker.
func JoinData(program []byte) ([]byte, error) {
	m, err := readModule(program)
	if err != nil {
		return nil, err
	}
	for i, s := range m.sections {
		if s.id != dataSection {
			continue
		}
		segments, err := readSegments(s.contents)
		if err != nil {
			return nil, err
		}
		m.sections[i].contents = encodeSegments(joinSegments(segments))
	}
	return m.encode(), nil
}

// segmentHead says that a segment is for the first memory, at an address that is a constant.
var segmentHead = []byte{0x00, 0x41}

// addressEnd ends the expression that gives the address.
const addressEnd = 0x0b

// readSegments accepts what Go's linker writes: segments at constant addresses, which do not overlap.
func readSegments(contents []byte) (segments []segment, err error) {
	in := scanner{data: contents}
	for in.number(); in.more(); {
		known := in.number() == int(segmentHead[0]) && in.number() == int(segmentHead[1])
		address := in.number() // it is signed, but never negative
		if !known || in.number() != addressEnd {
			return nil, errors.New("the program's data segments are not as Go's linker writes them")
		}
		segments = append(segments, segment{address: address, data: in.sized()})
	}
	if in.failed {
		return nil, errors.New("the program's data is cut short")
	}
	return segments, nil
}

func joinSegments(segments []segment) (joined []segment) {
	slices.SortFunc(segments, func(a, b segment) int { return a.address - b.address })
	for _, next := range segments {
		if len(joined) > 0 {
			last := &joined[len(joined)-1]
			if gap := next.address - last.address - len(last.data); gap <= longestGap {
				last.data = append(last.data, make([]byte, gap)...)
				last.data = append(last.data, next.data...)
				continue
			}
		}
		joined = append(joined, segment{address: next.address, data: slices.Clone(next.data)})
	}
	return joined
}

func encodeSegments(segments []segment) []byte {
	out := unsigned(len(segments))
	for _, s := range segments {
		out = slices.Concat(out, segmentHead, signed(int64(s.address)), []byte{addressEnd}, unsigned(len(s.data)), s.data)
	}
	return out
}
