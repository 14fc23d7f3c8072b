package cli

import (
	"runtime/debug"
	"syscall"
)

// preferHugePages asks Linux to back that many bytes of the heap with huge pages. That removes nearly all
// page faults, in which threads wait for each other. It allocates a slice, advises the kernel of its addresses
// and frees it untouched; the advice stays with the addresses, which the heap then uses again.
func preferHugePages(bytes int) {
	// Try the allocation first, since the runtime would crash if the system refused it.
	const protection = syscall.PROT_READ | syscall.PROT_WRITE
	trial, err := syscall.Mmap(-1, 0, 2*bytes, protection, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil || syscall.Munmap(trial) != nil {
		return
	}
	_ = syscall.Madvise(allocateUntouched(bytes), syscall.MADV_HUGEPAGE) // a kernel may have none
	debug.FreeOSMemory()
}
