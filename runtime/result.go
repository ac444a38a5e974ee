package runtime

import (
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
)

// A Result is one parse. It never changes, so any number of goroutines may read it.
type Result struct {
	request
	parse  *result.Parse
	chosen int // among the request's hypotheses

	indexes indexes
}

// Input returns the text that offsets count in.
func (r *Result) Input() string { return r.parse.Input }

// Root returns the tree. It is always a strict parse of the tokens kept, as substituted and with
// those inserted.
// Of a parse that has [Result.Parts] it is the tree of the chief one, or the zero Node if none is a sentence.
func (r *Result) Root() Node {
	if len(r.parse.Nodes) == 0 {
		return Node{}
	}
	return Node{r, tree.Shown{View: r.parse.Root()}}
}

// String returns the tree as [Node.String] does, or the trees of the parts.
func (r *Result) String() string { return r.parse.String() }

// Parts returns, in the order of the input, the phrases that the strategies [Repair] and [Phrases]
// put this parse together from. It is nil for a parse that is one sentence.
func (r *Result) Parts() (parts []*Result) {
	for _, part := range r.parse.Parts {
		parts = append(parts, r.within(part))
	}
	return parts
}

// Program returns how [Repair] combined the parts, or "" if the parse was not repaired.
func (r *Result) Program() string { return r.parse.Program }

// LeftOut returns the phrases that [Repair] found and did not use. Their tokens are among the skipped.
func (r *Result) LeftOut() (parts []*Result) {
	for _, part := range r.parse.LeftOut {
		parts = append(parts, r.within(part))
	}
	return parts
}

// Value returns the value of the start rule.
func (r *Result) Value() Value { return Value{r.parse.Meaning()} }

// Optimal reports whether it is proved that no parse is cheaper.
func (r *Result) Optimal() bool { return r.parse.Optimal }

// Hypothesis returns the index of the hypothesis that ParseNBest chose, and otherwise 0.
func (r *Result) Hypothesis() int {
	if r.hypotheses == nil {
		return 0
	}
	return r.hypotheses[r.chosen].Index
}

// A Token is a stretch of the input.
type Token struct {
	Text       string
	Start, End int
}

// A Change is an edit: a token skipped, tokens substituted, or something inserted.
type Change struct {
	Token        // what the input has; for an insertion, nothing, after the token kept before it
	As    string // what it was read as, or the name of what was inserted
	Cost  Cost
}

func (r *Result) token(start, end scan.Offset) Token {
	return Token{r.parse.Input[start:end], int(start), int(end)}
}

// Kept returns the tokens that the parse used, substituted ones included. With those that it
// skipped they are the input, but for white space.
func (r *Result) Kept() []Token {
	var kept []Token
	r.parse.EachToken(r.core.Lexicon, func(t scan.Token, skip *tree.Edit) {
		if skip == nil {
			kept = append(kept, r.token(t.Start, t.End))
		}
	})
	return kept
}

// Skipped returns the tokens that the parse skipped. Punctuation that the grammar does not mention
// is among them, at no cost.
func (r *Result) Skipped() []Change {
	var skipped []Change
	r.parse.EachToken(r.core.Lexicon, func(t scan.Token, skip *tree.Edit) {
		if skip != nil {
			skipped = append(skipped, Change{Token: r.token(t.Start, t.End), Cost: costOf(skip.Cost)})
		}
	})
	return skipped
}

// Substituted returns the stretches that were read as other words.
func (r *Result) Substituted() []Change { return r.changes(tree.Substituted) }

// Inserted returns the tokens and phrases that the parse assumed.
func (r *Result) Inserted() []Change { return r.changes(tree.Inserted) }

func (r *Result) changes(kind tree.EditKind) []Change {
	var changes []Change
	for _, e := range r.parse.Edits {
		if e.Kind != kind {
			continue
		}
		c := Change{r.token(e.Start, e.End), e.Text, costOf(e.Cost)}
		if kind == tree.Inserted {
			c.As = r.core.Grammar.Symbols[e.Symbol].Name
		}
		changes = append(changes, c)
	}
	return changes
}

// Repaired returns the input with the edits made. An inserted phrase is written as a shortest text
// that it can have. Input that needed no edit is returned as it is.
func (r *Result) Repaired() string {
	if r.parse.Respelled {
		return r.parse.Rewritten()
	}
	return r.parse.Repaired(r.parse.From, r.parse.To)
}
