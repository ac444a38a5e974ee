package grammarlang

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/overlay"
)

// Load reads the grammar at path, in the format that its extension names, and every file that it
// includes, and its model. The rules that a JSGF file imports become part of that file.
//
// The diagnostics are sorted. Beside errors, the Grammar holds whatever could be read; it always
// has at least one file.
func Load(path string) (*Grammar, Diagnostics) { return load(diskFiles{}, path) }

// LoadFS is like [Load], but reads from fsys.
func LoadFS(fsys fs.FS, path string) (*Grammar, Diagnostics) {
	if edited, ok := fsys.(overlay.FS); ok {
		return load(editedFiles{FS: edited}, path)
	}
	return load(fsFiles{fsys}, path)
}

// Parse reads one file, in the format that the extension of name gives. It opens no other file, so
// includes are not followed and a JSGF import is an error. The File is never nil.
func Parse(name string, data []byte) (*File, Diagnostics) {
	l := newLoader(nil)
	f := l.parse(name, data)
	l.grammar.Files = []*File{f}
	l.finish()
	return f, l.ds
}

type loader struct {
	files   fileSystem // nil under Parse
	grammar Grammar
	ds      Diagnostics
	loaded  map[string]*File    // by identity
	chain   []*File             // the files whose includes are being followed
	unread  map[*File]*notation // the files of foreign formats, which finish reads
}

func newLoader(files fileSystem) *loader {
	return &loader{files: files, loaded: map[string]*File{}, unread: map[*File]*notation{}}
}

func load(files fileSystem, name string) (*Grammar, Diagnostics) {
	l := newLoader(files)
	if data, err := readFile(files, name); err != nil {
		f := &File{Source: &Source{Name: name}}
		l.ds.Errorf(f.Source.at(0), "cannot read the grammar: %v", err)
		l.grammar.Files = []*File{f}
	} else {
		l.add(name, data)
		l.readModel(l.grammar.Files[0])
	}
	l.finish()
	return &l.grammar, l.ds
}

func (l *loader) finish() {
	for _, n := range foreignNotations {
		l.readForeign(n)
	}
	l.ds.Sort()
}

func (l *loader) identity(name string) string {
	if strings.HasPrefix(name, libraryPrefix) {
		return name
	}
	return l.files.identity(name)
}

// add puts a file in the grammar, and after it the files that it includes.
func (l *loader) add(name string, data []byte) {
	f := l.parseOnce(name, data)
	l.loaded[l.identity(name)] = f
	l.grammar.Files = append(l.grammar.Files, f)
	l.chain = append(l.chain, f)
	for _, d := range f.Decls {
		if d, ok := d.(*Directive); ok && d.Keyword.Text == "include" {
			l.include(f, d)
		}
	}
	l.chain = l.chain[:len(l.chain)-1]
}

func (l *loader) include(from *File, d *Directive) {
	if len(d.Args) != 1 || d.Args[0].Kind != StringArg || d.Args[0].Text == "" {
		l.ds.Errorf(d.From, `include takes one file name in quotes, as in: include "rooms.glr" ;`)
		return
	}
	name, at := d.Args[0].Text, d.Args[0].From
	if !strings.HasPrefix(name, libraryPrefix) {
		name = l.files.beside(from.Source.Name, name)
	}
	if f := l.loaded[l.identity(name)]; f != nil {
		if i := slices.Index(l.chain, f); i >= 0 {
			var names []string
			for _, link := range l.chain[i:] {
				names = append(names, link.Source.Name)
			}
			l.ds.Errorf(at, "files include each other: %s -> %s; remove one of these includes",
				strings.Join(names, " -> "), f.Source.Name)
		}
		return
	}
	if notationOf(name) == nil {
		l.ds.Errorf(at, "cannot include %q: %s", name, knownExtensions())
		return
	}
	data, err := readFile(l.files, name)
	if err != nil {
		l.ds.Errorf(at, "cannot include %q: %v", name, err)
		return
	}
	l.add(name, data)
}

// readModel reads the file that the main one names. The generator checks the directive's form.
func (l *loader) readModel(main *File) {
	for _, d := range main.Decls {
		d, ok := d.(*Directive)
		if !ok || d.Keyword.Text != "model" || len(d.Args) != 1 || d.Args[0].Kind != StringArg || d.Args[0].Text == "" {
			continue
		}
		g := &l.grammar
		g.ModelPath, g.ModelAt = l.files.beside(main.Source.Name, d.Args[0].Text), d.Args[0].From
		switch data, err := readFile(l.files, g.ModelPath); {
		case errors.Is(err, fs.ErrNotExist):
			l.ds.Warnf(g.ModelAt, "the model %q does not exist, so none is used; run glrgen train to make it", g.ModelPath)
		case err != nil:
			l.ds.Errorf(g.ModelAt, "cannot read the model %q: %v", g.ModelPath, err)
		default:
			g.Model = &Source{Name: g.ModelPath}
			decode(g.Model, data, glrNotation, &l.ds)
		}
		return
	}
}

// parseOnce is parse, but under an editor it reuses the tree of a .glr file that has not changed.
func (l *loader) parseOnce(name string, data []byte) *File {
	edited, ok := l.files.(editedFiles)
	if !ok || notationOf(name) != glrNotation {
		return l.parse(name, data)
	}
	type parsed struct {
		file *File
		ds   Diagnostics
	}
	p := overlay.Recall(edited.Cache, name, data, func() parsed {
		file, ds := Parse(name, data)
		return parsed{file, ds}
	})
	l.ds = append(l.ds, p.ds...)
	return p.file
}

// parse decodes a file, and reads it if it is .glr. A file of another format is left to finish.
func (l *loader) parse(name string, data []byte) *File {
	f := &File{Source: &Source{Name: name}}
	n := notationOf(name)
	if n == nil {
		l.ds.Errorf(f.Source.at(0), "unknown format: %s", knownExtensions())
		return f
	}
	f.Format = n.format
	if len(data) > maxFileSize {
		l.ds.Errorf(f.Source.at(0), "cannot read the grammar: %v", errTooLarge)
		return f
	}
	decode(f.Source, data, n, &l.ds)
	if n == glrNotation {
		readGLR(f, &l.ds)
	} else {
		l.unread[f] = n
	}
	return f
}
