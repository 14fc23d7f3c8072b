package cli

import (
	"runtime/debug"
	"sync/atomic"
	"syscall"
)

var advised atomic.Bool

// preferHugePages asks that the next so many bytes of the heap be in huge pages. Threads wait for
// each other's page faults, and this removes nearly all. The advice belongs to the addresses, so it
// outlasts the slice, whose memory is never touched.
func preferHugePages(bytes int) {
	if advised.Swap(true) {
		return
	}
	// The runtime would die where the system refuses so much.
	trial, err := syscall.Mmap(-1, 0, 2*bytes, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil || syscall.Munmap(trial) != nil {
		return
	}
	_ = syscall.Madvise(make([]byte, bytes), syscall.MADV_HUGEPAGE) // a kernel may have none
	debug.FreeOSMemory()
}
