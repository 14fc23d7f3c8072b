package lfunc

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"runtime"

	"lseries/engine"
	"lseries/engine/internal/theta"
)

// sieveSeconds is the time that the sieve takes for a term. BenchmarkMillionCoefficients includes it.
const sieveSeconds = 2e-8

// platform returns how much slower than on a desktop's core this package's own
// code runs, and how many terms there is memory for.
func platform() (slowdown, terms float64) {
	if runtime.GOARCH == "wasm" {
		return 3, MaxTerms / 5
	}
	return 1, MaxTerms
}

// estimate returns the seconds that a computation takes, with its coefficients.
func (l *LFunction) estimate(cost theta.Cost) float64 {
	slowdown, _ := platform()
	seconds := slowdown * (cost.Seconds + sieveSeconds*cost.Terms)
	terms := min(cost.Terms, MaxTerms)
	for _, job := range []engine.Job{l.missingTraces(uint64(terms)), l.job(l.full.to+1, uint64(math.Sqrt(terms)))} {
		if job.From <= job.To {
			seconds += engine.Estimate(job) * max(1, cost.Terms/MaxTerms)
		}
	}
	return seconds
}

// limit returns nil if a computation fits the time and memory left to the present call. what names
// the computation in the message.
func (l *LFunction) limit(cost theta.Cost, what string) *LimitError {
	seconds := l.spent + l.estimate(cost)
	_, maxTerms := platform()
	switch {
	case cost.Terms > 1e30:
		return &LimitError{Message: what + " needs more than 10^30 coefficients"}
	case cost.Terms > maxTerms:
		return &LimitError{
			Message: fmt.Sprintf("%s needs %.2g coefficients and about %s, and the limit is %.0g coefficients",
				what, cost.Terms, duration(seconds), maxTerms),
		}
	case seconds > l.options.Seconds:
		message := fmt.Sprintf("%s needs %.0f coefficients and about %s on one core, and the limit is %s",
			what, cost.Terms, duration(seconds), duration(l.options.Seconds))
		return &LimitError{Message: message, Seconds: math.Ceil(2 * seconds)}
	}
	return nil
}

// chargedCoefficients returns the coefficients for a computation, and adds the time of both to what
// the call has spent. It returns a *LimitError if they are beyond reach.
func (l *LFunction) chargedCoefficients(ctx context.Context, cost theta.Cost, what string) ([]int64, error) {
	if limit := l.limit(cost, what); limit != nil {
		return nil, limit
	}
	l.spent += l.estimate(cost)
	return l.coefficients(ctx, int(cost.Terms))
}

func duration(seconds float64) string {
	for _, unit := range []struct {
		name    string
		seconds float64
	}{{"years", 365.25 * 86400}, {"days", 86400}, {"hours", 3600}, {"minutes", 60}} {
		if seconds >= 2*unit.seconds {
			return fmt.Sprintf("%.3g %s", math.Round(seconds/unit.seconds), unit.name)
		}
	}
	return fmt.Sprintf("%.3g s", seconds)
}

// abridged writes a number for a message, and shortens one of more than 80 digits.
func abridged(n *big.Int) string {
	text := n.String()
	if len(text) > 80 {
		return fmt.Sprintf("%s... (%d digits)", text[:20], len(text))
	}
	return text
}
