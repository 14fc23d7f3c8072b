package lanes

// Modulus is the product M of the primes of a Quad.
const Modulus = Prime0 * Prime1 * Prime2 * Prime3

// RecombineRun is the most quads that Recombine takes at a time.
const RecombineRun = 128

// Recombined holds integers Low[i] + High[i] 2^HighShift, with both parts below 2^51 in absolute value.
type Recombined struct{ Low, High [RecombineRun]int64 }

// HighShift is the weight of the high parts.
const HighShift = 48
