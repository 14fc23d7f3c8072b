package stats

import (
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"math/bits"

	"lseries/app/internal/results"
	"lseries/engine/satotate"
)

// The integers are divided into steps. Step 0 ends at 2^firstOctave, and after it each octave, from one power of 2 to
// the next, has four steps of equal length. So the steps end at 32, 40, 48, 56, 64, 80, and so on up to 2^62.
const (
	firstOctave = 5
	steps       = 4*(62-firstOctave) + 1
)

// A History holds the statistics of the primes in each step, so that their growth with the bound can be replayed.
// It comes out the same however its primes are ordered, split and merged.
type History struct {
	options satotate.Options
	byStep  [steps]*satotate.Stats // nil for a step that has had no prime
}

// NewHistory returns an empty history. The error is that of satotate.New.
func NewHistory(o satotate.Options) (*History, error) {
	s, err := satotate.New(o)
	if err != nil {
		return nil, err
	}
	return &History{options: s.Options()}, nil
}

// Options returns what the statistics are of.
func (h *History) Options() satotate.Options { return h.options }

// stepOf returns the step that holds p. The three leading bits of p - 1 give its place in the octave.
func stepOf(p uint64) int {
	if p <= 1<<firstOctave {
		return 0
	}
	octave := bits.Len64(p-1) - 1
	return 4*(octave-firstOctave) + int((p-1)>>(octave-2)) - 3
}

// endOf returns the largest number in a step.
func endOf(step int) uint64 { return uint64(4+step%4) << (firstOctave - 2 + step/4) }

func (h *History) empty() *satotate.Stats {
	s, _ := satotate.New(h.options) // NewHistory has checked the options
	return s
}

func (h *History) statsOf(step int) *satotate.Stats {
	if h.byStep[step] == nil {
		h.byStep[step] = h.empty()
	}
	return h.byStep[step]
}

// Add counts a row, unless its prime is bad. Past genus 3 only its a1 counts.
func (h *History) Add(row results.Row) {
	switch degree, _ := row.Ideal(); {
	case row.Bad:
	case degree > 1:
		h.statsOf(stepOf(row.P)).AddHigherDegree(row.P, [3]int64{row.A(1), row.A(2), row.A(3)})
	default:
		h.add(row.P, row.A(1), row.A(2), row.A(3))
	}
}

// add takes the coefficients one by one, since Go passes an array through memory, which is slower.
func (h *History) add(p uint64, a1, a2, a3 int64) { h.statsOf(stepOf(p)).Add(p, [3]int64{a1, a2, a3}) }

// Merge adds the primes of other, which must have the same options.
func (h *History) Merge(other *History) error {
	// Merging two empty statistics compares the options, after which no other merge can fail.
	if err := h.empty().Merge(other.empty()); err != nil {
		return err
	}
	for step, part := range &other.byStep {
		if part != nil {
			_ = h.statsOf(step).Merge(part)
		}
	}
	return nil
}

// Bounds lists the ends of the steps that have primes.
func (h *History) Bounds() (bounds []uint64) {
	for step, part := range &h.byStep {
		if part != nil && part.Primes() > 0 {
			bounds = append(bounds, endOf(step))
		}
	}
	return bounds
}

// Growth yields each of the Bounds with the statistics up to it. Those are valid only until the next is yielded.
func (h *History) Growth() iter.Seq2[uint64, *satotate.Stats] {
	return func(yield func(uint64, *satotate.Stats) bool) {
		total := h.empty()
		for _, bound := range h.Bounds() {
			_ = total.Merge(h.byStep[stepOf(bound)])
			if !yield(bound, total) {
				return
			}
		}
	}
}

// UpTo returns the statistics of the steps that end by a bound.
func (h *History) UpTo(bound uint64) *satotate.Stats {
	total := h.empty()
	for step, part := range &h.byStep {
		if part != nil && endOf(step) <= bound {
			_ = total.Merge(part)
		}
	}
	return total
}

// Total returns the statistics of all the primes.
func (h *History) Total() *satotate.Stats { return h.UpTo(endOf(steps - 1)) }

// historyVersion is the first byte of an encoded History. Records follow, each with a byte for its step, the length of
// its statistics as a varint, and those statistics. The first record is a header: its statistics are empty and give
// the options, and in place of a step it has the number of the other records. Browsers and files hold this layout.
const historyVersion = 1

// MarshalBinary gives equal bytes for equal histories. The error is always nil.
func (h *History) MarshalBinary() ([]byte, error) {
	out := []byte{historyVersion}
	put := func(step int, s *satotate.Stats) {
		data, _ := s.MarshalBinary()
		out = append(out, byte(step))
		out = binary.AppendUvarint(out, uint64(len(data)))
		out = append(out, data...)
	}
	bounds := h.Bounds()
	put(len(bounds), h.empty())
	for _, bound := range bounds {
		put(stepOf(bound), h.byStep[stepOf(bound)])
	}
	return out, nil
}

var errDamaged = errors.New("the statistics are damaged or cut short")

// UnmarshalBinary replaces h by the history in data. After an error h is as it was.
func (h *History) UnmarshalBinary(data []byte) error {
	if len(data) == 0 {
		return errDamaged
	}
	if data[0] != historyVersion {
		return fmt.Errorf("the statistics are of version %d, and this release reads version %d", data[0],
			historyVersion)
	}
	data = data[1:]
	next := func() (int, *satotate.Stats, error) {
		length, n := binary.Uvarint(data[min(1, len(data)):])
		if n <= 0 || length > uint64(len(data)-1-n) {
			return 0, nil, errDamaged
		}
		step := int(data[0])
		body := data[1+n:][:length]
		s := new(satotate.Stats)
		data = data[1+n+len(body):]
		return step, s, s.UnmarshalBinary(body)
	}
	count, header, err := next()
	if err != nil {
		return err
	}
	read := History{options: header.Options()}
	for last := -1; count > 0; count-- {
		step, s, err := next()
		if err != nil {
			return err
		}
		if step <= last || step >= steps || header.Merge(s) != nil {
			return errDamaged
		}
		read.byStep[step] = s
		last = step
	}
	if len(data) > 0 {
		return errDamaged
	}
	*h = read
	return nil
}
