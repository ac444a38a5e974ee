package lsp

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/glrgen/glrgen/grammarlang"
)

var itemKinds = map[role]protocol.CompletionItemKind{
	rule: protocol.CompletionItemKindFunction, token: protocol.CompletionItemKindConstant,
	valueType: protocol.CompletionItemKindStruct, list: protocol.CompletionItemKindVariable,
	key: protocol.CompletionItemKindField, label: protocol.CompletionItemKindVariable, keyword: protocol.CompletionItemKindKeyword,
}

var (
	// beforeType matches the start of a declaration up to where the name of a type stands.
	beforeType = regexp.MustCompile(`(?s)^(` + namePattern + `\s*:|frame\s.*:|type\s.*[=|])\s*$`)
	// beforeKey matches up to where a key of an object stands.
	beforeKey = regexp.MustCompile(`\{(?:[^{}\[\]]*,)?\s*$`)
	// stringOrComment matches one, even if the cursor cuts it short.
	stringOrComment = regexp.MustCompile(`"(?:\\.|[^"\\\n])*"?|//.*|/\*(?s:.*?)(?:\*/|$)`)
	wholeString     = regexp.MustCompile(`^` + quotedPattern + `$`)
	labelled        = regexp.MustCompile(`(` + namePattern + `)\s*:`)
	typedRule       = regexp.MustCompile(`^` + namePattern + `\s*:`)
)

// Completion offers declarations at the start of one, and elsewhere the names that can stand there.
func (s *server) Completion(_ context.Context, p *protocol.CompletionParams) (protocol.CompletionResult, error) {
	v, offset, err := s.viewAt(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	items := protocol.CompletionItemSlice{}
	seen := map[string]bool{}
	offer := func(r role, names ...string) {
		for _, name := range names {
			if !seen[name] {
				seen[name], items = true, append(items, protocol.CompletionItem{Label: spell(name), Kind: itemKinds[r]})
			}
		}
	}
	offerIf := func(wanted func(*mention) bool) {
		for i := range v.mentions {
			m := &v.mentions[i]
			beingTyped := m.source == v.file.Source && m.to == offset
			if m.name != "" && !beingTyped && !m.isPrivate() && wanted(m) {
				offer(m.role, m.name)
			}
		}
	}
	before, inText := v.before(offset)
	sequence, value, inValue := strings.Cut(before[strings.LastIndexByte(before, '|')+1:], "->")
	switch {
	case inText:
	case before == "":
		offer(keyword, slices.Sorted(maps.Keys(declarations))...)
		// A rule that is used and not yet defined may be next.
		offerIf(func(m *mention) bool { return m.role == rule && !m.inText && v.definition(m) == nil })
	case strings.HasSuffix(before, "@"):
		offerIf(func(m *mention) bool { return m.role == list })
	case beforeType.MatchString(before):
		offerIf(func(m *mention) bool { return m.role == valueType && m.defines != nil })
		if strings.HasPrefix(before, "frame") && !typedRule.MatchString(before) {
			offer(valueType, builtIn[valueType]...)
		}
	case beforeKey.MatchString(before):
		offerIf(func(m *mention) bool { return m.role == key })
	case inValue && strings.Count(value, ")") <= strings.Count(value, "("):
		for _, found := range labelled.FindAllStringSubmatch(typedRule.ReplaceAllString(sequence, ""), -1) {
			offer(label, found[1])
		}
		offer(keyword, builtIn[label]...)
	default:
		offerIf(func(m *mention) bool { return m.role <= token && m.defines != nil })
	}
	return items, nil
}

// before returns the declaration at an offset, up to the word being typed, with its strings emptied and
// no comments. It also reports whether the offset is within a string, a pattern or a comment.
func (v *view) before(offset int) (before string, inText bool) {
	if slices.ContainsFunc(v.mentions, func(m mention) bool {
		return m.source == v.file.Source && m.role >= literal && m.from < offset && offset < m.to
	}) {
		return "", true
	}
	text := v.text.text[v.declarationStart(offset):offset]
	var b strings.Builder
	end := 0
	for _, at := range stringOrComment.FindAllStringIndex(text, -1) {
		found := text[at[0]:at[1]]
		b.WriteString(text[end:at[0]])
		if found[0] == '"' {
			b.WriteString(`""`)
		}
		end = at[1]
		inText = end == len(text) && !wholeString.MatchString(found) && !strings.HasSuffix(found, "*/")
	}
	before = b.String() + strings.TrimRightFunc(text[end:], inName)
	return strings.TrimLeft(before[strings.LastIndexByte(before, ';')+1:], " \t\n"), inText
}

// declarationStart returns an offset, at or before the given one, that no declaration spans.
func (v *view) declarationStart(offset int) int {
	d := declarationAt(v.file, offset)
	switch name := v.file.Name; {
	case d == nil && name.Text != "" && v.file.Format == grammarlang.GLR:
		return min(offset, tokenEnd(v.text.text, name.At.Offset))
	case d == nil:
		return 0
	case d.End().Offset <= offset && strings.HasSuffix(anchorOf(d).text, ";"):
		return d.End().Offset
	}
	return d.Pos().Offset
}
