package main

import (
	"fmt"
	"strings"
)

// maxInRegisters is the highest degree whose differences fit the vector registers.
const maxInRegisters = 8

// differences returns the kernels behind lanes.Differences that keep the whole
// table in registers. Those that use each value at once do so on the scalar
// units, while the vector units compute the next.
func differences() string {
	var b strings.Builder
	write := func(name, params, results, args, prologue, loop, use, epilogue string, least, most int) {
		fmt.Fprintf(&b, "func (d *Differences) %sInRegisters(%s) (%sserved bool) {\nswitch d.Degree {\n", name, params, results)
		for degree := least; degree <= most; degree++ {
			fmt.Fprintf(&b, "case %d:\nreturn %s%[1]d(d, %[3]s)\n", degree, name, args)
		}
		b.WriteString("}\nreturn\n}\n\n")
		for degree := least; degree <= most; degree++ {
			each := func(n int, format string) {
				for k := range n {
					fmt.Fprintf(&b, format+"\n", k, k+1)
				}
			}
			fmt.Fprintf(&b, "func %s%d(d *Differences, %s) (%sserved bool) {\n", name, degree, params, results)
			b.WriteString(prologue + "p := broadcastWords(d.P)\nfor lane := 0; lane < Walks; lane += vectorBytes / 4 {\n")
			// With one pointer for all the differences, none is spilled in the loop.
			b.WriteString("t := unsafe.Pointer(&d.T[0][lane])\n")
			each(degree+1, "t%[1]d := *(*words)(unsafe.Add(t, %[1]d*4*Walks))")
			b.WriteString(loop + " {\n" + use + "\n")
			each(degree, "t%[1]d = t%[1]d.Sub(t%[2]d)\nt%[1]d = t%[1]d.Min(t%[1]d.Add(p))")
			b.WriteString("}\n")
			each(degree, "*(*words)(unsafe.Add(t, %[1]d*4*Walks)) = t%[1]d")
			b.WriteString("}\nleaveVectors()\nreturn " + epilogue + "true\n}\n\n")
		}
	}
	const buffer, count, store = "values := aligned(new([2]Values))\n", "for i := n; i > 0; i--", "*(*words)(unsafe.Pointer(values)) = t0\n"
	write("run", "out []Values", "", "out", "", "for i := range out", "*(*words)(unsafe.Pointer(&out[i][lane])) = t0", "", 2, maxInRegisters)
	write("sum", "table unsafe.Pointer, n int", "sum int64, ", "table, n", buffer, count, store+"sum += int64(gather(table, values, 0) + gather(table, values, 1))", "sum, ", 3, maxInRegisters)
	write("mark", "table unsafe.Pointer, mark byte, n int", "", "table, mark, n", buffer, count, store+"scatter(table, values, mark)", "", 2, 2)
	return b.String()
}
