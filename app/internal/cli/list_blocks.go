package cli

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"lseries/engine"
	"lseries/engine/curve"
)

// eachBlock computes the curves of the run, but for its first few. It passes each block to use, with
// the lines of the block's curves, and moves the loop's progress bar.
func (l *listInput) eachBlock(
	ctx context.Context, loop *rowLoop, skip int, use func(*engine.Block, []listedCurve) error,
) error {
	curves := func(yield func(*curve.Curve) bool) {
		for c := range l.store.between(l.first+skip, l.end) {
			if !yield(c.curve()) {
				return
			}
		}
	}
	cursor := l.store.cursor(l.first + skip)
	var lines []listedCurve
	continued := false
	for block, err := range engine.List(ctx, l.job, curves, loop.threads) {
		if err != nil && ctx.Err() == nil {
			// The engine counts the curves from the first that it was given.
			return fmt.Errorf("counting from the curve %q as 0, %w", l.store.cursor(l.first+skip).next().label, err)
		} else if err != nil {
			return err
		}
		if !continued {
			lines = lines[:0]
			for range block.Curves {
				lines = append(lines, cursor.next())
			}
		}
		continued = block.More
		if err := cmp.Or(cursor.err, use(block, lines)); err != nil {
			return err
		}
		if !continued {
			done := block.First + len(block.Curves)
			loop.progress.Store(&progress{share: float64(done) / float64(l.count()-skip)})
		}
	}
	return l.store.err
}

// cores returns the number of threads that a flag stands for.
func cores(threads int) int { return cmp.Or(threads, runtime.GOMAXPROCS(0)) }
