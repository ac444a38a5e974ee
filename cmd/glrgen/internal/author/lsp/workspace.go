package lsp

import (
	"bytes"
	"cmp"
	"io"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/overlay"
)

const (
	// maxListed is how many names are looked at in the search of the client's folders for grammars.
	// That takes some milliseconds, even if the client has opened a whole disk.
	maxListed = 5000
	// maxSearched is how much of a file is searched for includes.
	maxSearched = 4 << 20
)

// A workspace is what the client has open. A file's name is its path.
type workspace struct {
	encoding  protocol.PositionEncodingKind
	roots     []string
	listed    []string // the grammars below the roots
	texts     map[string]string
	documents map[string]document
	edits     int // how many there have been
	trees     *overlay.Cache
}

type document struct {
	uri     uri.URI // as the client spells it
	version int32
	edit    int // the last that changed it
}

func newWorkspace(trees *overlay.Cache) workspace {
	return workspace{
		encoding: protocol.PositionEncodingKindUTF16,
		texts:    map[string]string{}, documents: map[string]document{}, trees: trees,
	}
}

// unsaved is the made-up folder of the documents that have no path.
var unsaved = filepath.FromSlash("/glrgen-unsaved")

func nameOf(u uri.URI) string {
	if !strings.HasPrefix(string(u), "file:") {
		return filepath.Join(unsaved, url.QueryEscape(string(u))+".glr")
	}
	return filepath.Clean(u.FsPath())
}

func (w *workspace) uriOf(name string) uri.URI { return cmp.Or(w.documents[name].uri, uri.File(name)) }

func (w *workspace) put(u uri.URI, version int32, text string) {
	name := nameOf(u)
	w.texts[name] = text
	w.documents[name] = document{cmp.Or(w.documents[name].uri, u), version, w.edits + 1}
}

func (w *workspace) close(u uri.URI) {
	delete(w.texts, nameOf(u))
	delete(w.documents, nameOf(u))
}

func isGrammar(name string) bool { return strings.EqualFold(filepath.Ext(name), ".glr") }

// list finds the grammars below the roots, nearest first.
func (w *workspace) list() {
	w.listed = nil
	folders := slices.Clone(w.roots)
	for seen := 0; len(folders) > 0 && seen < maxListed; folders = folders[1:] {
		entries, _ := os.ReadDir(folders[0]) // one that cannot be read has no grammars for us
		seen += len(entries)
		for _, entry := range entries {
			switch name := entry.Name(); {
			case entry.IsDir() && !strings.HasPrefix(name, ".") && name != "node_modules":
				folders = append(folders, filepath.Join(folders[0], name))
			case isGrammar(name):
				w.listed = append(w.listed, filepath.Join(folders[0], name))
			}
		}
	}
}

// readLibrary parses the library now, so that the first request need not.
func (w *workspace) readLibrary() {
	name := filepath.Join(unsaved, "library.glr")
	texts := map[string]string{name: `include "glrgen:english" ; include "glrgen:spoken" ;`}
	grammarlang.LoadFS(overlay.FS{Texts: texts, Cache: w.trees}, name)
}

// A snapshot is a workspace that later edits do not change. It is for one goroutine, and reads each file once.
type snapshot struct {
	workspace
	searched map[string][]byte
	grammars map[string]*grammarlang.Grammar
	columns  map[*grammarlang.Source]*text
}

func (w *workspace) snapshot() *snapshot {
	s := &snapshot{*w, map[string][]byte{}, map[string]*grammarlang.Grammar{}, map[*grammarlang.Source]*text{}}
	s.texts, s.documents = maps.Clone(w.texts), maps.Clone(w.documents)
	return s
}

func (s *snapshot) fs() overlay.FS { return overlay.FS{Texts: s.texts, Cache: s.trees} }

// load reads a grammar without its model, which only the tests need.
func (s *snapshot) load(main string) *grammarlang.Grammar {
	if s.grammars[main] == nil {
		files := s.fs()
		files.Hidden = func(name string) bool { return filepath.Ext(name) == ".model" }
		s.grammars[main], _ = grammarlang.LoadFS(files, main)
	}
	return s.grammars[main]
}

// fileIn returns the file of g that has a name, or nil.
func fileIn(g *grammarlang.Grammar, name string) *grammarlang.File {
	if i := slices.IndexFunc(g.Files, func(f *grammarlang.File) bool { return f.Source.Name == name }); i >= 0 {
		return g.Files[i]
	}
	return nil
}

// text returns the lines and columns of a source, as the client counts them.
func (s *snapshot) text(source *grammarlang.Source) *text {
	if s.columns[source] == nil {
		t := newText(source.Text, s.encoding)
		if strings.HasPrefix(s.texts[source.Name], scan.ByteOrderMark) { // a Source has none
			t.indent = t.width('\uFEFF')
		}
		s.columns[source] = t
	}
	return s.columns[source]
}

// mainFiles returns the grammars that a file is part of: those that include it, directly or not, and that
// nothing includes. They are looked for among the open and the listed files, and in its folder and the one above.
func (s *snapshot) mainFiles(name string) (mains []string) {
	candidates := slices.AppendSeq(slices.Clone(s.listed), maps.Keys(s.texts))
	for _, folder := range []string{filepath.Dir(name), filepath.Dir(filepath.Dir(name))} {
		entries, _ := os.ReadDir(folder) // as in list
		for _, entry := range entries {
			if isGrammar(entry.Name()) {
				candidates = append(candidates, filepath.Join(folder, entry.Name()))
			}
		}
	}
	slices.Sort(candidates)
	candidates = slices.Compact(candidates)
	reached := []string{name}
	for i := 0; i < len(reached); i++ {
		included := false
		for _, c := range candidates {
			if c == reached[i] || !s.mayInclude(c, reached[i]) || fileIn(s.load(c), reached[i]) == nil {
				continue
			}
			included = true
			if !slices.Contains(reached, c) {
				reached = append(reached, c)
			}
		}
		if !included {
			mains = append(mains, reached[i])
		}
	}
	if mains == nil { // the files include each other
		return reached[:1]
	}
	return mains
}

// mayInclude reports whether a file has the path of another in quotes. It spares most files from being parsed.
func (s *snapshot) mayInclude(name, included string) bool {
	data, ok := s.searched[name]
	if !ok {
		if f, err := s.fs().Open(name); err == nil {
			data, _ = io.ReadAll(io.LimitReader(f, maxSearched))
			_ = f.Close() // nothing was written
		}
		s.searched[name] = data
	}
	if bytes.IndexByte(data, 0) >= 0 { // it is in UTF-16
		return true
	}
	base := filepath.Base(included)
	for end := []byte(base + `"`); ; {
		before, after, found := bytes.Cut(data, end)
		if !found {
			return false
		}
		path := filepath.FromSlash(string(before[bytes.LastIndexByte(before, '"')+1:]) + base)
		if filepath.Clean(path) == included || filepath.Join(filepath.Dir(name), path) == included {
			return true
		}
		data = after
	}
}
