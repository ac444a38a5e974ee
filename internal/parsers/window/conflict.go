package window

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

// The first window at a conflict, and how many times larger each next one is.
const (
	conflictLevels = 8
	conflictTokens = 24
	conflictGrowth = 8
)

// resolveConflict runs plain GLR from a conflict until one stack remains. It reports whether the
// plain stack can go on; if not, there is an error between the conflict and the window's end.
func (p *Parser) resolveConflict() bool {
	defer p.allow()()
	g, conflict := p.glr, p.stack.Stuck.Start
	r, ahead := reach{levels: conflictLevels}, conflictTokens
	for p.open(&p.Strict, r, p.limitAfter(conflict, ahead)) {
		e := p.load()
		switch out := e.Search(table.Never); {
		case g.Budget.Spent():
			return false
		case e.Underflow():
			r.levels *= conflictGrowth
			continue
		case !out.Found:
			return false
		case p.window.whole:
			return p.commitBest()
		}
		words := g.Lattice.Words
		after := slices.IndexFunc(words, func(w lattice.Word) bool { return w.Piece == lattice.NoPiece && w.Start >= conflict })
		if steps, at, ok := e.SingleStack(g.Steps[:0], lattice.Pos(after)); ok {
			g.Steps = steps
			return p.commit(words[at].Start)
		}
		ahead *= conflictGrowth
	}
	return false
}
