package lfunction

import (
	"context"
	"strconv"

	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

// An Invariant is a number from the L-function by which the curves of a list can be grouped.
type Invariant string

// The invariants. Their values are their names in a message.
const (
	RootNumber Invariant = "root number"
	Rank       Invariant = "analytic rank"
)

// InvariantNamed returns the invariant that a column would hold, or "". The name must be in lower
// case, with only its letters.
func InvariantNamed(name string) Invariant {
	switch name {
	case "rootnumber", "sign":
		return RootNumber
	case "rank", "analyticrank":
		return Rank
	}
	return ""
}

// Caveat says how far the invariant is proved.
func (i Invariant) Caveat() string {
	return "The " + string(i) + " of each curve is computed numerically from its L-function, and is not proved."
}

// invariantSeconds is the work after which a curve's invariant is given up.
const invariantSeconds = 1

// Of returns the invariant of a curve, on one thread. It is "unknown" if it is beyond reach.
func (i Invariant) Of(ctx context.Context, c *curve.Curve) (string, error) {
	l, err := lfunc.New(ctx, c, lfunc.Options{Threads: 1, Seconds: invariantSeconds})
	if err != nil {
		return "", err
	}
	a, err := l.Analyse(ctx, lfunc.Request{})
	switch {
	case err != nil:
		return "", err
	case a.RootNumber == 0 || i == Rank && a.Leading.Value == 0:
		return string(lfunc.Unknown), nil
	case i == Rank:
		return strconv.Itoa(a.Rank), nil
	}
	return strconv.Itoa(a.RootNumber), nil
}
