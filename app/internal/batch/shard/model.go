package shard

import (
	"math"
	"math/bits"

	"lseries/engine"
)

// A model is the cost of a range: the cheaper of taking its primes one by one,
// and of a remainder forest, which must also pass all the integers below it.
type model struct {
	direct *integral
	forest forest
}

// forestEnd is where forests cease to serve.
const forestEnd = 1 << 28

func modelOf(job engine.Job) model {
	// Past genus 3, a1 alone costs as in genus 3 at that degree.
	genus := min(job.Curve.Genus(), len(fullCosts)-1)
	c := fullCosts[genus]
	if job.A1Only {
		c = a1Costs[genus]
	} else if genus < job.Curve.Genus() {
		c = traceCosts
	}
	if !job.Curve.OverQ() {
		c.forest = forest{} // a forest serves only Q
	}
	// A degree more makes all methods slower alike, but fewer matrices fit the memory.
	odd := 2*genus + 1
	f, h := job.Curve.Coefficients()
	degree := 2*job.Curve.Genus() + 1
	if max(len(f)-1, 2*len(h)-2) > degree {
		degree++
	}
	if degree > odd {
		c.forest.tree = c.forest.tree * float64(odd*odd) / float64(degree*degree)
	}
	return model{direct: integrate(c.direct), forest: c.forest}
}

// cost is that of [from, end). It rises with end, and falls with from. Like the
// engine, it lays the windows of its forests from the top down.
func (m model) cost(from, end uint64) float64 {
	if m.forest.bit == 0 || from >= forestEnd {
		return m.direct.over(from, end)
	}
	last := min(end, forestEnd)
	window := uint64(windowInTrees * m.forest.tree)
	cost := m.direct.over(last, end)
	for last > from {
		first := last - min(last-from, window)
		cost += min(m.direct.over(first, last), m.forest.over(first, last))
		last = first
	}
	return cost
}

// A forest holds the constants of a remainder forest with the default memory.
type forest struct {
	bit  float64 // nanoseconds for a bit of the entries at one level of a tree; 0 if forests do not pay
	tree float64 // the bits of the largest tree
	lift float64 // nanoseconds for an integer of the range, to take its prime from residues to a row
}

// windowInTrees is the widest range of one forest, over the bits of the largest tree.
const windowInTrees = 2.08

// over returns the cost of one forest. It counts the levels of the trees over all integers, those of the
// descent within the range, and the carries from tree to tree. The numbers are fitted, and frozen like the tables.
func (f forest) over(from, end uint64) float64 {
	all := float64(int64(end))
	own := float64(int64(end - from))
	step := float64((10 + log2(all)) / 2) // the bits that an integer adds to a product
	tree := max(min(own, f.tree), float64(3000*step))
	levels := log2(tree / 250)
	carries := float64(4.3*own) * (all - float64(0.3*own)) / tree
	passes := float64(all*levels) + float64(float64(0.8*own)*max(levels-7, 0)) + carries
	return float64(f.bit*step*passes) + float64(f.lift*own)
}

// log2 is linear between powers of 2. math.Log2 may round otherwise on another processor.
func log2(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	return float64(exponent-2) + float64(2*fraction)
}

// An integral is that of a density which is linear between powers of 2.
type integral [48]struct{ sum, density, halfSlope float64 } // from 2^k on

func integrate(t table) *integral {
	var f integral
	sum := 0.0
	for k := range f {
		length := float64(uint64(1) << k)
		f[k].sum = sum
		f[k].density = t.at(k)
		f[k].halfSlope = (t.at(k+1) - t.at(k)) / length / 2
		sum += float64(length * (t.at(k) + t.at(k+1)) / 2)
	}
	return &f
}

func (f *integral) below(x uint64) float64 {
	if x == 0 {
		return -f[0].density
	}
	k := bits.Len64(x) - 1
	n := float64(int64(x - 1<<k))
	return f[k].sum + float64(n*(f[k].density+float64(n*f[k].halfSlope)))
}

func (f *integral) over(from, end uint64) float64 { return f.below(end) - f.below(from) }
