// Package wholefile replaces files so that a failure leaves the old one whole.
package wholefile

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write puts data in the file at path, making its folder if need be. The file is replaced whole
// or not at all, and is not touched if it already holds data.
func Write(path string, data []byte) error {
	if err := writeFile(path, data); err != nil {
		if e, ok := errors.AsType[*fs.PathError](err); ok {
			err = e.Err // its path may be that of the temporary file
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func writeFile(path string, data []byte) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		return replace(path, data, nil)
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return os.WriteFile(path, data, 0o666) // a rename would replace the device or the pipe itself
	}
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
		return nil
	}
	path, err = filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	return replace(path, data, info)
}

// replace writes a file beside path and renames it. It keeps the permissions of old, if there is one.
func replace(path string, data []byte, old fs.FileInfo) (err error) {
	temporary := filepath.Join(filepath.Dir(path), ".glrgen-"+rand.Text())
	defer func() {
		if err != nil {
			_ = os.Remove(temporary)
		}
	}()
	if err := os.WriteFile(temporary, data, 0o666); err != nil {
		return err
	}
	if old != nil {
		if err := os.Chmod(temporary, old.Mode().Perm()); err != nil {
			return err
		}
	}
	return os.Rename(temporary, path)
}

// Same reports whether two paths lead to one file that exists.
func Same(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

// Existing returns what Write would replace at path: nothing, unless a regular file is there.
func Existing(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		return os.ReadFile(path)
	}
	return nil, nil
}
