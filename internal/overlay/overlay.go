// Package overlay is the disk as an editor sees it. Given an [FS], grammarlang.LoadFS names files as
// grammarlang.Load does, and parses only those that have changed.
package overlay

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"sync"
	"testing/fstest"
)

// An FS is the files on disk, with the editor's text in place of those that it has open.
// Its names are the system's paths.
type FS struct {
	Texts map[string]string
	Cache *Cache
	// Hidden, if it is set, says which files to treat as missing.
	Hidden func(name string) bool
}

// Open refuses what is not a regular file, since to open a pipe is to wait for its writer.
func (f FS) Open(name string) (fs.File, error) {
	if f.Hidden != nil && f.Hidden(name) {
		return nil, fs.ErrNotExist
	}
	if text, ok := f.Texts[name]; ok {
		return fstest.MapFS{"file": {Data: []byte(text)}}.Open("file")
	}
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return os.Open(name)
}

// A Cache keeps what was made of the latest bytes of each file. It is safe for concurrent use.
type Cache struct {
	mu      sync.Mutex
	entries map[string]entry
}

type entry struct {
	data   []byte
	result func() any
}

// Recall returns the result of read, which it calls once for the same name and data.
// All the calls with one Cache must have the same T.
func Recall[T any](c *Cache, name string, data []byte, read func() T) T {
	c.mu.Lock()
	e, ok := c.entries[name]
	if !ok || !bytes.Equal(e.data, data) {
		e = entry{data, sync.OnceValue(func() any { return read() })}
		if c.entries == nil {
			c.entries = map[string]entry{}
		}
		c.entries[name] = e
	}
	c.mu.Unlock()
	return e.result().(T)
}
