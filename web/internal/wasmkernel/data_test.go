package wasmkernel

import (
	"bytes"
	"testing"
)

func TestJoinDataKeepsTheMemory(t *testing.T) {
	program := func(segments ...segment) []byte {
		return (&module{sections: []section{{id: dataSection, contents: encodeSegments(segments)}}}).encode()
	}
	far := segment{address: 70 + 2*longestGap, data: []byte{4}}
	got, err := JoinData(program(segment{address: 68, data: []byte{3}}, far, segment{address: 64, data: []byte{1, 2}}))
	if want := program(segment{address: 64, data: []byte{1, 2, 0, 0, 3}}, far); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %v and the error %v, want %v", got, err, want)
	}
}
