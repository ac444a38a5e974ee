package runtime

import (
	"fmt"
	"iter"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// A Lexeme is a token that the caller's own scanner found.
type Lexeme struct {
	// Kind is the name of a token, or else the text of a literal. If it is empty, the lexeme is
	// whatever the grammar's own scanner makes of its text as a whole.
	Kind       string
	Start, End int // offsets in the input; they may be equal
}

// WithScanner gives [Parser.Parse] or [Parser.Find] the tokens of its input, in order and without overlap. What lies
// between them is ignored. Offsets, lines and columns in results and errors are those of the input.
// The sequence is read once for each parse.
func WithScanner(tokens iter.Seq[Lexeme]) Option {
	return Option{func(o *options) { o.lexemes = tokens }}
}

// kinds finds the class of a Lexeme by its Kind.
type kinds map[string]table.Class

// addKinds gives each terminal a class of its own, since a caller can tell a keyword from a name.
func addKinds(g *table.Grammar) kinds {
	k := kinds{}
	for t := table.End + 1; g.IsTerminal(t); t++ {
		info := &g.Symbols[t]
		if _, taken := k[info.Name]; info.Kind == table.Pattern || info.Kind == table.Literal && !taken {
			k[info.Name] = table.Class(len(g.Classes))
			g.Classes = append(g.Classes, []table.Symbol{t})
		}
	}
	return k
}

// bytesPerToken is a first guess, which is low for most languages.
const bytesPerToken = 5

func (k kinds) read(lexicon *scan.Lexicon, input string, lexemes iter.Seq[Lexeme]) ([]scan.Token, error) {
	if len(input) > search.MaxInput {
		return nil, search.ErrTooLong
	}
	tokens, end := make([]scan.Token, 0, len(input)/bytesPerToken), 0
	for l := range lexemes {
		if l.Start < end || l.End < l.Start || l.End > len(input) {
			return nil, fmt.Errorf("WithScanner: the token %q runs from offset %d to %d, and must lie between %d, "+
				"where the one before it ends, and %d, where the input does", l.Kind, l.Start, l.End, end, len(input))
		}
		end = l.End
		class, ok := k[l.Kind]
		if l.Kind == "" {
			class = lexicon.Classify(lexicon.Normalise(input[l.Start:l.End]))
		} else if !ok {
			return nil, fmt.Errorf("WithScanner: at offset %d: the grammar has no token or literal %q", l.Start, l.Kind)
		}
		if class != scan.Free {
			tokens = append(tokens, scan.Token{Start: scan.Offset(l.Start), End: scan.Offset(l.End), Class: class})
		}
	}
	return tokens, nil
}
