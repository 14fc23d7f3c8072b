package cluster

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"lseries/app/internal/results/format"
)

// TaskCommand is the command of lseries that runs a task of a shared forest, in the plan's folder.
const TaskCommand = "cluster-task"

var plainWord = regexp.MustCompile(`^[\w./:,+=%@-]+$`)

// quote returns the words as a POSIX shell must be given them to take each as text.
func quote(words ...string) string {
	var quoted []string
	for _, word := range words {
		if !plainWord.MatchString(word) {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		quoted = append(quoted, word)
	}
	return strings.Join(quoted, " ")
}

// taskWord returns what scripts and messages call a task. It is also the variable that holds the task's number.
func (p *Plan) taskWord() string {
	if p.SharesForest() {
		return "task"
	}
	return "shard"
}

// execLine returns the end of a script, which runs a task in the present folder. The threads are text for
// the shell. With exec, a signal for the script reaches the program.
func (p *Plan) execLine(program, threads string) string {
	if p.SharesForest() {
		words := append([]string{program, TaskCommand}, p.command.Flags...)
		return fmt.Sprintf("exec %s --threads %s \"$task\"\n", quote(words...), threads)
	}
	flags := []string{"--from", fmt.Sprint(p.Job.From), "--to", fmt.Sprint(p.Job.To), "--format", string(p.Job.Format)}
	if p.Job.A1Only {
		flags = append(flags, "--a1-only")
	}
	flags = append(flags, p.command.Flags...)
	// The count of shards is spelled out, since an array of what is missing has a smaller one.
	// --force replaces only a finished file that is damaged.
	return fmt.Sprintf("exec %s \\\n\t%s \\\n\t--shard \"$shard/%d\" --threads %s -o \"%s\" --resume --force --quiet\n",
		quote(program, p.Job.Command, cmp.Or(p.Job.Curve, "@"+listFile)), quote(flags...), p.Shards, threads, p.shardName("$shard"))
}

// comment returns a line that a shell ignores, whatever the text.
func comment(text string) string { return "# " + format.Printable(text) + "\n" }

// spans lists numbers, less an offset, as in 0-3,7.
func spans(numbers []int, offset int) string {
	var parts []string
	first := 0
	for i, number := range numbers {
		if i+1 < len(numbers) && numbers[i+1] == number+1 {
			continue
		}
		part := fmt.Sprint(numbers[first] - offset)
		if i > first {
			part += fmt.Sprint("-", number-offset)
		}
		parts = append(parts, part)
		first = i + 1
	}
	return strings.Join(parts, ",")
}
