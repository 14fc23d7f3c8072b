package state

import "lseries/app/internal/page/wire"

// maxTogetherSeconds is the cost of one curve up to which a list's curves are computed together. Longer
// curves go through the form one by one, so that each has all the workers and shows its progress.
const maxTogetherSeconds = 0.5

// canWriteTogether reports whether the run on show gives the range of the form, and the curves are short.
func (s *State) canWriteTogether(genus int) bool {
	r := s.Run
	if r == nil || r.File != "" || s.reader.pending || s.Offer != nil || s.Problem.Message != "" {
		return false
	}
	return r.Job.To <= maxListBound && curveSeconds(genus, r.Job.From, r.Job.To, false) < maxTogetherSeconds
}

// writeTogether has all the workers write parts of the list's file, and saves the parts in order.
func (s *State) writeTogether(l *List, format string, genus int) {
	s.Download = &Download{Format: format, name: "lpoly_list", busy: true}
	s.emit(AppendDownload{Restart: true})
	q := new(listQueue)
	l.writing = q
	job := s.Run.Job
	job.Curve = ""
	var entries []int
	for i := l.nextCurve(-1); i >= 0; i = l.nextCurve(i) {
		entries = append(entries, i)
	}
	early := map[int]*wire.FilePart{} // the parts that wait for one before them
	saved := 0
	seconds := func(i int) float64 { return curveSeconds(l.Entries[i].Genus, job.From, job.To, false) }
	runsOf(entries, seconds, func(run []int, cost float64) {
		index := q.total
		request := func() wire.Request[*wire.FilePart] {
			r := &wire.WriteList{Job: job, Format: format, Genus: genus, Curves: l.curvesOf(run)}
			r.First = index == 0
			r.Last = index == q.total-1
			for _, i := range run {
				r.Labels = append(r.Labels, l.Entries[i].Label)
			}
			return r
		}
		enqueue(s, q, 1+cost, request, func(part *wire.FilePart) {
			if part.Caution != "" {
				s.Notice = part.Caution
			}
			for early[index] = part; early[saved] != nil; saved++ {
				s.emit(AppendDownload{Data: early[saved].Contents})
				delete(early, saved)
			}
			if saved == q.total {
				s.saveDownload(part)
				l.Batch = false
				l.writing = nil
				l.count()
			}
		})
	})
}

// BatchProgress returns the share of the list that "Compute all" has done.
func (l *List) BatchProgress() float64 {
	if l.writing != nil {
		return l.writing.Progress()
	}
	return float64(l.At) / float64(len(l.Entries))
}
