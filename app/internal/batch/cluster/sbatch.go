package cluster

// This file refuses the settings of sbatch with which the tasks could not be followed.

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// A refusal is an option of sbatch that cannot be allowed.
type refusal struct {
	long   string
	short  rune // or 0 if it has none
	reason string
}

const (
	setsArray    = "lseries sets the array; --shards decides its size, and --max-queued limits it"
	cannotFollow = "lseries could not follow the tasks with this option of sbatch"
)

var refusals = []refusal{
	{long: "array", short: 'a', reason: setsArray},
	{long: "clusters", short: 'M', reason: cannotFollow},
	{long: "wait", short: 'W', reason: cannotFollow},
	{long: "wrap", reason: cannotFollow},
	{long: "test-only", reason: cannotFollow},
	{long: "help", short: 'h', reason: cannotFollow},
	{long: "usage", reason: cannotFollow},
	{long: "version", short: 'V', reason: cannotFollow},
}

// shortSwitches are the short options of sbatch that take no value, so that another may follow in the same word.
const shortSwitches = "HOQsv"

// matches reports whether a word of the command line gives the option. sbatch takes the start of a long
// name for the whole, as in --wra, and several short options in one word, as in -vW.
func (r refusal) matches(word string) bool {
	if rest, isLong := strings.CutPrefix(word, "--"); isLong {
		name, _, _ := strings.Cut(rest, "=")
		return name != "" && strings.HasPrefix(r.long, name)
	}
	letters, isShort := strings.CutPrefix(word, "-")
	return isShort && r.short != 0 && strings.HasPrefix(strings.TrimLeft(letters, shortSwitches), string(r.short))
}

// Check refuses what would take the tasks or their logs out of sight.
func (s *Slurm) Check() error {
	if strings.Contains(s.Plan.dir, `\`) {
		return errors.New("--dir: Slurm cannot name logs in a folder whose path has a backslash")
	}
	for _, option := range s.Options {
		for _, r := range refusals {
			if r.matches(option) {
				name, _, _ := strings.Cut(option, "=")
				return fmt.Errorf("%s: %s", name, r.reason)
			}
		}
	}
	return checkEnvironment()
}

// checkEnvironment refuses the variables that stand for refused options. SBATCH_ARRAY_INX does no harm,
// since the command line overrides it. Nor does SLURM_CLUSTERS, which squeue obeys too.
func checkEnvironment() error {
	if os.Getenv("SBATCH_CLUSTERS") != "" {
		return fmt.Errorf("SBATCH_CLUSTERS is set, which stands for --clusters: %s; unset it", cannotFollow)
	}
	if isSwitchedOn("SBATCH_WAIT") {
		return fmt.Errorf("SBATCH_WAIT is set, which stands for --wait: %s; unset it", cannotFollow)
	}
	return nil
}

// isSwitchedOn reads a variable as sbatch does for an option without a value: it is on if it is empty,
// "yes", or a number other than 0.
func isSwitchedOn(variable string) bool {
	value, isSet := os.LookupEnv(variable)
	if !isSet {
		return false
	}
	number, err := strconv.Atoi(value)
	return value == "" || strings.EqualFold(value, "yes") || err == nil && number != 0
}
