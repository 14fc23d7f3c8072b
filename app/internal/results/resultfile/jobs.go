package resultfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A jobSet says which jobs of a split run of smalljac are present. The zero value is for a run that is not split.
//
// Job i of n has the primes p with floor(p/2) = i mod n. If smalljac ran on several cores,
// its file may also have primes of other jobs, and may have each row several times.
type jobSet struct {
	count   int
	present [maxJobs]bool
}

// maxJobs is smalljac's limit.
const maxJobs = 256

func (s *jobSet) add(count, id int) error {
	switch {
	case count < 1 || count > maxJobs || id >= count:
		return errors.New("the number of jobs, or that of this one, is not one that smalljac writes")
	case s.count > 0 && s.count != count:
		return fmt.Errorf("this is one of %d jobs, and an earlier file is one of %d", count, s.count)
	}
	s.count = count
	s.present[id] = true
	return nil
}

// missing returns the job that has the prime p, if that job is not present.
func (s *jobSet) missing(p uint64) (id int, isMissing bool) {
	if s.count == 0 {
		return 0, false
	}
	id = int(p / 2 % uint64(s.count))
	return id, !s.present[id]
}

// maxHeldRows bounds the memory of joinedJobs, at some 200 MB.
const maxHeldRows = 1 << 22

// A joinedJobs is the source for jobs of a split run that were joined end to end. Each job starts again
// at the lowest prime, so the rows are held and sorted. [Join] reads separate files of any length.
type joinedJobs struct {
	file   *lpdata
	loaded bool
	held   []heldRecord // those yet to be yielded
	line   int
}

type heldRecord struct {
	record
	line int
}

func (s *joinedJobs) load() error {
	for {
		rec, err := s.file.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if n := len(s.held); n > 0 && s.held[n-1].record == rec {
			continue
		}
		if len(s.held) == maxHeldRows {
			return s.file.fault("a split run of over %d rows must first be joined: give its files to lseries merge",
				maxHeldRows)
		}
		s.held = append(s.held, heldRecord{record: rec, line: s.file.line.Number})
	}
	slices.SortStableFunc(s.held, func(a, b heldRecord) int { return cmp.Compare(a.P, b.P) })
	s.loaded = true
	s.line = s.file.line.Number
	return nil
}

func (s *joinedJobs) next() (record, error) {
	if !s.loaded {
		if err := s.load(); err != nil {
			return record{}, err
		}
	}
	if len(s.held) == 0 {
		s.line = s.file.line.Number
		return record{}, io.EOF
	}
	first := s.held[0]
	s.held = s.held[1:]
	s.line = first.line
	return first.record, nil
}

func (s *joinedJobs) place() Error {
	if !s.loaded {
		return s.file.place()
	}
	return Error{Line: s.line}
}

func (s *joinedJobs) finish([]uint64) error { return nil }
