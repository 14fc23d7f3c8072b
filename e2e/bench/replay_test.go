package main

import "testing"

func TestReplayWaitsForInputsAndCores(t *testing.T) {
	tasks := []timedTask{{seconds: 1, needs: []int{1, 2}}, {seconds: 2}, {seconds: 3}, {seconds: 4}}
	for cores, want := range map[int]float64{1: 10, 2: 6, 3: 4, 9: 4} {
		if got := replay(tasks, cores); got != want {
			t.Errorf("%d cores take %v s, want %v", cores, got, want)
		}
	}
}
