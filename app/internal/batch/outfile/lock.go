package outfile

import (
	"errors"
	"os"
	"time"

	"github.com/gofrs/flock"
)

// ErrBusy says that another process holds the lock.
var ErrBusy = errors.New("another process is writing it")

// A Lock keeps other processes from a name. The system drops it when its holder
// dies, so a lock file that is left over stops nobody.
type Lock struct {
	file *flock.Flock
	// Missing says that the file system has no locks, as on some mounts of
	// Lustre and NFS. Two writers are then found out only by the checksums.
	Missing bool
}

// Acquire takes the lock of a name. It waits a moment for a holder that is
// just ending, or that is only a call of Busy.
func Acquire(name string) (*Lock, error) {
	const tries, pause = 10, 20 * time.Millisecond
	for range tries {
		if lock, err := tryLock(name); !errors.Is(err, ErrBusy) {
			return lock, err
		}
		time.Sleep(pause)
	}
	return nil, ErrBusy
}

// Busy reports whether a live process holds the lock of a name.
func Busy(name string) bool {
	if _, err := os.Stat(name + lockSuffix); err != nil {
		return false
	}
	lock, err := tryLock(name)
	if err == nil {
		lock.Release()
	}
	return errors.Is(err, ErrBusy)
}

func tryLock(name string) (*Lock, error) {
	// NFS locks only a file that is open for writing.
	file := flock.New(name+lockSuffix, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	switch locked, err := file.TryLock(); {
	case lacksLocks(err):
		return &Lock{file: file, Missing: true}, nil
	case err != nil:
		return nil, creationError(name, err)
	case !locked:
		return nil, ErrBusy
	}
	// The last holder may have removed the file between the opening and the locking.
	held, _ := file.Stat()
	if named, err := os.Stat(file.Path()); err != nil || !os.SameFile(held, named) {
		file.Close()
		return nil, ErrBusy
	}
	return &Lock{file: file}, nil
}

// Release gives up the lock and removes its file.
func (l *Lock) Release() {
	err := os.Remove(l.file.Path())
	l.file.Close()
	if err != nil {
		os.Remove(l.file.Path()) // Windows removes no open file
	}
}
