package engine

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lseries/engine/curve"
)

func TestFamilyAgreesWithItsMembers(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	cases := [][2]string{
		{"x^5 - 5*x - 1", "1"}, {"x^3 - 3*x - 4", "2"}, {"x^6 + x^3 + 1", "-x^6/2"}, {"[0,-1,1,-10,-20]", "x"},
		{"13*x^7 + 13", "x^8 - x"}, {"x^3 + 5^6", "5^4*x"}, {"y^2 + (x^3+1)*y = x^2/7", "17*x^2 + 17"},
	}
	for i := range 6 {
		cases = append(cases, [2]string{randomCurve(random, 3+i).String(), []string{"1", "x^2 - 1/3"}[i%2]})
	}
	for i, texts := range cases {
		g, err := curve.ParsePolynomial(texts[1])
		if err != nil {
			t.Fatal(err)
		}
		for _, window := range [][2]uint64{{0, 130}, {5000, 5030}} {
			job := Job{Curve: parse(t, texts[0]), From: window[0], To: window[1], A1Only: true}
			shifts := []int{1, 7, 33, 70}[(i+1)%4]
			got := make([][]LPoly, shifts)
			for rows, err := range Family(context.Background(), job, g, shifts, 1+i%2) {
				if err != nil {
					t.Fatal(err)
				}
				for k, row := range rows {
					got[k] = append(got[k], row)
				}
			}
			f, h := job.Curve.Coefficients()
			f = padded(f, 9)
			genus := job.Curve.Genus()
			for k := range shifts {
				job.Curve, err = curve.New(f, h)
				if err == nil && job.Curve.Genus() == genus {
					compare(t, job, got[k], collect(t, job, 1))
				} else if slices.ContainsFunc(got[k], func(row LPoly) bool { return !row.Bad }) {
					t.Errorf("%v: shift %d is no curve, but has a good prime", texts, k)
				}
				for j, c := range g {
					f[j] = new(big.Rat).Add(f[j], c)
				}
			}
		}
	}
}
