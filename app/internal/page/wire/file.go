package wire

// ReadFile asks a worker to read a file of results or a list of curves.
type ReadFile struct {
	Contents  []byte
	FormCurve string // results that name no curve get this one, if their rows agree with it
	Example   string // the key of a list in the gallery, to take the place of Contents
}

// ReadFileReply has Blocks for a file of results, or else Entries for a list of curves.
type ReadFileReply struct {
	Blocks []Block
	Curve  CurveInfo // of the results; its Equation is empty if their curve is not known

	Entries   []Entry
	Columns   []Column // those that have few values
	ListNotes []string // the choices made in reading the list

	DegreeOne bool // the results have only the primes of degree 1
}

func (*ReadFile) NewReply() *ReadFileReply { return new(ReadFileReply) }
func (r *ReadFile) fields(c *codec)        { c.code(&r.Contents, &r.FormCurve, &r.Example) }

func (r *ReadFileReply) fields(c *codec) {
	codeMessages(c, &r.Blocks)
	codeMessages(c, &r.Entries)
	codeMessages(c, &r.Columns)
	c.code(&r.Curve, &r.ListNotes, &r.DegreeOne)
}

// An Entry is a line of a list of curves. It has a Curve or a Fault.
type Entry struct {
	Line, Genus         int
	Label, Curve, Fault string
	Conductor           uint64 // 0 unless the file gives it
}

func (e *Entry) fields(c *codec) {
	c.code(&e.Line, &e.Genus, &e.Label, &e.Curve, &e.Fault, &e.Conductor)
}

// A Column is one by which the curves of a list can be grouped.
type Column struct {
	Title   string
	Values  []string
	Indices []byte // into Values, by entry
}

func (r *Column) fields(c *codec) { c.code(&r.Title, &r.Values, &r.Indices) }

// BeginFile starts a download. The same worker then gets a BeginCurve for each curve, each followed by a WriteRows
// for each of its blocks, and at last an EndFile.
type BeginFile struct {
	Format    string
	ListGenus int // the largest genus in a list of curves, or 0 for the file of one curve
}

// BeginCurve starts the rows of one curve in the download.
type BeginCurve struct {
	Job   Job
	Label string // in a list of curves
}

// WriteRows adds the rows of a block to the download.
type WriteRows struct{ Block Block }

// EndFile finishes the download.
type EndFile struct{}

// A FilePart answers each step of a download.
type FilePart struct {
	Contents             []byte // the next bytes of the file
	Caution              string // after BeginCurve, a warning about this curve in this format, if any
	Extension, MediaType string // after EndFile
}

func (*BeginFile) NewReply() *FilePart  { return new(FilePart) }
func (*BeginCurve) NewReply() *FilePart { return new(FilePart) }
func (*WriteRows) NewReply() *FilePart  { return new(FilePart) }
func (*EndFile) NewReply() *FilePart    { return new(FilePart) }

func (r *BeginFile) fields(c *codec)  { c.code(&r.Format, &r.ListGenus) }
func (r *BeginCurve) fields(c *codec) { c.code(&r.Job, &r.Label) }
func (r *WriteRows) fields(c *codec)  { c.code(&r.Block) }
func (*EndFile) fields(*codec)        {}
func (r *FilePart) fields(c *codec)   { c.code(&r.Contents, &r.Caution, &r.Extension, &r.MediaType) }
