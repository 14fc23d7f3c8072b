// Package release tests that files which a released command wrote still open, resume and merge.
//
// Commit a58549c wrote all that is in testdata/v1. Never change those files: a later version of a
// format gets a folder of its own.
package release

import (
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"lseries/e2e/internal/browser"
)

// Each script starts in a copy of the released files.
func TestFilesOfVersion1(t *testing.T) {
	command, err := browser.CommandPath()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:   "testdata",
		Setup: func(env *testscript.Env) error { return os.CopyFS(env.WorkDir, os.DirFS("testdata/v1")) },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"lseries": func(ts *testscript.TestScript, _ bool, args []string) { ts.Check(ts.Exec(command, args...)) },
		},
	})
}
