package wire

import (
	"encoding/binary"
	"errors"
	"math"
)

// A codec writes or reads the fields of a message, so that each message lists its fields once.
// It stands in for encoding/json, which would make the worker's download half as large again.
type codec struct {
	data    []byte
	reading bool
	broken  bool
}

// A Message is a *Request or a *Reply.
type Message interface{ fields(*codec) }

// Encode returns the bytes of a message.
func Encode(m Message) []byte {
	var c codec
	m.fields(&c)
	return c.data
}

// Decode fills m from what Encode returned. Its byte slices point into data.
func Decode(data []byte, m Message) error {
	c := codec{data: data, reading: true}
	if m.fields(&c); c.broken || len(c.data) > 0 {
		return errors.New("a message between the page and a worker is damaged")
	}
	return nil
}

func number[T ~int | ~uint64](c *codec, v *T) {
	if !c.reading {
		c.data = binary.AppendUvarint(c.data, uint64(*v))
		return
	}
	value, n := binary.Uvarint(c.data)
	c.broken = c.broken || n <= 0
	*v, c.data = T(value), c.data[max(n, 0):]
}

func float(c *codec, v *float64) {
	bits := math.Float64bits(*v)
	number(c, &bits)
	*v = math.Float64frombits(bits)
}

// length codes a count of things that each take at least a byte.
func length(c *codec, n int) int {
	number(c, &n)
	if c.reading && (n < 0 || n > len(c.data)) {
		c.broken = true
		return 0
	}
	return n
}

func text[T ~string | ~[]byte](c *codec, v *T) {
	n := length(c, len(*v))
	if !c.reading {
		c.data = append(c.data, *v...)
	} else if n > 0 {
		*v, c.data = T(c.data[:n:n]), c.data[n:]
	}
}

func list[T any](c *codec, v *[]T, item func(*T, *codec)) {
	if n := length(c, len(*v)); c.reading && n > 0 {
		*v = make([]T, n)
	}
	for i := range *v {
		item(&(*v)[i], c)
	}
}
