package cli

import (
	"errors"
	"fmt"

	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/cli/console"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/lfunc"
)

// An inputError is a mistake in the arguments or the input, which the user can put right. Its exit status is 2.
type inputError struct {
	error
	hints []string // lines to print after the message
}

// badInput marks an error as an inputError.
func badInput(err error, hints ...string) error { return inputError{error: err, hints: hints} }

// badInputf is badInput for a new error without hints.
func badInputf(layout string, args ...any) error {
	return inputError{error: fmt.Errorf(layout, args...)}
}

// blameFlag turns an error with which the engine rejects a field into an inputError that names the flag.
// It leaves other errors as they are.
func blameFlag(err error) error {
	if fault, ok := errors.AsType[*lfunc.InputError](err); ok {
		return badInputf("--%s: %w", fault.Field, fault)
	}
	if fault, ok := errors.AsType[*engine.JobError](err); ok {
		return badInputf("--%s: %w", fault.Field, fault)
	}
	return err
}

// pointAt returns lines that show where in the text the error lies, if it has a place.
func pointAt(text string, err error) []string {
	if fault, ok := errors.AsType[*curve.Error](err); ok && fault.End > 0 {
		return console.Point(text, fault.Start, fault.End)
	}
	return nil
}

// badInputs returns one inputError that prints each fault on a line, or nil if there is none.
func badInputs(faults []string) error {
	if len(faults) == 0 {
		return nil
	}
	for i := range faults[1:] {
		faults[i+1] = "lseries: " + faults[i+1]
	}
	return badInput(errors.New(faults[0]), faults[1:]...)
}

// creationError is the error for an output that cannot be created. It is an inputError unless the disk is full.
func creationError(flag, name string, err error) error {
	if outfile.IsFull(err) {
		return fmt.Errorf("%s %s: %w", flag, name, outfile.Cause(err))
	}
	return badInputf("%s %s: %w", flag, name, err)
}
