package format

import (
	"encoding/binary"
	"math/bits"
)

const (
	eightDigits = 100_000_000
	zeros       = 0x30303030_30303030 // the character 0 in each of eight bytes
)

// appendDecimal is strconv.AppendInt in base 10, but may overwrite spare capacity.
// A genus 1 row takes under a microsecond to compute, so there is no branch on
// the sign or the length of a short number, which a processor would mispredict.
func appendDecimal(b []byte, n int64) []byte {
	negative := uint64(n) >> 63
	magnitude := (uint64(n) ^ -negative) + negative
	b = append(b, '-')[:len(b)+int(negative)] // the sign stays only if n is negative
	return appendUnsigned(b, magnitude)
}

func appendUnsigned(b []byte, n uint64) []byte {
	if n >= eightDigits {
		b = appendUnsigned(b, n/eightDigits)
		return binary.LittleEndian.AppendUint64(b, digitsOf(n%eightDigits)|zeros)
	}
	digits := digitsOf(n)
	// Leading zeros are dropped. Bit 56 is in the last digit, so that one always stays.
	leading := bits.TrailingZeros64(digits|1<<56) / 8
	text := (digits | zeros) >> (8 * leading)
	return binary.LittleEndian.AppendUint64(b, text)[:len(b)+8-leading]
}

// digitsOf returns the digits of n < 10^8, one in each byte and the first in the
// lowest. Each step divides all parts at once: x*10486>>20 is x/100 for
// x < 10^4, and x*103>>10 is x/10 for x < 100.
func digitsOf(n uint64) uint64 {
	halves := n/10_000 | n%10_000<<32
	high := halves * 10486 >> 20 & 0x0000007f_0000007f
	quarters := high | (halves-100*high)<<16
	high = quarters * 103 >> 10 & 0x000f000f_000f000f
	return high | (quarters-10*high)<<8
}
