package manifest

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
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
