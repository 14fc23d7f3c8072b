package engine

import (
	"math/big"

	"lseries/engine/curve"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/model"
)

// Reduce returns a smooth equation y^2 + h(x) y = f(x) of a curve mod p, or in genus 1 of its Jacobian.
// It changes the coordinates if the curve's own equation is singular mod p. The coefficients ascend,
// and lie from 0 to p - 1.
//
// ok is false unless p is a good prime within the limit that [Check] sets.
func Reduce(c *curve.Curve, p uint64) (f, h []int64, ok bool) {
	// The test for a prime is exact below 2^64.
	if Check(Job{Curve: c, From: p, To: p}) != nil || !new(big.Int).SetUint64(p).ProbablyPrime(0) {
		return nil, nil, false
	}
	var reducedF, reducedH fp.Poly
	if p == 2 {
		reducedF, reducedH, ok = model.New(c).ReduceAtTwo()
	} else {
		reducedF, ok = model.New(c).Reduce(fp.New(p))
	}
	if !ok {
		return nil, nil, false
	}
	return reducedF.C[:reducedF.Degree()+1], reducedH.C[:reducedH.Degree()+1], true
}
