//go:build goexperiment.simd

package lanes

import (
	"os"
	"testing"
)

// Without this, the tests of the fused arithmetic could be passed over unnoticed.
func TestFindsWhetherMulAddIsFused(t *testing.T) {
	isAskedFor := os.Getenv("LSERIES_FUSED") != "" // by web/cmd/wasmtest
	switch {
	case hasFMA && !isAskedFor:
		t.Error("a product and a sum were taken for a fused multiply-add")
	case !hasFMA && isAskedFor:
		t.Error("the multiply-add is not fused, so the fused arithmetic is not tested; does this processor have one?")
	}
}
