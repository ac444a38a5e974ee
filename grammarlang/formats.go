package grammarlang

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
	"github.com/glrgen/glrgen/grammarlang/internal/jsgf"
	"github.com/glrgen/glrgen/grammarlang/internal/nltk"
	"github.com/glrgen/glrgen/grammarlang/internal/yacc"
)

// A notation says how the files of one format are recognised, decoded and read.
type notation struct {
	format     Format
	name       string
	extensions []string
	read       foreign.Reader // nil for .glr, which builds the public tree itself

	// The rest is for formats whose files need not be in Unicode.
	latin1        bool           // a file that is not valid UTF-8 is in Latin-1
	header        *regexp.Regexp // its first group is the encoding that a file declares
	headerExample string
}

var glrNotation = &notation{format: GLR, extensions: []string{".glr"}}

// foreignNotations lists every other format. Their readers run in this order, after all .glr files
// are read. JSGF is last, because it renames its private rules to avoid the names of all the others.
var foreignNotations = []*notation{
	{format: NLTK, name: "NLTK", extensions: []string{".cfg", ".pcfg", ".fcfg"}, read: nltk.Read, latin1: true},
	{format: Yacc, name: "yacc", extensions: yacc.Extensions, read: yacc.Read, latin1: true},
	{
		format: JSGF, name: "JSGF", extensions: jsgf.Extensions, read: jsgf.Read,
		header: jsgf.EncodingHeader, headerExample: "#JSGF V1.0 ISO8859-1;",
	},
}

// notationOf returns the notation that a file's name calls for, or nil.
func notationOf(name string) *notation {
	extension := strings.ToLower(path.Ext(name))
	if slices.Contains(glrNotation.extensions, extension) || strings.HasPrefix(name, libraryPrefix) {
		return glrNotation
	}
	for _, n := range foreignNotations {
		if slices.Contains(n.extensions, extension) {
			return n
		}
	}
	return nil
}

// knownExtensions is the advice for a file of no known format.
func knownExtensions() string {
	choices := []string{"in .glr"}
	for _, n := range foreignNotations {
		choices = append(choices, "in "+joinChoices(n.extensions, " or ")+" ("+n.name+")")
	}
	return "a grammar's file name must end " + joinChoices(choices, ", or ")
}

// joinChoices gives "a, b or c" when beforeLast is " or ".
func joinChoices(choices []string, beforeLast string) string {
	last := len(choices) - 1
	if last == 0 {
		return choices[0]
	}
	return strings.Join(choices[:last], ", ") + beforeLast + choices[last]
}

// readForeign has the reader of n fill in the grammar's files of that format.
func (l *loader) readForeign(n *notation) {
	h := &host{loader: l, notation: n, converter: newConverter()}
	var files []*File
	var trees []*foreign.File
	for i, f := range l.grammar.Files {
		if l.unread[f] == n {
			files = append(files, f)
			trees = append(trees, &foreign.File{Source: h.converter.share(f.Source), Main: i == 0})
		}
	}
	if len(files) == 0 {
		return
	}
	n.read(trees, h)
	for i, f := range files {
		h.converter.fill(f, trees[i])
	}
}

// A host is the foreign.Host for one run of a reader.
type host struct {
	loader    *loader
	notation  *notation
	converter *converter
}

func (h *host) Errorf(at foreign.Pos, format string, args ...any) {
	h.loader.ds.Errorf(h.converter.pos(at), format, args...)
}

func (h *host) Warnf(at foreign.Pos, format string, args ...any) {
	h.loader.ds.Warnf(h.converter.pos(at), format, args...)
}

func (h *host) HasErrors() bool                { return h.loader.ds.HasErrors() }
func (h *host) CanOpen() bool                  { return h.loader.files != nil }
func (h *host) Beside(from, ref string) string { return h.loader.files.beside(from, ref) }
func (h *host) Identity(name string) string    { return h.loader.identity(name) }

func (h *host) Open(name string) (*foreign.File, error) {
	data, err := readFile(h.loader.files, name)
	if err != nil {
		return nil, err
	}
	src := &Source{Name: name}
	decode(src, data, h.notation, &h.loader.ds)
	return &foreign.File{Source: h.converter.share(src)}, nil
}

func (h *host) DeclaredNames() map[string]bool {
	names := map[string]bool{}
	for _, f := range h.loader.grammar.Files {
		for _, d := range f.Decls {
			switch d := d.(type) {
			case *Rule:
				names[d.Name.Text] = true
			case *Directive:
				if (d.Keyword.Text == "token" || d.Keyword.Text == "wildcard") && len(d.Args) > 0 {
					names[d.Args[0].Text] = true
				}
			}
		}
	}
	return names
}
