package lsp

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// maxShownLines is how much of a definition a hover shows.
	maxShownLines = 12
	// sampleSlack is how many tokens a sample may have beyond the shortest.
	sampleSlack = 4
	sampleTries = 8
)

// Hover shows a name's definition and, as of the last time that the grammar compiled, a rule's value and a sample.
func (s *server) Hover(_ context.Context, p *protocol.HoverParams) (*protocol.Hover, error) {
	v, m := s.nameAt(p.TextDocumentPositionParams)
	if m == nil || v.definition(m) == nil {
		return nil, nil
	}
	d := v.definition(m)
	lines := strings.Split(d.source.Text[d.defines.Pos().Offset:d.defines.End().Offset], "\n")
	if len(lines) > maxShownLines {
		lines = append(lines[:maxShownLines], "...")
	}
	shown := fenced("glr", strings.Join(lines, "\n"))
	if v.compiled != nil && m.role <= token {
		shown += describe(v.compiled.Internal(), m.name)
	}
	return &protocol.Hover{Contents: &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: shown}, Range: new(v.text.span(m.from, m.to))}, nil
}

// fenced returns text as a block of Markdown that nothing in it can end.
func fenced(language, text string) string {
	fence := "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence + language + "\n" + text + "\n" + fence + "\n"
}

func describe(g *lowered.Grammar, name string) string {
	x := table.Symbol(slices.IndexFunc(g.Symbols, func(s table.SymbolInfo) bool {
		return s.Name == name && (s.Kind == table.Named || s.Kind == table.Pattern || s.Kind == table.Wildcard)
	}))
	if x < 0 {
		return ""
	}
	text := "value:   " + g.ValueType(x)
	vocabulary := sample.NewVocabulary(g.Grammar, nil)
	sampler := sample.NewSampler(vocabulary, 1)
	for range sampleTries {
		if tokens, ok := sampler.Phrase(x, sampleSlack); ok && len(tokens) > 0 {
			text += "\nexample: " + vocabulary.Join(tokens)
			break
		}
	}
	return fenced("text", text)
}

var itemKinds = map[role]protocol.CompletionItemKind{
	rule: protocol.CompletionItemKindFunction, token: protocol.CompletionItemKindConstant,
	valueType: protocol.CompletionItemKindStruct, list: protocol.CompletionItemKindVariable,
}

var (
	// beforeType matches the start of a declaration up to where the name of a type stands.
	beforeType = regexp.MustCompile(`^\s*([\pL\pN_]+\s*:\s*$|(frame|type)\s)`)
	// stringOrComment matches one, even if the cursor cuts it short.
	stringOrComment = regexp.MustCompile(`"(?:\\.|[^"\\\n])*"?|//.*|/\*(?s:.*?)(?:\*/|$)`)
)

// Completion offers declarations at the start of one, and elsewhere the names that can stand there.
func (s *server) Completion(_ context.Context, p *protocol.CompletionParams) (protocol.CompletionResult, error) {
	v := s.view(p.TextDocument.URI)
	items := protocol.CompletionItemSlice{}
	offset := v.text.offset(p.Position)
	if slices.ContainsFunc(v.mentions, func(m mention) bool {
		return m.source == v.file.Source && m.role >= literal && m.from < offset && (offset < m.to || m.role == comment && offset == m.to)
	}) {
		return items, nil
	}
	before := stringOrComment.ReplaceAllString(strings.TrimRightFunc(v.text.text[:offset], inName), `""`)
	before = strings.TrimLeft(before[strings.LastIndexByte(before, ';')+1:], "\" \t\n")
	wanted := func(m mention) bool { return m.role <= token && m.defines != nil }
	switch {
	case before == "":
		for _, name := range slices.Sorted(maps.Keys(declarations)) {
			items = append(items, protocol.CompletionItem{Label: name, Kind: protocol.CompletionItemKindKeyword})
		}
		// A rule that is used and not yet defined may be next.
		wanted = func(m mention) bool { return m.role == rule && m.to != offset && !m.inText && v.definition(&m) == nil }
	case strings.HasSuffix(before, "@"):
		wanted = func(m mention) bool { return m.role == list && m.to != offset }
	case beforeType.MatchString(before):
		wanted = func(m mention) bool { return m.role == valueType }
	}
	seen := map[string]bool{}
	for _, m := range v.mentions {
		inner := lowered.InLibrary(m.source) && strings.HasPrefix(m.name, "_")
		if m.name != "" && !seen[m.name] && !inner && wanted(m) {
			seen[m.name] = true
			items = append(items, protocol.CompletionItem{Label: m.name, Kind: itemKinds[m.role]})
		}
	}
	return items, nil
}

// Formatting leaves alone a file that has a syntax error, or is in another format.
func (s *server) Formatting(_ context.Context, p *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	v := s.view(p.TextDocument.URI)
	f, faults := grammarlang.Parse(v.name, []byte(v.text.text))
	if faults.HasErrors() || f.Format != grammarlang.GLR {
		return []protocol.TextEdit{}, nil
	}
	tidy := string(grammarlang.Print(f))
	if tidy == v.text.text {
		return []protocol.TextEdit{}, nil
	}
	return []protocol.TextEdit{{Range: v.text.span(0, len(v.text.text)), NewText: tidy}}, nil
}

// SemanticTokensFull gives each token by its distance from the one before, and no token spans two lines.
func (s *server) SemanticTokensFull(_ context.Context, p *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	v := s.view(p.TextDocument.URI)
	mentions := slices.DeleteFunc(v.mentions, func(m mention) bool { return m.source != v.file.Source || m.inText })
	slices.SortStableFunc(mentions, func(a, b mention) int { return a.from - b.from })
	tokens := &protocol.SemanticTokens{Data: []uint32{}}
	var last protocol.Position
	end := 0
	for _, m := range mentions {
		var modifiers uint32
		if m.defines != nil {
			modifiers = 1
		}
		from := max(m.from, end)
		end = max(from, min(m.to, len(v.text.text)))
		for line := range strings.SplitSeq(v.text.text[min(from, end):end], "\n") {
			if r := v.text.span(from, from+len(line)); line != "" {
				if r.Start.Line > last.Line {
					last.Character = 0
				}
				tokens.Data = append(tokens.Data, r.Start.Line-last.Line, r.Start.Character-last.Character, r.End.Character-r.Start.Character, uint32(m.role), modifiers)
				last = r.Start
			}
			from += len(line) + len("\n")
		}
	}
	return tokens, nil
}
