package lsp

import (
	"context"
	"path/filepath"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
)

// A view is what one request knows: a file, and the first of the grammars that it is part of.
type view struct {
	*index
	files *snapshot
	name  string
	mains []string
	file  *grammarlang.File
	text  *text
}

func (s *server) view(u uri.URI) *view {
	v := &view{name: nameOf(u), files: s.snapshot()}
	v.mains = v.files.mainFiles(v.name)
	g := v.files.load(v.mains[0])
	v.file = fileIn(g, v.name)
	if v.file == nil { // it is included under another name, through a link
		g, v.mains = v.files.load(v.name), []string{v.name}
		v.file = g.Files[0]
	}
	v.index = newIndex(g)
	v.text = v.files.text(v.file.Source)
	return v
}

// viewAt returns the view of a request, and the offset of its cursor.
func (s *server) viewAt(p protocol.TextDocumentPositionParams) (*view, int, error) {
	v := s.view(p.TextDocument.URI)
	if lines := len(v.text.lines); int64(p.Position.Line) > int64(lines) {
		return nil, 0, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "line %d is outside %s, whose last is %d", p.Position.Line, v.name, lines-1)
	}
	return v, v.text.offset(p.Position), nil
}

// nameAt returns the view of a request, and the name under its cursor or nil.
func (s *server) nameAt(p protocol.TextDocumentPositionParams) (*view, *mention, error) {
	v, offset, err := s.viewAt(p)
	if err != nil {
		return nil, nil, err
	}
	return v, v.at(v.name, offset), nil
}

// locate returns the places of the mentions that are in files, and not in the library.
func (v *view) locate(mentions []mention) []protocol.Location {
	places := []protocol.Location{}
	seen := map[protocol.Location]bool{}
	for _, m := range mentions {
		if lowered.InLibrary(m.source) {
			continue
		}
		place := protocol.Location{URI: v.files.uriOf(m.source.Name), Range: v.files.text(m.source).span(m.from, m.to)}
		if !seen[place] {
			seen[place], places = true, append(places, place)
		}
	}
	return places
}

// everywhere returns the mentions of a name, and the indexes of the grammars that have them. If the
// name stands in a file that several grammars include, it is one name in them all.
func (v *view) everywhere(id identity) (mentions []mention, indexes []*index) {
	mains, searched := slices.Clone(v.mains), map[string]bool{v.name: true}
	for i := 0; i < len(mains); i++ {
		x := v.index
		if i > 0 {
			x = newIndex(v.files.load(mains[i]))
		}
		indexes = append(indexes, x)
		for _, m := range x.named(id) {
			mentions = append(mentions, m)
			if searched[m.source.Name] || lowered.InLibrary(m.source) {
				continue
			}
			searched[m.source.Name] = true
			for _, main := range v.files.mainFiles(m.source.Name) {
				if !slices.Contains(mains, main) {
					mains = append(mains, main)
				}
			}
		}
	}
	return mentions, indexes
}

func (x *index) named(id identity) (mentions []mention) {
	for i := range x.mentions {
		if m := &x.mentions[i]; m.name == id.name && m.identity() == id {
			mentions = append(mentions, *m)
		}
	}
	return mentions
}

// Definition leads from a name to where it is defined, and from an include to its file.
func (s *server) Definition(_ context.Context, p *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	v, offset, err := s.viewAt(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	var found []mention
	if m := v.at(v.name, offset); m != nil && v.definition(m) != nil {
		found = append(found, *v.definition(m))
	} else if f := v.includedAt(offset); f != nil {
		found = append(found, mention{source: f.Source})
	}
	return protocol.LocationSlice(v.locate(found)), nil
}

func (v *view) includedAt(offset int) *grammarlang.File {
	d, ok := declarationAt(v.file, offset).(*grammarlang.Directive)
	if !ok || d.Keyword.Text != "include" || len(d.Args) != 1 || offset >= d.To.Offset {
		return nil
	}
	name := filepath.FromSlash(d.Args[0].Text)
	if !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(v.name), name)
	}
	return fileIn(v.files.load(v.mains[0]), name)
}

func (s *server) References(_ context.Context, p *protocol.ReferenceParams) ([]protocol.Location, error) {
	v, m, err := s.nameAt(p.TextDocumentPositionParams)
	if m == nil {
		return []protocol.Location{}, err
	}
	mentions, _ := v.everywhere(m.identity())
	return v.locate(slices.DeleteFunc(mentions, func(m mention) bool {
		return !p.Context.IncludeDeclaration && (m.defines != nil || m.role == label && m.introduces)
	})), nil
}

var symbolKinds = map[role]protocol.SymbolKind{
	rule: protocol.SymbolKindFunction, token: protocol.SymbolKindConstant, piece: protocol.SymbolKindConstant,
	rewrite: protocol.SymbolKindMethod, valueType: protocol.SymbolKindStruct,
}

func (s *server) DocumentSymbol(_ context.Context, p *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	v := s.view(p.TextDocument.URI)
	outline := protocol.DocumentSymbolSlice{}
	for _, m := range v.mentions {
		if m.defines != nil && m.source == v.file.Source {
			outline = append(outline, protocol.DocumentSymbol{
				Name: m.name, Kind: symbolKinds[m.role], SelectionRange: v.text.span(m.from, m.to),
				Range: v.text.span(min(m.from, m.defines.Pos().Offset), max(m.to, m.defines.End().Offset)),
			})
		}
	}
	return outline, nil
}
