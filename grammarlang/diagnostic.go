package grammarlang

import (
	"fmt"
	"slices"
	"strings"
)

// A Source is the text of a grammar file: UTF-8, with "\n" line ends and no byte-order mark.
type Source struct {
	Name string
	Text string
}

// A Pos is a place in a Source.
type Pos struct {
	Source *Source
	Offset int // in bytes
}

// A Diagnostic is an error or a warning about a grammar.
type Diagnostic struct {
	Pos     Pos
	Warning bool
	Message string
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
		b.WriteString(d.Message + "\n")
	}
	return b.String()
}
