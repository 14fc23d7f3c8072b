package version

import (
	"runtime/debug"
	"testing"
)

func TestNamesTheCommit(t *testing.T) {
	commit := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef"}
	modified := debug.BuildSetting{Key: "vcs.modified", Value: "true"}
	for want, settings := range map[string][]debug.BuildSetting{
		"":                       nil,
		"+0123456789ab":          {commit},
		"+0123456789ab.modified": {commit, modified},
	} {
		if got := describe(&debug.BuildInfo{Settings: settings}); got != Number+want {
			t.Errorf("got %q, want %q", got, Number+want)
		}
	}
}
