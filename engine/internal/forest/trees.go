package forest

import (
	"math"

	"lseries/engine/internal/ntt"
)

// MinTreesEach is the fewest trees for each process of a shared forest. With fewer, the rows would
// all come at the end. With more, there are more products for every process to fold.
const MinTreesEach = 2

// SharedTreeBits is [Recurrence.TreeBits] for one of that many processes. A [Share] holds one tree at a time,
// where a whole forest holds two, so its trees may be twice as large.
func (r Recurrence) SharedTreeBits(memory int64, processes int) float64 {
	return float64(min(processes, 2)) * r.TreeBits(memory)
}

// Trees cuts the integers up to the end of a forest into the ranges of its trees, for that many
// processes with the given bytes of memory each. The trees from the forest's start on are of equal
// length, and if it is long enough each process gets as many as any other.
func (r Recurrence) Trees(whole Range, processes int, memory int64) (trees []Range) {
	start, steps := whole.steps()
	blockSteps := r.blockLength(int64(whole.To / 2))
	shortest := r.shortestTree(blockSteps)

	// As in [forest.treeSteps], a tree's product should be shorter than that of the primes, and fit the memory.
	lastBlock := evaluate(r.block(start+steps, blockSteps, 0), 0)
	bitsPerStep := float64(lastBlock.Digits()*ntt.DigitBits) / float64(blockSteps)
	mostBits := min(float64(whole.To-whole.From)*math.Log2E, r.SharedTreeBits(memory, processes))
	longest := shortest
	for 2*float64(longest)*bitsPerStep <= mostBits {
		longest *= 2
	}
	if whole.From > 0 {
		trees = cut(Range{From: 0, To: whole.From - 1}, longest)
	}
	length := longest
	if processes > 1 {
		// Every process folds every product, so fewer trees matter more here than full transforms do.
		longest = max(longest, int64(mostBits/bitsPerStep))
		treesEach := max(ceilDiv(steps, longest*int64(processes)), MinTreesEach)
		units := ceilDiv(steps, treesEach*int64(processes)*shortest)
		length = max(units, 1) * shortest
	}
	return append(trees, cut(whole, length)...)
}

// cut returns consecutive ranges that have the given number of steps, but for the last.
func cut(whole Range, steps int64) (parts []Range) {
	length := 2 * uint64(steps)
	for from := whole.From; from <= whole.To; from += length {
		parts = append(parts, Range{From: from, To: min(from+length-1, whole.To)})
	}
	return parts
}

func ceilDiv(n, size int64) int64 { return (n + size - 1) / size }
