package lfunc

import (
	"context"
	"math"
	"math/cmplx"
)

const (
	// directFrom is the Re s from which the series alone is worth summing.
	directFrom  = 4
	directTerms = 1 << 16
)

// direct sums the series where it converges fast, which needs no conductor. It
// passes over the other points, and all of them if a factor that it needs is unknown.
func (l *LFunction) direct(ctx context.Context, two Factor, request Request) (values []Value, err error) {
	var c []int64
	for _, s := range request.At {
		if real(s) < directFrom || two.Status == Unknown {
			continue
		}
		if c == nil {
			if c, err = l.sieve(ctx, directTerms); err != nil || l.unknownFactors(directTerms) != nil {
				return nil, err
			}
			if two.Status != Proved {
				includeFactor(c, 2, two.Coefficients)
			}
		}
		for k := range request.Derivatives + 1 {
			var sum complex128
			// |c_n| is at most sqrt(n) times the coefficient of zeta^2g, and zeta(1.4) < 3.11.
			bound := math.Pow(3.11, float64(2*l.model.Genus)) * math.Pow(directTerms, 1.9-real(s)) *
				math.Pow(math.Log(directTerms), float64(k))
			for n := directTerms; n > 0; n-- {
				log := math.Log(float64(n))
				term := complex(float64(c[n])*math.Pow(-log, float64(k)), 0) * cmplx.Exp(-s*complex(log, 0))
				sum += term
				bound += 0x1p-52 * (cmplx.Abs(sum) + cmplx.Abs(term)*(float64(k+2)+cmplx.Abs(s)*log))
			}
			values = append(values, Value{
				S:     s,
				Order: k,
				Re:    Number{Value: real(sum), Error: bound},
				Im:    Number{Value: imag(sum), Error: bound},
			})
		}
	}
	return values, nil
}
