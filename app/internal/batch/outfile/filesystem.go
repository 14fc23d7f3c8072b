package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteAtomically replaces a file by the parts, all at once or not at all. The
// caller holds a lock that covers the name.
func WriteAtomically(name string, parts ...io.WriterTo) error {
	file, err := os.Create(name + newSuffix)
	if err != nil {
		return err
	}
	for _, part := range parts {
		if err == nil {
			_, err = part.WriteTo(file)
		}
	}
	if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
		err = rename(file.Name(), name)
	}
	if err != nil {
		os.Remove(file.Name())
	}
	return err
}

// rename also puts the new name on the disk, where the system allows that.
func rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
	return nil
}

// IsStream reports whether the name is that of a device or a pipe.
func IsStream(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir() && !info.Mode().IsRegular()
}

// existingFile returns the file that has the name, or nil if none does.
func existingFile(name string) (fs.FileInfo, error) {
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

// mayReplace returns nil if the existing file may be overwritten.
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

// copyPermissions gives a file the permissions of the one that it will replace, if there is one.
func copyPermissions(file *os.File, old fs.FileInfo) {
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

// Resolve follows symbolic links. The manifest and the checkpoints of a file lie beside the name that it
// returns. Unlike filepath.EvalSymlinks, it does not need the target to exist.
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

// Cause strips the operation and the path from an error of package os, so that the caller can name the file
// as the user did.
func Cause(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err
	}
	return err
}

// stillFree returns an error if another program has taken the final name since the run began.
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
