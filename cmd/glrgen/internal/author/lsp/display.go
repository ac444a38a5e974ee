package lsp

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"

	"go.lsp.dev/protocol"

	"github.com/glrgen/glrgen/grammarlang"
)

var lineEnd = regexp.MustCompile(`\r\n?|\n`)

// Formatting keeps a file's line ends and byte-order mark. It leaves alone a file that has a syntax error,
// or is in another format.
func (s *server) Formatting(_ context.Context, p *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	files, name := s.snapshot(), nameOf(p.TextDocument.URI)
	written, isOpen := files.texts[name]
	if !isOpen {
		written = files.load(name).Files[0].Source.Text
	}
	f, faults := grammarlang.Parse(name, []byte(written))
	if faults.HasErrors() || f.Format != grammarlang.GLR {
		return []protocol.TextEdit{}, nil
	}
	tidy := strings.ReplaceAll(string(grammarlang.Print(f)), "\n", cmp.Or(lineEnd.FindString(written), "\n"))
	if tidy == strings.TrimPrefix(written, scan.ByteOrderMark) {
		return []protocol.TextEdit{}, nil
	}
	return []protocol.TextEdit{{Range: files.text(f.Source).span(0, len(f.Source.Text)), NewText: tidy}}, nil
}

// SemanticTokensFull gives each token by its distance from the one before, and no token spans two lines.
func (s *server) SemanticTokensFull(_ context.Context, p *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	v := s.view(p.TextDocument.URI)
	mentions := slices.DeleteFunc(v.mentions, func(m mention) bool { return m.source != v.file.Source || m.inText || v.file.Format != grammarlang.GLR })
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
