package search

import (
	"errors"
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// MaxInput keeps offsets within 32 bits.
const MaxInput = math.MaxInt32 - 1

// An Input is Text, or else the caller's own lattice.
type Input struct {
	Text string
	// From is where in Text to start. Only Others and Count heed it.
	From scan.Offset
	// For a hypothesis: its cost among the others by the recogniser and by the model, and what the
	// model makes of them all.
	Cost, Bias table.Cost
	Evidence   Evidence

	// Unfinished says that the text goes on after Text, as that before a cursor does.
	Unfinished bool
	// Fluency is nil until the grammar's Speech, if it has one, has read the input.
	Fluency *Fluency

	// Tokens are those of Text, if the caller has its own scanner. Else they are nil.
	Tokens []scan.Token

	Edges     []lattice.Edge
	IsLattice bool
}

// An EncodingError says that natural text is not UTF-8.
type EncodingError struct {
	Input  string
	Offset int
}

func (*EncodingError) Error() string { return "not UTF-8" }

// ErrTooLong says that an input is longer than MaxInput.
var ErrTooLong = errors.New("the input is longer than 2 GB")

func (p *Parser) check(in Input) error {
	size := int64(len(in.Text))
	for i, e := range in.Edges {
		size += int64(len(e.Text))
		if p.Grammar.Mode != table.Text && !utf8.ValidString(e.Text) {
			return fmt.Errorf("the text of arc %d is not UTF-8", i)
		}
	}
	if size > MaxInput {
		return ErrTooLong
	}
	// Skipping the bytes of another encoding would quietly cut words in two.
	if p.Grammar.Mode != table.Text && !utf8.ValidString(in.Text) {
		for at := 0; ; {
			r, width := utf8.DecodeRuneInString(in.Text[at:])
			if r == utf8.RuneError && width == 1 {
				return &EncodingError{in.Text, at}
			}
			at += width
		}
	}
	return nil
}

// Words returns the normalised tokens of a text, without free punctuation.
func (p *Parser) Words(text string) (words []string) {
	scanner := p.Lexicon.Scan(text[:min(len(text), MaxInput)])
	for t := scanner.Next(); t.Class != table.EndClass; t = scanner.Next() {
		if t.Class >= table.Unknown {
			words = append(words, p.Lexicon.Normalise(text[t.Start:t.End]))
		}
	}
	return words
}
