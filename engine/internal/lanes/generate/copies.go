package main

import (
	"log"
	"os"
	"strings"
)

// Go has no generic vectors that inline. So a kernel for vectors of another length is a copy of the
// text, with other names.

func readQuads() string {
	source, err := os.ReadFile("quads.go")
	if err != nil {
		log.Fatal(err)
	}
	return string(source)
}

// scalarQuads returns the kernels of quads.go for vectors of one lane.
func scalarQuads() string {
	_, code, _ := strings.Cut(readQuads(), "\nvar ")
	return "var " + strings.NewReplacer("\tleaveVectors()\n", "", "vectorBytes", "8", "Vector",
		"Scalar", "vector", "vector1", "broadcast", "vector1").Replace(code)
}

// toAVX512 returns the text of one kernel for 512 bits.
func toAVX512(code, name string) string {
	return strings.NewReplacer(kernelDirectives, "", name+"(", name+"AVX512(", "leaveVectors", "leaveVectors",
		"vectorBytes", "64", "vector", "vector512", "broadcast", "broadcast512", ".Round()", ".RoundScaled(0)",
	).Replace(code)
}

// quadsAVX512 returns those functions of quads.go that can take two quads at once.
func quadsAVX512() string {
	rename := strings.NewReplacer("leaveVectors", "leaveVectors", "stepVector", "64", "Vector", "AVX512")
	var code strings.Builder
	for _, name := range strings.Fields("primes reduce forward2 inverse2 forward3 inverse3 forward4 inverse4 dot") {
		_, rest, _ := strings.Cut(readQuads(), "\nfunc "+name+"Vector(")
		rest, _, _ = strings.Cut(rest, "\n}\n")
		code.WriteString(toAVX512("func "+name+"("+rename.Replace(rest)+"\n}\n\n", "func "+name))
	}
	return code.String()
}
