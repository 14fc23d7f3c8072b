package wire

// These requests let a worker take its share in a remainder forest; see engine.Share. A worker has one share
// at most, from OpenShare to CloseShare. One that has died and been replaced has none, and answers with Lost.

// A Range is the integers from From to To, both included.
type Range struct{ From, To uint64 }

func (r *Range) fields(c *codec) { c.code(&r.From, &r.To) }

// OpenShare starts a share of the job's forest, in place of any other.
type OpenShare struct {
	Job   Job
	Own   []Range // the trees whose rows it may be asked for
	Carry []byte  // of an earlier share with those trees, or nil to start at 0
}

func (*OpenShare) NewReply() *ShareReply { return new(ShareReply) }
func (r *OpenShare) fields(c *codec) {
	c.code(&r.Job, &r.Carry)
	codeMessages(c, &r.Own)
}

// MultiplyTree asks for the product of a tree's matrices.
type MultiplyTree struct{ Tree Range }

func (*MultiplyTree) NewReply() *ShareReply { return new(ShareReply) }
func (r *MultiplyTree) fields(c *codec)     { c.code(&r.Tree) }

// FoldProducts passes a share the products of the next trees.
type FoldProducts struct {
	Products  [][]byte
	WantCarry bool
}

func (*FoldProducts) NewReply() *ShareReply { return new(ShareReply) }
func (r *FoldProducts) fields(c *codec) {
	codeList(c, &r.Products, func(product *[]byte) { c.code(product) })
	c.code(&r.WantCarry)
}

// DescendTree asks for rows of the tree that the share has reached. The block may cover only their start.
type DescendTree struct {
	Tree, Rows     Range
	CostPerInteger float64 // in seconds, for the block's summary
}

func (*DescendTree) NewReply() *ShareReply { return new(ShareReply) }
func (r *DescendTree) fields(c *codec)     { c.code(&r.Tree, &r.Rows, &r.CostPerInteger) }

// CloseShare frees the memory of a share.
type CloseShare struct{}

func (*CloseShare) NewReply() *ShareReply { return new(ShareReply) }
func (*CloseShare) fields(*codec)         {}

// A ShareReply answers any request about a share.
type ShareReply struct {
	Lost    bool   // the worker has no share, and did nothing
	Next    uint64 // where the next product must start; a product that is refused leaves this short
	Product []byte // of the tree, or the carry, if either was asked for
	Block   Block  // for DescendTree
}

func (r *ShareReply) fields(c *codec) { c.code(&r.Lost, &r.Next, &r.Product, &r.Block) }
