package textfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// spoolMemory is the most bytes that a Spool keeps in memory, unless no temporary file can be made.
const spoolMemory = 17 << 20

// A Spool keeps bytes to be read again, in a temporary file if there are many. The zero value is empty.
type Spool struct {
	memory []byte
	file   *os.File
	size   int64 // of the file
}

// Write adds bytes to the end.
func (s *Spool) Write(data []byte) (int, error) {
	s.memory = append(s.memory, data...)
	crossed := len(s.memory) > spoolMemory && len(s.memory)-len(data) <= spoolMemory
	if !crossed {
		return len(data), nil
	}
	if s.file == nil {
		file, err := os.CreateTemp("", "lseries-")
		if err != nil {
			return len(data), nil
		}
		s.file = file
		// Where an open file can be removed, not even a killed process leaves it behind.
		_ = os.Remove(file.Name())
	}
	n, err := s.file.Write(s.memory)
	s.size += int64(n)
	s.memory = s.memory[:0]
	if err != nil {
		return 0, fmt.Errorf("a long list needs room for a temporary file; TMPDIR names its folder: %w", err)
	}
	return len(data), nil
}

// Reader returns a reader of all that has been written. Several may be in use at once.
func (s *Spool) Reader() io.Reader {
	if s.file == nil {
		return bytes.NewReader(s.memory)
	}
	return io.MultiReader(io.NewSectionReader(s.file, 0, s.size), bytes.NewReader(s.memory))
}

// Close frees the memory and the file.
func (s *Spool) Close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
	*s = Spool{}
}
