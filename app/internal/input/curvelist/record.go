package curvelist

import (
	"strings"

	"lseries/app/internal/input/textfile"
)

// A record is a line that is neither blank nor a comment.
type record struct {
	line  int
	text  string
	label string // from a script's own list of labels
}

// recordsOf drops blank lines and comments, and joins the lines of a quoted cell.
func recordsOf(lines []string) (records []record) {
	inComment := false
	for i := 0; i < len(lines); i++ {
		text := strings.TrimSpace(lines[i])
		if inComment || strings.HasPrefix(text, "/*") {
			var closed bool
			_, text, closed = strings.Cut(text, "*/")
			inComment = !closed
			text = strings.TrimSpace(text)
		}
		if textfile.IsBlank(text) {
			continue
		}
		// Tabs at the ends of a line are empty cells.
		if strings.TrimSpace(lines[i]) == text {
			text = strings.Trim(lines[i], " ")
		}
		more := continuation(text, lines[i+1:])
		text = strings.Join(append([]string{text}, more...), " ")
		records = append(records, record{line: i + 1, text: text})
		i += len(more)
	}
	return records
}

// continuation returns the lines that a quoted cell runs on into.
func continuation(text string, next []string) []string {
	if len(text) > textfile.MaxLine || !textfile.OpensCell(text) {
		return nil
	}
	for i, line := range next[:min(len(next), textfile.MaxCellLines)] {
		if textfile.ClosesCell(line) {
			return next[:i+1]
		}
		if strings.Contains(line, `"`) {
			break
		}
	}
	return nil
}
