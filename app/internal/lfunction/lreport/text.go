package lreport

import (
	"fmt"
	"strings"

	"lseries/app/internal/lfunction"
	"lseries/app/internal/results/format"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

func (w *Writer) text(c *curve.Curve, a *lfunc.Analysis) {
	line := func(name, layout string, args ...any) {
		fmt.Fprintf(w.out, "%-19s  %s\n", name, fmt.Sprintf(layout, args...))
	}
	if w.curves > 1 {
		fmt.Fprintln(w.out)
	}
	if w.options.List {
		line("curve", "%s", format.Printable(w.label))
	}
	factored := lfunction.Factored(a)
	switch {
	case a.Conductor == nil:
		line("conductor", "unknown")
	case factored == "":
		line("conductor", "%v (%s)", a.Conductor, a.ConductorStatus)
	default:
		line("conductor", "%v = %s (%s)", a.Conductor, factored, a.ConductorStatus)
	}
	for _, f := range a.Factors {
		name := "factor at " + f.P.String()
		if f.Status == lfunc.Unknown {
			line(name, "unknown")
		} else {
			line(name, "%s (%s)", lfunction.Polynomial(f.Coefficients, lfunction.PowerOfT), f.Status)
		}
	}
	if a.RootNumber != 0 {
		line("root number", "%+d", a.RootNumber)
		line("functional equation", "holds to %s", lfunction.Defect(a))
		line("analytic rank", "%d", a.Rank)
		line("leading coefficient", "%v", a.Leading)
	}
	for i, zero := range a.Zeros {
		line(fmt.Sprint("zero ", i+1), "1 + %vi", zero)
	}
	for _, v := range a.Values {
		line(lfunction.Name(v), "%s", lfunction.Complex(v))
	}
	if caveats := lfunction.Caveats(c.Genus(), a); caveats != nil {
		fmt.Fprintf(w.out, "\n%s\n", strings.Join(caveats, "\n"))
	}
}
