package textfile

import (
	"errors"
	"math/big"
	"strconv"
	"strings"

	"lseries/app/internal/input/lazy"
)

// The reasons that a cell gives no integer.
var (
	ErrNotInteger = errors.New("is no integer")
	ErrRounded    = errors.New("has lost its last digits; format the column as a number with no decimals")
	// ErrThreeZeros is for a cell such as 3.000, which may be 3 or 3000. It comes with the smaller value.
	ErrThreeZeros = errors.New("may have three decimals or be in thousands; format the column with no decimals")
)

var (
	decimalPattern = lazy.Regexp(`^(\d+)[.,](0*)$`)
	// groupedPattern matches groups of digits, such as 1,234 or 1 234,00. It captures the number and its mark.
	groupedPattern    = lazy.Regexp(`^([1-9]\d{0,2}([,. '’_\x{A0}\x{202F}])(?:\d{2,3}\D)*\d{3})(?:[.,]00?)?$`)
	scientificPattern = lazy.Regexp(`^(\d)(?:[.,](\d+))?([eE])\+?(\d\d?)$`)
)

// ParseInteger reads a cell that is known to hold an integer, as a spreadsheet, R or NumPy may have
// rewritten it. Examples are -5, −5, (5), 5.0, 5,00, 1,234, 1.234, 1 234, 1e+05 and 1.234E+03.
func ParseInteger(cell string) (int64, error) {
	text, sign := cutSign(strings.TrimPrefix(Unquote(cell), "'"))
	digits, err := digitsOf(text)
	n, parseErr := strconv.ParseUint(digits, 10, 63)
	if parseErr != nil && err == nil {
		return 0, ErrNotInteger
	}
	return sign * int64(n), err
}

// ParseLongInteger is ParseInteger for a number of any size.
func ParseLongInteger(cell string) (*big.Int, error) {
	n, err := ParseInteger(cell)
	if !errors.Is(err, ErrNotInteger) {
		return big.NewInt(n), err
	}
	text, sign := cutSign(strings.TrimPrefix(Unquote(cell), "'"))
	digits, _ := digitsOf(text)
	if digits == "" || len(digits) > maxLongDigits || strings.Trim(digits, "0123456789") != "" {
		return new(big.Int), ErrNotInteger
	}
	long, _ := new(big.Int).SetString(digits, 10)
	return long.Mul(long, big.NewInt(sign)), nil
}

// maxLongDigits is more than any coefficient at a prime has.
const maxLongDigits = 100

func cutSign(text string) (rest string, sign int64) {
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		return text[1 : len(text)-1], -1
	}
	for _, minus := range []string{"-", "−", "–"} {
		if rest, found := strings.CutPrefix(text, minus); found {
			return rest, -1
		}
	}
	return strings.TrimPrefix(text, "+"), 1
}

// digitsOf returns a number without its decimals, marks or exponent. It returns other text as it is.
func digitsOf(text string) (string, error) {
	if strings.Trim(text, "0123456789") == "" {
		return text, nil
	}
	if m := decimalPattern().FindStringSubmatch(text); m != nil {
		whole, decimals := m[1], m[2]
		if decimals == "000" && len(whole) <= 3 && whole[0] != '0' {
			return whole, ErrThreeZeros
		}
		return whole, nil
	}
	if m := groupedPattern().FindStringSubmatch(text); m != nil {
		number, mark := m[1], m[2]
		return strings.ReplaceAll(number, mark, ""), nil
	}
	m := scientificPattern().FindStringSubmatch(text)
	if m == nil {
		return text, nil
	}
	lead, fraction, letter := m[1], m[2], m[3]
	exponent, _ := strconv.Atoi(m[4]) // it has at most two digits
	if len(fraction) >= exponent {
		if strings.Trim(fraction[exponent:], "0") != "" {
			return "", ErrNotInteger
		}
		return lead + fraction[:exponent], nil
	}
	// R writes an exact 1e+05 wherever that is shorter than 100000. A spreadsheet's 1E+05 may be rounded.
	if letter == "e" && len(text) <= exponent {
		return lead + fraction + strings.Repeat("0", exponent-len(fraction)), nil
	}
	return "", ErrRounded
}
