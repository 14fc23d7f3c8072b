package hassewitt

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
)

// A Stepper multiplies by one M_k after another, with a prime in each lane. The zero value is
// ready.
//
// M_k shifts the terms of a state, scales them, and adds a new term. To avoid the first two, the
// terms stay in a ring of slots, and each slot keeps the factor by which it has yet to be scaled. A
// step is then r inner products. The age of a term is the number of steps since it was the newest.
type Stepper struct {
	field           lanes.Field
	rows            [maxSize]lanes.Tuple
	weights, scales lanes.Tuple // by slot
	terms, slopes   lanes.Tuple // by age: (i - 2k) F_i, and its change in a step
	lead, leadSlope lanes.Col   // 2k F_0
}

// Finish takes products from k = start to k = n. There is at most one for each
// lane, their primes ascend, and their matrices are r by r.
func (s *Stepper) Finish(products []Product, r int, start int64) {
	f := &s.field
	s.load(products, r, start)
	newest := 0
	for k, lane := start, 0; ; k++ {
		for ; k == int64(products[lane].P/2); lane++ {
			s.store(&products[lane], r, lane, newest)
			if lane == len(products)-1 {
				return
			}
		}
		f.Add(&s.lead, &s.lead, &s.leadSlope)
		slot := newest
		for age := range r {
			f.Weigh(&s.weights[slot], &s.scales[slot], &s.terms[age], &s.slopes[age], &s.lead)
			newest = slot
			slot++
			if slot == r {
				slot = 0
			}
		}
		for i := range r {
			f.Dot(&s.rows[i][newest], &s.rows[i], &s.weights, r)
		}
		s.scales[newest] = *lanes.One()
	}
}

func (s *Stepper) load(products []Product, r int, start int64) {
	var primes [lanes.Width]uint64
	for lane := range products {
		h := &products[lane]
		field := fp.New(h.P)
		times := func(k int64, i int) float64 { return float64(field.Centre(field.Mul(k, h.F.C[i]))) }
		primes[lane] = h.P
		s.lead[lane] = times(2*start, 0)
		s.leadSlope[lane] = times(2, 0)
		for a := r; a < min(r+3, len(s.weights)); a++ {
			s.weights[a][lane] = 0
		}
		for a := range r {
			s.terms[a][lane] = times(int64(a+1)-2*start, a+1)
			s.slopes[a][lane] = times(-2, a+1)
			s.weights[a][lane], s.scales[a][lane] = 0, 1
			for i := range r {
				s.rows[i][a][lane] = float64(field.Centre(h.U[i][a]))
			}
		}
	}
	s.field.Set(primes[:len(products)])
}

func (s *Stepper) store(h *Product, r, lane, newest int) {
	field := fp.New(h.P)
	for age := range r {
		slot := (newest + age) % r
		for i := range r {
			h.U[i][age] = field.Mul(int64(s.rows[i][slot][lane]), int64(s.scales[slot][lane]))
		}
	}
}
