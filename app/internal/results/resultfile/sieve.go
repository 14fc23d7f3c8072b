package resultfile

// window is how many numbers a sieve covers at a time.
const window = 1 << 18

// A sieve finds primes in ascending order. It is apart from the engine's, so that a file is not
// checked by the code that wrote it.
type sieve struct {
	start     uint64
	composite []bool   // for the numbers from start on
	primes    []uint64 // all up to reach
	reach     uint64
}

// from returns the least prime that is at least n.
func (s *sieve) from(n uint64) uint64 {
	for n = max(n, 2); ; n++ {
		if n < s.start || n-s.start >= uint64(len(s.composite)) {
			s.moveTo(n)
		}
		if !s.composite[n-s.start] {
			return n
		}
	}
}

// moveTo sieves the window that starts there.
func (s *sieve) moveTo(start uint64) {
	end := start + window
	if s.reach*s.reach < end {
		s.findSmallPrimes(end)
	}
	s.start = start
	s.composite = append(s.composite[:0], make([]bool, window)...)
	for _, p := range s.primes {
		firstMultiple := (start + p - 1) / p * p
		for m := max(p*p, firstMultiple); m < end; m += p {
			s.composite[m-start] = true
		}
	}
}

// findSmallPrimes lists the primes up to a power of 2 whose square is at least end.
func (s *sieve) findSmallPrimes(end uint64) {
	s.reach = 1
	for s.reach*s.reach < end {
		s.reach *= 2
	}
	s.primes = s.primes[:0]
	composite := make([]bool, s.reach+1)
	for p := uint64(2); p <= s.reach; p++ {
		if composite[p] {
			continue
		}
		s.primes = append(s.primes, p)
		for m := p * p; m <= s.reach; m += p {
			composite[m] = true
		}
	}
}
