package lreport

import (
	"encoding/json"
	"fmt"
	"math/big"

	"lseries/app/internal/lfunction"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

// A change that could break a reader raises the version; a new key does not.
const (
	layoutName    = "lseries-lfunction"
	layoutVersion = 1
)

// A document is the JSON of one curve. A field is nil if its value is not known.
type document struct {
	Format          string        `json:"format,omitempty"`
	Version         int           `json:"version,omitempty"`
	Label           string        `json:"label,omitempty"`
	Curve           string        `json:"curve"`
	Genus           int           `json:"genus"`
	Conductor       *string       `json:"conductor"`
	ConductorStatus lfunc.Status  `json:"conductor_status"`
	BadFactors      []factor      `json:"bad_factors"`
	RootNumber      *int          `json:"root_number"`
	Defect          *json.Number  `json:"functional_equation_defect"`
	Rank            *int          `json:"analytic_rank"`
	Leading         *json.Number  `json:"leading_value"`
	Zeros           []json.Number `json:"zeros"`
	Values          []value       `json:"values"`
	Caveats         []string      `json:"caveats"`
	Limits          []string      `json:"limits"`
}

type factor struct {
	P            *big.Int     `json:"p"`
	Exponent     *int         `json:"exponent"`
	Status       lfunc.Status `json:"status"`
	Coefficients []*big.Int   `json:"coefficients"`
}

type value struct {
	S          string      `json:"s"`
	Derivative int         `json:"derivative"`
	Re         json.Number `json:"re"`
	Im         json.Number `json:"im"`
	Error      json.Number `json:"error"`
}

// twoDigits writes an estimate of an error.
func twoDigits(x float64) json.Number { return json.Number(fmt.Sprintf("%.1e", x)) }

func (w *Writer) json(c *curve.Curve, a *lfunc.Analysis) error {
	d := document{
		Label:           w.label,
		Curve:           c.String(),
		Genus:           c.Genus(),
		ConductorStatus: a.ConductorStatus,
		// A list with nothing in it must be written as [], and not as null.
		BadFactors: []factor{},
		Zeros:      []json.Number{},
		Values:     []value{},
		Caveats:    append([]string{}, lfunction.Caveats(c.Genus(), a)...),
		Limits:     []string{},
	}
	if a.Conductor != nil {
		d.Conductor = new(a.Conductor.String())
	}
	for _, f := range a.Factors {
		entry := factor{P: f.P, Exponent: &f.Exponent, Status: f.Status, Coefficients: f.Coefficients}
		if f.Exponent < 0 {
			entry.Exponent = nil
		}
		d.BadFactors = append(d.BadFactors, entry)
	}
	if a.RootNumber != 0 {
		d.RootNumber = &a.RootNumber
		d.Defect = new(twoDigits(a.Defect))
		d.Rank = &a.Rank
		d.Leading = new(json.Number(a.Leading.String()))
	}
	for _, zero := range a.Zeros {
		d.Zeros = append(d.Zeros, json.Number(zero.String()))
	}
	for _, v := range a.Values {
		d.Values = append(d.Values, value{
			S:          lfunction.Point(v.S),
			Derivative: v.Order,
			Re:         json.Number(v.Re.String()),
			Im:         json.Number(v.Im.String()),
			Error:      twoDigits(v.Re.Error),
		})
	}
	for _, limit := range a.Limits {
		d.Limits = append(d.Limits, limit.Unabridged())
	}
	switch {
	case !w.options.List:
		d.Format, d.Version = layoutName, layoutVersion
	case w.curves == 1:
		fmt.Fprintf(w.out, `{"format": %q, "version": %d, "curves": [`+"\n", layoutName, layoutVersion)
	default:
		fmt.Fprint(w.out, ",")
	}
	return json.NewEncoder(w.out).Encode(d)
}
