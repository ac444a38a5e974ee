// Package follow tells a scanner which tokens the parser can take next. It parses the tokens as they
// are scanned, on states alone, and builds nothing.
//
// The tokens of an input are then the same for every gear, and whatever is later skipped. So the
// follower cannot know which edit will get past an error. It keeps a stack for each likely one, and a
// token can be taken if any stack takes it.
package follow

import (
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// maxStacks bounds the readings that are followed at once, of which ambiguity can make exponentially many.
	maxStacks = 32
	// maxPopped is how far down the stack a token that does not fit may find its place.
	maxPopped = 64
	// A follower has spareSteps, and stepsPerByte more for each byte of its input. One move may use
	// no more than stepsPerMove and what the stack's depth accounts for, since empty rules can reduce for ever.
	spareSteps   = 1 << 20
	stepsPerByte = 512
	stepsPerMove = 1 << 11
	// maxLinks is how many links may be in use before only the first stack is kept, to free them. It is 8 MB.
	maxLinks = 1 << 20
)

// A place is the top of a stack: an index of the base, or ^index of the links.
type place int32

// A link is a state above the base.
type link struct {
	state table.State
	below place
}

// A Follower serves one input.
type Follower struct {
	machine *engine.Machine
	plain   *stack.Table // or nil

	base   []table.State // what the stacks were when there was last only one
	links  []link
	stacks []place
	next   []place
	todo   []place
	steps  int64
}

// New returns a follower at the start of an input of some size. The table may be nil.
func New(m *engine.Machine, plain *stack.Table, size int) *Follower {
	return &Follower{
		machine: m, plain: plain, base: []table.State{0}, stacks: []place{0},
		steps: spareSteps + stepsPerByte*int64(size),
	}
}

// Takes reports whether a token of some class can come next. Once the steps are spent, any can.
func (f *Follower) Takes(class table.Class) bool {
	used := len(f.links)
	f.next = f.shift(f.next[:0], class, f.stacks...)
	f.links = f.links[:used]
	return len(f.next) > 0 || f.steps <= 0
}

// Read moves past a token.
func (f *Follower) Read(class table.Class) {
	if class == table.Unknown {
		return
	}
	f.next = f.shift(f.next[:0], class, f.stacks...)
	if len(f.next) == 0 {
		f.recover(class)
	}
	f.stacks, f.next = f.next[:min(len(f.next), maxStacks)], f.stacks
	if len(f.stacks) == 1 || len(f.links) > maxLinks {
		f.rebase()
	}
}

// recover makes the stacks on which a token that does not fit is skipped, or follows an inserted
// token. If no insertion helps, it also drops as little of the first stack as lets the token fit.
func (f *Follower) recover(class table.Class) {
	f.next = append(f.next, f.stacks[:min(len(f.stacks), maxStacks/2)]...)
	skipping := len(f.next)
	var inserted []place
	for other := table.EndClass + 1; int(other) < len(f.machine.Grammar.Classes) && f.steps > 0; other++ {
		inserted = f.shift(inserted[:0], other, f.stacks[0])
		f.next = f.shift(f.next, class, inserted...)
	}
	for top, popped := f.stacks[0], 0; top != 0 && popped < maxPopped && len(f.next) == skipping; popped++ {
		top = f.at(top).below
		f.next = f.shift(f.next, class, top)
	}
}

// shift appends what some stacks become when they take a token.
func (f *Follower) shift(shifted []place, class table.Class, stacks ...place) []place {
	for _, top := range stacks {
		f.todo = append(f.todo[:0], top)
		limit := max(0, f.steps-stepsPerMove-2*int64(len(f.base)+len(f.links)))
		for i := 0; i < len(f.todo) && f.steps > limit; i++ { // it grows at each reduction
			f.steps--
			shifted = f.act(shifted, f.todo[i], class)
		}
	}
	return shifted
}

// act takes each action that a stack has before a token.
func (f *Follower) act(shifted []place, top place, class table.Class) []place {
	m, state := f.machine, f.at(top).state
	move := stack.Move{Stop: stack.Conflicts}
	if f.plain != nil {
		move = f.plain.Move(state, class)
	}
	switch {
	case move.Stop == stack.Moves && move.Shift != table.NoState:
		return f.add(shifted, link{move.Shift, top})
	case move.Stop == stack.Moves:
		f.todo = append(f.todo, f.push(f.reduce(top, move.Reduce)))
	case move.Stop == stack.Conflicts:
		g := m.Grammar
		for _, t := range g.Classes[class] {
			if to := m.Goto(state, t); to != table.NoState {
				shifted = f.add(shifted, link{to, top})
			}
			for _, r := range m.Reductions(state) {
				if _, ok := slices.BinarySearch(g.Sets[g.Lookahead(state, r)], t); ok {
					f.todo = f.add(f.todo, f.reduce(top, r))
				}
			}
		}
	}
	return shifted
}

func (f *Follower) reduce(top place, r table.Rule) link {
	rule := &f.machine.Grammar.Rules[r]
	for range rule.RHS {
		top = f.at(top).below
	}
	return link{f.machine.Goto(f.at(top).state, rule.LHS), top}
}

// add appends a stack to others, unless it is among the last of them.
func (f *Follower) add(stacks []place, top link) []place {
	recent := stacks[max(0, len(stacks)-maxStacks):]
	if slices.ContainsFunc(recent, func(other place) bool { return f.same(top, f.at(other)) }) {
		return stacks
	}
	return append(stacks, f.push(top))
}

// same reports whether two stacks hold the same states.
func (f *Follower) same(a, b link) bool {
	for ; a != b; f.steps-- {
		if a.state != b.state || a.state == 0 { // only the bottom has state 0
			return false
		}
		a, b = f.at(a.below), f.at(b.below)
	}
	return true
}

func (f *Follower) push(l link) place {
	f.links = append(f.links, l)
	return ^place(len(f.links) - 1)
}

func (f *Follower) at(p place) link {
	if p < 0 {
		return f.links[^p]
	}
	return link{f.base[p], p - 1}
}

// rebase makes the first stack the base, and the only one.
func (f *Follower) rebase() {
	top := f.stacks[0]
	f.todo = f.todo[:0]
	for ; top < 0; top = f.at(top).below {
		f.todo = append(f.todo, top)
	}
	f.base = f.base[:top+1]
	for _, p := range slices.Backward(f.todo) {
		f.base = append(f.base, f.at(p).state)
	}
	f.links = f.links[:0]
	f.stacks = append(f.stacks[:0], place(len(f.base)-1))
}
