package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"lseries/app/internal/lfunction"
	"lseries/app/internal/page/wire"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

// How much the page shows.
const (
	shownTerms, shownProduct, shownPrime = 20, 3, 13
	usualZeros, mostZeros, mostPoints    = "8", 100, 10
	samplesPerZero                       = 40
)

// A lastLFunction is the last one, kept for further questions.
type lastLFunction struct {
	*lfunc.LFunction
	curve *curve.Curve
	known wire.Question // less At and Zeros
}

func (w *Worker) analyse(c *curve.Curve, q wire.Question, reply *wire.Reply) error {
	err := w.lfunction.answer(c, q, &reply.LFunction)
	if fault, ok := errors.AsType[*lfunc.InputError](err); ok {
		reply.Problem = wire.Problem{Field: fault.Field, Message: fault.Message}
		return nil
	}
	return err
}

func inField(field string, err error) error {
	return &lfunc.InputError{Field: field, Message: err.Error()}
}

func parseRequest(q wire.Question) (request lfunc.Request, err error) {
	if request.Zeros, err = strconv.Atoi(cmp.Or(strings.TrimSpace(q.Zeros), usualZeros)); err != nil || request.Zeros < 1 || request.Zeros > mostZeros {
		return request, inField("zeros", fmt.Errorf("the number of zeros must be from 1 to %d", mostZeros))
	}
	request.Samples, request.Derivatives = samplesPerZero*(request.Zeros+3), 1
	for text := range strings.SplitSeq(q.At, ",") {
		if strings.TrimSpace(text) == "" {
			continue
		}
		s, err := lfunction.ParsePoint(text)
		if len(request.At) == mostPoints {
			err = fmt.Errorf("the limit is %d points", mostPoints)
		}
		if err != nil {
			return request, inField("at", err)
		}
		request.At = append(request.At, s)
	}
	return request, nil
}

func (l *lastLFunction) open(ctx context.Context, c *curve.Curve, q wire.Question) (err error) {
	if q.At, q.Zeros = "", ""; l.LFunction != nil && l.curve == c && l.known == q {
		return nil
	}
	options := lfunc.Options{Seconds: q.Seconds, Threads: 1}
	if strings.TrimSpace(q.Conductor) != "" {
		if options.Conductor, options.Divisors, err = lfunction.ParseProduct(q.Conductor); err != nil {
			return inField("conductor", err)
		}
	}
	if strings.TrimSpace(q.Factor) != "" {
		factor, err := lfunction.ParseCoefficients(q.Factor)
		if err != nil {
			return inField("factor", err)
		}
		options.Factors = map[uint64][]*big.Int{2: factor}
	}
	l.curve, l.known = c, q
	l.LFunction, err = lfunc.New(ctx, c, options)
	return err
}

func (l *lastLFunction) answer(c *curve.Curve, q wire.Question, out *wire.LFunction) error {
	ctx := context.Background()
	request, err := parseRequest(q)
	if err != nil {
		return err
	}
	if err := l.open(ctx, c, q); err != nil {
		return err
	}
	a, err := l.Analyse(ctx, request)
	if err != nil {
		return err
	}
	if *out = worded(c.Genus(), a); a.Conductor != nil {
		out.Conductor = a.Conductor.String()
	}
	series, err := l.Dirichlet(ctx, shownTerms)
	if err != nil {
		return err
	}
	for n := 1; n <= shownTerms; n++ {
		if out.Series = append(out.Series, "?"); series.Known(n) {
			out.Series[n-1] = strconv.FormatInt(series.C[n], 10)
		}
	}
	for factor, err := range l.Euler(ctx, 2, shownPrime) {
		if err != nil {
			return err
		}
		if out.Factors = append(out.Factors, wordedFactor(factor)); len(out.Product) < shownProduct && len(factor.Coefficients) != 1 {
			out.Product = append(out.Product, inS(factor))
		}
	}
	for _, factor := range a.Factors {
		if factor.P.Cmp(big.NewInt(shownPrime)) > 0 {
			out.Factors = append(out.Factors, wordedFactor(factor))
		}
	}
	return nil
}

func worded(genus int, a *lfunc.Analysis) wire.LFunction {
	out := wire.LFunction{
		Factored: lfunction.Factored(a), Status: string(a.ConductorStatus), RootNumber: a.RootNumber, Rank: a.Rank,
		Defect: lfunction.Defect(a), Leading: a.Leading.String(), Z: a.Z, Height: a.Height, Caveats: lfunction.Caveats(genus, a),
	}
	for _, zero := range a.Zeros {
		out.Zeros = append(out.Zeros, zero.String())
	}
	for _, v := range a.Values {
		out.Values = append(out.Values, wire.Value{Name: lfunction.Name(v), Number: lfunction.Complex(v)})
	}
	for _, limit := range a.Limits {
		out.Limits, out.Longer = append(out.Limits, limit.Message), max(out.Longer, limit.Seconds)
	}
	return out
}

func wordedFactor(f lfunc.Factor) wire.Factor {
	out := wire.Factor{P: f.P.String(), Reduction: string(f.Reduction), Status: string(f.Status)}
	if f.Status != lfunc.Unknown {
		out.Polynomial = lfunction.Polynomial(f.Coefficients, lfunction.PowerOfT)
	}
	return out
}

// inS writes L_p(p^-s).
func inS(f lfunc.Factor) string {
	if f.Status == lfunc.Unknown {
		return fmt.Sprintf("L_%v(%[1]v^{-s})", f.P)
	}
	power := func(k int) string {
		return fmt.Sprintf("%v^{-s}", new(big.Int).Exp(f.P, big.NewInt(int64(k)), nil))
	}
	return "(" + strings.ReplaceAll(lfunction.Polynomial(f.Coefficients, power), "*", "⋅") + ")"
}
