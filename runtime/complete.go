package runtime

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// A Completion says what can come after the text before a cursor.
type Completion struct {
	// Start is the offset from which a suggestion replaces the text: that of the half-typed last word,
	// or else the end.
	Start int
	// Next is sorted by kind, and then by name and text.
	Next []Suggestion
	// Complete says that the text is already a whole sentence, with a good parse.
	Complete bool
}

// A Suggestion is a token that can come next.
type Suggestion struct {
	Kind TokenKind
	// Text is the literal, or a name from a list. If the first words of the name have been typed, it is the rest.
	// It is empty for a pattern, a wildcard, and a list as a whole.
	Text string
	// Name is that of the pattern, the list or the wildcard.
	Name string
}

// A TokenKind says how a grammar matches a token.
type TokenKind string

// The kinds of token.
const (
	LiteralToken  TokenKind = "literal"
	PatternToken  TokenKind = "pattern"
	ListToken     TokenKind = "list"
	WildcardToken TokenKind = "wildcard"
)

// Complete returns what can come after a text, narrowed by its last word if no space follows that.
// Noise is passed over as in a parse: the suggestions are those of the readings with the cheapest edits.
// At most 100 names are given from each list. It is no error if nothing can follow.
func (p *Parser) Complete(ctx context.Context, text string, opts ...Option) (*Completion, error) {
	var r request
	if err := p.request(&r, opts); err != nil {
		return nil, err
	}
	found, err := r.core.Complete(ctx, text, &r.config)
	if err != nil {
		return nil, r.translate(err)
	}
	c := &Completion{Start: int(found.Start), Complete: found.Complete, Next: make([]Suggestion, len(found.Next))}
	for i, next := range found.Next {
		c.Next[i] = suggestion(&r.core.Grammar.Symbols[next.Symbol], next.Name)
	}
	order := []TokenKind{ListToken, LiteralToken, PatternToken, WildcardToken}
	slices.SortFunc(c.Next, func(a, b Suggestion) int {
		if a.Kind != b.Kind {
			return slices.Index(order, a.Kind) - slices.Index(order, b.Kind)
		}
		return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.Text, b.Text))
	})
	c.Next = slices.Compact(c.Next)
	return c, nil
}

func suggestion(info *table.SymbolInfo, listed string) Suggestion {
	switch info.Kind {
	case table.Literal:
		return Suggestion{Kind: LiteralToken, Text: info.Name}
	case table.List:
		return Suggestion{Kind: ListToken, Text: listed, Name: info.Name}
	case table.Pattern:
		// The library's own patterns all match digits, and their names are not promised.
		if strings.HasPrefix(info.Name, table.LibraryPrefix) {
			return Suggestion{Kind: PatternToken, Name: "digits"}
		}
		return Suggestion{Kind: PatternToken, Name: info.Name}
	}
	return Suggestion{Kind: WildcardToken, Name: info.Name}
}
