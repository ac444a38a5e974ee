package lsp

import (
	"context"
	"regexp"
	"strconv"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/glrgen/glrgen/grammarlang"
)

const quotedPattern = `"(?:\\.|[^"\\])*"`

var (
	didYouMean = regexp.MustCompile(`did you mean (` + quotedPattern + `|[^?]+)\?`)
	// elsewhere finds the misspelt word in the messages that mark a whole alternative or pattern, and not that word.
	elsewhere = regexp.MustCompile(`(?:has no slot|there is no piece|for the feature|can give it) (` + quotedPattern + `|` + namePattern + `)` +
		`(?: \(from \S+ at (.+):(\d+):(\d+)\))?`)
)

// CodeAction offers the names that the diagnostics on some lines suggest. It goes by those that were
// published, since some clients send them back with other columns.
func (s *server) CodeAction(_ context.Context, p *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	s.awaitChecker(shortWait)
	s.mu.Lock()
	shown := s.shown[nameOf(p.TextDocument.URI)]
	s.mu.Unlock()
	actions := []protocol.CommandOrCodeAction{}
	var v *view
	for _, d := range shown.diagnostics {
		message, _ := d.Message.(protocol.String)
		meant := didYouMean.FindStringSubmatch(string(message))
		if meant == nil || d.Range.End.Line < p.Range.Start.Line || d.Range.Start.Line > p.Range.End.Line {
			continue
		}
		if v == nil {
			v = s.view(p.TextDocument.URI)
		}
		if shown.edit != v.files.documents[v.name].edit { // the text has moved since
			break
		}
		for _, place := range v.locate(v.misspelt(string(message), v.text.offset(d.Range.Start))) {
			edit := protocol.TextEdit{Range: place.Range, NewText: spell(meant[1])}
			actions = append(actions, &protocol.CodeAction{
				Title: "Change to " + meant[1], Kind: new(protocol.CodeActionKindQuickFix), Diagnostics: []protocol.Diagnostic{d}, IsPreferred: new(true),
				Edit: &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{place.URI: {edit}}},
			})
		}
	}
	return actions, nil
}

// spell puts an unusual name in backquotes.
func spell(name string) string {
	if strings.HasPrefix(name, `"`) || strings.TrimFunc(name, inName) == "" {
		return name
	}
	return "`" + name + "`"
}

// misspelt returns the word that a message at an offset is about, if it can be found.
func (v *view) misspelt(message string, offset int) []mention {
	source := v.file.Source
	found := elsewhere.FindStringSubmatch(message)
	if found == nil {
		m := mention{source: source, from: offset, to: tokenEnd(source.Text, offset)}
		complaint, _, _ := strings.Cut(message, "did you mean")
		if !strings.Contains(complaint, strings.Trim(m.written(), "`")) || strings.HasPrefix(message, "a pattern here") {
			return nil
		}
		return []mention{m}
	}
	word, file := found[1], v.file
	if found[2] != "" { // the word comes from another alternative
		file = fileIn(v.files.load(v.mains[0]), found[2])
		if file == nil {
			return nil
		}
		line, _ := strconv.Atoi(found[3])
		column, _ := strconv.Atoi(found[4])
		offset = newText(file.Source.Text, protocol.PositionEncodingKindUTF32).offset(protocol.Position{Line: uint32(line - 1), Character: uint32(column - 1)})
	}
	return v.firstFrom(file, offset, word)
}

// firstFrom returns the first key, piece or literal that is written as word, from an offset to the end of its declaration.
func (v *view) firstFrom(file *grammarlang.File, offset int, word string) []mention {
	d := declarationAt(file, offset)
	for _, m := range v.mentions {
		fits := m.role == key || m.role == piece || m.role == literal
		if fits && d != nil && m.source == file.Source && offset <= m.from && m.to <= d.End().Offset && m.written() == word {
			return []mention{m}
		}
	}
	return nil
}

func (m *mention) written() string { return m.source.Text[m.from:m.to] }
