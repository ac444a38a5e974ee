package lsp

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
)

// A view is what one request knows: a file, and the first of the grammars that it is part of.
type view struct {
	*index
	files    *workspace
	encoding protocol.PositionEncodingKind
	name     string
	mains    []string
	file     *grammarlang.File
	text     *text
	compiled *gen.Compiled // or nil
}

func (s *server) view(u uri.URI) *view {
	s.mu.Lock()
	defer s.mu.Unlock()
	v := &view{name: s.files.nameOf(u), encoding: s.encoding}
	v.files = s.files.snapshot()
	v.mains = v.files.mainFiles(v.name)
	v.compiled = s.compiled[v.mains[0]]
	g := v.files.load(v.mains[0])
	at := slices.IndexFunc(g.Files, func(f *grammarlang.File) bool { return f.Source.Name == v.name })
	if at < 0 { // the include is in a comment, or has an error
		g, at = v.files.load(v.name), 0
		v.mains = []string{v.name}
	}
	v.file = g.Files[at]
	v.index = newIndex(g)
	v.text = newText(v.file.Source.Text, v.encoding)
	return v
}

// nameAt returns the view of a request, and the name under its cursor or nil.
func (s *server) nameAt(p protocol.TextDocumentPositionParams) (*view, *mention) {
	v := s.view(p.TextDocument.URI)
	return v, v.at(v.name, v.text.offset(p.Position))
}

// locate returns the places of the mentions that are in files, and not in the library.
func (v *view) locate(mentions []mention) []protocol.Location {
	places := []protocol.Location{}
	texts := map[string]*text{}
	for _, m := range mentions {
		if lowered.InLibrary(m.source) {
			continue
		}
		if texts[m.source.Name] == nil {
			texts[m.source.Name] = newText(m.source.Text, v.encoding)
		}
		place := protocol.Location{URI: v.files.uriOf(m.source.Name), Range: texts[m.source.Name].span(m.from, m.to)}
		if !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	return places
}

// all returns the mentions of a name in every grammar that the file is part of.
func (v *view) all(of *mention) []mention {
	mentions := slices.Clone(v.mentions)
	for _, main := range v.mains[1:] {
		mentions = append(mentions, newIndex(v.files.load(main)).mentions...)
	}
	return slices.DeleteFunc(mentions, func(m mention) bool { return !m.sameName(of) })
}

func (s *server) Definition(_ context.Context, p *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	v, m := s.nameAt(p.TextDocumentPositionParams)
	if m == nil || v.definition(m) == nil {
		return protocol.LocationSlice{}, nil
	}
	return protocol.LocationSlice(v.locate([]mention{*v.definition(m)})), nil
}

func (s *server) References(_ context.Context, p *protocol.ReferenceParams) ([]protocol.Location, error) {
	v, m := s.nameAt(p.TextDocumentPositionParams)
	if m == nil {
		return []protocol.Location{}, nil
	}
	return v.locate(slices.DeleteFunc(v.all(m), func(m mention) bool { return m.defines != nil && !p.Context.IncludeDeclaration })), nil
}

var plainName = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)

func (s *server) Rename(_ context.Context, p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	v, m := s.nameAt(p.TextDocumentPositionParams)
	if m == nil {
		return nil, errors.New("only a rule, a token, a type or a list can be renamed")
	}
	renamed := &mention{name: p.NewName, role: m.role}
	switch definition := v.definition(m); {
	case definition != nil && lowered.InLibrary(definition.source):
		return nil, fmt.Errorf("%s is defined in %s, and cannot be renamed", m.name, definition.source.Name)
	case !plainName.MatchString(p.NewName):
		return nil, fmt.Errorf("%q is not a name: use letters, digits and _", p.NewName)
	case p.NewName != m.name && slices.ContainsFunc(v.all(renamed), func(m mention) bool { return m.defines != nil }):
		return nil, fmt.Errorf("the grammar already has a %s", p.NewName)
	}
	edit := &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{}}
	for _, place := range v.locate(v.all(m)) {
		edit.Changes[place.URI] = append(edit.Changes[place.URI], protocol.TextEdit{Range: place.Range, NewText: p.NewName})
	}
	return edit, nil
}

var symbolKinds = map[role]protocol.SymbolKind{rule: protocol.SymbolKindFunction, token: protocol.SymbolKindConstant, valueType: protocol.SymbolKindStruct}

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
