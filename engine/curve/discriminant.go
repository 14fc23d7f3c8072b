package curve

// The discriminant of a binary form of degree n is the resultant of its two
// partial derivatives, up to the factor (-1)^(n(n-1)/2) n^(n-2). The resultant
// is the determinant of their Bezout matrix, of size n - 1. Up to genus 3
// that is expanded by minors, so that nothing is divided and the same code works
// modulo any integer. Larger matrices take Bareiss's elimination, modulo a prime.

import (
	"crypto/sha512"
	"math/big"
	"math/bits"
	"slices"
	"sync"
)

// lazyDiscriminant returns a function for disc(F) / 2^(4g+4).
func lazyDiscriminant(F dense, genus int) func() *big.Rat {
	return sync.OnceValue(func() *big.Rat {
		n := int64(2*genus + 2)
		form, scale := clearDenominators(F, genus, nil)
		den := new(big.Int).Exp(scale, big.NewInt(2*n-2), nil)
		den.Mul(den, new(big.Int).Exp(big.NewInt(n), big.NewInt(n-2), nil))
		return new(big.Rat).SetFrac(bezoutian(form, nil), den.Lsh(den, uint(2*n)))
	})
}

// isSingular tests the discriminant modulo a hash of F of 128 bits or more, since the exact
// value can have millions of digits. "Smooth" is thus always right; "singular"
// is wrong only if the discriminant is a non-zero multiple of its own hash.
func isSingular(F dense, genus int) bool {
	var data []byte
	for _, c := range F {
		data = append(c.Num().Append(data, 16), '/')
		data = append(c.Denom().Append(data, 16), ',')
	}
	hash := sha512.Sum512(data)
	modulus := new(big.Int).SetBytes(hash[:])
	if 2*genus+1 > maxByMinors {
		modulus.SetBytes(hash[:16])
		for !modulus.ProbablyPrime(0) {
			modulus.Add(modulus, big.NewInt(1))
		}
	}
	form, _ := clearDenominators(F, genus, modulus)
	return bezoutian(form, modulus).Sign() == 0
}

// reduce reduces x in place, unless the modulus is nil.
func reduce(x, modulus *big.Int) *big.Int {
	if modulus == nil {
		return x
	}
	return x.Mod(x, modulus)
}

// clearDenominators returns the 2g+3 coefficients of scale*F, which are integers.
func clearDenominators(F dense, genus int, modulus *big.Int) (form []*big.Int, scale *big.Int) {
	scale = big.NewInt(1)
	for _, c := range F {
		num := reduce(new(big.Int).Set(c.Num()), modulus)
		den := reduce(new(big.Int).Set(c.Denom()), modulus)
		common := big.NewInt(1)
		if modulus == nil { // a factor that residues share may divide the modulus
			common.GCD(nil, nil, scale, den)
		}
		den.Quo(den, common)
		for _, earlier := range form {
			earlier.Mul(earlier, den)
		}
		form = append(form, num.Mul(num, new(big.Int).Quo(scale, common)))
		scale.Mul(scale, den)
	}
	for len(form) < 2*genus+3 {
		form = append(form, new(big.Int))
	}
	return form, scale
}

// bezoutian returns n^(n-2) times the discriminant of the form of even degree n.
func bezoutian(form []*big.Int, modulus *big.Int) *big.Int {
	m := len(form) - 2
	var u, v []*big.Int // the derivatives in x and z, of degree m
	for i := range m + 1 {
		u = append(u, reduce(new(big.Int).Mul(form[i+1], big.NewInt(int64(i+1))), modulus))
		v = append(v, reduce(new(big.Int).Mul(form[i], big.NewInt(int64(m+1-i))), modulus))
	}
	// (u(t) v(s) - u(s) v(t)) / (s - t) = sum of matrix[i][j] s^i t^j.
	matrix := make([][]big.Int, m)
	var product big.Int
	for i := range matrix {
		matrix[i] = make([]big.Int, m)
		for j := range m {
			entry := &matrix[i][j]
			entry.Mul(u[i], v[j+1]).Sub(entry, product.Mul(u[j+1], v[i]))
			if i > 0 && j+1 < m {
				entry.Add(entry, &matrix[i-1][j+1])
			}
		}
	}
	if m > maxByMinors {
		return eliminate(matrix, modulus)
	}
	return determinant(matrix, modulus)
}

// maxByMinors is the size of the largest matrix that is expanded by minors.
const maxByMinors = 7

// eliminate returns what [determinant] does. Each step leaves minors of the matrix, so each division is exact.
func eliminate(matrix [][]big.Int, prime *big.Int) *big.Int {
	sign := big.NewInt(1)
	previous := big.NewInt(1)
	var product big.Int
	for k := range matrix {
		pivot := slices.IndexFunc(matrix[k:], func(row []big.Int) bool { return reduce(&row[k], prime).Sign() != 0 })
		if pivot < 0 {
			return new(big.Int)
		}
		if pivot > 0 {
			matrix[k], matrix[k+pivot] = matrix[k+pivot], matrix[k]
			sign.Neg(sign)
		}
		if prime != nil {
			previous = new(big.Int).ModInverse(previous, prime)
		}
		for _, row := range matrix[k+1:] {
			for j := k + 1; j < len(row); j++ {
				entry := &row[j]
				entry.Sub(entry.Mul(entry, &matrix[k][k]), product.Mul(&row[k], &matrix[k][j]))
				if prime != nil {
					reduce(entry.Mul(entry, previous), prime)
				} else {
					entry.Quo(entry, previous)
				}
			}
		}
		previous = &matrix[k][k]
	}
	return reduce(sign.Mul(sign, previous), prime)
}

func determinant(matrix [][]big.Int, modulus *big.Int) *big.Int {
	// minors[set] is the minor on that set of columns and as many of the first rows.
	minors := make([]big.Int, 1<<len(matrix))
	minors[0].SetInt64(1)
	var product big.Int
	for set := 1; set < len(minors); set++ {
		minor := &minors[set]
		row := matrix[bits.OnesCount(uint(set))-1]
		for j := range row {
			if set>>j&1 == 1 {
				minor.Sub(product.Mul(&row[j], &minors[set&^(1<<j)]), minor)
			}
		}
		reduce(minor, modulus)
	}
	return &minors[len(minors)-1]
}
