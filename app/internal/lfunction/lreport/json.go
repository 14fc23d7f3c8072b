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

// A nil field is not known.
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

func rough(x float64) json.Number { return json.Number(fmt.Sprintf("%.1e", x)) }

func (w *Writer) json(c *curve.Curve, a *lfunc.Analysis) error {
	d := document{
		Label: w.label, Curve: c.String(), Genus: c.Genus(), ConductorStatus: a.ConductorStatus,
		BadFactors: []factor{}, Zeros: []json.Number{}, Values: []value{}, Limits: []string{},
		Caveats: append([]string{}, lfunction.Caveats(c.Genus(), a)...),
	}
	if a.Conductor != nil {
		d.Conductor = new(a.Conductor.String())
	}
	for _, f := range a.Factors {
		entry := factor{f.P, &f.Exponent, f.Status, f.Coefficients}
		if f.Exponent < 0 {
			entry.Exponent = nil
		}
		d.BadFactors = append(d.BadFactors, entry)
	}
	if a.RootNumber != 0 {
		d.RootNumber, d.Defect, d.Rank, d.Leading = &a.RootNumber, new(rough(a.Defect)), &a.Rank, new(json.Number(a.Leading.String()))
	}
	for _, zero := range a.Zeros {
		d.Zeros = append(d.Zeros, json.Number(zero.String()))
	}
	for _, v := range a.Values {
		d.Values = append(d.Values, value{lfunction.Point(v.S), v.Order, json.Number(v.Re.String()), json.Number(v.Im.String()), rough(v.Re.Error)})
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
