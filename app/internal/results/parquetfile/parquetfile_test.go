package parquetfile

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/parquet-go/parquet-go"

	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/engine"
	"lseries/engine/curve"
)

func begin(t *testing.T, w *format.Writer, equation, label string) {
	t.Helper()
	c, err := curve.Parse(equation)
	if err == nil {
		err = w.Begin(engine.Job{Curve: c, To: 1 << 30}, label)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func convert(t *testing.T, w *format.Writer, text *bytes.Buffer, layout format.Options) *bytes.Reader {
	t.Helper()
	var file bytes.Buffer
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	if err := FromJSON(&file, bytes.NewReader(text.Bytes()), layout); err != nil {
		t.Fatal(err)
	}
	return bytes.NewReader(file.Bytes())
}

func oneLine(text *bytes.Buffer) []byte { return bytes.ReplaceAll(text.Bytes(), []byte("\n"), nil) }

func TestFileOfAnotherProgramIsATable(t *testing.T) {
	type row struct {
		A1    float64 `parquet:"a1"`
		P     int32   `parquet:"p"`
		Label string  `parquet:"my label"`
	}
	var file, text bytes.Buffer
	if err := parquet.Write(&file, []row{{-4, 7, "a,b"}, {0, 11, ""}}); err != nil {
		t.Fatal(err)
	}
	err := ToText(&text, bytes.NewReader(file.Bytes()), int64(file.Len()))
	if want := "a1,p,my label\n-4.000000,7,\n0.000000,11,\n"; err != nil || text.String() != want {
		t.Errorf("got %q, %v; want %q", text.String(), err, want)
	}
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, rows := range []int{0, 1, batchRows, groupRows + 5} {
		var text, back bytes.Buffer
		layout := format.Options{Format: format.JSON, Columns: 3}
		w := format.NewWriter(&text, layout)
		begin(t, w, "x^7 - x + 1", "")
		for i := range rows {
			row := results.NewRow(uint64(3+2*i), random.Int64N(99)-49, random.Int64N(1<<34), random.Int64N(1<<51)-1<<50)
			row.Bad = i == 7
			_ = w.Row(row)
		}
		file := convert(t, w, &text, layout)
		if err := ToText(&back, file, file.Size()); err != nil || !Is(file) || !bytes.Equal(oneLine(&back), oneLine(&text)) {
			t.Errorf("%d rows came back as %.400s, %v", rows, back.Bytes(), err)
		}
	}
}

func TestListHasLabelsAndNulls(t *testing.T) {
	var text bytes.Buffer
	layout := format.Options{Format: format.JSON, List: true, Columns: 2}
	w := format.NewWriter(&text, layout)
	begin(t, w, "x^3 + 1", `=a "b", \c`)
	_ = w.Row(results.NewRow(7, 4))
	begin(t, w, "x^5 - x + 1", "[C")
	_ = w.Row(results.NewRow(7, -1, 0))
	file := convert(t, w, &text, layout)
	rows := make([]parquet.Row, 3)
	n, _ := parquet.NewReader(file).ReadRows(rows)
	if got := fmt.Sprint(rows[:n]); got != `[[=a "b", \c 7 4 <null>] [[C 7 -1 0]]` {
		t.Errorf("the rows are %s", got)
	}
	if ToText(&text, file, file.Size()) == nil {
		t.Error("a list was taken for one curve")
	}
}
