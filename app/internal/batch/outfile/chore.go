package outfile

import "time"

// A chore is slow work on the disk, done in the background and one at a time so
// that the engine does not wait for it. The zero value is due.
type chore struct {
	ended chan outcome // nil unless work is under way
	outcome
}

type outcome struct {
	err  error
	next time.Time
}

// start does the work, and then rests for the least time or for a multiple of
// what the work took, whichever is longer.
func (c *chore) start(least time.Duration, multiple int, work func() error) {
	ended := make(chan outcome, 1)
	c.ended = ended
	go func() {
		began := time.Now()
		err := work()
		ended <- outcome{err, time.Now().Add(max(least, time.Duration(multiple)*time.Since(began)))}
	}()
}

// due reports whether work may start. None may after an error, which stays in c.err.
func (c *chore) due() bool {
	if len(c.ended) > 0 {
		_ = c.wait()
	}
	return c.ended == nil && c.err == nil && !time.Now().Before(c.next)
}

func (c *chore) wait() error {
	if c.ended != nil {
		c.outcome, c.ended = <-c.ended, nil
	}
	return c.err
}
