package engine_test

import (
	"fmt"
	"log"

	"lseries/engine"
	"lseries/engine/curve"
)

// This equation is singular mod 3, but x = 9u and y = 243v turn it into v^2 = u^5 + 1.
// The prime 5 is bad, and 9 is no prime.
func ExampleSmoothModel() {
	c, err := curve.Parse("y^2 = x^5 + 59049")
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range []uint64{3, 5, 7, 9} {
		fmt.Println(p, engine.SmoothModel(c, p))
	}
	// Output:
	// 3 y^2 = x^5 + 1
	// 5 <nil>
	// 7 y^2 = x^5 + 59049
	// 9 <nil>
}

// The curve 14.a6 has non-split reduction at 2, and split reduction at 7.
func ExampleBadTrace() {
	c, err := curve.Parse("[1,0,1,4,-6]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(engine.BadTrace(c, 2), engine.BadTrace(c, 7))
	// Output: -1 1
}

func ExampleJacobian() {
	c, err := curve.Parse("y^2 = x^4/2 + 1")
	if err != nil {
		log.Fatal(err)
	}
	a, b := engine.Jacobian(c)
	fmt.Println(a.RatString(), b.RatString())
	// Output: -2592 0
}
