package outfile

import (
	"errors"
	"slices"
)

// IsFull reports whether an error is that of a disk or a quota without room.
func IsFull(err error) bool { return isAny(err, fullErrors()) }

// IsClosedPipe reports whether an error is that of writing to a pipe whose reader has left.
func IsClosedPipe(err error) bool { return isAny(err, closedPipeErrors()) }

// lacksLocks reports whether an error of taking a lock says that the file system has none.
func lacksLocks(err error) bool {
	return errors.Is(err, errors.ErrUnsupported) || isAny(err, noLockErrors())
}

func isAny(err error, targets []error) bool {
	return slices.ContainsFunc(targets, func(target error) bool { return errors.Is(err, target) })
}
