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

const (
	// The first step ends at 2^firstOctave, and then there are four to each doubling.
	firstOctave = 5
	steps       = 4*(62-firstOctave) + 1
	// historyVersion is the first byte of an encoded History. The rest is a series of a step, a
	// length and that many bytes of statistics. The first has no primes: it gives the options, and
	// in place of a step the number of the others.
	historyVersion = 1
)

// A History holds statistics for each step of the bound, so that their growth can be replayed.
// Like them, it comes out the same however its primes are ordered, split and merged.
type History struct {
	options satotate.Options
	parts   [steps]*satotate.Stats
}

// NewHistory returns one of no primes.
func NewHistory(o satotate.Options) (*History, error) {
	s, err := satotate.New(o)
	if err != nil {
		return nil, err
	}
	return &History{options: s.Options()}, nil
}

// Options returns what the statistics are of.
func (h *History) Options() satotate.Options { return h.options }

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
	s, _ := satotate.New(h.options) // it has accepted them before
	return s
}

func (h *History) part(step int) *satotate.Stats {
	if h.parts[step] == nil {
		h.parts[step] = h.empty()
	}
	return h.parts[step]
}

// Add counts a row, unless its prime is bad.
func (h *History) Add(row results.Row) {
	if !row.Bad {
		h.add(row.P, row.A(1), row.A(2), row.A(3))
	}
}

// add takes the coefficients one by one, since Go passes an array through memory, which is slower.
func (h *History) add(p uint64, a1, a2, a3 int64) { h.part(stepOf(p)).Add(p, [3]int64{a1, a2, a3}) }

// Merge adds the primes of other, which must have the same options.
func (h *History) Merge(other *History) error {
	if err := h.empty().Merge(other.empty()); err != nil {
		return err
	}
	for step, part := range &other.parts {
		if part != nil {
			_ = h.part(step).Merge(part)
		}
	}
	return nil
}

// Bounds lists the ends of the steps that have primes.
func (h *History) Bounds() (bounds []uint64) {
	for step, part := range &h.parts {
		if part != nil && part.Primes() > 0 {
			bounds = append(bounds, endOf(step))
		}
	}
	return bounds
}

// Growth yields each of the Bounds with the statistics up to it, which last until the next.
func (h *History) Growth() iter.Seq2[uint64, *satotate.Stats] {
	return func(yield func(uint64, *satotate.Stats) bool) {
		total := h.empty()
		for _, bound := range h.Bounds() {
			if _ = total.Merge(h.parts[stepOf(bound)]); !yield(bound, total) {
				return
			}
		}
	}
}

// UpTo returns the statistics of the steps that end by a bound.
func (h *History) UpTo(bound uint64) *satotate.Stats {
	total := h.empty()
	for step, part := range &h.parts {
		if part != nil && endOf(step) <= bound {
			_ = total.Merge(part)
		}
	}
	return total
}

// Total returns the statistics of all the primes.
func (h *History) Total() *satotate.Stats { return h.UpTo(endOf(steps - 1)) }

// MarshalBinary gives equal bytes for equal histories. The error is always nil.
func (h *History) MarshalBinary() ([]byte, error) {
	out := []byte{historyVersion}
	put := func(step int, s *satotate.Stats) {
		data, _ := s.MarshalBinary()
		out = append(binary.AppendUvarint(append(out, byte(step)), uint64(len(data))), data...)
	}
	bounds := h.Bounds()
	put(len(bounds), h.empty())
	for _, bound := range bounds {
		put(stepOf(bound), h.parts[stepOf(bound)])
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
		return fmt.Errorf("the statistics are of version %d, and this release reads version %d", data[0], historyVersion)
	}
	data = data[1:]
	next := func() (int, *satotate.Stats, error) {
		length, n := binary.Uvarint(data[min(1, len(data)):])
		if n <= 0 || length > uint64(len(data)-1-n) {
			return 0, nil, errDamaged
		}
		step, body, s := int(data[0]), data[1+n:][:length], new(satotate.Stats)
		data = data[1+n+len(body):]
		return step, s, s.UnmarshalBinary(body)
	}
	count, blank, err := next()
	if err != nil {
		return err
	}
	read := History{options: blank.Options()}
	for last := -1; count > 0; count-- {
		step, s, err := next()
		if err != nil {
			return err
		}
		if step <= last || step >= steps || blank.Merge(s) != nil {
			return errDamaged
		}
		read.parts[step], last = s, step
	}
	if len(data) > 0 {
		return errDamaged
	}
	*h = read
	return nil
}
