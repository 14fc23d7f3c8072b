package textfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func readLines(t *testing.T, file io.Reader) (lines []string) {
	t.Helper()
	r, err := NewReader(file)
	for err == nil {
		var line Line
		if line, err = r.ReadLine(); err == nil {
			lines = append(lines, string(line.Text))
		}
	}
	if !errors.Is(err, io.EOF) {
		t.Fatal(err)
	}
	return lines
}

// The text is longer than the buffer, so that endings fall across its edge.
func TestLineEndings(t *testing.T) {
	var want []string
	for i := range 400_000 {
		want = append(want, "abcdefg"[:1+i%7])
	}
	for _, ending := range []string{"\n", "\r", "\r\n", "\r\r\n"} {
		text := strings.Join(want, ending)
		for _, file := range []io.Reader{strings.NewReader(text + ending), iotest.HalfReader(strings.NewReader(text))} {
			if got := readLines(t, file); !slices.Equal(got, want) {
				t.Errorf("%q: got %d lines, want %d", ending, len(got), len(want))
			}
		}
	}
}

func TestLongLineIsCutAndSpoilsNoOther(t *testing.T) {
	for _, length := range []int{MaxLine + 1, MaxLine + 4, MaxLine + 5, 2*MaxLine + 8, 10_000_000} {
		for _, unit := range []string{"x", "²"} {
			long := strings.Repeat(unit, (length+1)/len(unit))
			got := readLines(t, strings.NewReader("a\n"+long+"\r\nb\n"))
			if len(got) != 3 || got[2] != "b" || len(got[1]) <= MaxLine || len(got[1]) > MaxLine+4 || !strings.HasPrefix(long, got[1]) {
				t.Errorf("%d bytes of %s: got %.20q", length, unit, got)
			}
		}
	}
}

func TestGzip(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, "\xff\xfea\x00\n\x00b\x00")
	_ = w.Close()
	if got := readLines(t, bytes.NewReader(packed.Bytes())); !slices.Equal(got, []string{"a", "b"}) {
		t.Errorf("got %q", got)
	}
	if _, err := NewReader(bytes.NewReader(packed.Bytes()[:packed.Len()-1])); err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("got %v", err)
	}
}

// endless is a file that counts what is read of it.
type endless struct {
	fill byte
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.fill
	}
	e.read += len(p)
	return len(p), nil
}

func TestRefusalsReadLittle(t *testing.T) {
	const limit = 8 << 20
	text, zeros := &endless{fill: '\n'}, &endless{}
	if _, err := NewLimitedReader(text, limit, new(Spool)); !errors.Is(err, ErrTooLarge) || text.read > limit+2*bufferBytes {
		t.Errorf("got %v after %d bytes", err, text.read)
	}
	if _, err := NewLimitedReader(zeros, limit, new(Spool)); err == nil || !strings.Contains(err.Error(), "not text") || zeros.read > 2*bufferBytes {
		t.Errorf("got %v after %d bytes", err, zeros.read)
	}
	if _, err := NewLimitedReader(io.LimitReader(text, limit), limit, new(Spool)); err != nil {
		t.Errorf("a file of just the limit: %v", err)
	}
}

func TestParseInteger(t *testing.T) {
	for want, cells := range map[int64][]string{
		-5:         {"-5", " −5 ", "(5)", `"'-5"`, "-5.0", "-5,00", "-5.000000000000000000e+00", "-5."},
		0:          {"0", "-0.0", "0.000", "0.00E+00"},
		1234:       {"+1234", "1,234", "1.234", "1 234", "1\u202f234", "1'234", "1,234.00", "1.234,0", "1234.000", "1.234E+03"},
		100_000:    {"1e+05", "1,00,000"},
		12_000_000: {"1.2e+07", "12,000,000"},
	} {
		for _, cell := range cells {
			if got, err := ParseInteger(cell); got != want || err != nil {
				t.Errorf("%q gave %d, %v; want %d", cell, got, err, want)
			}
		}
	}
	for want, cells := range map[error][]string{
		ErrNotInteger: {"", "-", "NA", "1.5", "0.577", "1,23", "--5", "1,234.567", "1.25e+01", "9223372036854775808", "1e+30", "1-2"},
		ErrRounded:    {"1.23E+11", "1.23457e+06", "1E+05"},
		ErrThreeZeros: {"3.000", "-120,000"},
	} {
		for _, cell := range cells {
			if _, err := ParseInteger(cell); !errors.Is(err, want) {
				t.Errorf("%q gave %v; want %v", cell, err, want)
			}
		}
	}
}

func TestSpoolGivesBackWhatItTook(t *testing.T) {
	part := bytes.Repeat([]byte("0123456"), 1<<20)
	for _, folder := range []string{t.TempDir(), "/no/such/folder"} {
		t.Setenv("TMPDIR", folder)
		var spool Spool
		for range 6 {
			if _, err := spool.Write(part); err != nil {
				t.Fatal(err)
			}
		}
		got, err := io.ReadAll(spool.Reader())
		if err != nil || !bytes.Equal(got, bytes.Repeat(part, 6)) {
			t.Errorf("%s: got %d bytes, %v", folder, len(got), err)
		}
		if spool.file != nil && len(spool.memory) > spoolMemory {
			t.Errorf("%d bytes are in memory", len(spool.memory))
		}
		spool.Close()
		if left, _ := os.ReadDir(folder); len(left) > 0 {
			t.Errorf("%v is left", left)
		}
	}
}
