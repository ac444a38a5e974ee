package runtime

import (
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
)

// Comments returns the stretches of the input that the grammar's comment declarations match, in order.
func (r *Result) Comments() []Token { return r.tokens(r.comments().All) }

// CommentsBefore returns the comments between the node and the token before it, without those that
// trail that token. Nodes that begin with the same token have the same ones.
//
// Each comment is before or after exactly one token of the tree, so a formatter that asks each
// token loses none. Tokens that were skipped or inserted, or are only white space, do not count.
func (n Node) CommentsBefore() []Token {
	if !n.Exists() {
		return nil
	}
	return n.result.tokens(n.result.comments().Before(n.tree().Span(n.shown.At)))
}

// CommentsAfter returns the comments that trail the node: those that begin on the line of its last
// token, if no token follows on that line. The last token of the input has all that follow it.
func (n Node) CommentsAfter() []Token {
	if !n.Exists() {
		return nil
	}
	return n.result.tokens(n.result.comments().After(n.tree().Span(n.shown.At)))
}

func (r *Result) comments() *result.Comments {
	return lazily(&r.indexes.comments, func() *result.Comments { return r.parse.FindComments(r.core.Lexicon) })
}

func (r *Result) tokens(scanned []scan.Token) []Token {
	var tokens []Token
	for _, t := range scanned {
		tokens = append(tokens, r.token(t.Start, t.End))
	}
	return tokens
}
