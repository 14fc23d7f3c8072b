package block

import (
	"encoding/binary"
	"hash/crc32"
	"slices"
	"testing"
)

// The checksums are made right, so that the fields behind them are tried.
func FuzzDecode(f *testing.F) {
	b := example()
	summary := b.Encode()
	f.Add(summary[:len(summary)-crc32.Size], b.Data)
	f.Fuzz(func(t *testing.T, summary, data []byte) {
		summary = slices.Clone(summary)
		if len(summary) >= historyOffset {
			binary.LittleEndian.PutUint32(summary[checksumOffset:], crc32.ChecksumIEEE(data))
		}
		b, err := Decode(binary.LittleEndian.AppendUint32(summary, crc32.ChecksumIEEE(summary)), data)
		if err != nil || !b.Matches(data) {
			return
		}
		if rows := slices.Collect(b.All); len(rows) != b.Rows {
			t.Errorf("%d rows of %d", len(rows), b.Rows)
		}
	})
}
