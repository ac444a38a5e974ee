package lsp

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
)

const (
	// patience is how long a mended error may stay marked while the tests run.
	patience = 2 * time.Second
	// maxDiagnostics is the most that are shown in one file.
	maxDiagnostics = 1000
)

// A checker keeps the diagnostics up to date. Errors in syntax, names and types are published at once.
// If there are none, nothing is published until the tests have run: the first diagnostics after an edit
// never call a faulty grammar sound, and the mark on a failing test does not blink.
type checker struct {
	*server
	seen     *snapshot
	projects map[string]*project // by main file
	owed     map[string]bool     // the files whose diagnostics are to be sent
	events   chan func()         // from other goroutines, to be run in the checker's
	turn     chan struct{}       // is full while a verifier works, so that a core is left for requests
}

// A project is a grammar that has an open file.
type project struct {
	syntax *grammarlang.Grammar
	// testsOnly says that another grammar includes this one, and is the one to say what is wrong with it.
	testsOnly bool
	loading   string                  // what was wrong with reading the files
	early     grammarlang.Diagnostics // of syntax, names and types
	late      findings                // of the last verification that ended
	state     state
	verifier  *verifier
	cancel    context.CancelFunc
}

// A state says whether a project's late findings are still to come.
type state int

const (
	settled state = iota
	verifying
	overdue
)

// A report is the diagnostics that were sent for a file.
type report struct {
	edit        int // the file's last before they were made
	diagnostics []protocol.Diagnostic
}

func newChecker(s *server) *checker {
	return &checker{server: s, projects: map[string]*project{}, owed: map[string]bool{}, events: make(chan func()), turn: make(chan struct{}, 1)}
}

func (c *checker) run(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-c.edited:
			c.refresh(ctx)
		case event := <-c.events:
			event()
		}
		c.publish(ctx)
		c.mu.Lock()
		if c.files.edits == c.seen.edits && c.checked != nil {
			close(c.checked)
			c.checked = nil
		}
		c.mu.Unlock()
	}
}

// refresh checks the grammars that have changed, beginning with those of the file that was edited last.
func (c *checker) refresh(ctx context.Context) {
	before := c.seen
	c.seen = c.snapshot()
	open := slices.SortedFunc(maps.Keys(c.seen.documents), func(a, b string) int {
		return cmp.Compare(c.seen.documents[b].edit, c.seen.documents[a].edit)
	})
	wanted := map[string]bool{}
	for _, name := range open {
		mains := c.seen.mainFiles(name)
		for _, main := range mains {
			if !wanted[main] {
				wanted[main] = true
				c.check(ctx, main, false)
			}
		}
		if f := fileIn(c.seen.load(mains[0]), name); !wanted[name] && (f == nil || slices.ContainsFunc(f.Decls, isTest)) {
			wanted[name] = true
			c.check(ctx, name, true)
		}
		if before == nil || before.documents[name] != c.seen.documents[name] {
			c.owed[name] = true
		}
	}
	maps.DeleteFunc(c.projects, func(main string, p *project) bool {
		if !wanted[main] {
			p.cancel()
			c.owe(p)
		}
		return !wanted[main]
	})
	c.mu.Lock()
	defer c.mu.Unlock()
	maps.DeleteFunc(c.meanings, func(main string, _ *meaning) bool { return !wanted[main] })
}

func (c *checker) check(ctx context.Context, main string, testsOnly bool) {
	g, faults := grammarlang.LoadFS(c.seen.fs(), main)
	p := c.projects[main]
	switch {
	case p == nil:
		p = &project{verifier: new(verifier)}
		c.projects[main] = p
	case p.testsOnly == testsOnly && slices.Equal(p.syntax.Files, g.Files) && modelOf(p.syntax) == modelOf(g) && p.loading == faults.String():
		return
	default:
		p.cancel()
		c.owe(p) // it may lose a file
	}
	ctx, p.cancel = context.WithCancel(ctx)
	checked, more := lowered.Check(g)
	p.syntax, p.testsOnly, p.loading, p.early, p.state = g, testsOnly, faults.String(), append(faults, more...), settled
	c.owe(p)
	if checked != nil {
		c.mu.Lock()
		c.meanings[main] = newMeaning(checked)
		c.mu.Unlock()
	}
	if checked != nil && !p.early.HasErrors() {
		p.state = verifying
		go c.verify(ctx, p, g, p.early)
	}
}

// verify runs beside the checker, and changes p only through events.
func (c *checker) verify(ctx context.Context, p *project, g *grammarlang.Grammar, early grammarlang.Diagnostics) {
	send := func(event func()) {
		select {
		case <-ctx.Done():
		case c.events <- func() {
			if ctx.Err() == nil && p.state != settled {
				event()
				c.owe(p)
			}
		}:
		}
	}
	defer time.AfterFunc(patience, func() { send(func() { p.state = overdue }) }).Stop()
	select {
	case <-ctx.Done():
	case c.turn <- struct{}{}:
		found := p.verifier.verify(ctx, g, early)
		<-c.turn
		send(func() { p.late, p.state = found, settled })
	}
}

func (c *checker) owe(p *project) {
	for _, f := range p.syntax.Files {
		c.owed[f.Source.Name] = true
	}
	for _, d := range p.diagnostics() { // a JSGF import is not among the files
		c.owed[d.Pos.Source.Name] = true
	}
}

// diagnostics gives each a place in a file that an editor can open.
func (p *project) diagnostics() grammarlang.Diagnostics {
	all := p.late.placeIn(p.syntax, p.testsOnly)
	for i := 0; !p.testsOnly && i < len(p.early); i++ {
		all = append(all, visible(p.syntax, p.early[i]))
	}
	return all
}

// visible moves a diagnostic out of the library or the model.
func visible(g *grammarlang.Grammar, d grammarlang.Diagnostic) grammarlang.Diagnostic {
	switch {
	case d.Pos.Source == nil || lowered.InLibrary(d.Pos.Source):
		d.Pos = grammarlang.Pos{Source: g.Files[0].Source}
	case d.Pos.Source == g.Model:
		d.Pos, d.Message = g.ModelAt, d.Pos.String()+": "+d.Message
	}
	return d
}

// publish sends what is owed and ready, unless there has been another edit.
func (c *checker) publish(ctx context.Context) {
	found := map[string]grammarlang.Diagnostics{}
	for _, main := range slices.Sorted(maps.Keys(c.projects)) {
		for _, d := range c.projects[main].diagnostics() {
			found[d.Pos.Source.Name] = append(found[d.Pos.Source.Name], d)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.owed)) {
		list := c.convert(found[name])
		state, broken := c.stateOf(name)
		document, isOpen := c.seen.documents[name]
		c.mu.Lock()
		marked := len(c.shown[name].diagnostics) > 0
		if c.files.edits != c.seen.edits || !broken && (state == verifying || state == overdue && !marked) {
			c.mu.Unlock()
			continue
		}
		if state == overdue && !broken {
			list = append(list, diagnostic(protocol.Range{}, protocol.DiagnosticSeverityInformation, "the tests have not all run yet"))
		}
		c.shown[name] = report{document.edit, list}
		c.mu.Unlock()
		delete(c.owed, name)
		p := &protocol.PublishDiagnosticsParams{URI: c.seen.uriOf(name), Diagnostics: list}
		if isOpen {
			p.Version = protocol.NewOptional(document.version)
		}
		if isOpen || marked || len(list) > 0 {
			_ = c.client.PublishDiagnostics(ctx, p) // it fails only if the client has gone
		}
	}
}

// stateOf returns the state of the slowest project that holds a file, and whether any has found an early error in it.
func (c *checker) stateOf(name string) (slowest state, broken bool) {
	for _, p := range c.projects {
		if fileIn(p.syntax, name) != nil {
			slowest = max(slowest, p.state)
			broken = broken || !p.testsOnly && slices.ContainsFunc(p.early, func(d grammarlang.Diagnostic) bool {
				return !d.Warning && visible(p.syntax, d).Pos.Source.Name == name
			})
		}
	}
	return slowest, broken
}

func (c *checker) convert(found grammarlang.Diagnostics) []protocol.Diagnostic {
	found.Sort()
	list := []protocol.Diagnostic{}
	for _, d := range found[:min(len(found), maxDiagnostics)] {
		severity := protocol.DiagnosticSeverityError
		if d.Warning {
			severity = protocol.DiagnosticSeverityWarning
		}
		t := c.seen.text(d.Pos.Source)
		list = append(list, diagnostic(t.span(d.Pos.Offset, tokenEnd(t.text, d.Pos.Offset)), severity, d.Message))
	}
	return list
}

func diagnostic(r protocol.Range, severity protocol.DiagnosticSeverity, message string) protocol.Diagnostic {
	return protocol.Diagnostic{Range: r, Severity: severity, Source: protocol.NewOptional("glrgen"), Message: protocol.String(message)}
}
