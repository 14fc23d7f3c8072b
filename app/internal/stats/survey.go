package stats

// SurveyBound is where the primes of a survey end. They put a typical member's second moment within
// about 0.03 of 1.
const SurveyBound = 1 << 14

// A Survey compares the curves y^2 + h(x)y = f(x) + k g(x) by a1 alone.
type Survey struct {
	Genus   int
	Members []Member // by k
}

// A Member is one curve of a survey. It mirrors the type of package engine/survey, so that the page can show it
// without linking the engine.
type Member struct {
	Primes                      int     // 0 if it is singular, or of another genus
	Moment2, Moment4, ZeroShare float64 // the means of (a1/√p)^2 and (a1/√p)^4, and the share of primes with a1 = 0
	Curve                       string  // given for an exceptional member
}

// Exceptional reports whether the member's group is plainly not USp(2g).
func (m Member) Exceptional() bool { return m.Curve != "" }
