// Package sage gives the built command's output to real Sage and pandas. make test-sage runs it.
package sage

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"lseries/e2e/internal/browser"
)

func TestScripts(t *testing.T) {
	environment := os.Getenv("LSERIES_SAGE")
	if environment == "" {
		t.Skip("run make test-sage")
	}
	folders := []string{filepath.Dir(browser.Command(t)), filepath.Join(environment, "bin"), os.Getenv("PATH")}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", strings.Join(folders, ":"))
			env.Setenv("HOME", env.WorkDir) // Sage writes its settings there
			return nil
		},
	})
}
