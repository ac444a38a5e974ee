// Package wholefile recognises the file that generated code is about to replace.
package wholefile

import "os"

// Same reports whether two paths lead to one file that exists.
func Same(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}
