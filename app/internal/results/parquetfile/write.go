// Package parquetfile turns results into Apache Parquet and back.
//
// A Parquet file cannot be appended to, so a run writes JSON, which can be
// resumed, and is converted as a stream. The same JSON gives the same bytes.
package parquetfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"strconv"

	"github.com/parquet-go/parquet-go"

	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/app/internal/version"
)

const (
	// metadataKey holds the object of the JSON format, with every array of rows empty.
	metadataKey = "lseries"
	// groupRows bounds the memory of the writer, at some 10 MB.
	groupRows = 1 << 20
	// batchRows is the number of rows in one call of the library.
	batchRows = 1 << 10
	// maxLine is the size of the longest line of JSON. It has room for any equation with its label.
	maxLine = 64 << 20
)

// isOptional reports whether column i of p, a1, ... may be null. In a list, a curve of lower genus
// has no value in the last columns.
func isOptional(layout format.Options, i int) bool { return layout.List && i > shapeOf(layout).Keys() }

// WordColumns is the number of coefficients that are stored in 64 bits. Within the engine's limits, a1 to a4 fit at
// every prime. The later ones may pass even the 38 digits of the decimals that most readers take, so they are text.
const WordColumns = 4

// isText reports whether column i of p, a1, ... is stored as text.
func isText(layout format.Options, i int) bool {
	shape := shapeOf(layout)
	return shape.Kind(i) == results.Text || i >= shape.Keys()+WordColumns
}

func shapeOf(layout format.Options) results.Shape {
	return results.Shape{Field: layout.Field, Coefficients: layout.Columns}
}

// schemaOf returns a schema with the columns of the CSV format. The library keeps the order of columns
// only for a schema that is made from a struct, so schemaOf builds a struct type.
func schemaOf(layout format.Options) *parquet.Schema {
	var fields []reflect.StructField
	add := func(of reflect.Type, name, options string) {
		tag := reflect.StructTag(`parquet:"` + name + options + `"`)
		fields = append(fields, reflect.StructField{Name: "Column_" + name, Type: of, Tag: tag})
	}
	if layout.List {
		add(reflect.TypeFor[string](), "curve", ",dict")
	}
	for i, name := range shapeOf(layout).Names() {
		of, options := reflect.TypeFor[int64](), ",delta"
		if isText(layout, i) {
			of, options = reflect.TypeFor[string](), ""
		}
		if isOptional(layout, i) {
			options += ",optional"
		}
		add(of, name, options)
	}
	row := reflect.New(reflect.StructOf(fields)).Interface()
	return parquet.NewSchema("lpoly", parquet.SchemaOf(row))
}

// FromJSON writes as Parquet what a format.Writer with this layout wrote as JSON.
func FromJSON(out io.Writer, in io.Reader, layout format.Options) error {
	w := parquet.NewWriter(out, schemaOf(layout),
		parquet.MaxRowsPerRowGroup(groupRows), parquet.CreatedBy("lseries", version.Number, "parquet-go"))
	var metadata bytes.Buffer
	var label parquet.Value
	batch := make([]parquet.Row, batchRows)
	filled := 0
	lines := bufio.NewScanner(in)
	lines.Buffer(make([]byte, 64<<10), maxLine)
	for lines.Scan() {
		line := lines.Bytes()
		numbers, isRow := bytes.CutPrefix(line, []byte("["))
		if !isRow {
			if text, ok := bytes.CutPrefix(line, []byte(`{"label":`)); ok {
				var name string
				if err := json.NewDecoder(bytes.NewReader(text)).Decode(&name); err != nil {
					return err
				}
				label = parquet.ValueOf(name).Level(0, 0, 0)
			}
			metadata.Write(line)
			continue
		}
		row := batch[filled][:0]
		if layout.List {
			row = append(row, label)
		}
		var err error
		if batch[filled], err = appendNumbers(row, bytes.TrimRight(numbers, "],"), layout); err != nil {
			return err
		}
		filled++
		if filled == batchRows {
			filled = 0
			if _, err := w.WriteRows(batch); err != nil {
				return err
			}
		}
	}
	if err := lines.Err(); err != nil {
		return err
	}
	if _, err := w.WriteRows(batch[:filled]); err != nil {
		return err
	}
	w.SetKeyValueMetadata(metadataKey, metadata.String())
	return w.Close()
}

// appendNumbers appends the values of text such as "7,1,-2" to a row, and nulls for the missing columns.
func appendNumbers(row parquet.Row, numbers []byte, layout format.Options) (parquet.Row, error) {
	for i := range shapeOf(layout).Len() {
		if len(numbers) == 0 {
			row = append(row, parquet.NullValue().Level(0, 0, len(row)))
			continue
		}
		var cell []byte
		cell, numbers, _ = bytes.Cut(numbers, []byte(","))
		defined := 0 // Parquet's definition level: 1 marks an optional value as present
		if isOptional(layout, i) {
			defined = 1
		}
		if isText(layout, i) {
			row = append(row, parquet.ValueOf(string(bytes.Trim(cell, `"`))).Level(0, defined, len(row)))
			continue
		}
		n, err := strconv.ParseInt(string(cell), 10, 64)
		if err != nil {
			return nil, fmt.Errorf("a row is unreadable: %w", err)
		}
		row = append(row, parquet.Int64Value(n).Level(0, defined, len(row)))
	}
	return row, nil
}
