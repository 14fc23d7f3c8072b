package curvelist

import (
	"errors"
	"io"
	"strings"

	"lseries/app/internal/input/textfile"
)

// A record is a line that is neither blank nor a comment.
type record struct {
	line  int
	text  string
	label string // from a script's own list of labels
}

// A recordReader drops blank lines and comments, and joins the lines of a quoted cell.
type recordReader struct {
	in        *textfile.Reader
	ahead     []string // lines that have been read, but not taken
	taken     int
	inComment bool
	err       error // that ended the lines; it may be io.EOF
}

// peek returns the next n lines, or all if there are fewer.
func (r *recordReader) peek(n int) []string {
	for len(r.ahead) < n && r.err == nil {
		var line textfile.Line
		if line, r.err = r.in.ReadLine(); r.err == nil {
			r.ahead = append(r.ahead, string(line.Text))
		}
	}
	return r.ahead[:min(n, len(r.ahead))]
}

func (r *recordReader) take(n int) {
	r.ahead = r.ahead[:copy(r.ahead, r.ahead[n:])]
	r.taken += n
}

// failure returns the error that cut the records short, if there was one.
func (r *recordReader) failure() error {
	if errors.Is(r.err, io.EOF) {
		return nil
	}
	return r.err
}

// next reports false at the end of the file.
func (r *recordReader) next() (record, bool) {
	for len(r.peek(1)) > 0 {
		line := r.ahead[0]
		r.take(1)
		text := strings.TrimSpace(line)
		if r.inComment || strings.HasPrefix(text, "/*") {
			var closed bool
			_, text, closed = strings.Cut(text, "*/")
			r.inComment = !closed
			text = strings.TrimSpace(text)
		}
		if textfile.IsBlank(text) {
			continue
		}
		// Tabs at the ends of a line are empty cells.
		if strings.TrimSpace(line) == text {
			text = strings.Trim(line, " ")
		}
		found := record{line: r.taken, text: text}
		if more := r.continuation(text); more != nil {
			found.text += " " + strings.Join(more, " ")
			r.take(len(more))
		}
		return found, true
	}
	return record{}, false
}

// upTo appends records to the list until it has n.
func (r *recordReader) upTo(records []record, n int) []record {
	for len(records) < n {
		next, ok := r.next()
		if !ok {
			break
		}
		records = append(records, next)
	}
	return records
}

// continuation returns the lines that a quoted cell runs on into.
func (r *recordReader) continuation(text string) []string {
	if len(text) > textfile.MaxLine || !textfile.OpensCell(text) {
		return nil
	}
	next := r.peek(textfile.MaxCellLines)
	for i, line := range next {
		if textfile.ClosesCell(line) {
			return next[:i+1]
		}
		if strings.Contains(line, `"`) {
			break
		}
	}
	return nil
}
