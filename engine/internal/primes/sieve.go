// Package primes lists primes and factors 64-bit integers.
package primes

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// segmentSize is the number of odd integers sieved at once, a byte each. Each
// segment costs a division for every sieving prime, so it is sized for the
// second-level cache and not the first.
const segmentSize = 1 << 18

// A Sieve lists primes up to a bound by the segmented sieve of Eratosthenes.
// It is safe for concurrent use.
type Sieve struct {
	base []uint64 // the odd primes up to the square root of the bound
}

// NewSieve returns a sieve for the primes up to bound < 2^52.
func NewSieve(bound uint64) *Sieve {
	if bound < 9 {
		return &Sieve{}
	}
	root := uint64(math.Sqrt(float64(bound)))
	return &Sieve{base: NewSieve(root).Append(nil, 3, root)}
}

// Append appends the primes in [from, to] to list, ascending.
func (s *Sieve) Append(list []uint64, from, to uint64) []uint64 {
	if from <= 2 && 2 <= to {
		list = append(list, 2)
	}
	from = max(from, 3) | 1
	if from > to {
		return list
	}
	buffer := make([]byte, min((to-from)/2+1, segmentSize)+8)
	for ; from <= to; from += 2 * segmentSize {
		n := min((to-from)/2+1, segmentSize)
		clear(buffer)
		s.strike(buffer[:n], from)
		binary.LittleEndian.PutUint64(buffer[n:], 0x0101010101010101)
		for i := uint64(0); i < n; i += 64 {
			for open := survivors(buffer[i:min(i+64, (n+7)&^7)]); open != 0; open &= open - 1 {
				list = append(list, from+2*(i+uint64(bits.TrailingZeros64(open))))
			}
		}
	}
	return list
}

// strike sets composite[i] to 1 where the odd integer from + 2i is composite.
//
//wasm:kernel
//go:noinline
func (s *Sieve) strike(composite []byte, from uint64) {
	n := uint64(len(composite))
	for _, q := range s.base {
		var i uint64
		if q*q >= from {
			i = (q*q - from) / 2
			if i >= n {
				return
			}
		} else {
			i = q - 1 - (from/2+q/2)%q // the first odd multiple of q
		}
		for ; i < n; i += q {
			composite[i] = 1
		}
	}
}

// survivors takes up to 64 flags, each a byte 0 or 1, and returns a bit for each that is 0. The
// multiplication gathers the eight flags of a word into its top byte.
func survivors(flags []byte) (open uint64) {
	for i := 0; i < len(flags); i += 8 {
		word := binary.LittleEndian.Uint64(flags[i:]) ^ 0x0101010101010101
		open |= word * 0x0102040810204080 >> 56 << (i & 63)
	}
	return open
}
