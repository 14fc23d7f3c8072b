package forest

// A forest is stored as one record for each share. Browsers hold these, so the layout must not change within
// a version. A record is:
//
//   - recordVersion, in one byte;
//   - as varints: From, the bits of Cost, the number of shares, the share, the tree of its checkpoint, the
//     number of trees, and the length of each;
//   - the CRC-32 of all that, little-endian;
//   - the carry, which has a version and a checksum of its own.

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"

	"lseries/app/internal/page/wire"
)

const recordVersion = 1

// maxShares bounds what a reader allocates. It is above the cores of any device.
const maxShares = 1 << 12

// Record returns the layout of the forest and the checkpoint of one share.
func (f *Forest) Record(share int) []byte {
	c := f.Checkpoints[share]
	numbers := []uint64{
		f.From, math.Float64bits(f.Cost), uint64(f.Shares()), uint64(share), uint64(c.Tree), uint64(len(f.Trees)),
	}
	for _, tree := range f.Trees {
		numbers = append(numbers, tree.To-tree.From+1)
	}
	record := []byte{recordVersion}
	for _, n := range numbers {
		record = binary.AppendUvarint(record, n)
	}
	record = binary.LittleEndian.AppendUint32(record, crc32.ChecksumIEEE(record))
	return append(record, c.Carry...)
}

// Read returns the forest of the first sound record, or nil. A share without a record starts from the beginning.
func Read(records [][]byte) (f *Forest) {
	for _, record := range records {
		found, share := readRecord(record)
		switch {
		case found == nil:
		case f == nil:
			f = found
		case found.From == f.From && found.Shares() == f.Shares() && slices.Equal(found.Trees, f.Trees):
			f.Checkpoints[share] = found.Checkpoints[share]
		}
	}
	return f
}

// readRecord returns nil for a record that is damaged, or of another version.
func readRecord(record []byte) (f *Forest, share int) {
	if len(record) == 0 || record[0] != recordVersion {
		return nil, 0
	}
	rest := record[1:]
	next := func() uint64 {
		n, size := binary.Uvarint(rest)
		if size <= 0 {
			rest = nil // which leaves no checksum
			return 0
		}
		rest = rest[size:]
		return n
	}
	f = &Forest{From: next(), Cost: math.Float64frombits(next())}
	shares := next()
	index := next()
	tree := next()
	trees := next()
	if shares > maxShares || index >= shares || tree >= trees || trees > uint64(len(rest)) {
		return nil, 0
	}
	from := uint64(0)
	for range trees {
		end := from + next()
		f.Trees = append(f.Trees, wire.Range{From: from, To: end - 1})
		from = end
	}
	head := record[:len(record)-len(rest)]
	if len(rest) < crc32.Size || binary.LittleEndian.Uint32(rest) != crc32.ChecksumIEEE(head) {
		return nil, 0
	}
	f.Checkpoints = make([]Checkpoint, shares)
	f.Checkpoints[index] = Checkpoint{Tree: int(tree), Carry: rest[crc32.Size:]}
	return f, int(index)
}
