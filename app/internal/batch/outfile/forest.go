package outfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
)

// forestHeader is the first line of NAME.forest. The state after it has a version and a checksum of its own.
func forestHeader(curve int) string { return fmt.Sprintf("lseries-forest 1 curve %d\n", curve) }

// SaveForest saves, in the background, the state of a remainder forest at the last checkpoint.
// The curve is its index in a list.
func (r *Run) SaveForest(curve int, state io.WriterTo) {
	r.pendingForest = func() error {
		return WriteAtomically(r.final+forestSuffix, strings.NewReader(forestHeader(curve)), state)
	}
	r.startSavingForest()
}

// startSavingForest writes the pending state, if there is one. States can be large, so a pause after each
// keeps the writing to a tenth of the time.
func (r *Run) startSavingForest() {
	if r.pendingForest != nil && r.saving.due() {
		r.saving.start(0, 9, r.pendingForest)
		r.pendingForest = nil
	}
}

// LoadForest returns the state last saved for a curve, or nil.
func (r *Run) LoadForest(curve int) []byte {
	data, _ := os.ReadFile(r.final + forestSuffix)
	if state, ok := bytes.CutPrefix(data, []byte(forestHeader(curve))); ok {
		return state
	}
	return nil
}
