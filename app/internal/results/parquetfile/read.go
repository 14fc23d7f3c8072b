package parquetfile

import (
	"bufio"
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
// lacks our metadata, and with it the curve and the range. That one is written as CSV.
func ToText(out io.Writer, in io.ReaderAt, size int64) (err error) {
	defer func() {
		if fault := recover(); fault != nil { // the decoders trust their input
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
	frame, _ := file.Lookup(metadataKey)
	var stated struct {
		Curves  json.RawMessage
		Columns []string
	}
	before, after, found := strings.Cut(frame, `"rows":[`)
	isOurs := json.Unmarshal([]byte(frame), &stated) == nil && found
	switch {
	case stated.Curves != nil:
		return errors.New("the Parquet file is of a list of curves; write one file for each curve")
	case isOurs && slices.Equal(names, stated.Columns):
		return writeRows(out, file, textForm{head: before + `"rows":[`, open: "\n[", shut: "]", between: ",", tail: "\n" + after})
	}
	return writeRows(out, file, textForm{head: strings.Join(names, ","), open: "\n", tail: "\n"})
}

// A textForm is the text around the rows.
type textForm struct {
	head, tail string
	open, shut string // a row
	between    string // two rows
}

func writeRows(out io.Writer, file *parquet.File, form textForm) (err error) {
	text := bufio.NewWriterSize(out, 64<<10)
	_, _ = text.WriteString(form.head) // a later write has the error
	rows := parquet.NewReader(file)
	defer rows.Close()
	batch := make([]parquet.Row, batchRows)
	for between := ""; err == nil; {
		var n int
		n, err = rows.ReadRows(batch)
		for _, row := range batch[:n] {
			line := append(text.AvailableBuffer(), between...)
			line = append(line, form.open...)
			for i, value := range row {
				if i > 0 {
					line = append(line, ',')
				}
				line = appendValue(line, value)
			}
			if _, err := text.Write(append(line, form.shut...)); err != nil {
				return err
			}
			between = form.between
		}
	}
	if !errors.Is(err, io.EOF) {
		return err
	}
	_, _ = text.WriteString(form.tail)
	return text.Flush()
}

// appendValue leaves out all but numbers: a null, or text, gives an empty cell.
func appendValue(line []byte, value parquet.Value) []byte {
	switch value.Kind() {
	case parquet.Int64:
		return strconv.AppendInt(line, value.Int64(), 10)
	case parquet.Int32:
		return strconv.AppendInt(line, int64(value.Int32()), 10)
	case parquet.Double: // as R holds large integers
		return strconv.AppendFloat(line, value.Double(), 'f', 6, 64)
	}
	return line
}
