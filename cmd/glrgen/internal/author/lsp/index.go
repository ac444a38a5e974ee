package lsp

import (
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
)

// A role is what a stretch of a grammar is.
type role uint8

const (
	rule role = iota // or a token or a wildcard, until the index knows better
	token
	piece
	rewrite
	valueType
	key   // of a value: a label that becomes one, a slot, or a field of an object or a pattern
	label // of an alternative that has a "->", which alone can see it
	list
	variable
	keyword
	literal
	number
	pattern
	comment
)

// tokenTypes gives the protocol's name for each role.
var tokenTypes = [...]string{
	rule: "function", token: "enumMember", piece: "macro", rewrite: "method", valueType: "type", key: "property",
	label: "variable", list: "parameter", variable: "typeParameter",
	keyword: "keyword", literal: "string", number: "number", pattern: "regexp", comment: "comment",
}

// A mention is a stretch of a file with a role.
type mention struct {
	source   *grammarlang.Source
	from, to int
	role     role
	name     string           // empty from the role keyword on
	scope    int              // of a label or a variable: where its alternative begins
	defines  grammarlang.Decl // or nil
	// introduces says that it is where a name with no declaration of its own comes from, as a label is.
	introduces bool
	// inText says that it lies within a string or a pattern, as a rule does in a test's tree.
	inText bool
}

// An identity is equal for the mentions of one thing.
type identity struct {
	role  role
	name  string
	file  string // if no other can see it
	scope int
}

func (m *mention) identity() identity {
	id := identity{role: m.role, name: m.name, scope: m.scope}
	if m.role == token {
		id.role = rule // they share their names
	}
	if m.role == label || m.role == variable || m.isPrivate() {
		id.file = m.source.Name
	}
	return id
}

// isPrivate reports whether a name is one that the library keeps to itself.
func (m *mention) isPrivate() bool {
	return strings.HasPrefix(m.name, "_") && lowered.InLibrary(m.source)
}

// An index is every mention in a grammar.
type index struct {
	mentions    []mention
	definitions map[identity]*mention

	// These are for the part being read.
	source    *grammarlang.Source
	outermost int              // where the rule's alternative, or the declaration, begins
	labelled  *grammarlang.Alt // that labels belong to
}

func newIndex(g *grammarlang.Grammar) *index {
	size := 0
	for _, f := range g.Files {
		size += len(f.Source.Text)
	}
	const bytesPerMention = 8
	x := &index{mentions: make([]mention, 0, size/bytesPerMention), definitions: map[identity]*mention{}}
	for _, f := range g.Files {
		x.source = f.Source
		for _, c := range f.Comments {
			x.addSpan(c.Span, comment)
		}
		for _, d := range f.Decls {
			x.addDecl(d)
		}
	}
	for i := range x.mentions {
		m := &x.mentions[i]
		if m.defines == nil && !m.introduces {
			continue
		}
		if first := x.definition(m); first == nil || first.defines == nil && m.defines != nil {
			x.definitions[m.identity()] = m
		}
	}
	for i := range x.mentions {
		if m := &x.mentions[i]; m.role == rule && x.definition(m) != nil {
			m.role = x.definition(m).role
		}
	}
	return x
}

// addSpan leaves out what came from another file, as a JSGF import does.
func (x *index) addSpan(s grammarlang.Span, r role) {
	if s.From.Source == x.source {
		x.mentions = append(x.mentions, mention{source: x.source, from: s.From.Offset, to: s.To.Offset, role: r})
	}
}

// addName adds a name that may be in quotes or backquotes, and returns the mention.
func (x *index) addName(at grammarlang.Pos, name string, r role) *mention {
	if name == "" || at.Source == nil {
		return new(mention)
	}
	text := at.Source.Text
	from := min(at.Offset, len(text))
	m := mention{source: at.Source, from: from, to: min(from+len(name), len(text)), role: r}
	if text[from:m.to] != name {
		m.to = tokenEnd(text, from)
	}
	switch r {
	case label:
		m.scope = x.labelled.From.Offset
	case variable:
		m.scope = x.outermost
	}
	if r < keyword {
		m.name = name
	}
	x.mentions = append(x.mentions, m)
	return &x.mentions[len(x.mentions)-1]
}

func (x *index) add(n grammarlang.Name, r role) *mention { return x.addName(n.At, n.Text, r) }

// after returns the place so many bytes after p.
func after(p grammarlang.Pos, bytes int) grammarlang.Pos {
	p.Offset += bytes
	return p
}

// afterSign returns the place of the name in a span such as @rooms or ?n.
func afterSign(s grammarlang.Span, name string) grammarlang.Pos {
	if s.To.Source != nil && strings.HasSuffix(s.To.Source.Text[:s.To.Offset], "`") {
		return after(s.To, -len(name)-len("``"))
	}
	return after(s.From, max(0, s.To.Offset-s.From.Offset-len(name)))
}

// at returns the name at an offset of a file, or else one that ends there or whose sign is there, or nil.
func (x *index) at(file string, offset int) (found *mention) {
	for i := range x.mentions {
		m := &x.mentions[i]
		switch {
		case m.name == "" || m.source.Name != file:
		case m.from <= offset && offset < m.to:
			return m
		case offset == m.to, offset == m.from-1 && (m.role == list || m.role == variable):
			found = m
		}
	}
	return found
}

// definition returns where the name of a mention is defined or introduced, or nil.
func (x *index) definition(of *mention) *mention { return x.definitions[of.identity()] }
