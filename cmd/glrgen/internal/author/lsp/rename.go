package lsp

import (
	"context"
	"path/filepath"
	"regexp"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/glrgen/glrgen/internal/lowered"
)

var plainName = regexp.MustCompile(`^[\pL_][\pL\p{Nd}\pM_]*$`)

// builtIn has the names that mean something without being defined.
var builtIn = map[role][]string{
	valueType: {"text", "number", "bool"},
	key:       {frameKey},
	label:     {"true", "false", "null", "reject"},
}

// Rename refuses whatever would change what the grammar accepts, or leave it half renamed.
func (s *server) Rename(_ context.Context, p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	v, m, err := s.nameAt(p.TextDocumentPositionParams)
	switch {
	case err != nil:
		return nil, err
	case m == nil:
		return nil, refuse("there is no name here to rename")
	case !plainName.MatchString(p.NewName):
		return nil, refuse("%q is not a name: use letters, digits and _", p.NewName)
	case slices.Contains(builtIn[m.role], m.name):
		return nil, refuse("%s is built in, and cannot be renamed", m.name)
	case slices.Contains(builtIn[m.role], p.NewName):
		return nil, refuse("%s is built in; choose another name", p.NewName)
	}
	mentions, indexes := v.everywhere(m.identity())
	if err := checkRenamable(mentions); err != nil {
		return nil, err
	}
	renamed := m.identity()
	renamed.name = p.NewName
	if p.NewName != m.name && slices.ContainsFunc(indexes, func(x *index) bool { return x.has(renamed) }) {
		return nil, refuse("the grammar already has a %s", p.NewName)
	}
	edit := &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{}}
	for _, place := range v.locate(mentions) {
		edit.Changes[place.URI] = append(edit.Changes[place.URI], protocol.TextEdit{Range: place.Range, NewText: p.NewName})
	}
	return edit, nil
}

func checkRenamable(mentions []mention) error {
	for _, m := range mentions {
		switch {
		case lowered.InLibrary(m.source):
			return refuse("%s is defined in %s, and cannot be renamed", m.name, m.source.Name)
		case !isGrammar(m.source.Name):
			return refuse("%s is in %s, and names can be changed only in .glr files", m.name, filepath.Base(m.source.Name))
		}
	}
	return nil
}

// has reports whether a name is taken. One that is used and lacks its definition is not.
func (x *index) has(id identity) bool {
	return x.definitions[id] != nil || (id.role == key || id.role == list) && x.named(id) != nil
}
