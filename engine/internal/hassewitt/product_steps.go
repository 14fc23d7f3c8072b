package hassewitt

import (
	"lseries/engine/internal/fp"
	"lseries/engine/internal/lanes"
	"lseries/engine/internal/ntt"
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

	reducer lanes.Reducer
	next    [maxSize]lanes.Tuple // the rows, while they are multiplied by a matrix
}

// Finish takes products from k = start to k = n. There is at most one for each
// lane, their primes ascend, and their matrices are r by r.
func (s *Stepper) Finish(products []Product, r int, start int64) {
	s.load(products, r, start)
	for lane := range products {
		h := inLane(products, lane)
		field := fp.New(h.P)
		for i := range r {
			for a := range r {
				s.rows[i][a][lane] = float64(field.Centre(h.U[i][a]))
			}
		}
	}
	s.run(products, r, start)
}

// FinishAfter is Finish for primes below [lanes.ReducerLimit]. It does not read U, but takes the product up to
// k = start as that of one or more matrices of integers.
func (s *Stepper) FinishAfter(factors []ntt.Matrix, products []Product, r int, start int64) {
	s.load(products, r, start)
	s.reducer.Set(&s.field)
	for e, x := range factors[0] {
		s.reducer.Mod(&s.rows[e/r][e%r], x)
	}
	for _, factor := range factors[1:] {
		s.multiply(factor, r)
	}
	s.run(products, r, start)
}

// multiply multiplies the rows by a matrix. The weights hold each of its columns in turn.
func (s *Stepper) multiply(factor ntt.Matrix, r int) {
	for j := range r {
		for i := range r {
			s.reducer.Mod(&s.weights[i], factor[i*r+j])
		}
		for i := range r {
			s.field.Dot(&s.next[i][j], &s.rows[i], &s.weights, r)
		}
	}
	for i := range r {
		copy(s.rows[i][:r], s.next[i][:r])
	}
}

// inLane returns the product of a lane. The least prime is in the last lane, so that lanes can be dropped as they end.
func inLane(products []Product, lane int) *Product { return &products[len(products)-1-lane] }

// run takes the steps, and stores each product when it is complete.
func (s *Stepper) run(products []Product, r int, start int64) {
	f := &s.field
	newest := 0
	for k, last := start, len(products)-1; ; k++ {
		for ; k == int64(inLane(products, last).P/2); last-- {
			s.store(inLane(products, last), r, last, newest)
			if last == 0 {
				return
			}
			f.KeepLanes(last)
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

// load sets up the recurrence at k = start.
func (s *Stepper) load(products []Product, r int, start int64) {
	var primes [lanes.Width]uint64
	for lane := range products {
		h := inLane(products, lane)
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
