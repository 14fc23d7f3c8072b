package wire

import "lseries/app/internal/stats"

// CountClasses asks for the statistics of those primes of a block that lie in some residue classes.
type CountClasses struct {
	Block   Block
	Classes string // as stats.ParseClasses reads them
}

// CountClassesReply holds an encoded stats.History.
type CountClassesReply struct{ History []byte }

func (*CountClasses) NewReply() *CountClassesReply { return new(CountClassesReply) }
func (r *CountClasses) fields(c *codec)            { c.code(&r.Block, &r.Classes) }
func (r *CountClassesReply) fields(c *codec)       { c.code(&r.History) }

// CountSecondCurve asks for the statistics of a curve that is compared with the first. The worker computes only as
// much of the range as is quick.
type CountSecondCurve struct {
	Curve       string
	From, To    uint64
	Genus       int // of the first curve, which the second must share
	FieldDegree int // of the first curve's statistics
	DegreeOne   bool
	Classes     string // as stats.ParseClasses reads them
}

// CountSecondCurveReply covers the primes from the request's From to its own To.
type CountSecondCurveReply struct {
	Equation string
	To       uint64
	Cost     float64 // the estimate for those primes, in seconds on one core
	History  []byte  // an encoded stats.History
}

func (*CountSecondCurve) NewReply() *CountSecondCurveReply { return new(CountSecondCurveReply) }
func (r *CountSecondCurve) fields(c *codec) {
	c.code(&r.Curve, &r.From, &r.To, &r.Genus, &r.FieldDegree, &r.DegreeOne, &r.Classes)
}
func (r *CountSecondCurveReply) fields(c *codec) { c.code(&r.Equation, &r.To, &r.Cost, &r.History) }

// SurveyFamily asks for a survey of the curves with k * Step added to the f(x) of Curve, for k = 0, 1, ...
type SurveyFamily struct{ Curve, Step string }

// SurveyFamilyReply holds the members in order of k.
type SurveyFamilyReply struct{ Members []stats.Member }

func (*SurveyFamily) NewReply() *SurveyFamilyReply { return new(SurveyFamilyReply) }
func (r *SurveyFamily) fields(c *codec)            { c.code(&r.Curve, &r.Step) }

func (r *SurveyFamilyReply) fields(c *codec) {
	codeList(c, &r.Members, func(m *stats.Member) {
		c.code(&m.Primes, &m.Moment2, &m.Moment4, &m.ZeroShare, &m.Curve)
	})
}
