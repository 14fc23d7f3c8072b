package forest

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io"

	"lseries/engine/internal/ntt"
)

// A State is the carry, the product that passes from one tree to the next. With it a run
// skips the trees before. It serves the primes from First to Last.
//
// Its encoding is stateTag, the fields of stateHeader, each entry of the product
// as a 32-bit length and 64-bit digits, and the SHA-256 of all that. Numbers are little-endian.
type State struct {
	stateHeader
	carry ntt.Matrix

	factorial ntt.Matrix // the carry of [factorial]; only a state that was read from a product has it
}

// ofFactorial returns the state for the forest of [factorial], or nil if that must start from the first step.
func (s *State) ofFactorial() *State {
	if s == nil || s.factorial == nil {
		return nil
	}
	return &State{stateHeader: stateHeader{Start: s.Start}, carry: s.factorial}
}

type stateHeader struct {
	Recurrence        [sha256.Size]byte
	First, Last       uint64
	Start, BlockSteps int64 // BlockSteps is 0 if any will do
}

const stateTag = "lseries-forest 1\n"

func (r Recurrence) hash() [sha256.Size]byte { return sha256.Sum256(fmt.Appendf(nil, "%x", r.f)) }

// WriteTo writes the encoding.
func (s *State) WriteTo(w io.Writer) (written int64, err error) {
	hash := sha256.New()
	write := func(data []byte) {
		if err == nil {
			var n int
			n, err = io.MultiWriter(hash, w).Write(data)
			written += int64(n)
		}
	}
	buffer, _ := binary.Append([]byte(stateTag), binary.LittleEndian, &s.stateHeader)
	write(buffer)
	for _, x := range s.carry {
		buffer = binary.LittleEndian.AppendUint32(buffer[:0], uint32(len(x)))
		buffer, _ = binary.Append(buffer, binary.LittleEndian, []int64(x))
		write(buffer)
	}
	write(hash.Sum(nil))
	return written, err
}

// ReadState returns nil for data that is damaged, or of another version or recurrence.
// It also reads what [Share.Carry] returns for one range.
func (r Recurrence) ReadState(data []byte) *State {
	if p := r.unpack(data); p != nil {
		return p.state(r)
	}
	end := len(data) - sha256.Size
	if end < len(stateTag) || !bytes.HasPrefix(data, []byte(stateTag)) ||
		sha256.Sum256(data[:end]) != [sha256.Size]byte(data[end:]) {
		return nil
	}
	s := &State{carry: make(ntt.Matrix, r.Size()*r.Size())}
	in := bytes.NewReader(data[len(stateTag):end])
	if binary.Read(in, binary.LittleEndian, &s.stateHeader) != nil || s.Recurrence != r.hash() {
		return nil
	}
	for i := range s.carry {
		var n uint32
		if binary.Read(in, binary.LittleEndian, &n) != nil || int64(n) > int64(in.Len()/8) {
			return nil
		}
		s.carry[i] = make(ntt.Int, n)
		if binary.Read(in, binary.LittleEndian, []int64(s.carry[i])) != nil {
			return nil
		}
	}
	return s
}
