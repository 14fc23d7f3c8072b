package manifest

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"io"
)

// A Hasher is a writer that keeps the Sum of all that it is given.
type Hasher struct {
	hash  hash.Cloner
	bytes int64
}

// NewHasher returns a Hasher of no bytes.
func NewHasher() *Hasher { return &Hasher{hash: sha256.New().(hash.Cloner)} }

func (s *Hasher) Write(data []byte) (int, error) {
	s.bytes += int64(len(data))
	return s.hash.Write(data)
}

// Sum returns the Sum so far.
func (s *Hasher) Sum() Sum { return Sum{Bytes: s.bytes, SHA256: hex.EncodeToString(s.hash.Sum(nil))} }

// Clone returns a Hasher that goes on from here by itself.
func (s *Hasher) Clone() (*Hasher, error) {
	clone, err := s.hash.Clone()
	return &Hasher{hash: clone, bytes: s.bytes}, err
}

// ReadUpTo reads from r until it has hashed total bytes in all. It returns io.EOF if r ends before that.
func (s *Hasher) ReadUpTo(ctx context.Context, r io.Reader, total int64) error {
	return Copy(ctx, s, r, total-s.bytes)
}

// CopyBytes is the size of the writes of [Copy], but for its last.
const CopyBytes = 1 << 20

// Copy is io.CopyN, but ends when the context does.
func Copy(ctx context.Context, w io.Writer, r io.Reader, n int64) error {
	buffer := make([]byte, min(max(n, 0), CopyBytes))
	for n > 0 && ctx.Err() == nil {
		length, readErr := io.ReadFull(r, buffer[:min(n, CopyBytes)])
		if _, err := w.Write(buffer[:length]); err != nil {
			return err
		}
		if errors.Is(readErr, io.ErrUnexpectedEOF) {
			return io.EOF
		}
		if readErr != nil {
			return readErr
		}
		n -= int64(length)
	}
	return ctx.Err()
}
