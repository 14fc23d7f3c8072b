// Package wire defines what the page asks of a worker, and what it hears back. Both programs
// come from one build, so the messages carry no version.
package wire

import "lseries/app/internal/stats"

// An Op is a kind of request. Each names the fields of the Request that it reads, then those of
// the Reply that it fills.
type Op int

const (
	Read       Op = iota // Job, AnyTo; Reading, Methods, Formats, and the whole range as one of Chunks
	Plan                 // Job, Grain, Workers; the first Chunks of the range
	Compute              // Job; Summary, Data, which for a forest may cover only the start of the range
	Reproduce            // Job, at one good prime; Code
	ReadFile             // Data, and Text, the form's curve; for results Blocks and Reading, for a list Entries and the Notes of Reading
	BeginFile            // Text, the format, and Genus, the largest in a list of curves or else 0
	BeginCurve           // Job, and Text, its label in a list; Data, more of the file
	WriteRows            // Summary, Data; Data
	EndFile              // Data, Extension, MediaType
	Analyse              // Job, Question; LFunction
	Tally                // Summary, Data, and Text, residue classes; Data, a stats.History of those primes
	Sample               // Job, Genus, and Text, residue classes; the Equation, a short start of the range as Chunks, and its History as Data
	Survey               // Job, and Text, the step of a family; Members
)

// A Job is an engine.Job with its curve as text.
type Job struct {
	Curve, Method string
	From, To      uint64
}

// A Request goes from the page to a worker, which answers requests in order.
type Request struct {
	Op            Op
	Job           Job
	AnyTo         int     // if not 0, the worker picks a bound that is quick to reach
	Grain         float64 // seconds up to which small chunks are joined
	Workers       int
	Genus         int
	Text          string
	Summary, Data []byte // of a block, or a file's contents
	Question      Question
}

// A Reply answers one Request.
type Reply struct {
	Problem              Problem
	Reading              Reading
	Methods, Formats     []string
	Code                 Code
	Extension, MediaType string
	Chunks               []Chunk
	Entries              []Entry
	Blocks               []Block
	LFunction            LFunction
	Members              []stats.Member
	Summary, Data        []byte
}

// A Problem is a refusal. The zero value means that there is none.
type Problem struct {
	Field      string // the key, in a link, of what to change
	Message    string
	Start, End int // the bytes of the field's text that are at fault, if End > 0
}

// A Reading is a curve as the worker understood it.
type Reading struct {
	Genus        int      // 0 if the text is no curve
	Limit        uint64   // the largest bound in that genus
	Equation     string   // canonical
	Notes        []string // the choices made in reading it
	Discriminant string
	Factored     string // the discriminant as a product, if that was quick to find and says more
	Plan         string // which method takes which primes
}

// Code computes one L-polynomial in other systems.
type Code struct{ Sage, Magma, PARI string }

// A Chunk is a range of primes, and the estimate for it in seconds on one core.
type Chunk struct {
	From, To uint64
	Cost     float64
	Forest   bool // it is long, and one worker must take all of it
}

// A Block is an encoded summary, and its rows.
type Block struct{ Summary, Data []byte }

// An Entry is a line of a list of curves. It has a Curve or a Fault.
type Entry struct {
	Line, Genus         int
	Label, Curve, Fault string
}

func (r *Request) fields(c *codec) {
	number(c, &r.Op)
	text(c, &r.Job.Curve)
	text(c, &r.Job.Method)
	number(c, &r.Job.From)
	number(c, &r.Job.To)
	number(c, &r.AnyTo)
	float(c, &r.Grain)
	number(c, &r.Workers)
	number(c, &r.Genus)
	text(c, &r.Text)
	r.Question.fields(c)
	text(c, &r.Summary)
	text(c, &r.Data)
}

func (r *Reply) fields(c *codec) {
	p, read := &r.Problem, &r.Reading
	for _, s := range []*string{&p.Field, &p.Message, &read.Equation, &read.Discriminant, &read.Factored, &read.Plan,
		&r.Code.Sage, &r.Code.Magma, &r.Code.PARI, &r.Extension, &r.MediaType} {
		text(c, s)
	}
	number(c, &p.Start)
	number(c, &p.End)
	number(c, &read.Genus)
	number(c, &read.Limit)
	for _, texts := range []*[]string{&read.Notes, &r.Methods, &r.Formats} {
		list(c, texts, func(s *string, c *codec) { text(c, s) })
	}
	list(c, &r.Chunks, (*Chunk).fields)
	list(c, &r.Entries, (*Entry).fields)
	list(c, &r.Blocks, func(b *Block, c *codec) {
		text(c, &b.Summary)
		text(c, &b.Data)
	})
	r.LFunction.fields(c)
	list(c, &r.Members, func(m *stats.Member, c *codec) {
		number(c, &m.Primes)
		for _, mean := range []*float64{&m.Moment2, &m.Moment4, &m.ZeroShare} {
			float(c, mean)
		}
		text(c, &m.Curve)
	})
	text(c, &r.Summary)
	text(c, &r.Data)
}

func (k *Chunk) fields(c *codec) {
	number(c, &k.From)
	number(c, &k.To)
	float(c, &k.Cost)
	forest := 0
	if k.Forest {
		forest = 1
	}
	number(c, &forest)
	k.Forest = forest == 1
}

func (e *Entry) fields(c *codec) {
	number(c, &e.Line)
	number(c, &e.Genus)
	text(c, &e.Label)
	text(c, &e.Curve)
	text(c, &e.Fault)
}
