package engine

import (
	"fmt"
	"io"
	"math/bits"
	"slices"

	"lseries/engine/curve"
	"lseries/engine/internal/lpoly"
)

// A Job asks for the L-polynomials of a curve at the primes From <= p <= To. Over a number field the range is one of
// norms. A curve over a finite field needs no range: it has its one row if To is 0, or if the range holds the
// characteristic.
type Job struct {
	Curve    *curve.Curve
	From, To uint64
	Method   Method // the zero value is Auto
	A1Only   bool   // skip the work that only a2 and a3 need, and leave them zero

	// These two are for [Rows].
	DegreeOne bool // over a number field, take only the primes of degree 1
	Groups    bool // also find the invariants of the Jacobian's group

	// Memory is the bytes that a remainder forest may use: at least 16 MiB, or 0
	// for 1 GiB. With less it takes longer. The other methods need little.
	// The figure includes uncollected garbage only if runtime/debug.SetMemoryLimit is near it.
	Memory int64

	Checkpoint *Checkpoint // may be nil

	// Workers is the number of processes that work on each forest together, each with a [Share] and
	// with Memory of its own. 0 means 1. [Plan], [Estimate], [Split] and [Trees] allow for it.
	// [LPolys] works alone, and ignores it.
	Workers int
}

// A Checkpoint lets a remainder forest go on where an earlier run stopped.
// Without one, a run from a later prime must first redo much of the work below it.
type Checkpoint struct {
	// State is what an earlier run of the curve saved. It is ignored if it is
	// damaged or does not serve the job's first prime. It may also be the
	// [Share.Carry] of a share that has one range.
	State []byte
	// Save, unless nil, is called between rows with a state that serves those
	// to come. The state may be kept, and written at any later time.
	Save func(state io.WriterTo)
}

const (
	minMemory     = 16 << 20
	defaultMemory = 1 << 30
)

// An LPoly is the result at one prime,
//
//	L_p(T) = 1 + a1 T + a2 T^2 + ... + p^g T^2g.
//
// The functional equation a_(2g-i) = p^(g-i) a_i gives the upper half.
// a1 is #C(F_p) - p - 1: minus the trace that tables of elliptic curves print.
type LPoly struct {
	P   uint64
	A   [3]int64 // a1, a2, a3; zero past the genus, and at a bad prime
	Bad bool     // the equation has bad reduction at P
}

// A Method is a way to compute. All methods give the same results, and each
// hands the primes that it cannot serve to one that can.
type Method string

const (
	// Auto takes the fastest method at each prime.
	Auto Method = "auto"
	// Count counts points over F_p, ..., F_(p^g). It serves while p^g < 2^32.
	Count Method = "count"
	// CountGroup counts points for a1, and finds the rest from the orders of
	// the Jacobian and its twist.
	CountGroup Method = "count-group"
	// Group finds all coefficients from the two orders.
	Group Method = "group"
	// Padic finds L_p(T) mod p in about sqrt(p) steps at each prime, and the
	// integers from the group orders. It serves while p < 2^32.
	Padic Method = "padic"
	// Forest is Padic with L_p(T) mod p from a remainder forest, which treats
	// all primes together. It serves while p < 2^28.
	Forest Method = "forest"
	// Trace finds the point counts mod a power of p, by Harvey's trace formula. It serves every odd p < 2^26.
	// Past genus 3 it is the only method for more than a1.
	Trace Method = "trace"
)

// Methods lists the methods, Auto first.
func Methods() []Method { return []Method{Auto, Count, CountGroup, Group, Padic, Forest, Trace} }

// A JobError says why a Job is refused.
type JobError struct {
	Field   string // what to change: "curve", "from", "to", "method" and so on
	Message string
}

func (e *JobError) Error() string { return e.Message }

func refuse(field, format string, args ...any) error {
	return &JobError{Field: field, Message: fmt.Sprintf(format, args...)}
}

// maxBound is the largest Job.To in each genus. Past genus 3, it keeps the memory for one prime below about 200 MB.
var maxBound = [lpoly.MaxCurveGenus + 1]uint64{
	1: 1 << 45, 2: 1 << 32, 3: 1 << 30, 4: 1 << 26, 5: 1 << 26, 6: 1 << 24, 7: 1 << 24, 8: 1 << 22, 9: 1 << 22, 10: 1 << 22,
}

// maxBoundForA1 is the largest Job.To for a1 alone, past genus 3.
const maxBoundForA1 = 1 << 28

// Check returns a *JobError if [Rows] would refuse the job. [LPolys] also refuses a curve that is not over Q,
// and one past genus 3 unless the job is for a1 alone.
func Check(job Job) error {
	if job.Curve == nil {
		return refuse("curve", "no curve was given")
	}
	if job.Method != "" && !slices.Contains(Methods(), job.Method) {
		return refuse("method", "unknown method %q: use auto, count, count-group, group, padic, forest or trace", job.Method)
	}
	if job.Memory != 0 && job.Memory < minMemory {
		return refuse("memory", "%d bytes is too little memory: the least is %d MiB", job.Memory, minMemory>>20)
	}
	if err := checkField(job); err != nil {
		return err
	}
	g := job.Curve.Genus()
	limit, advice := maxBound[g], ""
	if g > lpoly.MaxGenus && job.A1Only {
		limit = maxBoundForA1
	} else if g > lpoly.MaxGenus && job.To <= maxBoundForA1 {
		advice = "; a1 alone goes further"
	}
	if job.To > limit {
		return refuse("to", "the range is too large: %d is past the limit in genus %d, which is 2^%d%s",
			job.To, g, bits.Len64(limit)-1, advice)
	}
	if job.From > job.To {
		return refuse("from", "the range is reversed: it starts at %d and ends at %d", job.From, job.To)
	}
	return nil
}
