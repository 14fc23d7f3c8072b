package satotate

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"

	"lseries/engine/internal/lpoly"
)

// The encoding is magic, the version, a run of varints and the CRC-32 of all that. The varints are
// the options, three counts, the sums, and then each array of counts, in which a 0 is followed by the
// number of further zeros. A change to the bins, cells or sums needs a new version.
//
// Version 2 is for number fields and for a genus past 3, and starts its varints with the degree of the field.
// All other statistics are of version 1.
const (
	magic   = "lseries-stats\n"
	version = 2
)

var errDamaged = errors.New("the statistics are damaged or cut short")

// MarshalBinary encodes s in a few kilobytes, which later releases will read. Equal statistics give
// equal bytes. The error is always nil.
func (s *Stats) MarshalBinary() ([]byte, error) {
	out := append([]byte(magic), 1)
	put := func(numbers ...uint64) {
		for _, n := range numbers {
			out = binary.AppendUvarint(out, n)
		}
	}
	o := s.options
	if o.FieldDegree > 0 || o.Genus > lpoly.MaxGenus {
		out[len(magic)] = version
		put(uint64(o.FieldDegree))
	}
	put(uint64(o.Genus), uint64(s.columns), o.Modulus, uint64(len(o.Residues)))
	put(o.Residues...)
	put(s.primes, s.factored, s.inverseRoots)
	for q := range s.columns {
		for _, sum := range s.sums[q].totals() {
			put(sum.low, sum.high)
		}
	}
	for _, counts := range s.counters() {
		for i := 0; i < len(counts); i++ {
			put(counts[i])
			if counts[i] == 0 {
				first := i
				for i+1 < len(counts) && counts[i+1] == 0 {
					i++
				}
				put(uint64(i - first))
			}
		}
	}
	return binary.LittleEndian.AppendUint32(out, crc32.ChecksumIEEE(out)), nil
}

// UnmarshalBinary replaces s by the statistics in data. After an error s is as it was.
func (s *Stats) UnmarshalBinary(data []byte) error {
	body, ok := bytes.CutPrefix(data, []byte(magic))
	switch end := len(data) - crc32.Size; {
	case !ok:
		return errors.New("the data are not statistics")
	case len(body) <= crc32.Size:
		return errDamaged
	case body[0] < 1 || body[0] > version:
		return fmt.Errorf("the statistics are of version %d, and this release reads up to version %d", body[0], version)
	case crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]):
		return errDamaged
	}
	body = body[1 : len(body)-crc32.Size]
	get := func() uint64 {
		value, n := binary.Uvarint(body)
		body = body[max(n, 0):]
		ok = ok && n > 0
		return value
	}
	degree := 0
	if data[len(magic)] == version {
		degree = int(min(get(), 1<<16))
	}
	o := Options{FieldDegree: degree, Genus: int(min(get(), 1<<8)), A1Only: get() == 1, Modulus: get()}
	for n := get(); n > 0 && ok; n-- {
		o.Residues = append(o.Residues, get())
	}
	read, err := New(o)
	if err != nil {
		return errDamaged
	}
	read.primes = get()
	read.factored = get()
	read.inverseRoots = get()
	for q := range read.columns {
		for k := range powers {
			read.sums[q].earlier[k] = int128{low: get(), high: get()}
		}
	}
	for _, counts := range read.counters() {
		for i := 0; i < len(counts); i++ {
			counts[i] = get()
			if counts[i] == 0 {
				i += int(min(get(), uint64(len(counts))))
			}
		}
	}
	if !ok || len(body) > 0 || read.Histogram(A1).Total != float64(read.primes) ||
		read.evidence() > float64(read.primes) {
		return errDamaged
	}
	*s = *read
	return nil
}
