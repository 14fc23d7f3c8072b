package archive

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"io"
	"os"

	"golang.org/x/text/encoding/unicode"

	"lseries/app/internal/parquetfile"
)

// Text returns a result as package resultfile reads it: Parquet appears as JSON,
// gzip is unpacked, and UTF-16, as PowerShell's > writes it, becomes UTF-8.
// Closing it leaves the file open.
func Text(file *os.File) io.ReadCloser {
	if parquetfile.Is(file) {
		in, out := io.Pipe()
		go func() {
			size, err := file.Seek(0, io.SeekEnd)
			out.CloseWithError(cmp.Or(err, parquetfile.ToJSON(out, file, size)))
		}()
		return in
	}
	in := bufio.NewReader(file)
	switch start, _ := in.Peek(2); string(start) {
	case "\x1f\x8b":
		unpacked, err := gzip.NewReader(in)
		if err != nil {
			failed, out := io.Pipe()
			out.CloseWithError(err)
			return failed
		}
		return unpacked
	case "\xff\xfe", "\xfe\xff":
		return io.NopCloser(unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(in))
	}
	return io.NopCloser(in)
}
