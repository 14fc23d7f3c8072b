package archive

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/shard"
)

// Join puts the files in order, and returns the job that they make up together.
// Its range takes in the whole of any job of which a file is a shard. If they
// make up none, it names every stranger, or else every gap and overlap. Only
// primes count: ranges may share or skip other integers.
func Join(files []File) (whole manifest.Job, faults []string) {
	whole = commonest(files)
	whole.From, whole.To = whole.Whole()
	whole.Shard = shard.Shard{}
	for _, f := range files {
		if other := f.Job.Stranger(whole); other != "" {
			faults = append(faults, fmt.Sprintf("%s is a stranger: it is for %s", f.Name, other))
		}
		from, to := f.Job.Whole()
		whole.From, whole.To = min(whole.From, from), max(whole.To, to)
	}
	if faults != nil {
		return whole, faults
	}
	slices.SortStableFunc(files, func(a, b File) int { return cmp.Compare(a.Job.From, b.Job.From) })
	next := whole.From
	var last *File // the file that reaches next
	for i, f := range files {
		if f.Job.From > next && hasPrime(next, f.Job.From-1) {
			faults = append(faults, gap(next, f.Job.From-1, last, &f))
		}
		if end := min(next-1, f.Job.To); last != nil && hasPrime(f.Job.From, end) {
			faults = append(faults, fmt.Sprintf("overlap: %s and %s both have the primes from %d to %d", last.Name, f.Name, f.Job.From, end))
		}
		if f.Job.To >= next {
			next, last = f.Job.To+1, &files[i]
		}
	}
	if hasPrime(next, whole.To) {
		faults = append(faults, gap(next, whole.To, last, nil))
	}
	return whole, faults
}

// commonest returns the first job of the kind that most files are of, so that the stranger is the one named.
func commonest(files []File) manifest.Job {
	kind := func(j manifest.Job) manifest.Job {
		j.From, j.To, j.Shard, j.Format = 0, 0, shard.Shard{}, ""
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
	first, last := 0, s.Count-1
	if before != nil {
		first = s.Index + 1
	}
	if after != nil {
		if s.Index = after.Job.Shard.Index; s != after.Job.Shard {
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
