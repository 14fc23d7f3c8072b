package wire

import "lseries/app/internal/stats/murmuration"

// SumTraces asks for the traces of some curves of a list at some of its primes, added up both ways.
type SumTraces struct {
	Curves     []string
	Groups     []int // by curve
	GroupCount int
	From, To   uint64
	Bound      uint64 // of all the primes, for the Mestre-Nagao sums
}

// SumTracesReply has the sums for each group, and what these primes add to the Mestre-Nagao sum of each curve.
type SumTracesReply struct {
	Means Means
	Nagao []float64
}

func (*SumTraces) NewReply() *SumTracesReply { return new(SumTracesReply) }
func (r *SumTraces) fields(c *codec) {
	c.code(&r.Curves, &r.Groups, &r.GroupCount, &r.From, &r.To, &r.Bound)
}
func (r *SumTracesReply) fields(c *codec) { c.code(&r.Means, &r.Nagao) }

// Means is a table of mean traces. As a request, it asks for the table's CSV.
type Means murmuration.Table

func (*Means) NewReply() *FilePart { return new(FilePart) }

func (m *Means) fields(c *codec) {
	codeIntegers(c, &m.Primes)
	codeList(c, &m.Groups, func(g *murmuration.Group) {
		c.code(&g.Name, &g.Curves)
		codeIntegers(c, &g.Good)
		codeIntegers(c, &g.Traces)
	})
}

// FindInvariants asks for the root number or the rank of some curves.
type FindInvariants struct {
	Curves []string
	Name   string // as lfunction.InvariantNamed takes it
}

// FindInvariantsReply has a value for each curve, and says how far they are proved.
type FindInvariantsReply struct {
	Values []string
	Caveat string
}

func (*FindInvariants) NewReply() *FindInvariantsReply { return new(FindInvariantsReply) }
func (r *FindInvariants) fields(c *codec)              { c.code(&r.Curves, &r.Name) }
func (r *FindInvariantsReply) fields(c *codec)         { c.code(&r.Values, &r.Caveat) }

// WriteList asks for one part of the file of a list's results. The parts may come from different workers.
type WriteList struct {
	Job            Job // without a curve
	Format         string
	Genus          int // the largest in the whole list
	Curves, Labels []string
	First, Last    bool // the part starts the file, or ends it
}

func (*WriteList) NewReply() *FilePart { return new(FilePart) }
func (r *WriteList) fields(c *codec) {
	c.code(&r.Job, &r.Format, &r.Genus, &r.Curves, &r.Labels, &r.First, &r.Last)
}
