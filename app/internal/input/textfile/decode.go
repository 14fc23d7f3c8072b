package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const gzipSignature = "\x1f\x8b"

// otherSignatures are the first bytes of files that people mistake for text.
var otherSignatures = map[string]string{
	"PK\x03\x04":       "a spreadsheet, a document or a zip archive; save it as CSV or plain text",
	"\xd0\xcf\x11\xe0": "a spreadsheet or a document; save it as CSV or plain text",
	`{\rtf`:            "rich text; save it as plain text",
	"%PDF-":            "a PDF; copy its text into a text file",
	"BZh9":             "compressed with bzip2; unpack it first",
	"\xfd7zXZ":         "compressed with xz; unpack it first",
	"\x28\xb5\x2f\xfd": "compressed with Zstandard; unpack it first",
}

// sampleBytes is how much of a file decides its encoding.
const sampleBytes = 1000

// decode unpacks gzip, and turns UTF-16 and UTF-32 into UTF-8.
func decode(file io.Reader) (io.Reader, error) {
	in := bufio.NewReader(file)
	start, err := peek(in, sampleBytes)
	if err == nil && bytes.HasPrefix(start, []byte(gzipSignature)) {
		var unpacked *gzip.Reader
		if unpacked, err = gzip.NewReader(in); err != nil {
			return nil, errors.New("the file is compressed with gzip, and is damaged or cut short")
		}
		in = bufio.NewReader(unpacked)
		start, err = peek(in, sampleBytes)
	}
	if err != nil {
		return nil, err
	}
	for signature, kind := range otherSignatures {
		if bytes.HasPrefix(start, []byte(signature)) {
			return nil, errors.New("the file is " + kind)
		}
	}
	if wide := wideEncoding(start); wide != nil {
		return wide.NewDecoder().Reader(in), nil
	}
	return in, nil
}

// peek is in.Peek, except that a file of fewer bytes is no error.
func peek(in *bufio.Reader, n int) ([]byte, error) {
	start, err := in.Peek(n)
	if errors.Is(err, io.EOF) {
		return start, nil
	}
	return start, explain(err)
}

// explain turns the errors of gzip into messages for a user.
func explain(err error) error {
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the compressed file is cut short")
	case errors.Is(err, gzip.ErrChecksum), errors.Is(err, gzip.ErrHeader):
		return errors.New("the compressed file is damaged")
	}
	return err
}

// wideEncoding returns the encoding of UTF-16 or UTF-32 text, or nil. Without a
// byte-order mark it goes by the zero bytes of ASCII characters.
func wideEncoding(start []byte) encoding.Encoding {
	var zeros [2]int // at even and at odd offsets
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	text := string(start)
	switch {
	case strings.HasPrefix(text, "\xff\xfe\x00\x00"), strings.HasPrefix(text, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)
	case strings.HasPrefix(text, "\xfe\xff"), zeros[0] > len(text)/4+zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case strings.HasPrefix(text, "\xff\xfe"), zeros[1] > len(text)/4+zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

// isBinary reports whether the start of a file has too many zero bytes to be text. A few are allowed,
// since text from a PDF may have one for a minus sign. So are zeros that pad the end of the file.
func isBinary(start []byte, isWhole bool) bool {
	if isWhole {
		start = bytes.TrimRight(start, "\x00")
	}
	return bytes.Count(start, []byte{0}) > 8+len(start)/500
}
