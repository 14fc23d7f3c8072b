package curve

import "fmt"

// An Error says why a text or a pair of polynomials is not a curve.
type Error struct {
	Cause   Cause
	Message string // names the cause and what to change; may quote the text

	// The fault lies in text[Start:End], counted in bytes. The two are equal
	// where something is missing, and both 0 in an error from New.
	Start, End int
}

func (e *Error) Error() string { return e.Message }

// A Cause is a kind of [Error].
type Cause string

const (
	// Empty is text that defines no curve: blanks, comments or the declaration of a ring.
	Empty Cause = "empty"
	// Unreadable is text that the grammar does not cover, or that is ambiguous.
	Unreadable Cause = "unreadable"
	// Label is a database label, such as 11.a2, in the place of an equation.
	Label Cause = "label"
	// Unsupported is an equation that is not y^2 + h(x) y = f(x) over a field that the call takes.
	Unsupported Cause = "unsupported"
	// WrongGenus is a curve whose genus is not from 1 to 10.
	WrongGenus Cause = "genus"
	// Singular is an equation whose discriminant is zero.
	Singular Cause = "singular"
	// TooLarge is input past a limit on length, depth, degree or work.
	TooLarge Cause = "limit"
)

// A span is the bytes text[start:end].
type span struct{ start, end int }

func (s span) to(last span) span {
	return span{start: min(s.start, last.start), end: max(s.end, last.end)}
}

// fail panics with an *Error, which [catch] returns. So the parser need not pass errors up through
// its recursion.
func fail(cause Cause, at span, format string, args ...any) {
	panic(&Error{Cause: cause, Message: fmt.Sprintf(format, args...), Start: at.start, End: at.end})
}

// catch calls build, and returns the error of any call to fail within it.
func catch[T any](build func() T) (result T, err *Error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *Error:
			err = fault
		default:
			panic(fault)
		}
	}()
	return build(), nil
}
