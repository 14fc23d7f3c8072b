package jacobian

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"lseries/engine/internal/lanes"
)

// strands is how many tasks run at once: enough to find a full batch of like jobs.
const strands = 2 * lanes.Width

// A Machine runs sequential tasks as coroutines on one thread. A task that
// asks for a multiple or a progression waits, and the Machine computes those of
// many tasks together, one in each lane. The zero value is ready.
//
// Tasks may share a buffer that they use only between waits.
type Machine struct {
	unit   unit
	single single
	sum    row
	addend row
	table  [radix]row
	rooms  [strands][]Divisor
}

// A Strand is a task's link to its Machine.
type Strand struct {
	machine *Machine
	wait    func(struct{}) bool
	resume  func() (struct{}, bool)
	job     job
	room    []Divisor // what the task has not used
}

// roomSize is the divisors that the walks of an ordinary task hold.
const roomSize = 2*shortWalk + maxJumps

// divisors returns a list with any contents, which lasts until the task ends.
func (s *Strand) divisors(n int64) (list []Divisor) {
	if n > int64(len(s.room)) {
		return make([]Divisor, n)
	}
	list, s.room = s.room[:n], s.room[n:]
	return list
}

// A job is a multiple of start if it has digits, and a progression otherwise.
type job struct {
	group       *Group
	start, step Divisor
	digits      []uint8   // from 1 to radix, least significant first
	terms       []Divisor // to be filled
}

// Each runs task for each i in [0, n).
func (m *Machine) Each(n int, task func(i int, s *Strand)) {
	next := 0
	waiting := make([]*Strand, min(n, strands))
	for i := range waiting {
		s := &Strand{machine: m}
		if m.rooms[i] == nil {
			m.rooms[i] = make([]Divisor, roomSize)
		}
		s.resume, _ = iter.Pull(func(wait func(struct{}) bool) {
			for s.wait = wait; next < n; {
				next, s.room = next+1, m.rooms[i]
				task(next-1, s)
			}
		})
		waiting[i] = s
	}
	for len(waiting) > 0 {
		waiting = slices.DeleteFunc(waiting, func(s *Strand) bool {
			_, running := s.resume()
			return !running
		})
		slices.SortFunc(waiting, func(a, b *Strand) int {
			return cmp.Or(b.job.kind()-a.job.kind(), b.job.length()-a.job.length())
		})
		for rest := waiting; len(rest) > 0; {
			rest = rest[m.runBatch(rest):]
		}
	}
}

func (j *job) kind() int   { return 2*j.group.f.Degree() + min(len(j.digits), 1) }
func (j *job) length() int { return len(j.digits) + len(j.terms) }

// runBatch does the first jobs, as many as are of one kind and nearly one length.
func (m *Machine) runBatch(waiting []*Strand) int {
	var buffer [lanes.Width]*job
	jobs, first := buffer[:0], &waiting[0].job
	for _, s := range waiting[:min(len(waiting), lanes.Width)] {
		// A lane that rounds off a vector costs nothing, however short its job.
		if s.job.kind() != first.kind() || len(jobs)%lanes.AlikeLanes == 0 && 2*s.job.length() < first.length() {
			break
		}
		m.unit.groups[len(jobs)], jobs = s.job.group, append(jobs, &s.job)
	}
	m.unit.load(len(jobs))
	if len(first.digits) > 0 {
		m.multiply(jobs)
	} else {
		m.progress(jobs)
	}
	return len(jobs)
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
	digits, borrow := g.strand.job.digits[:0], 0
	for i, length := 0, n.BitLen(); i < length; i += digitBits {
		digit := int(n.Bit(i)|n.Bit(i+1)<<1|n.Bit(i+2)<<2) - borrow
		if digit == 0 && i+digitBits >= length {
			break
		}
		if borrow = 0; digit <= 0 {
			digit, borrow = digit+radix, 1
		}
		digits = append(digits, uint8(digit))
	}
	if len(digits) == 1 && digits[0] == 1 {
		return d
	}
	g.strand.job = job{group: g, start: d, digits: digits}
	g.strand.wait(struct{}{})
	return g.strand.job.start
}

// Times is Mul for a small n.
func (g *Group) Times(d Divisor, n int64) Divisor { return g.Mul(d, big.NewInt(n)) }

// multiply takes jobs whose lengths descend.
func (m *Machine) multiply(jobs []*job) {
	u, largest := &m.unit, uint8(1)
	for lane, j := range jobs {
		m.table[0].set(lane, j.group, &j.start)
		largest = max(largest, slices.Max(j.digits))
	}
	for k := 2; k <= int(largest); k++ {
		if k%2 == 0 {
			u.add(&m.table[k-1], &m.table[k/2-1], &m.table[k/2-1])
		} else {
			u.add(&m.table[k-1], &m.table[k-2], &m.table[0])
		}
	}
	started := 0
	for i := len(jobs[0].digits) - 1; i >= 0; i-- {
		if started > 0 {
			u.inUse = uint32(uint64(1)<<started - 1)
			for lane, j := range jobs[:started] {
				m.addend.take(lane, j.group, &m.table[j.digits[i]-1])
			}
			for range digitBits {
				u.add(&m.sum, &m.sum, &m.sum)
			}
			u.add(&m.sum, &m.sum, &m.addend)
		}
		for ; started < len(jobs) && len(jobs[started].digits) > i; started++ {
			m.sum.take(started, jobs[started].group, &m.table[jobs[started].digits[i]-1])
		}
	}
	for lane, j := range jobs {
		m.sum.get(lane, j.group, &j.start)
	}
}

// Progression fills terms with start, start + step, and so on. It waits.
func (g *Group) Progression(terms []Divisor, start, step Divisor) {
	if terms[0] = start; len(terms) > 1 {
		g.strand.job = job{group: g, start: start, step: step, digits: g.strand.job.digits[:0], terms: terms}
		g.strand.wait(struct{}{})
	}
}

// progress takes jobs whose lengths descend. It lists one term at a time, then
// two, then four, since those of one turn share their inversions.
func (m *Machine) progress(jobs []*job) {
	u, step, twice, t := &m.unit, &m.addend, &m.sum, &m.table
	rows, multiples := [...]*row{&t[0], &t[1], &t[2], &t[3]}, false
	for lane, j := range jobs {
		rows[0].set(lane, j.group, &j.start)
		step.set(lane, j.group, &j.step)
		multiples = multiples || j.start == j.step
	}
	// The first n rows hold the last n terms, and step is n steps.
	for done, n := 1, 1; done < len(jobs[0].terms); {
		for len(jobs[len(jobs)-1].terms) <= done {
			jobs, u.inUse = jobs[:len(jobs)-1], u.inUse>>1
		}
		left := len(jobs[0].terms) - done
		next, widen := rows[:min(n, left)], n < len(rows) && left > 4*n
		if widen {
			next = rows[n : 2*n]
		}
		// In a list of multiples, term n meets a step that equals it.
		if widen || multiples && done == n {
			out, in := [together]*row{twice}, [together]*row{step}
			copy(out[1:], next)
			copy(in[1:], rows[:])
			u.addEach(out[:1+len(next)], in[:1+len(next)], step)
		} else {
			u.addEach(next, next, step)
		}
		for lane, j := range jobs {
			for i, r := range next[:min(len(next), len(j.terms)-done)] {
				r.get(lane, j.group, &j.terms[done+i])
			}
		}
		if done += len(next); widen {
			n, step, twice = 2*n, twice, step
		}
	}
}
