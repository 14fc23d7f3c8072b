package engine

import (
	"bytes"
	"os"
	"testing"

	"lseries/engine/curve"
)

// A state that cannot be read is ignored, so the command's results would not show its loss.
func TestUsesAReleasedForestState(t *testing.T) {
	file, err := os.ReadFile("../e2e/release/testdata/v1/unfinished/forest.csv.forest")
	if err != nil {
		t.Fatal(err)
	}
	c, err := curve.Parse("x^7 - x + 1")
	if err != nil {
		t.Fatal(err)
	}
	_, state, _ := bytes.Cut(file, []byte("\n"))
	job := Job{Curve: c, From: 7000, To: 9000, Method: Forest, Checkpoint: &Checkpoint{State: state}}
	if newPlanner(job).resumed == nil {
		t.Error("the state was ignored")
	}
}
