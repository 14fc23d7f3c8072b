// Package forest decides what each worker does next in a remainder forest that they share. It sends nothing
// itself, and does not link the engine; engine.Share has the mathematics.
//
// The trees are dealt to the workers in turn, and a worker's trees make up its share. For each of them the
// worker multiplies the matrices, folds the products of all earlier trees into its carry, and descends the tree
// to its rows. Products pass through the page. So each matrix is multiplied once, and no worker waits for
// another's descent.
//
// When a share reaches one of its trees, it hands the page a copy of its carry. Those copies are all that
// must outlast a worker, a pause or a reload. The rest is computed again, which is about two trees each.
package forest

import (
	"slices"

	"lseries/app/internal/page/wire"
)

// A Forest is the layout of a shared forest, and the checkpoint of each share.
type Forest struct {
	From        uint64       // the trees below it have no rows
	Trees       []wire.Range // consecutive, from 0
	Cost        float64      // the estimate for all the work, in seconds on one core
	Checkpoints []Checkpoint // by share
}

// A Checkpoint is where a share can start. The zero value is the start of the forest.
type Checkpoint struct {
	Tree  int // the carry is the product of the trees before this one
	Carry []byte
}

// New returns the forest of a chunk, for that many workers.
func New(c wire.Chunk, shares int) *Forest {
	return &Forest{From: c.From, Trees: c.Trees, Cost: c.Cost, Checkpoints: make([]Checkpoint, shares)}
}

// To returns the end of the forest's range.
func (f *Forest) To() uint64 { return f.Trees[len(f.Trees)-1].To }

// Shares returns the number of workers that the forest is dealt to.
func (f *Forest) Shares() int { return len(f.Checkpoints) }

// TreeCost returns the estimate for one tree, which no request exceeds by much.
func (f *Forest) TreeCost() float64 { return f.Cost / float64(len(f.Trees)) }

func (f *Forest) costPerInteger() float64 { return f.Cost / float64(f.To()-f.From+1) }

func (f *Forest) owner(tree int) int { return tree % f.Shares() }

// nextOwn returns the first tree of a share from the given one on. It may be past the last.
func (f *Forest) nextOwn(share, tree int) int {
	return tree + (share-f.owner(tree)+f.Shares())%f.Shares()
}

const (
	// leadRounds bounds the products in memory. No tree is multiplied that lies this many trees for each worker
	// past the earliest checkpoint. With 2, a worker waits only for one that is a whole round behind.
	leadRounds = 2
	// messageBytes is the size past which no more products join a request. The page's thread must copy them.
	messageBytes = 1 << 20
	// maxLosses is how many times in a row a share may be lost without getting further.
	maxLosses = 3
)

// A Schedule is the work on a forest between a start and a pause.
type Schedule struct {
	*Forest
	job      wire.Job
	missing  map[int][]wire.Range // by tree, the rows that are still wanted; no list is empty
	last     []int                // by share, its last tree with missing rows, or -1
	products map[int][]byte       // by tree
	shares   []share
}

// A share is what the page knows of one worker.
type share struct {
	open   bool
	tree   int          // its carry is the product of the trees before this one
	sent   wire.Message // the request that it is answering, or nil
	target int          // the tree that this request is about, or that it will bring the carry to
	losses int
}

// Start takes from the gaps, which ascend, all the rows that the forest can give from its checkpoints.
// It returns the gaps that are left, and the estimate for what it took.
func (f *Forest) Start(curve string, gaps []wire.Range) (s *Schedule, left []wire.Range, cost float64) {
	s = &Schedule{
		Forest:   f,
		job:      wire.Job{Curve: curve, Method: "forest", From: f.From, To: f.To()},
		missing:  map[int][]wire.Range{},
		last:     slices.Repeat([]int{-1}, f.Shares()),
		products: map[int][]byte{},
		shares:   make([]share, f.Shares()),
	}
	for _, gap := range gaps {
		for i, tree := range f.Trees {
			part := wire.Range{From: max(gap.From, tree.From), To: min(gap.To, tree.To)}
			if part.From > part.To || tree.From < f.From || i < f.Checkpoints[f.owner(i)].Tree {
				continue
			}
			if gap.From < part.From {
				left = append(left, wire.Range{From: gap.From, To: part.From - 1})
			}
			gap.From = part.To + 1
			s.missing[i] = append(s.missing[i], part)
			s.last[f.owner(i)] = i
			cost += f.costPerInteger() * float64(part.To-part.From+1)
		}
		if gap.From <= gap.To {
			left = append(left, gap)
		}
	}
	return s, left, cost
}

// Done reports whether all the rows have come.
func (s *Schedule) Done() bool { return len(s.missing) == 0 }

// hasRowsToGive reports whether a share still needs its carry. One that does not only multiplies for the others.
func (s *Schedule) hasRowsToGive(share int) bool { return s.missing[s.last[share]] != nil }

// wantedProducts returns the trees, from first up to end, whose products are kept or may be computed now.
func (s *Schedule) wantedProducts() (first, end int) {
	first = len(s.Trees)
	for i, c := range s.Checkpoints {
		if s.hasRowsToGive(i) {
			first = min(first, c.Tree)
			end = max(end, s.last[i]+1)
		}
	}
	return first, min(end, first+leadRounds*s.Shares())
}

// Next returns the next request for the worker of a share, or nil if it is busy or must wait.
// The reply must be passed to Receive.
func (s *Schedule) Next(i int) wire.Request[*wire.ShareReply] {
	sh := &s.shares[i]
	if sh.sent != nil || s.Done() {
		return nil
	}
	request, target := s.choose(i)
	if request != nil {
		sh.sent = request
		sh.target = target
	}
	return request
}

// choose prefers a product to all else, since other workers may be waiting for it.
func (s *Schedule) choose(i int) (request wire.Request[*wire.ShareReply], target int) {
	sh := s.shares[i]
	tree, mayMultiply := s.treeToMultiply(i)
	switch {
	case !mayMultiply && !s.hasRowsToGive(i):
		return nil, 0
	case !sh.open:
		return s.open(i), s.Checkpoints[i].Tree
	case mayMultiply:
		return &wire.MultiplyTree{Tree: s.Trees[tree]}, tree
	case s.owner(sh.tree) == i && s.missing[sh.tree] != nil:
		rows := s.missing[sh.tree][0]
		return &wire.DescendTree{Tree: s.Trees[sh.tree], Rows: rows, CostPerInteger: s.costPerInteger()}, sh.tree
	}
	return s.fold(i)
}

func (s *Schedule) open(i int) *wire.OpenShare {
	request := &wire.OpenShare{Job: s.job, Carry: s.Checkpoints[i].Carry}
	for tree := i; tree < len(s.Trees); tree += s.Shares() {
		if s.Trees[tree].From >= s.From {
			request.Own = append(request.Own, s.Trees[tree])
		}
	}
	return request
}

// treeToMultiply returns the first tree of a share whose product is lacking. A worker has room for one tree,
// so it does not go past one that it has yet to descend.
func (s *Schedule) treeToMultiply(i int) (tree int, found bool) {
	first, end := s.wantedProducts()
	for tree = s.nextOwn(i, first); tree < end; tree += s.Shares() {
		if _, known := s.products[tree]; !known {
			return tree, true
		}
		if s.missing[tree] != nil {
			break
		}
	}
	return 0, false
}

// fold passes a share the products that have come, up to its next tree. The request is nil if there are none.
func (s *Schedule) fold(i int) (wire.Request[*wire.ShareReply], int) {
	tree := s.shares[i].tree
	goal := s.nextOwn(i, tree+1)
	request := &wire.FoldProducts{}
	for size := 0; tree < goal && size < messageBytes && s.products[tree] != nil; tree++ {
		request.Products = append(request.Products, s.products[tree])
		size += len(s.products[tree])
	}
	if request.Products == nil {
		return nil, 0
	}
	request.WantCarry = tree == goal
	return request, tree
}

// Receive takes a worker's reply. If that has a block, blockEnd is the end of its range. Receive reports
// false if the share keeps being lost, so that the run should stop.
func (s *Schedule) Receive(i int, reply *wire.ShareReply, blockEnd uint64) bool {
	sh := &s.shares[i]
	request := sh.sent
	sh.sent = nil
	if reply.Lost {
		return sh.lose()
	}
	switch request.(type) {
	case *wire.OpenShare:
		if reply.Next != s.Trees[sh.target].From {
			s.Checkpoints[i] = Checkpoint{} // the stored carry is damaged
			return sh.lose()
		}
		sh.open = true
		sh.tree = sh.target
	case *wire.MultiplyTree:
		s.products[sh.target] = reply.Product
		sh.losses = 0
	case *wire.FoldProducts:
		if reply.Next != s.Trees[sh.target].From {
			clear(s.products) // one of them is damaged
			return sh.lose()
		}
		sh.tree = sh.target
		if reply.Product != nil {
			s.Checkpoints[i] = Checkpoint{Tree: sh.tree, Carry: reply.Product}
			sh.losses = 0
		}
	case *wire.DescendTree:
		s.passRows(sh.target, blockEnd)
		sh.losses = 0
	}
	s.dropProducts()
	return true
}

// lose has a share start again from its checkpoint, and reports whether that is worth trying.
func (sh *share) lose() bool {
	sh.open = false
	sh.losses++
	return sh.losses < maxLosses
}

// passRows notes that the first missing rows of a tree have come, up to the given integer.
func (s *Schedule) passRows(tree int, to uint64) {
	missing := s.missing[tree]
	switch {
	case to < missing[0].To:
		missing[0].From = to + 1
	case len(missing) > 1:
		s.missing[tree] = missing[1:]
	default:
		delete(s.missing, tree)
	}
}

// dropProducts frees the products that every checkpoint has passed.
func (s *Schedule) dropProducts() {
	first, _ := s.wantedProducts()
	for tree := range s.products {
		if tree < first {
			delete(s.products, tree)
		}
	}
}
