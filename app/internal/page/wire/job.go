package wire

import (
	"lseries/app/internal/results"
	"lseries/engine/satotate"
)

// A Job is an engine.Job with its curve as text.
type Job struct {
	Curve, Method string
	From, To      uint64
	DegreeOne     bool
}

func (j *Job) fields(c *codec) { c.code(&j.Curve, &j.Method, &j.From, &j.To, &j.DegreeOne) }

// ReadJob asks a worker to parse the form's curve, and to check and estimate its job.
type ReadJob struct {
	Job         Job
	Workers     int  // that would share a forest
	ChooseBound bool // ignore Job.To, and choose a bound that is quick to reach
}

// ReadJobReply has the choices even if the job is refused, and the curve if that could be parsed.
type ReadJobReply struct {
	Methods, Formats []string // the choices for the page's menus
	Curve            CurveInfo
	From, To         uint64  // the range, as given or chosen
	Cost             float64 // the estimate for the job, in seconds on one core
}

func (*ReadJob) NewReply() *ReadJobReply { return new(ReadJobReply) }
func (r *ReadJob) fields(c *codec)       { c.code(&r.Job, &r.Workers, &r.ChooseBound) }
func (r *ReadJobReply) fields(c *codec) {
	c.code(&r.Methods, &r.Formats, &r.Curve, &r.From, &r.To, &r.Cost)
}

// CurveInfo describes a curve as the worker understood it.
type CurveInfo struct {
	Genus        int      // 0 if the text is no curve
	Limit        uint64   // the largest bound in that genus
	Equation     string   // in canonical form
	Notes        []string // the choices made in reading the curve, or the file that it came from
	Discriminant string
	Factored     string // the discriminant as a product, if that was quick to find and says more
	Plan         string // which method takes which of the job's primes
	Field        results.Field
	FieldDegree  int      // over Q or F_p
	F, H         []string // the ascending coefficients of f and h as fractions, if the curve is over Q
}

// Statistics returns the options for the statistics of the curve's rows.
func (i *CurveInfo) Statistics() satotate.Options {
	if i.Field != results.NumberField {
		return satotate.Options{Genus: i.Genus}
	}
	return satotate.Options{Genus: i.Genus, FieldDegree: i.FieldDegree}
}

func (i *CurveInfo) fields(c *codec) {
	c.code(&i.Genus, &i.Limit, &i.Equation, &i.Notes, &i.Discriminant, &i.Factored, &i.Plan)
	c.code(&i.F, &i.H, &i.Field, &i.FieldDegree)
}

// Plan asks a worker to split the start of a job into chunks.
type Plan struct {
	Job          Job
	ChunkSeconds float64 // small chunks are joined until they cost this much
	Workers      int     // that share each forest
}

// PlanReply holds the first chunks of the range, in order. There is at least one.
type PlanReply struct{ Chunks []Chunk }

func (*Plan) NewReply() *PlanReply   { return new(PlanReply) }
func (r *Plan) fields(c *codec)      { c.code(&r.Job, &r.ChunkSeconds, &r.Workers) }
func (r *PlanReply) fields(c *codec) { codeMessages(c, &r.Chunks) }

// A Chunk is a range of primes for one worker to compute, or a remainder forest for the workers to share.
type Chunk struct {
	From, To uint64
	Cost     float64 // the estimate, in seconds on one core
	Trees    []Range // of the forest, or nil
}

func (k *Chunk) fields(c *codec) {
	c.code(&k.From, &k.To, &k.Cost)
	codeMessages(c, &k.Trees)
}

// IsForest reports whether the chunk is a remainder forest.
func (k *Chunk) IsForest() bool { return k.Trees != nil }

// Compute asks for the rows of a chunk that is no forest.
type Compute struct{ Job Job }

func (*Compute) NewReply() *Block  { return new(Block) }
func (r *Compute) fields(c *codec) { c.code(&r.Job) }

// A Block is a block.Block with its summary encoded.
type Block struct{ Summary, Data []byte }

func (b *Block) fields(c *codec) { c.code(&b.Summary, &b.Data) }

// Reproduce asks for code that computes the L-polynomial of a good row.
type Reproduce struct {
	Curve string
	Row   Row
}

// Code computes one L-polynomial in other systems.
type Code struct{ Sage, Magma, PARI string }

func (*Reproduce) NewReply() *Code   { return new(Code) }
func (r *Reproduce) fields(c *codec) { c.code(&r.Curve, &r.Row) }
func (r *Code) fields(c *codec)      { c.code(&r.Sage, &r.Magma, &r.PARI) }
