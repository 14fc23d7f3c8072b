package forest

import (
	"context"
	"errors"
	"slices"

	"lseries/engine/internal/ntt"
	"lseries/engine/internal/primes"
)

// ErrRefused says that a product cannot be folded into a carry.
var ErrRefused = errors.New("the product is damaged, is of another curve or version, or is not the one that comes next")

// A Share is one process's part in a forest whose trees are dealt to several processes.
//
// The process builds its own trees, and publishes the product at the top of each. It keeps the carry
// only modulo the primes of its own trees, and folds every product into that in order, whoever made
// it. When the carry reaches one of its trees, it descends the tree. So each matrix goes into one
// tree, and no process waits for another's descent.
type Share struct {
	recurrence Recurrence
	forests    []*forest // one for each of recurrence.withFactorial; so are the other lists of matrices and trees
	sieve      *primes.Sieve
	last       uint64 // of the whole forest

	own        []Range      // the ranges whose primes this process has yet to pass, ascending
	from, next uint64       // the carry is the product for the integers from from up to next
	carry      []ntt.Matrix // modulo the primes of own

	modulus       *ntt.Modulus // a multiple of the primes of own, or nil until it is needed
	modulusLength uint64       // the total length of own when that was computed

	built Range   // the range of trees
	trees []*node // the last that were built over primes of own, or nil
}

// NewShare returns a share of a forest that ends at last. Its carry starts at the integer from, which
// is 0 unless the share only combines products for others. The ranges ascend within the forest from
// hassewitt.MinPrime or more, and their primes fit [Recurrence.MaxBits].
func (r Recurrence) NewShare(own []Range, from, last uint64, options Options) *Share {
	s := &Share{recurrence: r, sieve: primes.NewSieve(last), last: last, own: own, from: from, next: from}
	m := options.multiplier()
	for _, each := range r.withFactorial() {
		s.forests = append(s.forests, newForest(each, last, m, options))
		s.carry = append(s.carry, ntt.Identity(each.Size()))
	}
	return s
}

// Next returns the integer at which the next product to be folded must start.
func (s *Share) Next() uint64 { return s.next }

// within returns the parts of the ranges that lie within the bounds.
func within(ranges []Range, bounds Range) (parts []Range) {
	for _, r := range ranges {
		part := Range{From: max(r.From, bounds.From), To: min(r.To, bounds.To)}
		if part.From <= part.To {
			parts = append(parts, part)
		}
	}
	return parts
}

func (s *Share) primesOf(ranges []Range) (list []uint64) {
	for _, r := range ranges {
		list = s.sieve.Append(list, r.From, r.To)
	}
	return list
}

// Multiply returns the packed product of a range's matrices, or nil if the range ends the forest.
// If the range holds primes of this share, their tree is kept for Residues, in place of any other.
func (s *Share) Multiply(ctx context.Context, tree Range) ([]byte, error) {
	wanted := tree.To < s.last
	matrices := s.build(ctx, tree, wanted)
	if ctx.Err() != nil || !wanted {
		return nil, ctx.Err()
	}
	header := productHeader{From: tree.From, End: tree.To + 1}
	return s.recurrence.pack(product{productHeader: header, matrices: matrices}), nil
}

// build returns the products of a range if they are wanted, and keeps the trees if they hold any primes.
func (s *Share) build(ctx context.Context, tree Range, wanted bool) (matrices []ntt.Matrix) {
	list := s.primesOf(within(s.own, tree))
	if len(list) > 0 {
		s.trees = nil // two would not fit the memory
	}
	start, steps := tree.steps()
	var trees []*node
	for _, fo := range s.forests {
		fo.serve(ctx, list)
		fo.alignBlocks(start)
		root, matrix := fo.build(start, steps, wanted)
		trees = append(trees, root)
		matrices = append(matrices, matrix)
	}
	if len(list) > 0 && ctx.Err() == nil {
		s.built = tree
		s.trees = trees
	}
	return matrices
}

// Fold multiplies the carry by a packed product that starts at Next. That gives up the primes
// which the product passes. After an error the carry is as it was.
func (s *Share) Fold(ctx context.Context, data []byte) error {
	p := s.recurrence.unpack(data)
	if p == nil || p.From != s.next || p.End < p.From {
		return ErrRefused
	}
	later := within(s.own, Range{From: p.End, To: s.last})
	if !p.serves(later) {
		return ErrRefused
	}
	carry := slices.Clone(s.carry)
	if len(later) > 0 {
		modulus := s.modulusFor(ctx, later)
		for i, fo := range s.forests {
			fo.serve(ctx, nil)
			carry[i] = fo.mulMod(carry[i], p.matrices[i], modulus)
		}
	}
	if ctx.Err() != nil {
		s.modulus = nil // it may lack primes of s.own
		return ctx.Err()
	}
	s.carry = carry
	s.own = later
	s.next = p.End
	if s.built.From < s.next {
		s.trees = nil
	}
	return nil
}

// modulusFor returns a multiple of the primes of the ranges, which lie within those of the last call.
// As in [forest.run], it is renewed once an eighth of its primes are done.
func (s *Share) modulusFor(ctx context.Context, ranges []Range) *ntt.Modulus {
	length := uint64(0)
	for _, r := range ranges {
		length += r.To - r.From + 1
	}
	if s.modulus == nil || 8*length < 7*s.modulusLength {
		fo := s.forests[0]
		fo.serve(ctx, s.primesOf(ranges))
		s.modulus = fo.modulus(0, len(fo.primes))
		s.modulusLength = length
	}
	return s.modulus
}

// Carry returns the packed carry, or nil if no ranges are left. Another share can fold it, if that has
// the same ranges or parts of them.
func (s *Share) Carry() []byte {
	if len(s.own) == 0 {
		return nil
	}
	header := productHeader{From: s.from, End: s.next}
	return s.recurrence.pack(product{productHeader: header, ranges: s.own, matrices: s.carry})
}

// Reaches reports whether the carry is the product of all the matrices below a range.
func (s *Share) Reaches(tree Range) bool { return s.from == 0 && s.next == tree.From }

// Residues yields the share's primes within a tree that the carry reaches, a few at a time, with a
// Result for each. It builds the tree unless Multiply has kept it, and stops short if ctx ends.
func (s *Share) Residues(ctx context.Context, tree Range, yield func(list []uint64, results []Result) bool) {
	list := s.primesOf(within(s.own, tree))
	if len(list) == 0 {
		return
	}
	if s.trees == nil || s.built != tree {
		s.build(ctx, tree, false)
	}
	trees := s.trees
	s.trees = nil // a descent uses them up
	if ctx.Err() != nil {
		return
	}
	results := make([]Result, len(list))
	if s.recurrence.overRoot {
		linear := s.forests[1]
		linear.serve(ctx, list)
		linear.storeFactorials(results)
		linear.stream(trees[1], s.carry[1])
	}
	main := s.forests[0]
	main.serve(ctx, list)
	main.yieldResidues(results, func(part []Result) bool {
		first := list[:len(part)]
		list = list[len(part):]
		return yield(first, part)
	})
	main.stream(trees[0], s.carry[0])
}
