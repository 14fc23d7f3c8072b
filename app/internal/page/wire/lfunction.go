package wire

// AnalyseLFunction asks for the L-function of a curve.
type AnalyseLFunction struct {
	Curve string
	Query LFunctionQuery
}

func (*AnalyseLFunction) NewReply() *LFunction { return new(LFunction) }
func (r *AnalyseLFunction) fields(c *codec)    { c.code(&r.Curve, &r.Query) }

// An LFunctionQuery holds the fields of the L-function's tab, as typed.
type LFunctionQuery struct {
	At, Zeros         string  // what the user asks for: values at these points, and this many zeros
	Conductor, Factor string  // what the user knows: the conductor, and the Euler factor at 2
	Seconds           float64 // the time that the worker may take
}

func (q *LFunctionQuery) fields(c *codec) {
	c.code(&q.At, &q.Zeros, &q.Conductor, &q.Factor, &q.Seconds)
}

// An LFunction is an lfunc.Analysis with the start of the series, ready to typeset.
type LFunction struct {
	Conductor, Factored, Status string   // Conductor is empty if it is not known
	Series                      []string // c_1, c_2, ...; "?" if not known
	Product                     []string // the first Euler factors, as formulas in s
	Factors                     []Factor // at the first primes, and at all that divide the conductor

	RootNumber, Rank int // RootNumber is 0 if it is beyond reach, and then so is the rest of this group
	Defect, Leading  string
	Zeros            []string
	Z                []float64 // Z(t), in equal steps from t = 0 to Height
	Height           float64
	Values           []Value

	Caveats, Limits []string
	SecondsNeeded   float64 // the Seconds of a query that would get further, or 0
}

func (l *LFunction) fields(c *codec) {
	c.code(&l.Conductor, &l.Factored, &l.Status, &l.Series, &l.Product)
	codeMessages(c, &l.Factors)
	c.code(&l.RootNumber, &l.Rank, &l.Defect, &l.Leading, &l.Zeros, &l.Z, &l.Height)
	codeMessages(c, &l.Values)
	c.code(&l.Caveats, &l.Limits, &l.SecondsNeeded)
}

// A Factor is an Euler factor. What is not known is empty.
type Factor struct{ P, Reduction, Status, Polynomial string }

func (f *Factor) fields(c *codec) { c.code(&f.P, &f.Reduction, &f.Status, &f.Polynomial) }

// A Value is a formula such as L(2), and the number that it stands for.
type Value struct{ Name, Number string }

func (v *Value) fields(c *codec) { c.code(&v.Name, &v.Number) }
