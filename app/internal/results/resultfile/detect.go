package resultfile

import (
	"bytes"
	"errors"
	"io"

	"lseries/app/internal/input/lazy"
	"lseries/app/internal/input/textfile"
)

const ofList = "the file is of a list of curves; write one file for each curve"

var (
	jsonStart = lazy.Regexp(`^\s*\{\s*("|$)`)
	// An entry of a list, such as "[0,0,1,-1,0] 1 1", may look like the head of lpdata. A row settles that.
	lpdataStart = lazy.Regexp(`^\s*"?\[.*\](/\S*| over \S*)?\s+\d+\s+\d+.*[\r\n]+\s*"?\d+"?[,;\t]`)
)

// layoutName is in the first lines of JSON and of a script.
const layoutName = "lseries-lpoly"

// parquetSignature starts a Parquet file.
const parquetSignature = "PAR1"

// readHead finds the kind of the file, and reads it up to its first row.
func (r *Reader) readHead(file io.Reader) error {
	start := make([]byte, len(parquetSignature))
	n, _ := io.ReadFull(file, start) // an error comes again at the next read
	if string(start) == parquetSignature {
		return &Error{Line: 1, Message: "this is a Parquet file, which only the command reads, and by its name; " +
			"lseries merge FILE --format csv converts it"}
	}
	text, err := textfile.NewReader(io.MultiReader(bytes.NewReader(start[:n]), file))
	if err != nil {
		return &Error{Line: 1, Message: err.Error()}
	}
	if jsonStart().Match(text.Ahead()) {
		return r.openJSON(text)
	}
	t := &table{lines: &lines{Reader: r, text: text}}
	r.source = t
	if err := t.advance(); errors.Is(err, io.EOF) {
		return r.fault("the file is empty")
	} else if err != nil {
		return err
	}
	switch first := t.line.Text; {
	case scriptVersion().Match(first):
		return r.openScript(t.lines)
	case lpdataHead().Match(first):
		return r.openLPData(t.lines)
	}
	return t.readHeader()
}

// Recognize reports whether a file says that it holds results, damaged or not. No list of curves does.
// A table without a header does not say so, but Open may still read it.
func Recognize(file []byte) bool {
	if bytes.HasPrefix(file, []byte(parquetSignature)) {
		return true
	}
	text, err := textfile.NewReader(bytes.NewReader(file))
	if err != nil {
		return false
	}
	start := text.Ahead()
	if jsonStart().Match(start) {
		return bytes.Contains(start, []byte(layoutName))
	}
	if lpdataStart().Match(start[:min(len(start), textfile.MaxLine)]) {
		return true
	}
	for range 2 * textfile.MaxTitles {
		line, err := text.ReadLine()
		if err != nil || len(line.Text) > textfile.MaxLine {
			break
		}
		if scriptVersion().Match(line.Text) || headerOf(string(line.Text)) != nil {
			return true
		}
	}
	return false
}
