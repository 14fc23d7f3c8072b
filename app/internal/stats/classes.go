package stats

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lseries/engine/satotate"
)

var errClassSyntax = errors.New("write residue classes as 1 mod 4, or 1, 7 mod 8")

// ParseClasses reads residue classes such as "1, 7 mod 8" or "±1 mod 5". The residues come back reduced, sorted and
// distinct. Empty text stands for all the primes, and gives the modulus 0.
func ParseClasses(text string) (modulus uint64, residues []uint64, err error) {
	if strings.TrimSpace(text) == "" {
		return 0, nil, nil
	}
	text = strings.ToLower(strings.ReplaceAll(text, "−", "-"))
	list, modulusText, _ := strings.Cut(text, "mod")
	words := strings.FieldsFunc(list, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	m, err := strconv.ParseInt(strings.TrimSpace(modulusText), 10, 64)
	if err != nil || m < 1 || len(words) == 0 {
		return 0, nil, errClassSyntax
	}
	for _, word := range words {
		word, bothSigns := strings.CutPrefix(word, "±")
		r, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			return 0, nil, errClassSyntax
		}
		r %= m
		if r < 0 {
			r += m
		}
		if gcd(r, m) > 1 {
			return 0, nil, fmt.Errorf("%s shares a factor with %d, so its class has at most one prime", word, m)
		}
		residues = append(residues, uint64(r))
		if bothSigns {
			residues = append(residues, uint64((m-r)%m))
		}
	}
	slices.Sort(residues)
	return uint64(m), slices.Compact(residues), nil
}

func gcd(a, b int64) int64 {
	for b > 0 {
		a, b = b, a%b
	}
	return a
}

// Classes writes the residue classes of some options as ParseClasses reads them.
func Classes(o satotate.Options) string {
	if o.Modulus == 0 {
		return ""
	}
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(o.Residues), "[]"), " ", ", ")
	return fmt.Sprintf("%s mod %d", list, o.Modulus)
}
