package parquetfile

import (
	"bytes"
	"os"
	"testing"
)

// Whatever a file holds, it is refused or gives some text.
func FuzzToText(f *testing.F) {
	data, err := os.ReadFile("../../../../e2e/release/testdata/v1/results/rows.parquet")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) {
		var text bytes.Buffer
		if ToText(&text, bytes.NewReader(data), int64(len(data))) == nil && text.Len() == 0 {
			t.Error("no text and no error")
		}
	})
}
