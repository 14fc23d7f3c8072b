package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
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

func parseRequest(q wire.Question) (lfunc.Request, error) {
	zeros, err := strconv.Atoi(cmp.Or(strings.TrimSpace(q.Zeros), usualZeros))
	if err != nil || zeros < 1 || zeros > mostZeros {
		return lfunc.Request{}, lfunction.InField("zeros", fmt.Errorf("the number of zeros must be from 1 to %d", mostZeros))
	}
	points := slices.DeleteFunc(strings.Split(q.At, ","), isBlank)
	if len(points) > mostPoints {
		return lfunc.Request{}, lfunction.InField("at", fmt.Errorf("the limit is %d points", mostPoints))
	}
	request, err := lfunction.NewRequest(points, 1, zeros)
	request.Samples = samplesPerZero * (zeros + 3)
	return request, err
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// open prepares the L-function, unless it is the one that is kept.
func (l *lastLFunction) open(ctx context.Context, c *curve.Curve, q wire.Question) error {
	q.At, q.Zeros = "", ""
	if l.LFunction != nil && l.curve == c && l.known == q {
		return nil
	}
	var known lfunction.Known
	if !isBlank(q.Conductor) {
		known.Conductor = &q.Conductor
	}
	if !isBlank(q.Factor) {
		known.Factors = []string{"2:" + q.Factor}
	}
	options, err := known.Options()
	if err != nil {
		return err
	}
	options.Seconds = q.Seconds
	options.Threads = 1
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
