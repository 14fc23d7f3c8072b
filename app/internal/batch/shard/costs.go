package shard

// A table holds the cost of an integer near 2^10, 2^11 and so on, in
// nanoseconds. Its ends serve beyond them.
type table []float64

const firstPower = 10

func (t table) at(power int) float64 { return t[min(max(power-firstPower, 0), len(t)-1)] }

// costs are those of the fastest method at each prime, and of a forest.
type costs struct {
	direct table
	forest forest
}

// The figures are the engine's fitted costs for curves of odd degree with short
// coefficients. Only their ratios count. They must never change: see the package's comment.
var (
	genus1 = costs{direct: table{
		54, 50, 47, 44, 42, 40, 39, 38, 38, 37, 37, 38, 39, 40, 42, 44, 47, 50,
		54, 59, 64, 71, 79, 88, 99, 112, 127, 144, 164, 188, 216, 248, 285, 329, 381, 440,
	}}

	fullCosts = [...]costs{1: genus1, 2: {
		direct: table{
			1770, 1970, 2470, 3220, 3470, 4090, 5420, 7400, 10400, 15700, 24700, 40700, 70200, 128e3, 248e3,
			515e3, 769e3, 109e4, 153e4, 217e4, 306e4, 433e4, 612e4,
		},
		forest: forest{bit: 26, tree: 4.47e6, lift: 1200},
	}, 3: {
		direct: table{
			5200, 5490, 6360, 8210, 11900, 18900, 32300, 57700, 105e3, 144e3, 198e3, 276e3, 385e3, 541e3,
			760e3, 107e4, 151e4, 213e4, 301e4, 425e4, 601e4,
		},
		forest: forest{bit: 56, tree: 2.28e6, lift: 5000},
	}}
	a1Costs = [...]costs{1: genus1, 2: {
		direct: table{
			576, 588, 656, 823, 1170, 1860, 3200, 5860, 10400, 15700, 24700, 40700, 70200, 128e3, 248e3,
			515e3, 768e3, 108e4, 153e4, 217e4, 306e4, 433e4, 612e4,
		},
		forest: forest{bit: 26, tree: 4.47e6, lift: 600},
	}, 3: {
		direct: table{
			580, 594, 668, 845, 1210, 1930, 3350, 6140, 11800, 24200, 53200, 130e3, 357e3, 537e3, 756e3,
			107e4, 151e4, 213e4, 300e4, 425e4, 600e4,
		},
		forest: forest{bit: 56, tree: 2.28e6, lift: 1050},
	}}

	// traceCosts are those of whole L-polynomials in genus 4. In a higher genus the ratios are much the same.
	traceCosts = costs{direct: table{
		388e3, 660e3, 117e4, 212e4, 924e4, 172e5, 111e5, 147e5, 197e5, 264e5, 354e5, 477e5, 643e5, 870e5,
		118e6, 160e6, 218e6,
	}}
)
