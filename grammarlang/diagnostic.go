package grammarlang

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Diagnostic is an error or a warning about a grammar.
type Diagnostic struct {
	Pos     Pos
	Warning bool
	Message string
}

// String gives "file:line:col: message", then the source line and a caret under the place.
// There is no final newline.
func (d Diagnostic) String() string {
	s := d.Message
	if d.Warning {
		s = "warning: " + s
	}
	if d.Pos.Source == nil {
		return s
	}
	s = d.Pos.String() + ": " + s
	if excerpt := d.Pos.excerpt(); excerpt != "" {
		s += "\n" + excerpt
	}
	return s
}

// Diagnostics is a list of errors and warnings.
type Diagnostics []Diagnostic

// Errorf adds an error.
func (ds *Diagnostics) Errorf(pos Pos, format string, args ...any) {
	*ds = append(*ds, Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// Warnf adds a warning.
func (ds *Diagnostics) Warnf(pos Pos, format string, args ...any) {
	*ds = append(*ds, Diagnostic{Pos: pos, Warning: true, Message: fmt.Sprintf(format, args...)})
}

// HasErrors reports whether the list holds anything other than warnings.
func (ds Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(ds, func(d Diagnostic) bool { return !d.Warning })
}

// String gives each diagnostic on lines of its own.
func (ds Diagnostics) String() string {
	var b strings.Builder
	for _, d := range ds {
		b.WriteString(d.String() + "\n")
	}
	return b.String()
}

// Sort orders the list by file name and offset, and drops duplicates.
// Diagnostics at one place keep their order.
func (ds *Diagnostics) Sort() {
	type key struct {
		file, message string
		offset        int
		warning       bool
	}
	seen := make(map[key]bool, len(*ds))
	*ds = slices.DeleteFunc(*ds, func(d Diagnostic) bool {
		k := key{d.Pos.fileName(), d.Message, d.Pos.Offset, d.Warning}
		duplicate := seen[k]
		seen[k] = true
		return duplicate
	})
	slices.SortStableFunc(*ds, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.fileName(), b.Pos.fileName()), cmp.Compare(a.Pos.Offset, b.Pos.Offset))
	})
}
