package cluster

import (
	"fmt"
	"regexp"
	"strings"

	"lseries/app/internal/results/format"
)

var plainWord = regexp.MustCompile(`^[\w./:,+=%@-]+$`)

// quote returns the words as a POSIX shell must be given them to take each as text.
func quote(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; !plainWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// command returns the end of a script, which runs shard $shard in the present
// folder. With exec, a signal for the script reaches the program. The count of
// shards is spelled out, since an array of what is missing has a smaller one.
// --force replaces only a finished file that is damaged.
func (p *Plan) command(program, threads string) string {
	flags := append([]string{"--from", fmt.Sprint(p.Job.From), "--to", fmt.Sprint(p.Job.To), "--format", string(p.Job.Format)}, p.task.Flags...)
	return fmt.Sprintf("exec %s \\\n\t%s \\\n\t--shard \"$shard/%d\" --threads %s -o \"%s\" --resume --force --quiet\n",
		quote(program, p.Job.Command, p.Job.Curve), quote(flags...), p.Shards, threads, p.shardName("$shard"))
}

// comment returns a line that a shell ignores, whatever the text.
func comment(text string) string { return "# " + format.Printable(text) + "\n" }

// spans lists ascending numbers, less an offset, as in 0-3,7.
func spans(numbers []int, offset int) string {
	var parts []string
	for first, i := 0, 0; i < len(numbers); i++ {
		if i+1 < len(numbers) && numbers[i+1] == numbers[i]+1 {
			continue
		}
		part := fmt.Sprint(numbers[first] - offset)
		if i > first {
			part += fmt.Sprint("-", numbers[i]-offset)
		}
		parts, first = append(parts, part), i+1
	}
	return strings.Join(parts, ",")
}
