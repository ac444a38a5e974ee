package grammarlang

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/glrgen/glrgen/internal/overlay"
)

// maxFileSize is twenty times the largest published grammar that we know, and keeps a wrong file
// from exhausting memory.
const maxFileSize = 64 << 20

var errTooLarge = fmt.Errorf("it is larger than the limit of %d MB", maxFileSize>>20)

const libraryPrefix = "glrgen:"

//go:embed library/*.glr
var library embed.FS

// A fileSystem is where grammars are read from. Unlike an fs.FS, it may allow absolute paths and "..".
type fileSystem interface {
	open(name string) (fs.File, error)
	// beside returns the name of the file that the file from calls ref, which has forward slashes.
	beside(from, ref string) string
	// identity is equal for two names of one file.
	identity(name string) string
}

type diskFiles struct{}

func (diskFiles) open(name string) (fs.File, error) { return os.Open(name) }

func (diskFiles) beside(from, ref string) string {
	ref = filepath.FromSlash(ref)
	if filepath.IsAbs(ref) {
		return ref
	}
	return filepath.Join(filepath.Dir(from), ref)
}

func (diskFiles) identity(name string) string {
	if abs, err := filepath.Abs(name); err == nil {
		name = abs
	}
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	return name
}

type editedFiles struct {
	diskFiles
	overlay.FS
}

func (f editedFiles) open(name string) (fs.File, error) { return f.Open(name) }

type fsFiles struct{ fs.FS }

func (f fsFiles) open(name string) (fs.File, error) { return f.Open(path.Clean(name)) }
func (fsFiles) beside(from, ref string) string      { return path.Join(path.Dir(from), ref) }
func (fsFiles) identity(name string) string         { return path.Clean(name) }

// readFile returns the bytes of a file or a library grammar. Its errors do not repeat the name.
func readFile(files fileSystem, name string) ([]byte, error) {
	if short, ok := strings.CutPrefix(name, libraryPrefix); ok {
		return readLibrary(short)
	}
	f, err := files.open(name)
	if err != nil {
		return nil, withoutPath(err)
	}
	defer func() { _ = f.Close() }() // nothing was written
	data, err := io.ReadAll(io.LimitReader(f, maxFileSize+1))
	if len(data) > maxFileSize {
		return nil, errTooLarge
	}
	return data, withoutPath(err)
}

func withoutPath(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fs.ErrNotExist // worded alike on every system
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func readLibrary(name string) ([]byte, error) {
	if data, err := library.ReadFile("library/" + name + ".glr"); err == nil {
		return data, nil
	}
	entries, _ := library.ReadDir("library") // the embed directive guarantees it
	var names []string
	for _, e := range entries {
		names = append(names, libraryPrefix+strings.TrimSuffix(e.Name(), ".glr"))
	}
	return nil, fmt.Errorf("the library has only %s", strings.Join(names, ", "))
}
