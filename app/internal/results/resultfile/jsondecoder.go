package resultfile

import (
	"bytes"
	"encoding/json/jsontext"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

var newline = []byte("\n")

// A decoder reads JSON, and knows its line.
type decoder struct {
	*jsontext.Decoder
	counter *lineCounter
}

func newDecoder(text io.Reader, firstLine int) *decoder {
	counter := &lineCounter{text: text, line: firstLine}
	return &decoder{Decoder: jsontext.NewDecoder(counter), counter: counter}
}

// line returns the line on which the last token or value ended.
func (d *decoder) line() int { return d.counter.line - bytes.Count(d.UnreadBuffer(), newline) }

// copyValue passes over the next value, and returns a decoder of a copy.
func (d *decoder) copyValue() (*decoder, error) {
	value, err := d.ReadValue()
	return newDecoder(bytes.NewReader(slices.Clone(value)), d.line()-bytes.Count(value, newline)), err
}

// readItems reads a list of strings and numbers, or a lone one. R saves a lone value as a list too.
// Whole numbers come in plain digits.
func (d *decoder) readItems() ([]string, error) {
	items := []string{}
	for depth := d.StackDepth(); ; {
		token, err := d.ReadToken()
		if err != nil {
			return nil, err
		}
		item := token.String()
		if token.Kind() == '0' {
			item = plainDigits(item)
		}
		if token.Kind() != '[' && token.Kind() != ']' {
			items = append(items, item)
		}
		if d.StackDepth() == depth {
			return items, nil
		}
	}
}

// plainDigits rewrites a whole number such as 3.0 or 1e5 in digits alone. It returns other text as it is.
// A number that is too long for a float64 may only lose a final ".0".
func plainDigits(number string) string {
	x, err := strconv.ParseFloat(number, 64)
	if err != nil || x != math.Trunc(x) || math.Abs(x) >= 1<<53 {
		return strings.TrimSuffix(number, ".0")
	}
	return strconv.FormatInt(int64(x), 10)
}

// A lineCounter counts the lines of the text that is read through it.
type lineCounter struct {
	text  io.Reader
	line  int  // of the next byte
	ended bool // the last byte ended a line
}

func (c *lineCounter) Read(p []byte) (int, error) {
	n, err := c.text.Read(p)
	if n > 0 {
		c.line += bytes.Count(p[:n], newline)
		c.ended = p[n-1] == '\n'
	}
	return n, err
}

// lastLine returns the line of the last byte that was read.
func (c *lineCounter) lastLine() int {
	if c.ended {
		return c.line - 1
	}
	return c.line
}
