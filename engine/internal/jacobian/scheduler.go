package jacobian

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"lseries/engine/internal/lanes"
)

// maxCoroutines is how many tasks run at once: enough to find a full batch of like requests.
const maxCoroutines = 2 * lanes.Width

// A Scheduler runs sequential tasks as coroutines on one thread. A task that asks for a multiple or
// a progression is suspended, and the Scheduler computes the requests of many tasks together, one
// in each lane. The zero value is ready.
//
// A function that may suspend its task says "It waits". Tasks may share a buffer that they use only
// between waits.
type Scheduler struct {
	adder       adder
	singleAdder singleAdder
	sum         batch
	addend      batch
	table       [radix]batch
	arenas      [maxCoroutines][]Divisor
}

// A Coroutine runs one task after another for a Scheduler.
type Coroutine struct {
	scheduler *Scheduler
	wait      func(struct{}) bool
	resume    func() (struct{}, bool)
	request   request
	arena     []Divisor // the preallocated divisors that the task has not yet used
}

// arenaSize is the divisors that the progressions of an ordinary task hold.
const arenaSize = 2*shortProgression + maxJumps

// divisors returns a list with any contents, which lasts until the task ends.
func (s *Coroutine) divisors(n int64) (list []Divisor) {
	if n > int64(len(s.arena)) {
		return make([]Divisor, n)
	}
	list, s.arena = s.arena[:n], s.arena[n:]
	return list
}

// A request is what a task waits for: a multiple of start if it has digits, and otherwise a
// progression.
type request struct {
	group       *Group
	start, step Divisor
	digits      []uint8   // from 1 to radix, least significant first
	terms       []Divisor // to be filled
}

// Each runs task for each i in [0, n).
func (sc *Scheduler) Each(n int, task func(i int, s *Coroutine)) {
	next := 0
	waiting := make([]*Coroutine, min(n, maxCoroutines))
	for i := range waiting {
		s := &Coroutine{scheduler: sc}
		if sc.arenas[i] == nil {
			sc.arenas[i] = make([]Divisor, arenaSize)
		}
		s.resume, _ = iter.Pull(func(wait func(struct{}) bool) {
			for s.wait = wait; next < n; {
				next++
				s.arena = sc.arenas[i]
				task(next-1, s)
			}
		})
		waiting[i] = s
	}
	for len(waiting) > 0 {
		waiting = slices.DeleteFunc(waiting, func(s *Coroutine) bool {
			_, running := s.resume()
			return !running
		})
		slices.SortFunc(waiting, func(a, b *Coroutine) int {
			return cmp.Or(b.request.kind()-a.request.kind(), b.request.length()-a.request.length())
		})
		for rest := waiting; len(rest) > 0; {
			rest = rest[sc.runBatch(rest):]
		}
	}
}

func (req *request) kind() int   { return 2*req.group.f.Degree() + min(len(req.digits), 1) }
func (req *request) length() int { return len(req.digits) + len(req.terms) }

// vectorLanes is the length of the commonest vector.
const vectorLanes = 4

// runBatch serves the first requests, as many as are of one kind and of similar length, and returns
// their number.
func (sc *Scheduler) runBatch(waiting []*Coroutine) int {
	var buffer [lanes.Width]*request
	requests := buffer[:0]
	first := &waiting[0].request
	for _, s := range waiting[:min(len(waiting), lanes.Width)] {
		// A lane that rounds off a vector costs nothing, however short its request.
		if s.request.kind() != first.kind() ||
			len(requests)%vectorLanes == 0 && 2*s.request.length() < first.length() {
			break
		}
		sc.adder.groups[len(requests)] = s.request.group
		requests = append(requests, &s.request)
	}
	sc.adder.load(len(requests))
	if len(first.digits) > 0 {
		sc.multiply(requests)
	} else {
		sc.fillProgressions(requests)
	}
	return len(requests)
}

// The digits of a multiplier run from 1 to 8, so that every lane adds at each.
const (
	digitBits = 3
	radix     = 1 << digitBits
)

// Mul returns n d. It waits.
func (g *Group) Mul(d Divisor, n *big.Int) Divisor {
	if n.Sign() == 0 || d.IsZero() {
		return Divisor{}
	}
	if n.Sign() < 0 {
		d, n = g.Neg(d), new(big.Int).Neg(n)
	}
	digits := g.coroutine.request.digits[:0]
	borrow := 0
	for i, length := 0, n.BitLen(); i < length; i += digitBits {
		digit := int(n.Bit(i)|n.Bit(i+1)<<1|n.Bit(i+2)<<2) - borrow
		if digit == 0 && i+digitBits >= length {
			break
		}
		borrow = 0
		if digit <= 0 {
			digit += radix
			borrow = 1
		}
		digits = append(digits, uint8(digit))
	}
	if len(digits) == 1 && digits[0] == 1 {
		return d
	}
	g.coroutine.request = request{group: g, start: d, digits: digits}
	g.coroutine.wait(struct{}{})
	return g.coroutine.request.start
}

// Times is Mul for a small n.
func (g *Group) Times(d Divisor, n int64) Divisor { return g.Mul(d, big.NewInt(n)) }

// multiply computes the multiples by a fixed window of digitBits bits. The lengths of the requests
// descend.
func (sc *Scheduler) multiply(requests []*request) {
	u := &sc.adder
	largest := uint8(1)
	for lane, req := range requests {
		sc.table[0].set(lane, req.group, &req.start)
		largest = max(largest, slices.Max(req.digits))
	}
	for k := 2; k <= int(largest); k++ {
		if k%2 == 0 {
			u.add(&sc.table[k-1], &sc.table[k/2-1], &sc.table[k/2-1])
		} else {
			u.add(&sc.table[k-1], &sc.table[k-2], &sc.table[0])
		}
	}
	started := 0
	for i := len(requests[0].digits) - 1; i >= 0; i-- {
		if started > 0 {
			u.inUse = uint32(uint64(1)<<started - 1)
			for lane, req := range requests[:started] {
				sc.addend.copyLane(lane, req.group, &sc.table[req.digits[i]-1])
			}
			for range digitBits {
				u.add(&sc.sum, &sc.sum, &sc.sum)
			}
			u.add(&sc.sum, &sc.sum, &sc.addend)
		}
		for ; started < len(requests) && len(requests[started].digits) > i; started++ {
			sc.sum.copyLane(started, requests[started].group, &sc.table[requests[started].digits[i]-1])
		}
	}
	for lane, req := range requests {
		sc.sum.get(lane, req.group, &req.start)
	}
}

// FillProgression fills terms with start, start + step, and so on. It waits.
func (g *Group) FillProgression(terms []Divisor, start, step Divisor) {
	terms[0] = start
	if len(terms) > 1 {
		g.coroutine.request = request{
			group:  g,
			start:  start,
			step:   step,
			digits: g.coroutine.request.digits[:0],
			terms:  terms,
		}
		g.coroutine.wait(struct{}{})
	}
}

// fillProgressions serves requests whose lengths descend. It adds one term at a time, then two,
// then four, since the additions of one round share their inversions.
func (sc *Scheduler) fillProgressions(requests []*request) {
	u := &sc.adder
	step := &sc.addend
	twice := &sc.sum
	t := &sc.table
	batches := [...]*batch{&t[0], &t[1], &t[2], &t[3]}
	multiples := false
	for lane, req := range requests {
		batches[0].set(lane, req.group, &req.start)
		step.set(lane, req.group, &req.step)
		multiples = multiples || req.start == req.step
	}
	// The first n batches hold the last n terms, and step is n steps.
	for done, n := 1, 1; done < len(requests[0].terms); {
		for len(requests[len(requests)-1].terms) <= done {
			requests = requests[:len(requests)-1]
			u.inUse = u.inUse >> 1
		}
		left := len(requests[0].terms) - done
		next := batches[:min(n, left)]
		widen := n < len(batches) && left > 4*n
		if widen {
			next = batches[n : 2*n]
		}
		// In a list of multiples, term n meets a step that equals it.
		if widen || multiples && done == n {
			out, in := [maxSums]*batch{twice}, [maxSums]*batch{step}
			copy(out[1:], next)
			copy(in[1:], batches[:])
			u.addEach(out[:1+len(next)], in[:1+len(next)], step)
		} else {
			u.addEach(next, next, step)
		}
		for lane, req := range requests {
			for i, r := range next[:min(len(next), len(req.terms)-done)] {
				r.get(lane, req.group, &req.terms[done+i])
			}
		}
		done += len(next)
		if widen {
			n, step, twice = 2*n, twice, step
		}
	}
}
