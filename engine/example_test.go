package engine_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"

	"lseries/engine"
	"lseries/engine/curve"
)

func ExampleLPolys() {
	c, err := curve.Parse("y^2 = x^5 - x + 1")
	if err != nil {
		log.Fatal(err)
	}
	for row, err := range engine.LPolys(context.Background(), engine.Job{Curve: c, To: 11}, 0) {
		switch {
		case err != nil:
			log.Fatal(err)
		case row.Bad:
			fmt.Println(row.P, "is bad")
		default:
			fmt.Println(row.P, row.A[:c.Genus()])
		}
	}
	// Output:
	// 2 is bad
	// 3 [3 7]
	// 5 [5 15]
	// 7 [-1 0]
	// 11 [7 31]
}

// Leaving the loop stops the work, so the bound may be far off.
func ExampleLPolys_search() {
	c, err := curve.Parse("[0,-1,1,-10,-20]")
	if err != nil {
		log.Fatal(err)
	}
	for row, err := range engine.LPolys(context.Background(), engine.Job{Curve: c, From: 100, To: 1 << 40}, 0) {
		if err != nil {
			log.Fatal(err)
		}
		if !row.Bad && row.A[0] == 0 {
			fmt.Println("supersingular at", row.P)
			break
		}
	}
	// Output: supersingular at 199
}

func ExampleCheck() {
	c, err := curve.Parse("x^7 - x + 1")
	if err != nil {
		log.Fatal(err)
	}
	if fault, ok := errors.AsType[*engine.JobError](engine.Check(engine.Job{Curve: c, From: 100, To: 10})); ok {
		fmt.Printf("%s: %s\n", fault.Field, fault.Message)
	}
	// Output: from: the range is reversed: it starts at 100 and ends at 10
}

// The parts may go to other processes or machines.
func ExampleSplit() {
	c, err := curve.Parse("x^3 - x + 1")
	if err != nil {
		log.Fatal(err)
	}
	primes := 0
	for part := range engine.Split(engine.Job{Curve: c, To: 100_000}, 4) {
		for _, err := range engine.LPolys(context.Background(), part, 1) {
			if err != nil {
				log.Fatal(err)
			}
			primes++
		}
	}
	fmt.Println(primes)
	// Output: 9592
}

// Two workers share one forest. Here they take turns in one process; in earnest each has its own, and
// the products travel as messages or files.
func ExampleShare() {
	c, err := curve.Parse("y^2 = x^5 - x + 1")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	job := engine.Job{Curve: c, From: 1000, To: 20_000, Workers: 2}
	trees := engine.Trees(job)
	var own [2][]engine.Range
	for i, tree := range trees {
		if tree.From >= job.From {
			own[i%2] = append(own[i%2], tree)
		}
	}
	var shares [2]*engine.Share
	for w := range shares {
		if shares[w], err = engine.NewShare(job, own[w], 0, 1); err != nil {
			log.Fatal(err)
		}
	}
	rows := 0
	for i, tree := range trees {
		product, err := shares[i%2].Multiply(ctx, tree)
		if err != nil {
			log.Fatal(err)
		}
		for _, err := range shares[i%2].LPolys(ctx, tree) {
			if err != nil {
				log.Fatal(err)
			}
			rows++
		}
		if product == nil {
			break
		}
		for _, share := range shares {
			if err := share.Fold(ctx, product); err != nil {
				log.Fatal(err)
			}
		}
	}
	fmt.Println(rows, "primes")
	// Output: 2094 primes
}

func ExampleList() {
	var curves []*curve.Curve
	for _, text := range []string{"[0,0,1,-1,0]", "x^5 - x + 1"} {
		c, _ := curve.Parse(text)
		curves = append(curves, c)
	}
	for block, err := range engine.List(context.Background(), engine.Job{From: 5, To: 7}, slices.Values(curves), 0) {
		if err != nil {
			log.Fatal(err)
		}
		for i := range block.Curves {
			for prime, p := range block.Primes {
				fmt.Println(block.First+i, p, block.At(i, prime).A)
			}
		}
	}
	// Output:
	// 0 5 [2 0 0]
	// 0 7 [1 0 0]
	// 1 5 [5 15 0]
	// 1 7 [-1 0 0]
}

func ExampleRows() {
	c, _ := curve.ParseAny("[1,-1-a,a,0,0]/(a^2-a-1)")
	for row, err := range engine.Rows(context.Background(), engine.Job{Curve: c, To: 11, Groups: true}, 0) {
		if err != nil {
			panic(err)
		}
		fmt.Println(row.Norm(), row.A, row.Group)
	}
	// Output:
	// 4 [3] [8]
	// 5 [2] [8]
	// 9 [-2] [8]
	// 11 [-4] [8]
	// 11 [4] [2 8]
}
