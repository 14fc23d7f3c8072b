// Package outfile writes a file that has its name only once it is whole. A [Run]
// can also be resumed, and leaves a manifest.
package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"lseries/app/internal/batch/manifest"
)

// ErrExists says that the name belongs to a file with something in it.
var ErrExists = errors.New("the file exists; give another name, or add --force to replace it")

// A File takes output under a name of its own beside the final one:
// NAME.partial, or NAME.2.partial and so on where that is taken.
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
	old, err := inspect(name)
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
	inherit(f.File, old)
	return f, nil
}

func (f *File) create() (err error) {
	if hasBytes(f.final + journalSuffix) {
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

// IsStream reports whether the name is that of a device or a pipe.
func IsStream(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir() && !info.Mode().IsRegular()
}

// inspect returns the file that has the name, or nil if none does.
func inspect(name string) (fs.FileInfo, error) {
	old, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, Cause(err)
	case old.IsDir():
		return nil, errors.New("it is a folder; give the name of a file")
	}
	return old, nil
}

func mayReplace(name string, old fs.FileInfo, replace bool) error {
	if old.Size() > 0 && !replace {
		return ErrExists
	}
	// A rename would get round the permissions of the old file, so they are tried here.
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return Cause(err)
	}
	return file.Close()
}

func inherit(file *os.File, old fs.FileInfo) {
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
}

func creationError(final string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no folder %s", filepath.Dir(final))
	}
	return Cause(err)
}

// Resolve returns the name beside which a file's records lie. It differs from
// filepath.EvalSymlinks in that the target need not exist.
func Resolve(name string) string {
	const maxLinks = 255
	for range maxLinks {
		target, err := os.Readlink(name)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(name)
			target = folder + target
		}
		name = target
	}
	return name
}

// Cause strips the operation and the path from an error of package os,
// which the caller words better.
func Cause(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err
	}
	return err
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

func stillFree(final string, replace bool) error {
	if hasBytes(final) && !replace {
		return fmt.Errorf("%s was written by something else during the run, and is left as it is", final)
	}
	return nil
}

func hasBytes(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.Size() > 0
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
