package archive

import (
	"cmp"
	"io"
	"os"

	"lseries/app/internal/results/parquetfile"
)

// Text returns a result as package resultfile reads it, which for Parquet is as text.
// Closing it leaves the file open.
func Text(file *os.File) io.ReadCloser {
	if !parquetfile.Is(file) {
		return io.NopCloser(file)
	}
	in, out := io.Pipe()
	go func() {
		size, err := file.Seek(0, io.SeekEnd)
		out.CloseWithError(cmp.Or(err, parquetfile.ToText(out, file, size)))
	}()
	return in
}
