package manifest

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
)

// A Summer is a writer that keeps the Sum of all that it is given.
type Summer struct {
	hash  hash.Cloner
	bytes int64
}

// NewSummer returns a Summer of no bytes.
func NewSummer() *Summer { return &Summer{hash: sha256.New().(hash.Cloner)} }

func (s *Summer) Write(data []byte) (int, error) {
	s.bytes += int64(len(data))
	return s.hash.Write(data)
}

// Sum returns the Sum so far.
func (s *Summer) Sum() Sum { return Sum{s.bytes, hex.EncodeToString(s.hash.Sum(nil))} }

// Clone returns a Summer that goes on from here by itself.
func (s *Summer) Clone() (*Summer, error) {
	clone, err := s.hash.Clone()
	return &Summer{clone, s.bytes}, err
}

// Take reads bytes from r until it has that many in all, or fails with io.EOF.
func (s *Summer) Take(ctx context.Context, r io.Reader, total int64) error {
	return Copy(ctx, s, r, total-s.bytes)
}

// Copy is io.CopyN, but ends when the context does.
func Copy(ctx context.Context, w io.Writer, r io.Reader, n int64) error {
	const step = 16 << 20
	for ; n > 0 && ctx.Err() == nil; n -= step {
		if _, err := io.CopyN(w, r, min(n, step)); err != nil {
			return err
		}
	}
	return ctx.Err()
}
