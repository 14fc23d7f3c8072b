package lanes

// Divisors is a Mumford pair (u, v) in each lane, with u monic of degree g.
type Divisors struct {
	cols [6]Col // u, then v, three columns each; the kernels need this at offset 0
	// Uniform says that every lane has the pair that the first UniformLanes hold.
	// Only the operand b of a Stage may be uniform.
	Uniform bool
	_       [CacheLine - 1]byte // so that the columns of each in a list start on a cache line
}

// UniformLanes is the length of the longest vector.
const UniformLanes = 8

// U returns the coefficients of x^i in u.
func (d *Divisors) U(i int) *Col { return &d.cols[i] }

// V returns the coefficients of x^i in v.
func (d *Divisors) V(i int) *Col { return &d.cols[3+i] }

func (d *Divisors) laneMask() int {
	if d.Uniform {
		return 0
	}
	return -1
}

// Coefficients is a monic f in each lane, ascending. Its coefficient just below
// the leading one is zero, and neither is stored.
type Coefficients [7]Col

// Work carries one group operation from stage to stage.
type Work [9]Col

// A Stage is the part of the group operation a + b that lies between two
// inversions. The caller inverts w[0] after each but the last.
type Stage func(f *Field, out *Divisors, w *Work, a, b *Divisors, c *Coefficients)

// A GroupLaw is the explicit formulas for the Jacobian of y^2 = f(x). They hold in
// the lanes where w[0] is never zero.
type GroupLaw struct {
	Chord   Stage // the first stage of a sum
	Tangent Stage // the first stage of a double, where b is a
	Middle  Stage // nil, except in degree 8
	Sum     Stage // the last stage, which writes out
	Key     Stage // a cheaper last stage, which only puts the Key of u in w[0]
}

// GroupLawFor returns the law for f of degree 3, 5, 6, 7 or 8. Past degree 3 it
// serves p < 2^32.
func GroupLawFor(degree int) *GroupLaw { return &laws[degree] }

var laws = [...]GroupLaw{
	3: {Chord: (*Field).chord3, Tangent: (*Field).tangent3, Middle: nil, Sum: (*Field).sum3, Key: (*Field).key3},
	5: {Chord: (*Field).chord5, Tangent: (*Field).tangent5, Middle: nil, Sum: (*Field).sum5, Key: (*Field).key5},
	6: {Chord: (*Field).chord6, Tangent: (*Field).tangent6, Middle: nil, Sum: (*Field).sum6, Key: (*Field).key6},
	7: {Chord: (*Field).chord7, Tangent: (*Field).tangent7, Middle: nil, Sum: (*Field).sum7, Key: (*Field).key7},
	8: {
		Chord:   (*Field).chord8,
		Tangent: (*Field).tangent8,
		Middle:  (*Field).middle8,
		Sum:     (*Field).sum8,
		Key:     (*Field).key8,
	},
}
