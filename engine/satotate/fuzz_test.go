package satotate

import (
	"encoding/binary"
	"hash/crc32"
	"slices"
	"testing"
)

// The checksum is made right, so that the fields behind it are tried.
func FuzzUnmarshal(f *testing.F) {
	for genus := 1; genus <= 4; genus++ {
		s, _ := New(Options{Genus: genus})
		s.Add(101, [3]int64{3, 40, 7})
		data, _ := s.MarshalBinary()
		f.Add(data[:len(data)-crc32.Size])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var s Stats
		if s.UnmarshalBinary(binary.LittleEndian.AppendUint32(slices.Clone(data), crc32.ChecksumIEEE(data))) != nil {
			return
		}
		s.Moments(A1)
		s.Identify()
		if again, _ := s.MarshalBinary(); new(Stats).UnmarshalBinary(again) != nil {
			t.Error("what was read is not written back")
		}
	})
}
