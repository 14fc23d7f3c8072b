package curve

// Text becomes a curve in five steps, a few files for each:
//
//	normalise, token, latex   characters to tokens
//	statement, prose          tokens to statements, without the names and prose around them
//	expression, builtin       a statement to a value: a polynomial, a list, an equation, a ring
//	shape, equation           a value to f and h
//	curve                     f and h to a smooth curve
//
// Whatever could change the curve is either read or refused. Text is left out,
// and a choice is made between readings, only with a note.
//
// Other fields than Q enter at each step: field_prose and field_code read their names, base has their arithmetic,
// and over_field makes the curve.
//
// plain.go is a short cut past all five, for the notations in which databases list their curves.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// Parse reads a curve in the notations of papers, databases and computer
// algebra systems:
//
//	y^2 + (x^3 + 1)y = x^2 + x       an equation, affine or homogeneous
//	x^5 - x + 1                      f alone
//	[x^2 + x, x^3 + 1]               f and h
//	[[0,1,1], [1,0,0,1]]             their coefficients, ascending
//	[0,-1,1,-10,-20]                 a-invariants
//	E := EllipticCurve([-1, 0]);     code for Sage, Magma, PARI/GP or Oscar
//	$C\colon y^{2} = x^{5} + 1$      LaTeX, Unicode, or text from a PDF
//
// The error is an [*Error]. Time and memory are bounded for any text.
// [Curve.Notes] says which reading was taken where there are two.
func Parse(text string) (*Curve, error) {
	if c := parsePlain(text); c != nil {
		return c, nil
	}
	return parseInFull(text, false)
}

// ParseAny is [Parse] for a curve over any field. It reads a text that Parse accepts as Parse does. It also reads
//
//	y^2 = x^3 + x + 1 mod 23                      a finite field, also "over F_23" or "over GF(7^2)"
//	K.<z> = GF(49); EllipticCurve(K, [z, 1])      with no modulus, that of the Conway polynomial
//	[1,-1-a,a,0,0]/(a^2-a-1)                      a number field, as smalljac writes it
//	y^2 = x^5 + sqrt(5) x + 1                     a quadratic field, also with i
//	x^3 + y^3 = 1                                 a plane cubic, as its Jacobian
//
// and the fields of Sage, Magma, PARI/GP and Oscar. See [Curve.OverQ] before using the curve's coefficients.
func ParseAny(text string) (*Curve, error) {
	c, err := Parse(text)
	if fault, ok := errors.AsType[*Error](err); ok && fault.Cause != Label {
		return parseInFull(text, true)
	}
	return c, err
}

func parseInFull(text string, anyField bool) (*Curve, error) {
	return parse(text, func(r *reader) *Curve {
		r.anyField = anyField
		r.runAll()
		c := r.result()
		c.notes = append(r.notes, c.notes...)
		return c
	})
}

func parse[T any](text string, read func(*reader) T) (result T, err error) {
	if len(text) > maxText {
		return result, &Error{
			Cause:   TooLarge,
			Message: fmt.Sprintf("the text is past the limit of %d kB for one curve", maxText/1000),
			Start:   0,
			End:     len(text),
		}
	}
	r := &reader{source: normalise(text), names: map[string]value{}}
	result, fault := catch(func() T { return read(r) })
	if fault != nil {
		at := r.original(span{start: fault.Start, end: fault.End})
		fault.Start, fault.End = at.start, at.end
		return result, fault
	}
	return result, nil
}

// A reader is the state of one call of Parse.
type reader struct {
	source
	budget
	noCarets  bool // no exponent is marked, as in text from a PDF
	names     map[string]value
	variables tokens // the first use of each, in the order of a monomial
	notes     []string

	curve    *Curve  // the one that a statement has named outright
	bare     []value // the polynomials and lists that stand alone as statements
	assigned []value // and those that were given a name

	anyField      bool  // fields other than Q are read, and so are plane cubics
	field         *base // the one that the present statement uses
	stated        *base // the one that words such as "mod 7" give to the whole text
	declared      *base // the last that was named anywhere
	inModulus     bool
	inConstructor bool

	cursor
}

// maxNotes keeps a long script from burying the curve.
const maxNotes = 8

func (r *reader) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.notes, note) {
		if len(r.notes) == maxNotes {
			r.notes[maxNotes-1] = "More was left out or interpreted than is listed here."
			return
		}
		r.notes = append(r.notes, note)
	}
}

var (
	// The LMFDB's labels over Q and over number fields, and Cremona's.
	labelPattern = lazyRegexp(`^(?i:\d+\.[a-z]+(\.?\d+)*|\d{2,}[a-z]+\d*|\d+(\.\d+){3}-[\d.]+-[a-z]+\d*)$`)
	linkPattern  = lazyRegexp(`^\s*((https?://)?(\w+\.)?lmfdb\.\w+/\S*)\s*$`)
)

func (r *reader) runAll() {
	if link := linkPattern().FindStringSubmatchIndex(r.text); link != nil {
		r.failLabel(span{start: link[2], end: link[3]})
	}
	all := lex(r.text)
	r.noCarets = !slices.ContainsFunc(all, isSymbol("^"))
	r.run(r.statements(all))
}

func (r *reader) refuseLabel(ts tokens) {
	if len(ts) > 0 && labelPattern().MatchString(r.text[ts.span().start:ts.span().end]) {
		r.failLabel(ts.span())
	}
}

func (r *reader) failLabel(at span) {
	fail(Label, at,
		"%s is a database label, and no database is consulted: paste the curve's equation or coefficients instead",
		r.quote(at))
}

// result chooses the curve, once every statement has run.
func (r *reader) result() *Curve {
	f, hasF := r.names["f"]
	h, hasH := r.names["h"]
	r.field = nil
	switch {
	case r.curve != nil:
		return r.curve
	case len(r.bare) > 1:
		r.failSecondCurve(r.bare[1].at)
	case len(r.bare) == 1:
		return r.curveOf(r.bare[0])
	case hasF && hasH:
		r.field = r.join(f.field, h.field, h.at)
		return r.fromPair(r.coefficientsOf(f), r.coefficientsOf(h), f.at.to(h.at))
	case len(r.assigned) == 0:
		fail(Empty, span{
			start: 0, end: len(strings.TrimRight(r.text, " \n")),
		}, "no curve was given; write one like y^2 = x^5 - x + 1")
	}
	last := r.assigned[len(r.assigned)-1]
	for _, v := range r.assigned[:len(r.assigned)-1] {
		if !v.isNumber() || last.isNumber() {
			fail(Unreadable, last.at,
				"several things are defined, but no curve; add its equation, or name the polynomials f and h")
		}
	}
	return r.curveOf(last)
}

func (r *reader) failSecondCurve(at span) {
	fail(Unreadable, at,
		"%s is neither the same curve nor a part of it; give one curve at a time, or a file with one on each line",
		r.quote(at))
}

// ParsePolynomial reads a polynomial in one variable, or a number, in the
// notations of [Parse]. It returns the coefficients, ascending from the constant
// term and without leading zeros. The error is an [*Error].
func ParsePolynomial(text string) ([]*big.Rat, error) {
	return parse(text, func(r *reader) dense {
		r.runAll()
		values := append(r.bare, r.assigned...)
		if r.curve != nil || len(values) != 1 {
			fail(Unreadable, span{start: 0, end: len(r.text)}, "give one polynomial, such as x^2 + 1")
		}
		p := r.coefficientsOf(values[0])
		at := values[0].at
		if variables := p.variables(); len(variables) > 1 {
			r.failVariable(r.tokensOf(variables))
		}
		return r.collect(p, append(p.variables(), 0)[0], -1, 0, at)
	})
}
