package stack

import (
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// Most conflicts die within a few tokens. A trial follows every action of one, on states alone and a
// token at a time, until all the stacks that are left began with the same action. It builds nothing,
// and leaves the real stack as it is.

const (
	// trialTokens is how far a trial looks. A window costs as much as some hundreds of tokens do here.
	trialTokens = 96
	// trialSteps is the most actions in a trial. It ends those that fork, or reduce, for ever.
	trialSteps = 1024
)

// A place is the top of a stack on trial: a level of the real stack, or ^index of a trial's links.
type place int32

// A link is a row that a trial has pushed.
type link struct {
	row   row
	below place
}

// A branch is a stack on trial.
type branch struct {
	link
	first action // what it did at the conflict
	act   action // what it is to do next, if that is one of a conflict's actions
}

// A trial holds memory that is reused.
type trial struct {
	table   *Table
	real    []entry
	links   []link
	waiting []branch // for the current token
	shifted []branch
	steps   int
}

// settle takes the action of a conflict that a trial leaves, and returns it with the tokens that
// remain. If the trial leaves none or several, it returns conflicts.
func (p *Parser) settle(tokens []scan.Token) ([]scan.Token, action) {
	act := p.trial.run(p.table, p.entries, tokens)
	for act == fails {
		p.ahead = append(p.ahead[:0], tokens...)
		p.ahead = append(p.ahead, p.read(firstBatch)...)
		tokens = p.ahead
		act = p.trial.run(p.table, p.entries, tokens)
	}
	next := tree.Index(len(p.Tree.Nodes))
	switch {
	case act > 0:
		p.entries = append(p.entries, entry{act, next})
		p.Tree.Nodes = append(p.Tree.Nodes, tree.Leaf(tokens[0].Start, tokens[0].End))
		return tokens[1:], act
	case !act.reduces():
		return tokens, conflicts
	}
	r := p.table.rules[^act]
	below := p.Top() - Level(r.length)
	first := p.First(below + 1)
	p.entries = append(p.entries[:below+1], entry{p.table.after(p.entries[below].row, r, tokens[0].Class), first})
	if !r.chain {
		p.Tree.Nodes = append(p.Tree.Nodes, tree.Phrase(table.Rule(^act), next+1-first))
	}
	return tokens, act
}

// run returns the only action of the conflict before the first token that the tokens after it leave.
// It returns conflicts if there is none or several, and fails if it needs more tokens to tell.
func (t *trial) run(a *Table, real []entry, tokens []scan.Token) action {
	t.table = a
	t.real = real
	t.links = t.links[:0]
	t.waiting = t.waiting[:0]
	t.steps = trialSteps
	top := link{real[len(real)-1].row, place(len(real) - 2)}
	for _, act := range a.choices[a.action(top.row, tokens[0].Class).next] {
		if act == reducesOwn {
			act = a.cells[top.row].act
		}
		t.waiting = append(t.waiting, branch{top, act, act})
	}
	for i := range min(len(tokens), trialTokens) {
		t.shifted = t.shifted[:0]
		for j := 0; j < len(t.waiting); j++ { //nolint:intrange // it grows at each further conflict
			t.advance(t.waiting[j], tokens[i].Class)
		}
		if t.steps < 0 || len(t.shifted) == 0 {
			return conflicts
		}
		if act := t.verdict(); act != fails {
			return act
		}
		t.waiting, t.shifted = t.shifted, t.waiting
	}
	if len(tokens) < trialTokens && tokens[len(tokens)-1].Class != table.EndClass {
		return fails
	}
	return conflicts
}

// advance takes a branch up to its shift of a token, unless it dies.
func (t *trial) advance(b branch, class table.Class) {
	a := t.table
	for act := b.act; t.steps >= 0; act = fails {
		t.steps--
		if act == fails {
			c := a.action(b.row, class)
			act = c.act
			if act == conflicts {
				t.fork(b, a.choices[c.next])
				return
			}
		}
		switch {
		case act == fails:
			return
		case act == accepts:
			t.shifted = append(t.shifted, branch{b.link, b.first, fails})
			return
		case act > 0:
			t.shifted = append(t.shifted, branch{link{act, t.push(b.link)}, b.first, fails})
			return
		}
		r := a.rules[^act]
		if r.length == 0 {
			b.below = t.push(b.link)
		}
		for range r.length - 1 {
			b.below = t.at(b.below).below
		}
		b.row = a.after(t.at(b.below).row, r, class)
	}
}

func (t *trial) fork(b branch, actions []action) {
	if len(actions) == 0 {
		t.steps = -1
	}
	for _, act := range actions {
		if act == reducesOwn {
			act = t.table.cells[b.row].act
		}
		t.waiting = append(t.waiting, branch{b.link, b.first, act})
	}
}

func (t *trial) push(l link) place {
	t.links = append(t.links, l)
	return ^place(len(t.links) - 1)
}

func (t *trial) at(p place) link {
	if p < 0 {
		return t.links[^p]
	}
	return link{t.real[p].row, p - 1}
}

// verdict returns the action that all branches began with. Failing that it returns conflicts if the
// first has met a rival, so that neither will outlive the other, and else fails.
func (t *trial) verdict() action {
	one := &t.shifted[0]
	verdict := one.first
	for _, b := range t.shifted[1:] {
		if b.first == one.first {
			continue
		}
		if b.row == one.row && len(t.shifted) == 2 && b.below < 0 && one.below < 0 && t.at(b.below) == t.at(one.below) {
			return conflicts
		}
		verdict = fails
	}
	return verdict
}
