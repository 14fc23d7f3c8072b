// Package version names the release.
package version

import (
	"runtime/debug"
)

// Number is the version of lseries. The command prints it, and Parquet files carry it.
// Each stored format has a version of its own, which changes only when its layout does.
const Number = "1.0.0"

// commitLength is as much of a commit's hash as Go puts in the version of a module.
const commitLength = 12

// String returns the version with the commit that was built, such as "1.0.0+0123456789ab".
// It is one word, since scripts take the second word of lseries --version.
func String() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return Number
	}
	return describe(info)
}

func describe(info *debug.BuildInfo) string {
	settings := map[string]string{}
	for _, setting := range info.Settings {
		settings[setting.Key] = setting.Value
	}
	commit := settings["vcs.revision"]
	if commit == "" {
		return Number
	}
	text := Number + "+" + commit[:min(len(commit), commitLength)]
	if settings["vcs.modified"] == "true" {
		text += ".modified"
	}
	return text
}
