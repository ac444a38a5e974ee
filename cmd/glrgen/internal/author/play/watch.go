package play

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// clockTick is the coarsest that file systems keep times. A file younger than this may change
// again and keep its time.
const clockTick = 2 * time.Second

// A status is one version of the grammar's files. It never changes.
type status struct {
	Version    string    `json:"version"`
	File       string    `json:"file"`
	Problems   []problem `json:"problems"`
	Broken     bool      `json:"broken"` // the parser, if there is one, is from an earlier version
	Strategies []string  `json:"strategies"`
	Summary    *summary  `json:"parser"`

	parser *parser
	fatal  error // it is the command line that needs mending, not the grammar
}

type problem struct {
	Warning bool   `json:"warning"`
	Place   string `json:"place"`
	Message string `json:"message"`
	Excerpt string `json:"excerpt"` // the source line, and a caret below it
}

// A watcher keeps up with the grammar's files. It compares their times when asked, which works on
// every system and with editors that save by renaming.
type watcher struct {
	config Config

	mu     sync.Mutex
	latest *status
	stamps map[string]stamp
	// unsettled says that the stamps may miss a change: a file is too young or not there yet.
	unsettled bool
}

// A stamp is zero for a file that is not on disk.
type stamp struct{ size, modified int64 }

func stampOf(name string) stamp {
	info, err := os.Stat(name)
	if err != nil {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

func (w *watcher) current() *status {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.latest == nil || w.unsettled || w.touched() {
		w.reload()
	}
	return w.latest
}

func (w *watcher) touched() bool {
	for name, old := range w.stamps {
		if stampOf(name) != old {
			return true
		}
	}
	return false
}

// reload reads the files, and compiles them if they differ from the last time.
func (w *watcher) reload() {
	began := time.Now()
	grammar, diagnostics := grammarlang.Load(w.config.Grammar)
	w.stamps = map[string]stamp{}
	w.unsettled = diagnostics.HasErrors()
	watch := func(name string) stamp {
		s := stampOf(name)
		w.stamps[name] = s
		w.unsettled = w.unsettled || began.Sub(time.Unix(0, s.modified)) < clockTick
		return s
	}
	sum := sha256.New()
	_, _ = fmt.Fprint(sum, diagnostics.String())
	for _, f := range grammar.Files {
		watch(f.Source.Name)
		_, _ = fmt.Fprintf(sum, "%d %s", len(f.Source.Text), f.Source.Text)
	}
	for _, name := range append(slices.Sorted(maps.Values(w.config.Lists)), grammar.ModelPath) {
		_, _ = fmt.Fprint(sum, watch(name))
	}
	if version := fmt.Sprintf("%.8x", sum.Sum(nil)); w.latest == nil || w.latest.Version != version {
		w.latest = w.compile(version, grammar, diagnostics)
	}
}

func (w *watcher) compile(version string, grammar *grammarlang.Grammar, diagnostics grammarlang.Diagnostics) *status {
	s := &status{Version: version, File: filepath.Base(w.config.Grammar), Strategies: table.StrategyNames[:]}
	var compiled *gen.Compiled
	// Where nothing could be read, "no rules" would add nothing.
	if !diagnostics.HasErrors() || len(grammar.Files[0].Decls) > 0 {
		var more grammarlang.Diagnostics
		compiled, more = gen.Compile(grammar)
		diagnostics = append(diagnostics, more...)
	} else if grammar.Files[0].Source.Text == "" {
		s.fatal = errors.New(diagnostics[0].String())
	}
	diagnostics.Sort()
	s.Problems = problems(diagnostics)
	if compiled != nil && !diagnostics.HasErrors() {
		s.parser, s.fatal = newParser(compiled, &w.config)
		if s.fatal != nil {
			s.Problems = append(s.Problems, problem{Place: "the command line", Message: s.fatal.Error()})
		}
	}
	s.Broken = s.parser == nil
	if s.Broken && w.latest != nil {
		s.parser = w.latest.parser
	}
	if s.parser != nil {
		s.Summary = &s.parser.summary
	}
	return s
}

// maxProblems keeps a file that is no grammar at all from swamping the page.
const maxProblems = 50

// problems puts errors before warnings.
func problems(diagnostics grammarlang.Diagnostics) []problem {
	list := []problem{}
	for _, warning := range []bool{false, true} {
		for _, d := range diagnostics {
			if d.Warning == warning && len(list) < maxProblems {
				_, excerpt, _ := strings.Cut(grammarlang.Diagnostic{Pos: d.Pos}.String(), "\n")
				list = append(list, problem{d.Warning, d.Pos.String(), d.Message, excerpt})
			}
		}
	}
	return list
}
