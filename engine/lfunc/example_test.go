package lfunc_test

import (
	"context"
	"fmt"
	"log"

	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

func Example() {
	ctx := context.Background()
	c, err := curve.Parse("y^2 + (x^3 + x)y = x^4 - 7")
	if err != nil {
		log.Fatal(err)
	}
	l, err := lfunc.New(ctx, c, lfunc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for factor, err := range l.Euler(ctx, 2, 7) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(factor.P, factor.Reduction, factor.Status, factor.Coefficients)
	}
	a, err := l.Analyse(ctx, lfunc.Request{Zeros: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("N = %v, rank %d, L(1) = %.8f, first zero %.8f\n", a.Conductor, a.Rank,
		a.Leading.Value, a.Zeros[0].Value)
	// Output:
	// 2 bad fitted [1 1]
	// 3 good proved [1 2 6 6 9]
	// 5 good proved [1 2 10 10 25]
	// 7 bad proved [1 -1 7 -7]
	// N = 448, rank 0, L(1) = 0.21646636, first zero 3.67478223
}
