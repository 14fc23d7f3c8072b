// Package local finds the Euler factor and the conductor exponent of a curve's
// Jacobian at one prime, where theory settles them: at every prime in genus 1,
// at every odd prime past genus 1, and at 2 if an equation has only nodes there.
//
// Genus 1 goes by Tate's algorithm (tate.go). The others go by the cluster picture of the roots
// at an odd prime (clusters.go, over maclane.go), and by counting points at 2 (nodal_at_two.go).
// Where that fails, candidates_at_two.go lists the factors for package lfunc to try.
package local

import (
	"context"
	"math/big"

	"lseries/engine/internal/model"
)

// A Reduction is what the Jacobian becomes at a prime. The Euler factor is the
// product of Known and the L-polynomials of the components.
type Reduction struct {
	Exponent   int // of the prime in the conductor
	Known      Poly
	Components []Component
}

// At returns the reduction at a prime, or nil if that is 2 and theory leaves it
// open. The only error is the context's.
func At(ctx context.Context, m *model.Model, p *big.Int) (*Reduction, error) {
	switch {
	case p.Bit(0) == 0:
		if r := nodalAtTwo(m); r != nil || m.Genus > 1 {
			return r, nil
		}
	case m.Genus > 1:
		return fromTree(ctx, m, p)
	}
	F := m.Form()
	return tate(F[1], F[0], p), nil
}
