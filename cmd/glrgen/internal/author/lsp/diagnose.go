package lsp

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/grammartest"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
)

const (
	// typingPause lets a burst of keystrokes end before a compilation starts.
	typingPause = 15 * time.Millisecond
	// maxTestTime ends the tests of a grammar that makes them very slow.
	maxTestTime = 10 * time.Second
)

// A report is the diagnostics of each file.
type report map[string][]protocol.Diagnostic

func (s *server) diagnoseWhenEdited(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.edited:
		}
		time.Sleep(typingPause)
		s.mu.Lock()
		files, encoding := s.files.snapshot(), s.encoding
		select {
		case <-s.edited:
		default:
		}
		s.mu.Unlock()
		if found := s.diagnose(ctx, files, encoding); len(s.edited) == 0 {
			s.publish(ctx, files, found)
		}
	}
}

// publish sends the diagnostics that were found, and clears those of the other files that had some.
func (s *server) publish(ctx context.Context, files *workspace, found report) {
	s.mu.Lock()
	shown := s.shown
	s.shown = found
	s.mu.Unlock()
	all := report{}
	for name, list := range shown {
		if len(list) > 0 {
			all[name] = nil
		}
	}
	maps.Copy(all, found)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		list := append([]protocol.Diagnostic{}, all[name]...)
		_ = s.client.PublishDiagnostics(ctx, &protocol.PublishDiagnosticsParams{URI: files.uriOf(name), Diagnostics: list}) // it fails only if the client has gone
	}
}

// diagnose compiles each grammar that has an open file, and runs its tests.
func (s *server) diagnose(ctx context.Context, files *workspace, encoding protocol.PositionEncodingKind) report {
	found, mains := report{}, map[string]bool{}
	for name := range files.open {
		found[name] = nil
		for _, main := range files.mainFiles(name) {
			mains[main] = true
		}
	}
	var all grammarlang.Diagnostics
	for _, main := range slices.Sorted(maps.Keys(mains)) {
		all = append(all, s.check(ctx, files, main)...)
	}
	all.Sort()
	texts := map[*grammarlang.Source]*text{}
	for _, d := range all {
		source := d.Pos.Source
		if texts[source] == nil {
			texts[source] = newText(source.Text, encoding)
		}
		severity := protocol.DiagnosticSeverityError
		if d.Warning {
			severity = protocol.DiagnosticSeverityWarning
		}
		t := texts[source]
		found[source.Name] = append(found[source.Name], protocol.Diagnostic{
			Range: t.span(d.Pos.Offset, t.tokenEnd(d.Pos.Offset)), Severity: severity,
			Source: protocol.NewOptional("glrgen"), Message: protocol.String(d.Message),
		})
	}
	return found
}

// check returns what is wrong with one grammar, each at a place in a file that an editor can open.
func (s *server) check(ctx context.Context, files *workspace, main string) grammarlang.Diagnostics {
	g, found := grammarlang.LoadFS(files, main)
	compiled, more := gen.Compile(g)
	found = append(found, more...)
	if compiled != nil {
		s.mu.Lock()
		s.compiled[main] = compiled
		s.mu.Unlock()
		found = append(found, failedTests(ctx, compiled)...)
	}
	for i, d := range found {
		if d.Pos.Source == nil || lowered.InLibrary(d.Pos.Source) {
			found[i].Pos = grammarlang.Pos{Source: g.Files[0].Source}
		}
	}
	return found
}

func failedTests(ctx context.Context, compiled *gen.Compiled) (found grammarlang.Diagnostics) {
	ctx, cancel := context.WithTimeout(ctx, maxTestTime)
	defer cancel()
	suite, err := grammartest.New(compiled, nil)
	if err != nil {
		return nil
	}
	for _, outcome := range suite.Run(ctx) {
		for _, failure := range outcome.Failures {
			found.Errorf(failure.At, "%s", failure.Message)
		}
	}
	return found
}

var didYouMean = regexp.MustCompile(`did you mean ("(?:\\.|[^"\\])*"|[^\s?]+)\?`)

// CodeAction offers the names that the diagnostics on some lines suggest. It goes by those that were
// published, since some clients send them back with other columns.
func (s *server) CodeAction(_ context.Context, p *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	actions := []protocol.CommandOrCodeAction{}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, d := range s.shown[s.files.nameOf(p.TextDocument.URI)] {
		if d.Range.End.Line < p.Range.Start.Line || d.Range.Start.Line > p.Range.End.Line {
			continue
		}
		message, _ := d.Message.(protocol.String)
		if found := didYouMean.FindStringSubmatch(string(message)); found != nil {
			actions = append(actions, &protocol.CodeAction{
				Title: "Change to " + found[1], Kind: new(protocol.CodeActionKindQuickFix), Diagnostics: []protocol.Diagnostic{d}, IsPreferred: new(true),
				Edit: &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{p.TextDocument.URI: {{Range: d.Range, NewText: found[1]}}}},
			})
		}
	}
	return actions, nil
}
