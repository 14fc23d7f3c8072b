package statsreport

import (
	"encoding/json"
	"io"

	"lseries/app/internal/results/format"
	"lseries/app/internal/stats"
	"lseries/engine/satotate"
)

type object = map[string]any

// JSON writes one object, whose keys docs/sato-tate.md lists. A change that could break a reader
// raises the version; a new key does not.
func JSON(out io.Writer, reports []Report, list bool) error {
	curves := []object{}
	for _, r := range reports {
		o := r.object()
		if list {
			o["label"] = r.Label
		}
		curves = append(curves, o)
	}
	whole := object{"curves": curves}
	if !list {
		whole = curves[0]
	}
	whole["format"] = "lseries-stats"
	whole["version"] = 1
	whole["convention"] = format.Convention
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(whole)
}

// orNull turns the zero value into null.
func orNull[T comparable](value T) any {
	if value == *new(T) {
		return nil
	}
	return value
}

func (r Report) object() object {
	o := statistics(r.Stats)
	o["curve"] = orNull(r.Curve)
	o["genus"] = r.Genus()
	o["from"] = min(max(r.From, 2), r.To)
	o["to"] = r.To
	o["residues"] = orNull(stats.Classes(r.Stats.Options()))
	o["group"] = r.verdict()
	o["predicted"] = prediction(r.Group, r.Stats)
	if other := r.Other; other != nil && other.Group != nil {
		o["compared"] = prediction(other.Group, r.Stats)
	} else if other != nil {
		second := statistics(other.Stats)
		second["curve"] = other.Curve
		o["compared"] = second
	}
	if r.Family != nil {
		members := []object{}
		for k, m := range r.Family.Members {
			if m.Primes > 0 {
				members = append(members, object{
					"shift":         k,
					"primes":        m.Primes,
					"moment2":       m.Moment2,
					"moment4":       m.Moment4,
					"share_a1_zero": m.ZeroShare,
					"exceptional":   m.Exceptional(),
					"curve":         orNull(m.Curve),
				})
			}
		}
		o["family"] = members
	}
	return o
}

// masses lists the point masses, each with its weight under that key.
func masses(d satotate.Distribution, key string) []object {
	list := []object{}
	for _, m := range d.Masses {
		list = append(list, object{"at": m.At, key: m.Weight, "share": m.Weight / d.Total})
	}
	return list
}

func statistics(s *satotate.Stats) object {
	moments := object{}
	errors := object{}
	histograms := object{}
	for _, q := range s.Quantities() {
		d := s.Histogram(q)
		histograms[q.String()] = object{
			"from":   d.From,
			"to":     d.To,
			"counts": stats.Counts(d),
			"masses": masses(d, "count"),
		}
		if q > satotate.A3 {
			continue
		}
		values := []float64{}
		spreads := []float64{}
		for _, m := range s.Moments(q) {
			values = append(values, m.Value)
			spreads = append(spreads, m.Error)
		}
		moments[q.String()] = values
		errors[q.String()] = spreads
	}
	o := object{"primes": s.Primes(), "moments": moments, "standard_errors": errors, "histograms": histograms}
	if counts, points := s.Joint(); counts != nil {
		o["joint"] = object{
			"counts": counts,
			"masses": masses(satotate.Distribution{Total: float64(s.Primes()), Masses: points}, "count"),
		}
	}
	return o
}

func prediction(g *satotate.Group, s *satotate.Stats) object {
	moments, densities := object{}, object{}
	for _, q := range s.Quantities() {
		d := g.Density(q)
		shares := make([]float32, len(d.Bins)) // the numerical integration is less precise than a float32
		for i, share := range d.Bins {
			shares[i] = float32(share)
		}
		densities[q.String()] = object{"from": d.From, "to": d.To, "shares": shares, "masses": masses(d, "share")}
		if q <= satotate.A3 {
			moments[q.String()] = g.Moments(q)
		}
	}
	return object{"group": g.Name(), "moments": moments, "densities": densities}
}

func (r Report) verdict() object {
	v := r.Verdict
	ranking := []object{}
	for _, c := range v.Ranking {
		ranking = append(ranking, object{"name": c.Group.Name(), "identity_component": c.Group.IdentityComponent(),
			"deficit": float32(c.Deficit), "excluded": c.Excluded, "difference": orNull(c.Difference)})
	}
	o := object{
		"name":               nil,
		"identity_component": orNull(v.IdentityComponent),
		"min_components":     orNull(v.MinComponents),
		"max_components":     orNull(v.MaxComponents),
		"exceptional":        v.Exceptional,
		"more_primes":        orNull(v.MorePrimes),
		"summary":            v.Summary,
		"meaning":            orNull(v.Meaning),
		"ranking":            ranking,
	}
	if v.Group != nil {
		o["name"] = v.Group.Name()
	}
	return o
}
