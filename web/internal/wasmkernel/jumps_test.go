package wasmkernel

import "testing"

// TestAgreesWithGosCompiler, and all the tests that run in WebAssembly, run programs whose jumps were shortened.
func TestOnlyForwardJumpsAreShortened(t *testing.T) {
	const (
		noLocals = "\x00"
		// The table sends the indices 0, 1 and 2 to the ends of the three blocks.
		head    = noLocals + opLoop + opBlock + opBlock + opBlock + getIndex + opBranchTable + "\x03\x00\x01\x02\x02" + opEnd
		forward = opConst32 + "\x02" + setIndex
		// This jump goes back to index 1. Its "if" has the place that the block of that index had.
		tail = opEnd + opIf + opConst32 + "\x01" + setIndex + opBranch + "\x02" + opEnd + opEnd + opEnd + opEnd
	)
	for _, c := range []struct{ before, after string }{
		{opIf + forward + opBranch + "\x03" + opEnd, opIf + opBranch + "\x02" + opEnd},
		{getIndex + opDrop + forward + opBranch + "\x02", getIndex + opDrop + forward + opBranch + "\x01"},
	} {
		got, err := shortenJumps([]byte(head + c.before + tail))
		if want := head + c.after + tail; err != nil || string(got) != want {
			t.Errorf("got % x and the error %v, want % x", got, err, want)
		}
	}
	if _, err := shortenJumps([]byte(noLocals + "\xfe")); err == nil {
		t.Error("an unknown instruction is accepted")
	}
}
