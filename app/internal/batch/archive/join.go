package archive

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/shard"
	"lseries/engine/curve"
)

// Join sorts the files by range, and returns the job that they make up together. If a file is a shard, the
// range includes the whole job that it is a shard of.
//
// If the files do not fit together, the faults name every file that is of another job, or else every gap
// and overlap. Only primes count: ranges may share or skip other integers.
func Join(files []File) (whole manifest.Job, faults []string) {
	whole = commonest(files)
	whole.From, whole.To = whole.Whole()
	whole.Shard = shard.Shard{}
	for _, f := range files {
		if other := f.Job.Incompatibility(whole); other != "" {
			faults = append(faults, fmt.Sprintf("%s is a stranger: it is for %s", f.Name, other))
		}
		from, to := f.Job.Whole()
		whole.From, whole.To = min(whole.From, from), max(whole.To, to)
	}
	if faults != nil {
		return whole, faults
	}
	slices.SortStableFunc(files, func(a, b File) int { return cmp.Compare(a.Job.From, b.Job.From) })
	hasPrime := hasPrime
	if c, err := curve.ParseAny(whole.Curve); err == nil && !c.OverQ() {
		hasPrime = hasPrimePower
	}
	next := whole.From
	var last *File // the file that reaches next
	for i, f := range files {
		if f.Job.From > next && hasPrime(next, f.Job.From-1) {
			faults = append(faults, gap(next, f.Job.From-1, last, &f))
		}
		if end := min(next-1, f.Job.To); last != nil && hasPrime(f.Job.From, end) {
			faults = append(faults, fmt.Sprintf("overlap: %s and %s both have the primes from %d to %d",
				last.Name, f.Name, f.Job.From, end))
		}
		if f.Job.To >= next {
			next = f.Job.To + 1
			last = &files[i]
		}
	}
	if hasPrime(next, whole.To) {
		faults = append(faults, gap(next, whole.To, last, nil))
	}
	return whole, faults
}

// commonest returns the first job of the kind that most files are of, so that a message blames the
// odd file and not all the others.
func commonest(files []File) manifest.Job {
	kind := func(j manifest.Job) manifest.Job {
		j.From = 0
		j.To = 0
		j.Shard = shard.Shard{}
		j.Format = ""
		return j
	}
	counts := map[manifest.Job]int{}
	for _, f := range files {
		counts[kind(f.Job)]++
	}
	return slices.MaxFunc(files, func(a, b File) int { return counts[kind(a.Job)] - counts[kind(b.Job)] }).Job
}

// gap describes what is missing between two files, either of which may be nil.
func gap(from, to uint64, before, after *File) string {
	text := fmt.Sprintf("gap: no file has the primes from %d to %d", from, to)
	if before == nil && after == nil {
		return text
	}
	s := cmp.Or(before, after).Job.Shard
	first := 0
	last := s.Count - 1
	if before != nil {
		first = s.Index + 1
	}
	if after != nil {
		s.Index = after.Job.Shard.Index
		if s != after.Job.Shard { // the two are not shards of one job
			return text
		}
		last = s.Index - 1
	}
	switch {
	case first == last:
		text += fmt.Sprintf(" (shard %d/%d)", first, s.Count)
	case first < last:
		text += fmt.Sprintf(" (shards %d/%d to %d/%[2]d)", first, s.Count, last)
	}
	return text
}

func hasPrime(from, to uint64) bool {
	for n := from; n <= to; n++ {
		// The test is exact below 2^64.
		if new(big.Int).SetUint64(n).ProbablyPrime(0) {
			return true
		}
	}
	return false
}

// hasPrimePower is hasPrime for the norms of a number field.
func hasPrimePower(from, to uint64) bool {
	if hasPrime(from, to) {
		return true
	}
	for n := max(from, 2); n <= to; n++ {
		for degree := 2; degree < bits.Len64(n); degree++ {
			root := math.Round(math.Pow(float64(n), 1/float64(degree)))
			if math.Round(math.Pow(root, float64(degree))) == float64(n) && hasPrime(uint64(root), uint64(root)) {
				return true
			}
		}
	}
	return false
}
