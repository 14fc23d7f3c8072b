package wire

import (
	"math/big"
	"strings"

	"lseries/app/internal/results"
)

// A Row is a good row, without its group.
type Row struct {
	P, Factor uint64
	Degree    int
	Numbers   string // q and the coefficients, with spaces between them
}

func (r *Row) fields(c *codec) { c.code(&r.P, &r.Factor, &r.Degree, &r.Numbers) }

// NewRow prepares a row for a request.
func NewRow(row results.Row) Row {
	r := Row{P: row.P, Numbers: row.Big(0).String() + " " + strings.Trim(row.Values(), "[]")}
	r.Degree, r.Factor = row.Ideal()
	return r
}

// Result returns the row again, in the form for numbers of any size.
func (r Row) Result() results.Row {
	var numbers []*big.Int
	for text := range strings.SplitSeq(r.Numbers, " ") {
		n := new(big.Int)
		n.SetString(text, 10)
		numbers = append(numbers, n)
	}
	row := results.Row{P: r.P}
	row.SetIdeal(r.Degree, r.Factor)
	row.SetWide(numbers[0], numbers[1:])
	return row
}

// FindGroups asks for the group of the Jacobian at some good rows of a curve.
type FindGroups struct {
	Curve string
	Rows  []Row
}

// FindGroupsReply has a group for each row.
type FindGroupsReply struct{ Groups []Group }

// A Group has Invariants or a Fault.
type Group struct {
	Invariants string // with spaces between them; "1" for the trivial group
	Fault      string
}

func (*FindGroups) NewReply() *FindGroupsReply { return new(FindGroupsReply) }
func (r *FindGroupsReply) fields(c *codec)     { codeMessages(c, &r.Groups) }
func (g *Group) fields(c *codec)               { c.code(&g.Invariants, &g.Fault) }

func (r *FindGroups) fields(c *codec) {
	c.code(&r.Curve)
	codeMessages(c, &r.Rows)
}
