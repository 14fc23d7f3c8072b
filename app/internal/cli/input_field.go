package cli

import (
	"errors"
	"fmt"
	"math/bits"

	"lseries/app/internal/results"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
	"lseries/app/internal/results/parquetfile"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/weil"
)

type degreeFlag struct {
	DegreeOne bool `help:"Over a number field, take only the primes of degree 1."`
}

// A fieldRule says over which fields a command takes curves. The zero value takes only Q.
type fieldRule struct {
	widest results.Field // it takes this kind and those before it
	reason string        // why it takes no other; it may be empty
}

var (
	anyField       = fieldRule{widest: results.FiniteField}
	lfunctionField = fieldRule{reason: "the L-function is computed only over Q"}
	statsField     = fieldRule{widest: results.NumberField, reason: "statistics need a range of primes"}
	rangeField     = fieldRule{widest: results.NumberField, reason: "one row cannot be shared out"}
)

func (rule fieldRule) check(c *curve.Curve) error {
	if compute.FieldOf(c) <= rule.widest {
		return nil
	}
	if rule.reason == "" {
		rule.reason = "this command takes only curves over Q"
	}
	return fmt.Errorf("the curve is over %.200s, and %s", c.Field().String(), rule.reason)
}

// jobFor returns the job of one curve. That of a finite field has a range of its own, which holds its one row.
func jobFor(job engine.Job, c *curve.Curve) engine.Job {
	job.Curve = c
	field := compute.FieldOf(c)
	job.DegreeOne = job.DegreeOne && field == results.NumberField
	if field == results.FiniteField {
		job.From = c.Field().Characteristic
		job.To = job.From
	}
	return job
}

// checkField returns an error unless the command and its flags suit the curve's field.
func (s source) checkField(c *curve.Curve) error {
	if err := s.fields.check(c); err != nil {
		return err
	}
	if compute.FieldOf(c) != results.FiniteField {
		return s.rangeErr
	}
	k := c.Field()
	// Parquet has a_i in 64 bits up to this i. It is at most binomial(2g, i) q^(i/2).
	last := min(max(c.Genus(), 2), parquetfile.WordColumns)
	wordBits := 62 - bits.Len(uint(weil.Bound(max(c.Genus(), 3), max(last, 3), 1)))
	switch q := (engine.Prime{P: k.Characteristic, Degree: k.Degree}).Norm(); {
	case s.onePrime && s.job.To != k.Characteristic:
		return fmt.Errorf("--prime: the curve is over %.200s, and so has no row at %d", k.String(), s.job.To)
	case s.format == format.Parquet && q.BitLen()*last/2 > wordBits:
		return errors.New("--format: the numbers over so large a field do not fit Parquet's 64 bits; use csv or json")
	}
	return nil
}

// fieldNotes says what the flags mean over the curve's field.
func (s source) fieldNotes(c *curve.Curve) []string {
	switch field := compute.FieldOf(c); {
	case field == results.FiniteField && s.job.To > 0 && !s.onePrime:
		return []string{"A curve over a finite field has one row, so the range was not used."}
	case field == results.NumberField && s.onePrime:
		return []string{"--prime takes the primes of that norm. For one of norm p^2, give --from and --to."}
	}
	return nil
}
