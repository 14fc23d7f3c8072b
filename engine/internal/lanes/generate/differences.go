package main

import (
	"fmt"
	"strings"
)

// maxInRegisters is the highest degree whose differences fit the vector registers.
const maxInRegisters = 12

// differences returns the kernels behind lanes.Differences that keep the whole
// table in registers. Those that use each value at once do so on the scalar
// units, while the vector units compute the next.
func differences() string {
	const (
		buffer = "values := aligned(&d.Room)\n"
		count  = "for i := n; i > 0; i--"
		store  = "*(*words)(unsafe.Pointer(values)) = t0\n"
	)
	var b strings.Builder
	for _, k := range []differenceKernel{
		{
			name: "run", params: "out []Values", args: "out",
			loop:      "for i := range out",
			use:       "*(*words)(unsafe.Pointer(&out[i][lane])) = t0",
			minDegree: 2, maxDegree: maxInRegisters,
		},
		{
			name: "sum", params: "table unsafe.Pointer, n int", args: "table, n",
			results: "sum int64, ", returned: "sum, ",
			prologue: buffer, loop: count,
			use:       store + "sum += int64(gather(table, values, 0) + gather(table, values, 1))",
			minDegree: 3, maxDegree: maxInRegisters,
		},
		{
			name: "mark", params: "table unsafe.Pointer, mark byte, n int", args: "table, mark, n",
			prologue: buffer, loop: count,
			use:       store + "scatter(table, values, mark)",
			minDegree: 2, maxDegree: 2,
		},
	} {
		k.writeDispatcher(&b)
		for degree := k.minDegree; degree <= k.maxDegree; degree++ {
			k.write(&b, degree)
		}
	}
	return b.String()
}

// A differenceKernel is the pieces of Go in which one kernel differs from the others.
type differenceKernel struct {
	name, params, args   string
	results, returned    string // each empty or ending in a comma
	prologue, loop       string
	use                  string // what to do with the value t0
	minDegree, maxDegree int
}

func (k differenceKernel) writeDispatcher(b *strings.Builder) {
	fmt.Fprintf(b, "func (d *Differences) %sInRegisters(%s) (%sserved bool) {\n", k.name, k.params, k.results)
	b.WriteString("switch d.Degree {\n")
	for degree := k.minDegree; degree <= k.maxDegree; degree++ {
		fmt.Fprintf(b, "case %d:\nreturn %s%[1]d(d, %[3]s)\n", degree, k.name, k.args)
	}
	b.WriteString("}\nreturn\n}\n\n")
}

func (k differenceKernel) write(b *strings.Builder, degree int) {
	each := func(n int, format string) {
		for i := range n {
			fmt.Fprintf(b, format+"\n", i, i+1)
		}
	}
	fmt.Fprintf(b, kernelDirectives+"func %s%d(d *Differences, %s) (%sserved bool) {\n", k.name, degree, k.params, k.results)
	b.WriteString(k.prologue + "p := broadcastWords(d.P)\n")
	b.WriteString("for lane := 0; lane < Progressions; lane += wordsBytes / 4 {\n")
	// With one pointer for all the differences, none is spilled in the loop.
	b.WriteString("t := unsafe.Pointer(&d.T[0][lane])\n")
	each(degree+1, "t%[1]d := *(*words)(unsafe.Add(t, %[1]d*4*Progressions))")
	b.WriteString(k.loop + " {\n" + k.use + "\n")
	each(degree, "t%[1]d = t%[1]d.Sub(t%[2]d)\nt%[1]d = t%[1]d.Min(t%[1]d.Add(p))")
	b.WriteString("}\n")
	each(degree, "*(*words)(unsafe.Add(t, %[1]d*4*Progressions)) = t%[1]d")
	b.WriteString("}\nleaveVectors()\nreturn " + k.returned + "true\n}\n\n")
}
