package worker

import (
	"cmp"
	"context"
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

const (
	shownTerms   = 20 // of the Dirichlet series
	shownProduct = 3  // factors of the Euler product
	shownPrime   = 13 // the table has the Euler factors up to here, and those that divide the conductor

	defaultZeros   = "8"
	maxZeros       = 100
	maxPoints      = 10 // at which values may be asked for
	samplesPerZero = 40 // in the graph of Z(t)
)

// A cachedLFunction is the last L-function, kept so that asking for other values or zeros is quick.
type cachedLFunction struct {
	*lfunc.LFunction
	curve *curve.Curve
	known wire.LFunctionQuery // with At and Zeros left empty
}

func (w *Worker) analyseLFunction(request *wire.AnalyseLFunction, reply *wire.LFunction) error {
	ctx := context.Background()
	job, err := w.job(wire.Job{Curve: request.Curve})
	if err != nil {
		return err
	}
	wanted, err := parseRequest(request.Query)
	if err != nil {
		return err
	}
	l := &w.lfunction
	if err := l.open(ctx, job.Curve, request.Query); err != nil {
		return err
	}
	analysis, err := l.Analyse(ctx, wanted)
	if err != nil {
		return err
	}
	*reply = formatAnalysis(job.Curve.Genus(), analysis)
	if err := l.addSeries(ctx, reply); err != nil {
		return err
	}
	return l.addFactors(ctx, analysis, reply)
}

func parseRequest(q wire.LFunctionQuery) (lfunc.Request, error) {
	zeros, err := strconv.Atoi(cmp.Or(strings.TrimSpace(q.Zeros), defaultZeros))
	if err != nil || zeros < 1 || zeros > maxZeros {
		err := fmt.Errorf("the number of zeros must be from 1 to %d", maxZeros)
		return lfunc.Request{}, lfunction.InField("zeros", err)
	}
	points := slices.DeleteFunc(strings.Split(q.At, ","), isBlank)
	if len(points) > maxPoints {
		return lfunc.Request{}, lfunction.InField("at", fmt.Errorf("the limit is %d points", maxPoints))
	}
	request, err := lfunction.NewRequest(points, 1, zeros)
	request.Samples = samplesPerZero * (zeros + 3)
	return request, err
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// open prepares the L-function, unless it is the one that is kept.
func (l *cachedLFunction) open(ctx context.Context, c *curve.Curve, q wire.LFunctionQuery) error {
	q.At = ""
	q.Zeros = ""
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
	l.curve = c
	l.known = q
	l.LFunction, err = lfunc.New(ctx, c, options)
	return err
}

func (l *cachedLFunction) addSeries(ctx context.Context, out *wire.LFunction) error {
	series, err := l.Dirichlet(ctx, shownTerms)
	if err != nil {
		return err
	}
	for n := 1; n <= shownTerms; n++ {
		coefficient := "?"
		if series.Known(n) {
			coefficient = strconv.FormatInt(series.C[n], 10)
		}
		out.Series = append(out.Series, coefficient)
	}
	return nil
}

func (l *cachedLFunction) addFactors(ctx context.Context, a *lfunc.Analysis, out *wire.LFunction) error {
	for factor, err := range l.Euler(ctx, 2, shownPrime) {
		if err != nil {
			return err
		}
		out.Factors = append(out.Factors, formatFactor(factor))
		isOne := len(factor.Coefficients) == 1
		if len(out.Product) < shownProduct && !isOne {
			out.Product = append(out.Product, formatFactorInS(factor))
		}
	}
	for _, factor := range a.Factors {
		if factor.P.Cmp(big.NewInt(shownPrime)) > 0 {
			out.Factors = append(out.Factors, formatFactor(factor))
		}
	}
	return nil
}

func formatAnalysis(genus int, a *lfunc.Analysis) wire.LFunction {
	out := wire.LFunction{
		Factored:   lfunction.Factored(a),
		Status:     string(a.ConductorStatus),
		RootNumber: a.RootNumber,
		Rank:       a.Rank,
		Defect:     lfunction.Defect(a),
		Leading:    a.Leading.String(),
		Z:          a.Z,
		Height:     a.Height,
		Caveats:    lfunction.Caveats(genus, a),
	}
	if a.Conductor != nil {
		out.Conductor = a.Conductor.String()
	}
	for _, zero := range a.Zeros {
		out.Zeros = append(out.Zeros, zero.String())
	}
	for _, v := range a.Values {
		out.Values = append(out.Values, wire.Value{Name: lfunction.Name(v), Number: lfunction.Complex(v)})
	}
	for _, limit := range a.Limits {
		out.Limits = append(out.Limits, limit.Message)
		out.SecondsNeeded = max(out.SecondsNeeded, limit.Seconds)
	}
	out.Limits = append(out.Limits, lfunction.UnknownOddFactors(a)...)
	return out
}

func formatFactor(f lfunc.Factor) wire.Factor {
	out := wire.Factor{P: f.P.String(), Reduction: string(f.Reduction), Status: string(f.Status)}
	if f.Status != lfunc.Unknown {
		out.Polynomial = lfunction.Polynomial(f.Coefficients, lfunction.PowerOfT)
	}
	return out
}

// formatFactorInS writes L_p(p^-s).
func formatFactorInS(f lfunc.Factor) string {
	if f.Status == lfunc.Unknown {
		return fmt.Sprintf("L_%v(%[1]v^{-s})", f.P)
	}
	power := func(k int) string {
		return fmt.Sprintf("%v^{-s}", new(big.Int).Exp(f.P, big.NewInt(int64(k)), nil))
	}
	return "(" + strings.ReplaceAll(lfunction.Polynomial(f.Coefficients, power), "*", "⋅") + ")"
}
