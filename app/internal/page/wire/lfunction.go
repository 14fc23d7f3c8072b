package wire

// A Question is what the user asks and knows of an L-function, as typed.
type Question struct {
	At, Zeros, Conductor, Factor string
	Seconds                      float64 // that it may take
}

// An LFunction is an lfunc.Analysis with the start of the series, ready to typeset.
type LFunction struct {
	Conductor, Factored, Status string   // Conductor is empty if it is not known
	Series                      []string // c_1, c_2, ...; "?" if not known
	Product                     []string // the first factors, as formulas in s
	Factors                     []Factor // the first, and all that divide the conductor

	RootNumber, Rank int // RootNumber is 0 if it is beyond reach, and then so are the next four
	Defect, Leading  string
	Zeros            []string
	Z                []float64 // in equal steps from 0 to Height
	Height           float64
	Values           []Value

	Caveats, Limits []string
	Longer          float64 // the Seconds of a Question that would get further, or 0
}

// A Factor is an Euler factor. What is not known is empty.
type Factor struct{ P, Reduction, Status, Polynomial string }

// A Value is a formula such as L(2), and the number that it stands for.
type Value struct{ Name, Number string }

func texts(c *codec, all ...*string) {
	for _, s := range all {
		text(c, s)
	}
}

func (q *Question) fields(c *codec) {
	texts(c, &q.At, &q.Zeros, &q.Conductor, &q.Factor)
	float(c, &q.Seconds)
}

func (l *LFunction) fields(c *codec) {
	texts(c, &l.Conductor, &l.Factored, &l.Status, &l.Defect, &l.Leading)
	for _, all := range []*[]string{&l.Series, &l.Product, &l.Zeros, &l.Caveats, &l.Limits} {
		list(c, all, func(s *string, c *codec) { text(c, s) })
	}
	list(c, &l.Factors, func(f *Factor, c *codec) { texts(c, &f.P, &f.Reduction, &f.Status, &f.Polynomial) })
	list(c, &l.Values, func(v *Value, c *codec) { texts(c, &v.Name, &v.Number) })
	list(c, &l.Z, func(z *float64, c *codec) { float(c, z) })
	number(c, &l.RootNumber)
	number(c, &l.Rank)
	float(c, &l.Height)
	float(c, &l.Longer)
}
