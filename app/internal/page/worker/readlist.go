package worker

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"lseries/app/internal/input/curvelist"
	"lseries/app/internal/input/gallery"
	"lseries/app/internal/input/semistable"
	"lseries/app/internal/input/textfile"
	"lseries/app/internal/page/wire"
)

const (
	// maxListBytes is the size of the largest file of curves that the page takes.
	maxListBytes = 16 << 20
	// maxColumnValues is the most values of a column by which curves can be grouped.
	maxColumnValues = 64
	// maxColumns bounds the work on a very wide table.
	maxColumns = 100
)

func readExampleList(name string, reply *wire.ReadFileReply) error {
	if name != gallery.Murmuration.Key {
		return errors.New("there is no such example")
	}
	err := readList(semistable.CSV(), reply)
	reply.ListNotes = nil
	return err
}

func readList(data []byte, reply *wire.ReadFileReply) error {
	list, err := curvelist.Read(bytes.NewReader(data), maxListBytes)
	if errors.Is(err, textfile.ErrTooLarge) {
		const text = "it is past the page's limit of %d MB for a list; the lseries command takes longer ones"
		return fmt.Errorf(text, maxListBytes>>20)
	}
	if err != nil {
		return err
	}
	defer list.Close()
	for e := range list.All {
		if e.Err == nil && !e.Curve.OverQ() {
			e.Err = errors.New("a list in the page has only curves over Q; type this one into the form, " +
				"or give the list to the lseries command")
		}
		if reply.Columns == nil && e.Err == nil {
			reply.Columns = newColumns(e.Columns(), len(reply.Entries))
		}
		reply.Entries = append(reply.Entries, entryOf(&e))
		addCells(reply, &e)
	}
	// A column with a value for nearly every curve, such as their labels, makes no groups.
	reply.Columns = slices.DeleteFunc(reply.Columns, func(c wire.Column) bool {
		return len(c.Values) > max(len(reply.Entries)/2, 3)
	})
	reply.ListNotes = list.Notes
	return list.Err()
}

func entryOf(e *curvelist.Entry) wire.Entry {
	if e.Err != nil {
		return wire.Entry{Line: e.Line, Fault: e.Err.Error()}
	}
	entry := wire.Entry{Line: e.Line, Genus: e.Curve.Genus(), Label: e.Label, Curve: e.Text}
	cell, _ := e.Cell("conductor")
	if conductor, err := textfile.ParseInteger(cell); err == nil && conductor > 0 {
		entry.Conductor = uint64(conductor)
	}
	return entry
}

// newColumns starts the columns of a list, after so many entries that are no curves.
func newColumns(titles []string, entries int) []wire.Column {
	columns := []wire.Column{}
	for i, title := range titles[:min(len(titles), maxColumns)] {
		if title != "" && !slices.Contains(titles[:i], title) {
			columns = append(columns, wire.Column{Title: title, Indices: make([]byte, entries)})
		}
	}
	return columns
}

// addCells adds an entry to each column, and drops the columns that have too many values.
func addCells(reply *wire.ReadFileReply, e *curvelist.Entry) {
	for i := range reply.Columns {
		column := &reply.Columns[i]
		index := 0
		if e.Err == nil {
			cell, _ := e.Cell(column.Title)
			if index = slices.Index(column.Values, cell); index < 0 {
				index = len(column.Values)
				column.Values = append(column.Values, cell)
			}
		}
		column.Indices = append(column.Indices, byte(index))
	}
	reply.Columns = slices.DeleteFunc(reply.Columns, func(c wire.Column) bool { return len(c.Values) > maxColumnValues })
}
