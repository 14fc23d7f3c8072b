package command

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// failFlock makes flock fail with an error number, in this goroutine and in the programs that it starts.
// The filter belongs to a thread, which stays locked and so ends with the goroutine.
func failFlock(t *testing.T, errno uint32) {
	t.Helper()
	runtime.LockOSThread()
	filter := []unix.SockFilter{
		{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS}, // loads the number of the system call
		{Code: unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K, K: unix.SYS_FLOCK, Jf: 1},
		{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ERRNO | errno},
		{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ALLOW},
	}
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	if err := unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0); err != nil {
		t.Fatal(err)
	}
	_, _, failure := unix.Syscall(unix.SYS_PRCTL, unix.PR_SET_SECCOMP, unix.SECCOMP_MODE_FILTER,
		uintptr(unsafe.Pointer(&program)))
	if failure != 0 {
		t.Skipf("this kernel cannot filter system calls: %v", failure)
	}
}

func TestFileSystemWithoutLocks(t *testing.T) {
	// The first command keeps checkpoints, and the second does not.
	commands := []string{"lpoly 11a1 --to 99", "stats 11a1 --to 99 --compare 37a1"}
	errnos := map[string]uint32{"ENOSYS": uint32(unix.ENOSYS), "ENOLCK": uint32(unix.ENOLCK), "ENOTSUPP": 524}
	for name, errno := range errnos {
		t.Run(name, func(t *testing.T) {
			failFlock(t, errno)
			for _, command := range commands {
				result := filepath.Join(t.TempDir(), "result")
				arguments := append(strings.Fields(command), "-o", result)
				messages, err := exec.Command(commandPath(t), arguments...).CombinedOutput()
				if err != nil || !strings.Contains(string(messages), "note: this file system has no locks") {
					t.Errorf("%s gave %v after %s", command, err, messages)
				}
				if text, err := os.ReadFile(result); len(text) == 0 {
					t.Errorf("%s left no result: %v", command, err)
				}
				if _, err := os.Stat(result + ".lock"); err == nil {
					t.Errorf("%s left its lock file", command)
				}
			}
		})
	}
}
