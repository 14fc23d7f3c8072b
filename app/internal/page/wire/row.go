package wire

import (
	"math/big"

	"lseries/app/internal/results"
)

// A Row is a good row, without its group.
type Row struct{ results.Row }

func (r *Row) fields(c *codec) {
	p, wide := r.P, r.Wide()
	degree, factor := r.Ideal()
	var numbers []string // q, and the coefficients
	for i := 0; i <= r.Columns() && !c.reading; i++ {
		numbers = append(numbers, r.Big(i).String())
	}
	c.code(&p, &wide, &degree, &factor, &numbers)
	if !c.reading || len(numbers) == 0 {
		return
	}
	r.Row = results.Row{P: p}
	r.SetIdeal(degree, factor)
	values := make([]*big.Int, len(numbers))
	for i, text := range numbers {
		values[i] = new(big.Int)
		_, ok := values[i].SetString(text, 10)
		c.damaged = c.damaged || !ok || !wide && i > results.MaxColumns
		if i > 0 && !wide && !c.damaged {
			r.Append(values[i].Int64())
		}
	}
	if wide && !c.damaged {
		r.SetWide(values[0], values[1:])
	}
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
