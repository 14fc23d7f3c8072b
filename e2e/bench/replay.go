package main

import (
	"cmp"
	"slices"
)

// A timedTask is a task whose time was measured, for a simulation of more cores than this machine has.
type timedTask struct {
	seconds float64
	needs   []int // the indices of tasks that must end before it starts
}

// replay returns the time at which the last task would end on that many cores. A task starts as soon as
// the tasks that it needs have ended and a core is free. Nothing else takes any time.
func replay(tasks []timedTask, cores int) float64 {
	ends := map[int]float64{} // of the tasks that have started
	free := make([]float64, cores)
	for len(ends) < len(tasks) {
		next := -1
		earliest := 0.0
		for i, t := range tasks {
			_, started := ends[i]
			ready, known := readyTime(t, ends)
			if !started && known && (next < 0 || ready < earliest) {
				next, earliest = i, ready
			}
		}
		slices.SortFunc(free, cmp.Compare)
		free[0] = max(free[0], earliest) + tasks[next].seconds
		ends[next] = free[0]
	}
	return slices.Max(free)
}

// readyTime returns when the last task that t needs will end. That is not known until all have started.
func readyTime(t timedTask, ends map[int]float64) (ready float64, known bool) {
	for _, need := range t.needs {
		end, started := ends[need]
		if !started {
			return 0, false
		}
		ready = max(ready, end)
	}
	return ready, true
}

func totalSeconds(tasks []timedTask) (seconds float64) {
	for _, t := range tasks {
		seconds += t.seconds
	}
	return seconds
}
