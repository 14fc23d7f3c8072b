package lfunc

import (
	"context"
	"fmt"

	"lseries/engine/internal/theta"
)

// zeros finds as many of the zeros asked for as are within reach.
func (w analyser) zeros(ctx context.Context, request Request) error {
	// The number of zeros up to a height strays from its average by a few.
	for spare := 1.5; ; spare += 2 {
		height := w.shape.Height(float64(request.Zeros) + float64(w.Rank)/2 + spare)
		what := fmt.Sprintf("the search for %d zeros", request.Zeros)
		limit := w.limit(w.shape.SearchCost(height), what)
		for w.limit(w.shape.SearchCost(height), what) != nil {
			height *= 0.9
			if height < 0.1 {
				return limit
			}
		}
		c, err := w.chargedCoefficients(ctx, w.shape.SearchCost(height), what)
		if err != nil {
			return err
		}
		f, err := w.function(ctx, c, complex(1, height))
		if err != nil {
			return err
		}
		if err := w.search(f, height, request); err != nil || len(w.Zeros) == request.Zeros {
			return err
		}
		if limit != nil {
			return limit
		}
	}
}

// search lists the zeros up to a height, unless an earlier search found more.
func (w analyser) search(f *theta.Function, height float64, request Request) error {
	var zeros []Number
	last, next := 0.0, height
	for _, zero := range f.Zeros(height) {
		if len(zeros) >= request.Zeros {
			next = zero.T
			break
		}
		for range zero.Multiplicity {
			zeros = append(zeros, Number{Value: zero.T, Error: zero.Error})
			last = zero.T
		}
	}
	between := (last + next) / 2
	if f.Count(between) != 2*len(zeros)+w.Rank {
		return &LimitError{
			Message: fmt.Sprintf(
				"the zeros found up to height %.3g are not those that the argument principle counts, so they "+
					"are not listed", between),
		}
	}
	if len(zeros) < len(w.Zeros) {
		return nil
	}
	w.Zeros = zeros[:min(len(zeros), request.Zeros)]
	w.Height = between
	w.Z = nil
	for i := range request.Samples {
		w.Z = append(w.Z, f.Hardy(between*float64(i)/float64(max(request.Samples-1, 1))))
	}
	return nil
}
