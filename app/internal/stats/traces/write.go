package traces

import (
	"io"
	"strconv"
	"unicode/utf8"

	"lseries/app/internal/results/format"
	"lseries/app/internal/stats/murmuration"
)

// NagaoLayout describes the records of lseries nagao, after their first column, curve.
var NagaoLayout = format.Layout{Name: "nagao", Variable: "nagao_sums", Columns: []string{"sum"}, Widths: []int{12}}

// WriteMeans writes a record for each group and each prime at which one of its curves is good.
func WriteMeans(out io.Writer, t *murmuration.Table, options format.Options) error {
	layout := format.Layout{
		Name:     "average",
		Variable: "averages",
		Label:    "group",
		Columns:  []string{"p", "curves", "mean_trace"},
		Widths:   []int{7, 8, 14},
	}
	options.LabelWidth = 0
	for _, g := range t.Groups {
		options.LabelWidth = max(options.LabelWidth, min(utf8.RuneCountInString(g.Name), format.MaxLabelWidth))
	}
	w := format.NewRecordWriter(out, options, layout, nil)
	integer := func(n int64) format.Cell { return format.Number(strconv.FormatInt(n, 10)) }
	for _, g := range t.Sorted() {
		if n, ok := murmuration.Integer(g.Name); ok {
			w.LabelCell(integer(n))
		} else {
			w.Label(g.Name)
		}
		for i, p := range t.Primes {
			mean, ok := g.Mean(i)
			if !ok {
				continue
			}
			if err := w.Row(integer(int64(p)), integer(g.Good[i]), format.Number(Decimal(mean))); err != nil {
				return err
			}
		}
	}
	return w.Close()
}
