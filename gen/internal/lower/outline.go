package lower

import (
	"github.com/glrgen/glrgen/gen/internal/lexer"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// outline is what a grammar declares of the look of its trees.
type outline struct {
	hidden   []grammarlang.Name
	comments []*symbol // some of the ignores
}

func applyHidden(a *arguments) {
	if names := a.names(); a.done() {
		a.l.hidden = append(a.l.hidden, names...)
	}
}

// applyComment is ignore, for text that a tree can give back.
func applyComment(a *arguments) {
	before := len(a.l.ignores)
	applyIgnore(a)
	a.l.comments = append(a.l.comments, a.l.ignores[before:]...)
}

// markHidden marks the rules that are declared hidden.
func (l *lowerer) markHidden() {
	for _, name := range l.hidden {
		switch s := l.resolveRule(name, "hidden"); s {
		case nil:
		case l.accept.rules[0].rhs[0].symbol:
			l.ds.Errorf(name.At, "the start rule %s cannot be hidden, since a tree needs a root; start with a rule that holds it", s.Name)
		default:
			s.Hidden = true
		}
	}
}

// nameVariants gives the variants of an alternative its [as ...].
func (l *lowerer) nameVariants(variants []rule, name grammarlang.Name) []rule {
	if s := l.names[name.Text]; s != nil && s.Kind != table.Named {
		l.ds.Errorf(name.At, "%s is the name of a %s, at %s; give the alternative another", name.Text, noun(s), s.at)
	}
	for i := range variants {
		variants[i].name = name.Text
	}
	return variants
}

// buildComments adds an automaton that tells comments from other ignored text. The scanner never enters it.
func (l *lowerer) buildComments() {
	if len(l.comments) > 0 && !l.failed() {
		l.out.CommentStart = lexer.Append(&l.out.DFA, l.buildDFA(nil, l.comments))
	}
}
