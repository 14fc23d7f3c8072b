package parquetfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"

	"lseries/app/internal/results/format"
)

// Is reports whether a file starts as Parquet does.
func Is(file io.ReaderAt) bool {
	var magic [4]byte
	_, err := file.ReadAt(magic[:], 0)
	return err == nil && string(magic[:]) == "PAR1"
}

// ToText undoes FromJSON for the results of one curve. A file that another program has saved again
// lacks the metadata, and with it the curve and the range. Such a file is written as CSV.
func ToText(out io.Writer, in io.ReaderAt, size int64) (err error) {
	defer func() {
		// The library's decoders may panic on a damaged file.
		if fault := recover(); fault != nil {
			err = fmt.Errorf("the Parquet data are unreadable: %v", fault)
		}
	}()
	file, err := parquet.OpenFile(in, size)
	if err != nil {
		return err
	}
	var names []string
	for _, field := range file.Schema().Fields() {
		names = append(names, format.CSVCell(field.Name()))
	}
	metadata, _ := file.Lookup(metadataKey)
	var stated struct {
		Curves  json.RawMessage
		Columns []string
	}
	before, after, found := strings.Cut(metadata, `"rows":[`)
	isOurs := json.Unmarshal([]byte(metadata), &stated) == nil && found
	switch {
	case stated.Curves != nil:
		return errors.New("the Parquet file is of a list of curves; write one file for each curve")
	case isOurs && slices.Equal(names, stated.Columns):
		return writeRows(out, file, textSyntax{
			header:  before + `"rows":[`,
			open:    "\n[",
			close:   "]",
			between: ",",
			footer:  "\n" + after,
		})
	}
	return writeRows(out, file, textSyntax{header: strings.Join(names, ","), open: "\n", footer: "\n"})
}

// A textSyntax is the text around the rows.
type textSyntax struct {
	header  string // before all rows
	open    string // before each row
	close   string // after each row
	between string // between two rows
	footer  string // after all rows
}

func writeRows(out io.Writer, file *parquet.File, form textSyntax) (err error) {
	text := bufio.NewWriterSize(out, 64<<10)
	_, _ = text.WriteString(form.header) // a later write returns the error
	rows := parquet.NewReader(file)
	defer rows.Close()
	batch := make([]parquet.Row, batchRows)
	ideal := slices.IndexFunc(file.Schema().Fields(), func(f parquet.Field) bool { return f.Name() == "ideal" })
	between := "" // nothing comes before the first row
	for err == nil {
		var n int
		n, err = rows.ReadRows(batch)
		for _, row := range batch[:n] {
			line := append(text.AvailableBuffer(), between...)
			line = append(line, form.open...)
			for i, value := range row {
				if i > 0 {
					line = append(line, ',')
				}
				if i == ideal && value.Kind() == parquet.ByteArray {
					line = strconv.AppendQuoteToASCII(line, string(value.ByteArray()))
				} else {
					line = appendValue(line, value)
				}
			}
			if _, err := text.Write(append(line, form.close...)); err != nil {
				return err
			}
			between = form.between
		}
	}
	if !errors.Is(err, io.EOF) {
		return err
	}
	_, _ = text.WriteString(form.footer)
	return text.Flush()
}

// appendValue appends a number. Any other value, such as a null or a word, gives an empty cell.
func appendValue(line []byte, value parquet.Value) []byte {
	switch value.Kind() {
	case parquet.Int64:
		return strconv.AppendInt(line, value.Int64(), 10)
	case parquet.Int32:
		return strconv.AppendInt(line, int64(value.Int32()), 10)
	case parquet.Double: // R stores large integers as doubles
		return strconv.AppendFloat(line, value.Double(), 'f', 6, 64)
	case parquet.ByteArray:
		if text := value.ByteArray(); len(bytes.Trim(text, "-0123456789")) == 0 {
			return append(line, text...)
		}
	}
	return line
}
