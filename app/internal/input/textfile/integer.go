package textfile

import (
	"errors"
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
	// The groups of digits, with the same mark between them, may be followed by decimals.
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
		if m[2] == "000" && len(m[1]) <= 3 && m[1][0] != '0' {
			return m[1], ErrThreeZeros
		}
		return m[1], nil
	}
	if m := groupedPattern().FindStringSubmatch(text); m != nil {
		return strings.ReplaceAll(m[1], m[2], ""), nil
	}
	m := scientificPattern().FindStringSubmatch(text)
	if m == nil {
		return text, nil
	}
	lead, fraction := m[1], m[2]
	exponent, _ := strconv.Atoi(m[4]) // it has at most two digits
	if len(fraction) >= exponent {
		if strings.Trim(fraction[exponent:], "0") != "" {
			return "", ErrNotInteger
		}
		return lead + fraction[:exponent], nil
	}
	// R writes an exact 1e+05 wherever that is shorter than 100000. A spreadsheet's 1E+05 may be rounded.
	if m[3] == "e" && len(text) <= exponent {
		return lead + fraction + strings.Repeat("0", exponent-len(fraction)), nil
	}
	return "", ErrRounded
}
