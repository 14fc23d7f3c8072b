// Package outfile writes output files safely. A file gets its name only when it is complete, and a lock keeps
// a second writer out. A [File] does just that. A [Run] also keeps checkpoints, so that it can be resumed
// after an interruption, and leaves a manifest beside the finished file.
package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"lseries/app/internal/batch/manifest"
)

// ErrExists says that the name belongs to a file with something in it.
var ErrExists = errors.New("the file exists; give another name, or add --force to replace it")

// A File is written under a temporary name beside the final one: NAME.partial, or NAME.2.partial and so on
// if that is taken. End it with Finish or Abandon.
type File struct {
	*os.File
	final   string // empty for a device or a pipe, which is written directly
	replace bool
	lock    *Lock
}

// Create begins the file. Unless replace is set, it refuses the name of a file
// that is not empty, or of an unfinished [Run]. A symbolic link is followed.
func Create(name string, replace bool) (*File, error) {
	if IsStream(name) {
		file, err := os.OpenFile(name, os.O_WRONLY, 0)
		if err != nil {
			return nil, Cause(err)
		}
		return &File{File: file}, nil
	}
	old, err := existingFile(name)
	if err == nil && old != nil {
		err = mayReplace(name, old, replace)
	}
	if err != nil {
		return nil, err
	}
	f := &File{final: Resolve(name), replace: replace}
	if f.lock, err = Acquire(f.final); err != nil {
		return nil, err
	}
	if err := f.create(); err != nil {
		f.lock.Release()
		return nil, err
	}
	copyPermissions(f.File, old)
	return f, nil
}

func (f *File) create() (err error) {
	if hasBytes(f.final + checkpointSuffix) {
		if !f.replace {
			return errors.New("an unfinished run has this name; give another, or add --force to discard it")
		}
		removeWork(f.final)
	}
	name := f.final + partialSuffix
	if !f.lock.Missing && !hasBytes(name) {
		os.Remove(name) // a run was killed before it wrote
	}
	for n := 2; ; n++ {
		if f.File, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); !errors.Is(err, fs.ErrExist) {
			return Cause(err)
		}
		name = fmt.Sprintf("%s.%d.partial", f.final, n)
	}
}

// Unlocked reports whether the file system has no locks to keep a second writer out.
func (f *File) Unlocked() bool { return f.lock != nil && f.lock.Missing }

// Finish puts the contents on the disk, and only then gives them the final name.
func (f *File) Finish() error {
	if f.final == "" {
		return f.Close()
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return err
	}
	if err := stillFree(f.final, f.replace); err != nil {
		return err
	}
	os.Remove(f.final + manifest.Suffix) // it describes what is being replaced
	if err := rename(f.Name(), f.final); err != nil {
		return err
	}
	f.lock.Release()
	return nil
}

// Abandon takes the place of Finish, or follows one that failed. It returns the
// name of the file that keeps what was written, or "" if there is none.
func (f *File) Abandon() string {
	f.Close()
	if f.final == "" {
		return ""
	}
	defer f.lock.Release()
	if hasBytes(f.Name()) {
		return f.Name()
	}
	os.Remove(f.Name())
	return ""
}
