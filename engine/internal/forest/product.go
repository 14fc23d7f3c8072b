package forest

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"hash/crc32"
	"slices"

	"lseries/engine/internal/ntt"
)

// A Range is the integers from From to To, both included. Its matrices are the M_k for
// From/2 < k <= (To+1)/2, with both halves rounded down. So ranges that meet have matrices that
// meet, and a prime needs all the matrices below its range and some of those within.
type Range struct{ From, To uint64 }

// steps returns the number of matrices below the range, and the number within it.
func (r Range) steps() (start, steps int64) {
	return int64(r.From / 2), int64((r.To+1)/2 - r.From/2)
}

// A product is what the processes of a shared forest send each other: the product of the matrices
// of the integers from From up to End, which is left out.
//
// Its encoding is productTag, the fields of productHeader, the ranges, each entry of the matrices
// as a 32-bit length and 40-bit digits, and the CRC-32 of all that. Numbers are little-endian.
// Every process checks every product, and in WebAssembly SHA-256 would cost as much as using it.
type product struct {
	productHeader
	ranges   []Range      // it is right modulo the primes in these; with none it is exact
	matrices []ntt.Matrix // one for each of Recurrence.withFactorial
}

type productHeader struct {
	Recurrence [sha256.Size]byte
	From, End  uint64
	Ranges     uint32 // how many follow
}

const (
	productTag = "lseries-product 1\n"
	digitBytes = ntt.DigitBits / 8
	rangeBytes = 16
)

// pack returns the encoding of a product of r's matrices.
func (r Recurrence) pack(p product) []byte {
	p.Recurrence = r.hash()
	p.Ranges = uint32(len(p.ranges))
	// Neither call can fail, since the types have fixed sizes.
	data, _ := binary.Append([]byte(productTag), binary.LittleEndian, &p.productHeader)
	data, _ = binary.Append(data, binary.LittleEndian, p.ranges)
	entries := slices.Concat(p.matrices...)
	size := crc32.Size
	for _, x := range entries {
		size += 4 + digitBytes*len(x)
	}
	data = slices.Grow(data, size)
	for _, x := range entries {
		data = binary.LittleEndian.AppendUint32(data, uint32(len(x)))
		// A digit is written as 8 bytes. What follows overwrites the last 3, and is at least 4 bytes long.
		room := data[len(data):cap(data)]
		for i, digit := range x {
			binary.LittleEndian.PutUint64(room[digitBytes*i:], uint64(digit))
		}
		data = data[:len(data)+digitBytes*len(x)]
	}
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

// unpack returns nil for data that is damaged, or of another version or recurrence.
func (r Recurrence) unpack(data []byte) *product {
	end := len(data) - crc32.Size
	if end < len(productTag) || !bytes.HasPrefix(data, []byte(productTag)) ||
		crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil
	}
	p := new(product)
	in := bytes.NewReader(data[len(productTag):end])
	err := binary.Read(in, binary.LittleEndian, &p.productHeader)
	if err != nil || p.Recurrence != r.hash() || int64(p.Ranges) > int64(in.Len()/rangeBytes) {
		return nil
	}
	p.ranges = make([]Range, p.Ranges)
	if binary.Read(in, binary.LittleEndian, p.ranges) != nil {
		return nil
	}
	rest := data[end-in.Len():]
	for _, each := range r.withFactorial() {
		matrix := make(ntt.Matrix, each.Size()*each.Size())
		for i := range matrix {
			if matrix[i], rest = unpackInt(rest); rest == nil {
				return nil
			}
		}
		p.matrices = append(p.matrices, matrix)
	}
	if len(rest) != crc32.Size {
		return nil
	}
	return p
}

// unpackInt reads an entry from data that ends with the checksum. The rest is nil if the data is too short.
func unpackInt(data []byte) (x ntt.Int, rest []byte) {
	length := int64(binary.LittleEndian.Uint32(data))
	data = data[4:]
	if digitBytes*length+crc32.Size > int64(len(data)) {
		return nil, nil
	}
	const spare = 64 - ntt.DigitBits // the bits that are read past a digit; shifting them out extends its sign
	x = make(ntt.Int, length)
	for i := range x {
		x[i] = int64(binary.LittleEndian.Uint64(data[digitBytes*i:])) << spare >> spare
	}
	return x, data[digitBytes*length:]
}

// serves reports whether the product is right modulo the primes of all the given ranges.
func (p *product) serves(ranges []Range) bool {
	if len(p.ranges) == 0 {
		return true
	}
	for _, wanted := range ranges {
		holds := func(r Range) bool { return r.From <= wanted.From && wanted.To <= r.To }
		if !slices.ContainsFunc(p.ranges, holds) {
			return false
		}
	}
	return true
}

// state returns the product as a State, or nil unless it starts at the first step and is for one later range.
func (p *product) state(r Recurrence) *State {
	if p.From != 0 || len(p.ranges) != 1 || p.ranges[0].From < p.End {
		return nil
	}
	header := stateHeader{First: p.ranges[0].From, Last: p.ranges[0].To, Start: int64(p.End / 2)}
	s := &State{stateHeader: header, carry: p.matrices[0]}
	if r.overRoot {
		s.factorial = p.matrices[1]
	}
	return s
}
