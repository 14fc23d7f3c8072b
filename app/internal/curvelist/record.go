package curvelist

import (
	"strings"

	"lseries/app/internal/lazy"
)

// A record is a line that is neither blank nor a comment.
type record struct {
	line  int
	text  string
	label string // from a script's own list of labels
}

var (
	// A comment, an empty row, a rule or fence of Markdown, or a spreadsheet's word on the delimiter.
	blankPattern = lazy.Regexp(`^([\s",;]*(#|\x60{3}|//|\\\\|%(\D|$)|$)|[-=_+|:,;"\s]*$|"?sep=.?"?$)`)
	// A cell whose quotation marks close on a later line, and that line.
	openCellPattern = lazy.Regexp(`(^|[,;\t])"([^"]|"")*$`)
	shutCellPattern = lazy.Regexp(`^([^"]|"")*"($|[,;\t])`)
)

// maxCellLines bounds what a stray quotation mark can swallow.
const maxCellLines = 10

func recordsOf(lines []string) (records []record) {
	inComment := false
	for i := 0; i < len(lines); i++ {
		text := strings.TrimSpace(lines[i])
		if inComment || strings.HasPrefix(text, "/*") {
			var closed bool
			_, text, closed = strings.Cut(text, "*/")
			inComment, text = !closed, strings.TrimSpace(text)
		}
		if blankPattern().MatchString(text) {
			continue
		}
		// Tabs at the ends of a line are empty cells.
		if strings.TrimSpace(lines[i]) == text {
			text = strings.Trim(lines[i], " ")
		}
		more := continuation(text, lines[i+1:])
		records = append(records, record{line: i + 1, text: strings.Join(append([]string{text}, more...), " ")})
		i += len(more)
	}
	return records
}

// continuation returns the lines that a quoted cell runs on into.
func continuation(text string, next []string) []string {
	if strings.Count(text, `"`)%2 == 0 || !openCellPattern().MatchString(text) {
		return nil
	}
	for i, line := range next[:min(len(next), maxCellLines)] {
		if strings.Count(line, `"`)%2 == 1 && shutCellPattern().MatchString(line) {
			return next[:i+1]
		} else if strings.Contains(line, `"`) {
			break
		}
	}
	return nil
}
