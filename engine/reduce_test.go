package engine_test

import (
	"fmt"
	"log"

	"lseries/engine"
	"lseries/engine/curve"
)

// This equation is singular mod 3, but x = 9u and y = 243v turn it into v^2 = u^5 + 1.
// The prime 5 is bad, and 9 is no prime.
func ExampleReduce() {
	c, err := curve.Parse("y^2 = x^5 + 59049")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(engine.Reduce(c, 3))
	fmt.Println(engine.Reduce(c, 5))
	fmt.Println(engine.Reduce(c, 9))
	// Output:
	// [1 0 0 0 0 1] [] true
	// [] [] false
	// [] [] false
}
