package state

// An Effect is something for the browser to do. It is one of the types in this file, and app/cmd/page performs it.
type Effect any

// Post sends a message to a worker, starting it if need be.
type Post struct {
	Worker  int
	Message []byte
}

// Kill ends a worker.
type Kill struct{ Worker int }

// Store asks something of the browser's storage, which answers with a Fetched event of the same ID.
type Store struct {
	ID            int
	Op            StoreOp
	Name          string // of a set of blocks
	From, To      uint64 // the range of a block in that set; for SaveForest, From is the share
	Rows          int    // for SaveBlock
	Summary, Data []byte // for SaveBlock; Data is also for SaveForest
}

// A StoreOp is an operation of web/src/page/store.js.
type StoreOp string

// The operations on storage.
const (
	SaveBlock     StoreOp = "save"
	LoadRows      StoreOp = "rows" // of one block
	DeleteBlock   StoreOp = "drop"
	LoadSummaries StoreOp = "summaries"   // of all the blocks of a set
	SaveForest    StoreOp = "save-forest" // the record of one share
	LoadForest    StoreOp = "forest"      // the records of all the shares
	DeleteForest  StoreOp = "drop-forest"
	DeleteSet     StoreOp = "delete"
	ListSets      StoreOp = "list"
	DeleteAll     StoreOp = "clear"
)

// Navigate changes the address's fragment, in a new entry of the history if Push is set.
type Navigate struct {
	Fragment string
	Push     bool
}

// Reveal scrolls the table until a row is on screen.
type Reveal struct{ Row int }

// AppendDownload adds bytes to the file that is being written. If Restart is set, the file is emptied first.
type AppendDownload struct {
	Data    []byte
	Restart bool
}

// SaveDownload hands the finished file to the user.
type SaveDownload struct{ Name, MediaType string }
