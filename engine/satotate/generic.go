package satotate

// Past genus 3 the Sato-Tate groups are not classified. The statistics are then of a1 alone, and the one question is
// whether the group is USp(2g).

import (
	"fmt"
	"math"
	"sync"

	"lseries/engine/internal/lpoly"
)

// Generic returns USp(2g), the group of a typical curve, for a genus from 1 to 10. It returns nil for another.
// Past genus 3 the group predicts only A1.
func Generic(genus int) *Group {
	if genus < 1 || genus > lpoly.MaxCurveGenus {
		return nil
	}
	if genus <= lpoly.MaxGenus {
		return Groups(genus)[0]
	}
	u := &symplectic[genus]
	u.once.Do(func() {
		whole := &component{}
		whole.moments[A1] = sync.OnceValue(func() [powers + 1]uint64 { return traceMoments(genus) })
		whole.densities[A1] = sync.OnceValue(func() *density { return traceDensity(genus) })
		name := fmt.Sprintf("USp(%d)", 2*genus)
		u.group = &Group{
			name: name, genus: genus, identity: &identity{name: name, meaning: typical}, components: []*component{whole},
		}
	})
	return u.group
}

var symplectic [lpoly.MaxCurveGenus + 1]struct {
	once  sync.Once
	group *Group
}

// traceMoments returns the moments of the trace on USp(2g).
//
// The irreducible representations are the partitions with at most g parts. A product with the standard one adds 1 to
// a part, or takes 1 away, in every possible way. Moment 2k is the sum of the squares of the multiplicities in the
// k-th power. The odd moments are 0.
func traceMoments(genus int) (moments [powers + 1]uint64) {
	type partition [lpoly.MaxCurveGenus + 1]int8 // descending, and 0 past the genus
	multiplicities := map[partition]uint64{{}: 1}
	for k := 0; k <= powers; k += 2 {
		next := map[partition]uint64{}
		for parts, n := range multiplicities {
			moments[k] += n * n
			for i := range genus {
				for _, change := range []int8{1, -1} {
					changed := parts
					changed[i] += change
					if changed[i] >= changed[i+1] && (i == 0 || changed[i] <= changed[i-1]) {
						next[changed] += n
					}
				}
			}
		}
		multiplicities = next
	}
	return moments
}

// traceDensity returns the shares of the bins for the trace on USp(2g), from the Fourier series of its density
// on [-2g, 2g].
func traceDensity(genus int) *density {
	const lastFrequency = 24 // in genus 4 and above, the later terms are below 10^-15
	length := float64(4 * genus)
	d := &density{}
	for i := range d.inside {
		d.inside[i] = 1.0 / bins
	}
	for n := 1.0; 2*math.Pi*n/length < lastFrequency; n++ {
		amplitude := meanCosine(genus, 2*math.Pi*n/length) / (math.Pi * n)
		integral := func(edge int) float64 { return amplitude * math.Sin(2*math.Pi*n*(float64(edge)/bins-0.5)) }
		for i := range d.inside {
			d.inside[i] += integral(i+1) - integral(i)
		}
	}
	for i, share := range d.inside {
		d.inside[i] = max(share, 0) // rounding leaves noise in the tails
	}
	return d
}

// meanCosine returns the mean of cos(s trace) on USp(2g). By Weyl's integration formula, it is the determinant of
// J_(j-k)(2s) - (-1)^k J_(j+k)(2s) for j and k from 1 to g, where J is Bessel's function.
func meanCosine(genus int, s float64) float64 {
	var m [lpoly.MaxCurveGenus][lpoly.MaxCurveGenus]float64
	for j := 1; j <= genus; j++ {
		for k := 1; k <= genus; k++ {
			m[j-1][k-1] = math.Jn(j-k, 2*s) + float64(2*(k%2)-1)*math.Jn(j+k, 2*s)
		}
	}
	determinant := 1.0
	for k := range genus {
		for j := k + 1; j < genus; j++ {
			// Gaussian elimination, with the larger of the two entries as the pivot.
			if math.Abs(m[j][k]) > math.Abs(m[k][k]) {
				m[j], m[k] = m[k], m[j]
				determinant = -determinant
			}
			if m[j][k] == 0 {
				continue
			}
			factor := m[j][k] / m[k][k]
			for i := range genus {
				m[j][i] -= factor * m[k][i]
			}
		}
		determinant *= m[k][k]
	}
	return determinant
}

// A sign is a mean over the primes, which no group makes smaller than USp(2g) does.
type sign struct {
	name          string
	seen, generic float64 // the mean here, and on USp(2g)
	allowance     float64 // for the bias of small primes; it is well short of the mean on any other group
	deviation     float64 // of the value at one prime
}

const (
	// A mean that is this many standard errors past its allowance excludes USp(2g).
	excludingErrors = 6
	// A curve looks generic if it has this many primes, and each mean is at most so many errors past its allowance.
	leastGenericPrimes = 300
	genericErrors      = 1
)

// identifyGeneric is Identify past genus 3.
//
// The second and fourth moments of a1 are integers, and they are 1 and 3 on USp(2g). By Larsen's alternative, every
// other infinite subgroup has a larger fourth moment. The second moment and the share of a1 = 0 often tell sooner.
func (s *Stats) identifyGeneric() Verdict {
	group := Generic(s.options.Genus)
	moments := s.Moments(A1)
	zeros := float64(s.cells[0]) / s.evidence()
	square, fourth := moments[2].Value, moments[4].Value
	signs := []sign{
		{name: "the share of primes with a1 = 0", seen: zeros, allowance: 0.15, deviation: 0.5},
		{name: "the mean of the normalised a1^2", seen: square, generic: 1, allowance: 0.3, deviation: math.Sqrt2},
		{name: "the mean of the normalised a1^4", seen: fourth, generic: 3, allowance: 0.3, deviation: 9.8},
	}
	draws := s.evidence() / s.fieldDegree()
	looksGeneric := draws >= leastGenericPrimes
	for _, sign := range signs {
		errors := (sign.seen - sign.generic - sign.allowance) / sign.deviation * math.Sqrt(draws)
		if errors > excludingErrors {
			const text = "The curve is not generic: %s is %.2f, where %s predicts %g. " +
				"Past genus 3 no other group is named. " + notAProof
			return Verdict{Exceptional: true, Summary: fmt.Sprintf(text, sign.name, sign.seen, group.name, sign.generic)}
		}
		looksGeneric = looksGeneric && errors <= genericErrors
	}
	if !looksGeneric {
		return Verdict{Summary: "Not decided yet: more primes are needed to tell whether the curve is generic, " +
			"with the group " + group.name + "."}
	}
	return Verdict{
		Group: group, IdentityComponent: group.name, MinComponents: 1, MaxComponents: 1,
		Summary: "The curve looks generic: a1 is spread as " + group.name + " predicts. " + notAProof,
		Meaning: "If so, the Jacobian " + typical + ".",
	}
}
