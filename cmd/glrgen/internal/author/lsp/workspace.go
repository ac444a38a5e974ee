package lsp

import (
	"cmp"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing/fstest"

	"go.lsp.dev/uri"

	"github.com/glrgen/glrgen/grammarlang"
)

// A workspace is the files on disk, with the editor's text in place of those that it has open.
// A file's name is its absolute path with forward slashes and without the first, as fs.FS wants.
type workspace struct {
	open map[string]string
	uris map[string]uri.URI // as the client spells them
}

func (w *workspace) nameOf(u uri.URI) string {
	name := strings.TrimPrefix(path.Clean("/"+filepath.ToSlash(u.FsPath())), "/")
	if !strings.HasPrefix(string(u), "file:") {
		name = "unsaved/" + strings.Map(func(r rune) rune { return max(r, '0') }, string(u)) + ".glr"
	}
	if w.uris == nil {
		w.uris = map[string]uri.URI{}
	}
	w.uris[name] = u
	return name
}

func (w *workspace) uriOf(name string) uri.URI { return cmp.Or(w.uris[name], uri.File(diskPath(name))) }

func diskPath(name string) string {
	if filepath.VolumeName(name) == "" {
		name = "/" + name
	}
	return filepath.FromSlash(name)
}

// snapshot returns a copy that later edits do not change.
func (w *workspace) snapshot() *workspace {
	return &workspace{maps.Clone(w.open), maps.Clone(w.uris)}
}

// Open makes a workspace an fs.FS.
func (w *workspace) Open(name string) (fs.File, error) {
	if text, ok := w.open[name]; ok {
		return fstest.MapFS{"file": {Data: []byte(text)}}.Open("file")
	}
	return os.Open(diskPath(name))
}

var includeLine = regexp.MustCompile(`(?m)(?:^|;)\s*include\s+"([^"\n]+)"`)

// mainFiles returns the grammars that a file is part of: those that include it, directly or not, and
// that nothing includes. They are looked for among the open files, and in its folder and the one above.
func (w *workspace) mainFiles(name string) (mains []string) {
	candidates := slices.Collect(maps.Keys(w.open))
	for _, folder := range []string{path.Dir(name), path.Dir(path.Dir(name))} {
		entries, _ := os.ReadDir(diskPath(folder))
		for _, entry := range entries {
			if path.Ext(entry.Name()) == ".glr" {
				candidates = append(candidates, path.Join(folder, entry.Name()))
			}
		}
	}
	slices.Sort(candidates)
	includers := map[string][]string{}
	for _, candidate := range slices.Compact(candidates) {
		data, _ := fs.ReadFile(w, candidate)
		for _, found := range includeLine.FindAllSubmatch(data, -1) {
			included := path.Join(path.Dir(candidate), string(found[1]))
			includers[included] = append(includers[included], candidate)
		}
	}
	reached := []string{name}
	for i := 0; i < len(reached); i++ {
		if len(includers[reached[i]]) == 0 {
			mains = append(mains, reached[i])
		}
		for _, includer := range includers[reached[i]] {
			if !slices.Contains(reached, includer) {
				reached = append(reached, includer)
			}
		}
	}
	if mains == nil { // the files include each other
		return reached[:1]
	}
	return mains
}

// load reads a grammar without its model, which only the tests need.
func (w *workspace) load(main string) *grammarlang.Grammar {
	g, _ := grammarlang.LoadFS(withoutModels{w}, main)
	return g
}

type withoutModels struct{ *workspace }

func (w withoutModels) Open(name string) (fs.File, error) {
	if path.Ext(name) == ".model" {
		return nil, fs.ErrNotExist
	}
	return w.workspace.Open(name)
}
