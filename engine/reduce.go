package engine

import (
	"math/big"

	"lseries/engine/curve"
	"lseries/engine/internal/fp"
	"lseries/engine/internal/model"
)

// SmoothModel returns an equation over Z whose reduction mod p is smooth, and is that of the curve.
// In genus 1 it may be that of the Jacobian. It is c itself if that serves. Otherwise its
// coefficients lie from 0 to p - 1, and it is the same curve only mod p.
//
// It returns nil unless p is a good prime within the limit that [Check] sets.
func SmoothModel(c *curve.Curve, p uint64) *curve.Curve {
	prime := new(big.Int).SetUint64(p)
	// The test for a prime is exact below 2^64.
	if checkOverQ(Job{Curve: c, From: p, To: p, A1Only: true}) != nil || !prime.ProbablyPrime(0) {
		return nil
	}
	if isSmooth(c, prime) {
		return c
	}
	var f, h fp.Poly
	var good bool
	if p == 2 {
		f, h, good = model.New(c).ReduceAtTwo()
	} else {
		f, good = model.New(c).Reduce(fp.New(p))
	}
	if !good {
		return nil
	}
	lifted, _ := curve.New(lift(f), lift(h)) // it is smooth over Q, since it is so mod p
	return lifted
}

func lift(f fp.Poly) (coefficients []*big.Rat) {
	for _, a := range f.C[:f.Degree()+1] {
		coefficients = append(coefficients, big.NewRat(a, 1))
	}
	return coefficients
}

// isSmooth reports whether the curve's own equation is over Z, and is smooth and of the same genus mod p.
// It reduces the coefficients first, since the discriminant of long ones is slow to find.
func isSmooth(c *curve.Curve, p *big.Int) bool {
	f, h := c.Coefficients()
	for _, polynomial := range [][]*big.Rat{f, h} {
		for _, a := range polynomial {
			if !a.IsInt() {
				return false
			}
			a.SetInt(new(big.Int).Mod(a.Num(), p))
		}
	}
	lifted, err := curve.New(f, h)
	if err != nil || lifted.Genus() != c.Genus() {
		return false
	}
	return new(big.Int).Mod(lifted.Discriminant().Num(), p).Sign() != 0
}

// Jacobian returns a and b such that y^2 = x^3 + ax + b is the Jacobian of a curve of genus 1.
// They are -27 I and -27 J, for the invariants I and J of the quartic h^2 + 4f. For a Weierstrass
// equation that is -27 c4 and -54 c6. In any other genus they are nil.
func Jacobian(c *curve.Curve) (a, b *big.Rat) {
	if c.Genus() != 1 || !c.OverQ() {
		return nil, nil
	}
	return model.New(c).Jacobian()
}

// BadTrace returns the trace a_p of a curve of genus 1 at a bad prime p. It is 1, -1 or 0 as the reduction of the
// Jacobian is split multiplicative, non-split multiplicative or additive. In any other genus it is 0;
// package lfunc has the whole Euler factor at a bad prime.
func BadTrace(c *curve.Curve, p uint64) int {
	if c.Genus() != 1 || !c.OverQ() || p < 2 {
		return 0
	}
	return model.New(c).BadTrace(new(big.Int).SetUint64(p))
}
