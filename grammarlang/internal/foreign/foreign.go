// Package foreign is what the readers of other grammar formats share: the tree that they build, and
// the services that they get from the loader. The public tree is declared in grammarlang, which
// imports the readers, so they build this smaller one and grammarlang converts it.
//
// To add a format, write a package beside this one with a function of type [Reader], and give it a
// row in grammarlang/formats.go.
package foreign

import "math"

// A Reader fills in files, which are all the files of its format in one grammar. It reports every
// error that it finds to host, and keeps what it could read.
type Reader func(files []*File, host Host)

// A Reporter collects diagnostics.
type Reporter interface {
	Errorf(at Pos, format string, args ...any)
	Warnf(at Pos, format string, args ...any)
	HasErrors() bool
}

// A Host is the loader, as a Reader sees it.
type Host interface {
	Reporter
	// DeclaredNames returns a new set of the names that files of other formats have defined so far.
	DeclaredNames() map[string]bool
	// CanOpen is false for a grammar that was parsed from memory. The methods below need it true.
	CanOpen() bool
	// Beside returns the path that the file from means by ref, which has forward slashes.
	Beside(from, ref string) string
	// Identity is equal for two paths of one file.
	Identity(path string) string
	// Open decodes another file of the reader's format. That file does not join the grammar.
	Open(path string) (*File, error)
}

// A File comes to a Reader with Source and Main set. The Reader sets the rest.
type File struct {
	Source *Source
	Main   bool // it is the file that was asked for, not an included one

	Name     Name // of the grammar, if the file gives one
	Decls    []Decl
	Comments []Comment
}

// A Source is the decoded text of a file: UTF-8, with "\n" line ends.
type Source struct {
	Name, Text string
	Locate     func(offset int) string // gives "file:line:col"
}

// At returns the position of the byte at offset.
func (s *Source) At(offset int) Pos { return Pos{s, offset} }

// Span returns the stretch between two offsets.
func (s *Source) Span(from, to int) Span { return Span{s.At(from), s.At(to)} }

// A Pos is a place in a Source.
type Pos struct {
	Source *Source
	Offset int // in bytes
}

// String gives "file:line:col".
func (p Pos) String() string { return p.Source.Locate(p.Offset) }

// A Span is the stretch of source that a node was read from.
type Span struct{ From, To Pos }

// End returns the position after the last byte.
func (s Span) End() Pos { return s.To }

// NameDirective makes `keyword name ;`, as in `start S ;`.
func NameDirective(at Pos, keyword string, name Name) *Directive {
	arg := &Ref{Span{name.At, name.At}, name.Text}
	return &Directive{Span{at, at}, Name{at, keyword}, []Value{arg}}
}

// ProbabilityCost gives -ln(p)/100 to three decimals, or nil if that is 0: p = 0.5 costs 0.007.
// The scale keeps a skip, at 1, dearer than any likely run of choices; the cap gives p = 0 a finite cost.
func ProbabilityCost(span Span, p float64) *Number {
	cost := min(math.Round(-10*math.Log(p))/1000, 1)
	if cost <= 0 {
		return nil
	}
	return &Number{span, cost}
}
