package stats

// NagaoCaveat must stand beside any Mestre-Nagao sums.
const NagaoCaveat = "The Mestre–Nagao sum of an elliptic curve of rank r is expected to be near r − 1/2. " +
	"That link is conjectural, and the sum converges slowly: it proves nothing about the rank."
