//go:build !windows

package outfile

import "syscall"

// kernelUnsupported is Linux's ENOTSUPP. It is meant to stay within the kernel and so has no name in
// package syscall, but Cray's file systems return it from flock.
const kernelUnsupported = syscall.Errno(524)

func fullErrors() []error { return []error{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG} }

func closedPipeErrors() []error { return []error{syscall.EPIPE} }

// NFS without its lock service gives ENOLCK.
func noLockErrors() []error { return []error{syscall.ENOLCK, kernelUnsupported} }
