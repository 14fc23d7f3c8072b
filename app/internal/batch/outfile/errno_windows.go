package outfile

import "golang.org/x/sys/windows"

// Package syscall has ENOSPC and EPIPE on Windows too, but Windows never returns them.

func fullErrors() []error {
	return []error{
		windows.ERROR_DISK_FULL,
		windows.ERROR_HANDLE_DISK_FULL,
		windows.ERROR_DISK_QUOTA_EXCEEDED,
		windows.ERROR_FILE_TOO_LARGE,
	}
}

func closedPipeErrors() []error {
	return []error{windows.ERROR_BROKEN_PIPE, windows.ERROR_NO_DATA, windows.ERROR_PIPE_NOT_CONNECTED}
}

// A driver that has no locks gives this error.
func noLockErrors() []error { return []error{windows.ERROR_INVALID_FUNCTION} }
