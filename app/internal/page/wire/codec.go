package wire

import (
	"encoding/binary"
	"errors"
	"math"

	"lseries/app/internal/results"
)

// A codec either writes or reads the fields of a message, so that one list of fields serves for both.
// Numbers are varints, and strings and lists start with their length.
// It stands in for encoding/json, which would make the worker's download half as large again.
type codec struct {
	data    []byte // what has been written, or what is left to read
	reading bool
	damaged bool
}

// pointerTo is the type *T, for a T whose pointers are messages.
type pointerTo[T any] interface {
	*T
	Message
}

var errDamaged = errors.New("a message between the page and a worker is damaged")

// finish reports an error unless the data held exactly the fields that were read.
func (c *codec) finish() error {
	if c.damaged || len(c.data) > 0 {
		return errDamaged
	}
	return nil
}

// code writes or reads the values that its arguments point to. For a list of structs, use codeMessages.
func (c *codec) code(fields ...any) {
	for _, field := range fields {
		switch v := field.(type) {
		case *int:
			*v = int(c.number(uint64(*v)))
		case *results.Field:
			*v = results.Field(c.number(uint64(*v)))
		case *uint64:
			*v = c.number(*v)
		case *float64:
			*v = math.Float64frombits(c.number(math.Float64bits(*v)))
		case *bool:
			var bit uint64
			if *v {
				bit = 1
			}
			*v = c.number(bit) == 1
		case *string:
			codeBytes(c, v)
		case *[]byte:
			codeBytes(c, v)
		case *[]string:
			codeList(c, v, func(s *string) { c.code(s) })
		case *[]float64:
			codeList(c, v, func(x *float64) { c.code(x) })
		case *[]int:
			codeIntegers(c, v)
		case Message:
			v.fields(c)
		default:
			panic("wire: a field has a type that the codec does not know")
		}
	}
}

// number writes value and returns it, or else returns the number that it reads.
func (c *codec) number(value uint64) uint64 {
	if !c.reading {
		c.data = binary.AppendUvarint(c.data, value)
		return value
	}
	value, size := binary.Uvarint(c.data)
	if size <= 0 {
		c.damaged = true
		return 0
	}
	c.data = c.data[size:]
	return value
}

// length is like number, for a count of items. Each takes at least a byte, which bounds what a reader allocates.
func (c *codec) length(n int) int {
	count := c.number(uint64(n))
	if c.reading && count > uint64(len(c.data)) {
		c.damaged = true
		return 0
	}
	return int(count)
}

func codeBytes[T string | []byte](c *codec, v *T) {
	n := c.length(len(*v))
	if !c.reading {
		c.data = append(c.data, *v...)
	} else if n > 0 {
		*v = T(c.data[:n:n])
		c.data = c.data[n:]
	}
}

func codeList[T any](c *codec, list *[]T, codeItem func(*T)) {
	n := c.length(len(*list))
	if c.reading && n > 0 {
		*list = make([]T, n)
	}
	for i := range *list {
		codeItem(&(*list)[i])
	}
}

func codeMessages[T any, P pointerTo[T]](c *codec, list *[]T) {
	codeList(c, list, func(item *T) { P(item).fields(c) })
}

func codeIntegers[T int | int64 | uint64](c *codec, list *[]T) {
	codeList(c, list, func(n *T) { *n = T(c.number(uint64(*n))) })
}
