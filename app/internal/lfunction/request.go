package lfunction

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"lseries/engine/lfunc"
)

// Known is what a user knows of an L-function, as they typed it.
type Known struct {
	Conductor *string  // such as 2736 or 2^4*3^2*19; nil if none is given
	Divisors  []string // of the discriminant
	Factors   []string // each a prime and its Euler factor, as in 2:1,-1,2
}

// Options reads the texts. The error is an [*lfunc.InputError] that names the field at fault.
func (k Known) Options() (options lfunc.Options, err error) {
	if k.Conductor != nil {
		options.Conductor, options.Divisors, err = parseProduct(*k.Conductor)
		if err != nil {
			return options, InField("conductor", err)
		}
	}
	for _, text := range k.Divisors {
		_, bases, err := parseProduct(text)
		if err != nil {
			return options, InField("divisor", err)
		}
		options.Divisors = append(options.Divisors, bases...)
	}
	options.Factors = map[uint64][]*big.Int{}
	for _, text := range k.Factors {
		if err := addFactor(options.Factors, text); err != nil {
			return options, InField("factor", err)
		}
	}
	return options, nil
}

func addFactor(factors map[uint64][]*big.Int, text string) error {
	prime, coefficients, _ := strings.Cut(text, ":")
	p, err := strconv.ParseUint(strings.TrimSpace(prime), 10, 64)
	if err != nil {
		return fmt.Errorf("%.40q does not start with a prime and a colon, as 2:1,-1,2 does", text)
	}
	if factors[p] != nil {
		return fmt.Errorf("the factor at %d is given twice", p)
	}
	factors[p], err = parseCoefficients(coefficients)
	return err
}

// NewRequest asks for the first zeros, and for the value and so many derivatives at each of the points.
// The error is an [*lfunc.InputError].
func NewRequest(points []string, derivatives, zeros int) (lfunc.Request, error) {
	request := lfunc.Request{Derivatives: derivatives, Zeros: zeros}
	for _, text := range points {
		s, err := parsePoint(text)
		if err != nil {
			return request, InField("at", err)
		}
		request.At = append(request.At, s)
	}
	return request, nil
}

// InField ties an error to the flag of the command, or the field of the page, that caused it.
func InField(field string, err error) error {
	return &lfunc.InputError{Field: field, Message: err.Error()}
}
