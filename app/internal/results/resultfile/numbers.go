package resultfile

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"lseries/app/internal/input/textfile"
	"lseries/app/internal/results"
)

// parsePlain reads a row as lseries writes it: a prime and so many integers, with commas between them.
// It is the quick way, since it allocates nothing.
func parsePlain(text []byte, columns int) (row results.Row, ok bool) {
	p, rest, ok := cutInteger(text)
	if !ok || p < 0 {
		return row, false
	}
	row.P = uint64(p)
	for range columns {
		if len(rest) == 0 || rest[0] != ',' {
			return row, false
		}
		var a int64
		a, rest, ok = cutInteger(rest[1:])
		if !ok {
			return row, false
		}
		row.Append(a)
	}
	return row, len(rest) == 0
}

// cutInteger reads a number of up to 18 digits, which cannot overflow.
func cutInteger(text []byte) (n int64, rest []byte, ok bool) {
	text, negative := bytes.CutPrefix(text, []byte("-"))
	digits := 0
	for ; digits < len(text) && '0' <= text[digits] && text[digits] <= '9'; digits++ {
		n = 10*n + int64(text[digits]-'0')
	}
	if negative {
		n = -n
	}
	return n, text[digits:], 0 < digits && digits <= 18
}

// A cellParser reads rows whose numbers another program has rewritten.
type cellParser struct {
	// noDecimals says that a row has had no cell that ends in three decimals, so that a later 3.000 is in thousands.
	noDecimals bool
}

// parse reads the cells of a prime and its coefficients, in that order.
func (c *cellParser) parse(cells []string) (row results.Row, err error) {
	noDecimals := true
	var long []*big.Int // the numbers of a row past genus 3
	for i, cell := range cells {
		n, err := textfile.ParseInteger(cell)
		switch {
		case !errors.Is(err, textfile.ErrThreeZeros):
		case hasThreeZeros(cells[0]): // no prime is a multiple of 1000, so these are decimals
			err = nil
		case c.noDecimals:
			n, err = 1000*n, nil
		}
		if err == nil && i == 0 && n < 0 {
			err = textfile.ErrNotInteger
		}
		if len(cells) > 1+results.MaxWords {
			long = append(long, big.NewInt(n))
			if i > 0 && errors.Is(err, textfile.ErrNotInteger) {
				long[i], err = textfile.ParseLongInteger(cell)
			}
		}
		if err != nil {
			return row, fmt.Errorf("the cell %s %w", excerpt([]byte(textfile.Unquote(cell))), err)
		}
		if i == 0 {
			row.P = uint64(n)
		} else if long == nil {
			row.Append(n)
		}
		noDecimals = noDecimals && !hasThreeZeros(cell)
	}
	if long != nil {
		row.SetWide(long[0], long[1:])
	}
	c.noDecimals = c.noDecimals || noDecimals
	return row, nil
}

func hasThreeZeros(cell string) bool {
	cell = textfile.Unquote(cell)
	return strings.HasSuffix(cell, ".000") || strings.HasSuffix(cell, ",000")
}
