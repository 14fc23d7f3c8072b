// Package engine computes the L-polynomials of a curve y^2 + h(x) y = f(x) over
// Q, of genus 1 to 10, at every prime in a range.
//
// Read a curve with [curve.Parse], put it in a [Job], and range over [LPolys].
// For a number field or a finite field, or for the group of the Jacobian, use [curve.ParseAny] and [Rows].
// Every result is proved, and a run repeats exactly.
//
// Build with GOEXPERIMENT=simd for the vector path. Without it the results are
// the same, and take several times as long.
//
// The methods follow Kedlaya and Sutherland, "Computing L-series of hyperelliptic curves"
// (arXiv:0801.2778), and Harvey and Sutherland (arXiv:1410.5222). docs/mathematics.md explains them.
package engine

// A job passes through these files in turn:
//
//	job.go     checks it
//	plan.go    gives each range of primes a method, by the model in cost.go
//	split.go   cuts those stages into short chunks
//	stream.go  runs the chunks on threads, and yields their rows in order
//	solver.go  takes the primes of one chunk through the methods in internal/
//
// solver_field.go and solver_group.go add other fields and groups to the solver, and rows.go yields their rows.
//
// share.go takes the place of stream.go for a forest that several processes work on.
// list.go and its neighbours turn the loops round, for many curves at small primes.
