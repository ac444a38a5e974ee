package lsp

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// maxShownLines and maxShownBytes are how much of a definition a hover shows.
	maxShownLines = 12
	maxShownBytes = 2000
	// maxShownTokens is how much of a sample it shows.
	maxShownTokens = 60
	// sampleSlack is how many tokens a sample may have beyond the shortest.
	sampleSlack = 4
	sampleTries = 8
	// shortWait is how long after its start a request waits for the checker, and longWait how long if it has nothing older to show.
	shortWait = 40 * time.Millisecond
	longWait  = time.Second
)

// awaitChecker returns when the checker has seen the latest edit, or the time is up.
func (s *server) awaitChecker(limit time.Duration) {
	s.mu.Lock()
	checked := s.checked
	s.mu.Unlock()
	if checked == nil {
		return
	}
	select {
	case <-checked:
	case <-time.After(limit):
	}
}

// Hover shows a name's definition and, as of the last time that the grammar had no errors, a rule's value and a sample.
func (s *server) Hover(_ context.Context, p *protocol.HoverParams) (*protocol.Hover, error) {
	began := time.Now()
	v, m, err := s.nameAt(p.TextDocumentPositionParams)
	if m == nil || v.definition(m) == nil {
		return nil, err
	}
	d := v.definition(m)
	declaration := d.defines
	if declaration == nil {
		declaration = declarationAt(fileIn(v.files.load(v.mains[0]), d.source.Name), d.from)
	}
	if declaration == nil {
		return nil, nil
	}
	from := declaration.Pos().Offset
	lines := strings.Split(d.source.Text[from:max(from, declaration.End().Offset)], "\n")
	if len(lines) > maxShownLines {
		lines = append(lines[:maxShownLines], "...")
	}
	definition := strings.Join(lines, "\n")
	if len(definition) > maxShownBytes {
		definition = strings.ToValidUTF8(definition[:maxShownBytes], "") + "..."
	}
	shown := fenced("glr", definition)
	if m.role <= token {
		shown += s.describe(append(v.mains, v.name), m.name, began)
	}
	return &protocol.Hover{Contents: &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: shown}, Range: new(v.text.span(m.from, m.to))}, nil
}

// fenced returns text as a block of Markdown that nothing in it can end.
func fenced(language, text string) string {
	longest := 0
	for _, run := range strings.FieldsFunc(text, func(r rune) bool { return r != '`' }) {
		longest = max(longest, len(run))
	}
	fence := strings.Repeat("`", max(len("```"), longest+1))
	return fence + language + "\n" + text + "\n" + fence + "\n"
}

// describe asks the first of some grammars that uses a name.
func (s *server) describe(mains []string, name string, began time.Time) string {
	for _, limit := range []time.Duration{shortWait, longWait} {
		s.awaitChecker(limit - time.Since(began))
		for _, main := range mains {
			s.mu.Lock()
			m := s.meanings[main]
			s.mu.Unlock()
			if text := m.describe(name); text != "" {
				return fenced("text", text)
			}
		}
	}
	return ""
}

// A meaning knows the values and the sentences of a grammar's rules.
type meaning struct {
	grammar    *lowered.Grammar
	vocabulary func() *sample.Vocabulary
}

func newMeaning(g *lowered.Grammar) *meaning {
	return &meaning{g, sync.OnceValue(func() *sample.Vocabulary { return sample.NewVocabulary(g.Grammar, nil) })}
}

// describe returns "" if m is nil or its grammar does not have the name.
func (m *meaning) describe(name string) string {
	if m == nil {
		return ""
	}
	if text := m.describeUsed(name); text != "" {
		return text
	}
	// A rule that the start rule does not reach has been left out.
	if g := startingAt(m.grammar.Syntax, name); g != nil {
		if checked, _ := lowered.Check(g); checked != nil {
			return newMeaning(checked).describeUsed(name)
		}
	}
	return ""
}

// startingAt returns g with another start rule, or nil if it has no such rule.
func startingAt(g *grammarlang.Grammar, name string) *grammarlang.Grammar {
	for _, f := range g.Files {
		for _, d := range f.Decls {
			r, ok := d.(*grammarlang.Rule)
			if !ok || r.Name.Text != name {
				continue
			}
			main := *g.Files[0]
			main.Decls = slices.DeleteFunc(slices.Clone(main.Decls), func(d grammarlang.Decl) bool {
				directive, ok := d.(*grammarlang.Directive)
				return ok && directive.Keyword.Text == "start"
			})
			main.Decls = append(main.Decls, &grammarlang.Directive{
				Span: r.Span, Keyword: grammarlang.Name{At: r.From, Text: "start"},
				Args: []grammarlang.Arg{{Span: r.Span, Kind: grammarlang.NameArg, Text: name}},
			})
			return &grammarlang.Grammar{Files: append([]*grammarlang.File{&main}, g.Files[1:]...)}
		}
	}
	return nil
}

func (m *meaning) describeUsed(name string) string {
	x := table.Symbol(slices.IndexFunc(m.grammar.Symbols, func(s table.SymbolInfo) bool {
		return s.Name == name && (s.Kind == table.Named || s.Kind == table.Pattern || s.Kind == table.Wildcard)
	}))
	if x < 0 {
		return ""
	}
	text := "value:   " + m.grammar.ValueType(x)
	sampler := sample.NewSampler(m.vocabulary(), 1)
	for range sampleTries {
		tokens, ok := sampler.Phrase(x, sampleSlack)
		if len(tokens) > maxShownTokens {
			tokens = append(tokens[:maxShownTokens], "...")
		}
		if ok && len(tokens) > 0 {
			return text + "\nexample: " + m.vocabulary().Join(tokens)
		}
	}
	return text
}
