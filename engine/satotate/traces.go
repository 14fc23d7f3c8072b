package satotate

import (
	"math"

	"lseries/engine/internal/lpoly"
)

// exact is the tolerance in an equation between normalised coefficients. Rounding moves one by
// less than 1e-14, and a false one misses by at least 1/p, which is over 2e-10 past genus 1.
const exact = 1e-13

// traces returns the t_j in [-2, 2] with L_p(T) = prod (1 + t_j sqrt(p) T + p T^2), in genus 2 or 3,
// and whether some t_j sqrt(p) is an integer. r is 1/sqrt(p).
//
// A repeated root is an integer, and integer roots are found exactly, so equal traces come out
// equal. Within the engine's limits no integer here passes 2^56.
func traces(genus int, p int64, a lpoly.Coefficients, r float64) (t [3]float64, factored bool) {
	sum := a[0]
	product := a[1] - 2*p
	if genus == 3 {
		e2, e3 := a[1]-3*p, a[2]-2*p*a[0]
		t = cubicRoots(a[0], e2, e3)
		for _, near := range t {
			if n := int64(math.Round(near)); ((n-a[0])*n+e2)*n == e3 {
				t[2] = float64(n)
				sum = a[0] - n
				product = e2 - n*(a[0]-n)
				factored = true
				break
			}
		}
	}
	if genus == 2 || factored {
		gap := math.Sqrt(float64(max(sum*sum-4*product, 0)))
		t[0], t[1] = (float64(sum)-gap)/2, (float64(sum)+gap)/2
		factored = factored || gap == math.Floor(gap)
	}
	for j := range t {
		t[j] *= r
		if math.Abs(t[j]) > 2-exact {
			t[j] = math.Copysign(2, t[j])
		}
	}
	return t, factored
}

// cubicRoots solves t^3 - e1 t^2 + e2 t - e3, whose roots are real, by Viète's cosine formula.
func cubicRoots(e1, e2, e3 int64) (t [3]float64) {
	q := float64(max(e1*e1-3*e2, 0))
	radius := math.Sqrt(q)
	phase := 0.0
	if q > 0 {
		phase = math.Acos(min(max(float64(2*e1*e1*e1-9*e1*e2+27*e3)/(2*q*radius), -1), 1))
	}
	for k := range t {
		t[k] = (float64(2*radius*math.Cos((phase+float64(2*math.Pi*float64(k)))/3)) + float64(e1)) / 3
	}
	return t
}

// angleTable finds the bin of theta from t = -2 cos(theta) in less time than an arccosine takes.
var angleTable = func() (table struct {
	edges [bins + 1]float64
	first [4*angleSteps + 1]uint8 // the bin at the start of each step
}) {
	for i := range table.edges {
		table.edges[i] = 2 * math.Sin(math.Pi*float64(i-bins/2)/bins)
	}
	bin := 0
	for step := range table.first {
		for bin < bins-1 && table.edges[bin+1] <= float64(step)/angleSteps-2 {
			bin++
		}
		table.first[step] = uint8(bin)
	}
	return table
}()

// angleSteps is the number of the table's steps in one unit of t.
const angleSteps = 1024

func angleBin(t float64) int {
	bin := int(angleTable.first[min(uint(int((t+2)*angleSteps)), 4*angleSteps)])
	for bin < bins-1 && angleTable.edges[bin+1] <= t {
		bin++
	}
	return bin
}

// angleEdge reports whether the angle of t is a multiple of pi/12, and which edge that is.
func angleEdge(t float64) (edge int, on bool) {
	const twelfth = bins / 12
	edge = (angleBin(t) + twelfth/2) / twelfth * twelfth
	return edge, math.Abs(t-angleTable.edges[edge]) < exact
}
