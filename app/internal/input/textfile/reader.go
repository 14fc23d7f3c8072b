// Package textfile reads text and tables as people and their programs save them. It serves both
// lists of curves and files of results, so that a form that one accepts is accepted by the other.
//
// A [Reader] deals with compression, encodings and line endings. [Split], [Unquote] and their
// neighbours deal with the cells of a line.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// MaxLine is the length of the longest line that is kept whole. It leaves room beside the longest curve.
const MaxLine = 200_000

// bufferBytes holds any line that is kept whole, with its ending.
const bufferBytes = 1 << 20

// A Line is one line of a file.
type Line struct {
	Number int // from 1
	// Text is UTF-8, without the line's ending. It is valid until the next line is read.
	// A line that is longer than MaxLine is cut, but so that it is still longer than MaxLine.
	Text []byte
	// Unfinished says that the file ends here with no line ending. It may have been cut short.
	Unfinished bool
}

// A Reader yields the lines of a file, in memory that does not grow with the file.
type Reader struct {
	// Notes say what has been guessed about the file so far.
	Notes []string

	in         *bufio.Reader
	lines      int
	inLongLine bool // the rest of a line is yet to be passed over
}

// NewReader returns a Reader of a file, which may be compressed with gzip. It fails if the file is not text.
func NewReader(file io.Reader) (*Reader, error) {
	text, err := decode(file)
	if err != nil {
		return nil, err
	}
	return newReader(text)
}

func newReader(text io.Reader) (*Reader, error) {
	r := &Reader{in: bufio.NewReaderSize(text, bufferBytes)}
	start, err := peek(r.in, bufferBytes)
	if err != nil {
		return nil, err
	}
	if isBinary(start, len(start) < bufferBytes) {
		return nil, errors.New("the file is not text; save it as CSV or plain text")
	}
	if bytes.HasPrefix(start, []byte(byteOrderMark)) {
		_, err = r.in.Discard(len(byteOrderMark))
	}
	return r, err
}

// ErrTooLarge is the error of [NewLimitedReader] for a file past its limit.
var ErrTooLarge = errors.New("the file is too large")

// NewLimitedReader is NewReader for a caller that spends long on each line. It first copies the whole
// text to the spool, so that one of more than limit bytes is refused at once.
func NewLimitedReader(file io.Reader, limit int, spool *Spool) (*Reader, error) {
	text, err := decode(file)
	if err != nil {
		return nil, err
	}
	for size := 0; size <= limit; {
		n, err := io.CopyN(spool, text, bufferBytes)
		size += int(n)
		switch {
		case err != nil && !errors.Is(err, io.EOF):
			return nil, explain(err)
		case err != nil && size <= limit, size == bufferBytes && isBinary(spool.memory, false):
			return newReader(spool.Reader())
		}
	}
	return nil, ErrTooLarge
}

// Ahead returns some of the text that is yet to be read. Before the first line, that is a megabyte or all of it.
func (r *Reader) Ahead() []byte {
	ahead, _ := r.in.Peek(r.in.Buffered()) // these bytes are there
	return ahead
}

// Read gives the text that is yet to be read, for a parser that does not go by lines.
func (r *Reader) Read(p []byte) (int, error) {
	n, err := r.in.Read(p)
	return n, explain(err)
}

// ReadLine returns the next line, or io.EOF. A line ends with LF, CR, CR LF or CR CR LF.
func (r *Reader) ReadLine() (Line, error) {
	for r.inLongLine {
		if _, _, err := r.cutLine(); err != nil {
			return Line{}, err
		}
	}
	text, unfinished, err := r.cutLine()
	if err != nil {
		return Line{}, err
	}
	if unfinished {
		text = bytes.TrimRight(text, "\x00")
	}
	if !isPlainASCII(text) {
		text = r.clean(text)
	}
	if unfinished && len(text) == 0 {
		return Line{}, io.EOF
	}
	r.lines++
	return Line{Number: r.lines, Text: text, Unfinished: unfinished}, nil
}

// longestEnding is the result of turning LF into CR LF twice.
const longestEnding = "\r\r\n"

// cutLine takes a line from the buffer, or the next part of a long one.
func (r *Reader) cutLine() (text []byte, unfinished bool, err error) {
	ahead := r.Ahead()
	end := endOfLine(ahead)
	if len(ahead)-end < len(longestEnding) {
		if ahead, err = peek(r.in, MaxLine+utf8.UTFMax+len(longestEnding)); err != nil {
			return nil, false, err
		}
		end = endOfLine(ahead)
	}
	if len(ahead) == 0 {
		return nil, false, io.EOF
	}
	length := end // of the line with its ending
	r.inLongLine = end >= MaxLine+utf8.UTFMax
	rest := ahead[end:]
	switch {
	case r.inLongLine:
		// The line is cut between two characters.
		end = MaxLine + utf8.UTFMax
		for end > MaxLine+1 && end < len(ahead) && !utf8.RuneStart(ahead[end]) {
			end--
		}
		length = end
	case len(rest) == 0:
		unfinished = true
	case rest[0] == '\n':
		length++
	case bytes.HasPrefix(rest, []byte(longestEnding)):
		length += len(longestEnding)
	case bytes.HasPrefix(rest, []byte("\r\n")):
		length += 2
	default:
		length++
	}
	_, err = r.in.Discard(length)
	return ahead[:end], unfinished, err
}

// endOfLine returns the index of the first CR or LF, or the length of the text.
func endOfLine(text []byte) int {
	for i, b := range text {
		if b == '\n' || b == '\r' {
			return i
		}
	}
	return len(text)
}

const (
	byteOrderMark = "\ufeff"
	endOfFileMark = '\x1a' // of DOS
)

func isPlainASCII(text []byte) bool {
	for _, b := range text {
		if b >= utf8.RuneSelf || b == endOfFileMark {
			return false
		}
	}
	return true
}

var fileMarks = strings.NewReplacer(byteOrderMark, "", string(endOfFileMark), "")

// clean makes a line UTF-8, and drops the marks that start and end files. Joined files have them anywhere.
func (r *Reader) clean(text []byte) []byte {
	if len(text) <= MaxLine { // a longer line must stay too long
		text = []byte(fileMarks.Replace(string(text)))
	}
	if utf8.Valid(text) {
		return text
	}
	if r.Notes == nil {
		r.Notes = []string{fmt.Sprintf("Line %d is not UTF-8, so such lines were read as Windows-1252. "+
			"If a label looks wrong, save the file as UTF-8.", r.lines+1)}
	}
	text, _ = charmap.Windows1252.NewDecoder().Bytes(text) // every byte is valid in it
	return text
}
