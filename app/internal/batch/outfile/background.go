package outfile

import "time"

// A backgroundTask runs slow work on the disk in a goroutine, so that the engine does not wait for it.
// It runs one piece of work at a time, and pauses between them. The zero value is ready to start.
type backgroundTask struct {
	ended chan outcome // nil unless work is under way
	outcome
}

// An outcome is how the last piece of work ended.
type outcome struct {
	err  error
	next time.Time // no work starts before this
}

// start runs the work. The pause after it is the least time or a multiple of the work's own time,
// whichever is longer.
func (t *backgroundTask) start(least time.Duration, multiple int, work func() error) {
	ended := make(chan outcome, 1)
	t.ended = ended
	go func() {
		began := time.Now()
		err := work()
		pause := max(least, time.Duration(multiple)*time.Since(began))
		ended <- outcome{err: err, next: time.Now().Add(pause)}
	}()
}

// due reports whether work may start. None may after an error, which stays in t.err.
func (t *backgroundTask) due() bool {
	if len(t.ended) > 0 {
		_ = t.wait()
	}
	return t.ended == nil && t.err == nil && !time.Now().Before(t.next)
}

func (t *backgroundTask) wait() error {
	if t.ended != nil {
		t.outcome = <-t.ended
		t.ended = nil
	}
	return t.err
}
