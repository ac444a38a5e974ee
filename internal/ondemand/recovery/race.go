package recovery

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// horizon is how many tokens after an error a repair must fit to be trusted.
	horizon = 32
	// farHorizon is where a race ends that several candidates are still in. Mostly they differ by a
	// bracket, and the wrong one fails when its block ends.
	farHorizon = 8192
)

// A candidate is a repair that is being tried.
type candidate struct {
	edit
	score  table.Cost // its cost, and what the text has against it
	reach  int        // the index of the token that it fails at, or never
	laid   bool       // the score includes the layout
	merged bool       // a better one has the same future
}

// A runner is one of the stacks of a candidate, before some token.
type runner struct {
	stack     stack.Stack
	candidate int32
	next      int32
}

// A race runs candidates side by side, a token at a time.
type race struct {
	replaces bool // any token may be put for another

	candidates []candidate
	entrants   []runner
	symbols    []table.Symbol // what the candidates insert

	running, shifted []runner
	holders          []int32 // by stack: the index in shifted of the runner that has it, if any has
	scratch          [4][]stack.Stack
}

func (r *race) clearRace() {
	r.candidates, r.entrants = r.candidates[:0], r.entrants[:0]
}

// enter adds a candidate, which has these stacks after its insertions, if the next token fits it.
func (r *repairer) enter(c candidate, stacks []stack.Stack) {
	r.scratch[0] = r.shiftAll(r.scratch[0][:0], stacks, r.token(c.to).Class)
	if len(r.scratch[0]) == 0 {
		return
	}
	c.inserts = r.keep(c.inserts...)
	for _, s := range r.scratch[0] {
		r.entrants = append(r.entrants, runner{s, int32(len(r.candidates)), int32(c.to + 1)})
	}
	r.candidates = append(r.candidates, c)
}

// keep returns a copy of some symbols that lasts while one error is repaired.
func (r *race) keep(symbols ...table.Symbol) []table.Symbol {
	r.symbols = append(r.symbols, symbols...)
	return slices.Clip(r.symbols[len(r.symbols)-len(symbols):])
}

// run returns the candidates that get past an error, best first: those that get furthest, and among
// them the one of least score. Of those with the same future it returns one.
func (r *repairer) run(errorAt int) []candidate {
	slices.SortStableFunc(r.entrants, func(a, b runner) int { return int(a.next - b.next) })
	waiting := r.entrants
	r.running = r.running[:0]
	for at := 0; len(waiting)+len(r.running) > 0; at++ {
		if len(r.running) == 0 {
			at = int(waiting[0].next) - 1
		}
		r.step(at)
		for ; len(waiting) > 0 && int(waiting[0].next) == at+1; waiting = waiting[1:] {
			r.join(waiting[0], at+1)
		}
		r.running, r.shifted = r.shifted, r.running
		if len(waiting) == 0 && (at >= r.last() || at >= errorAt+farHorizon || at >= errorAt+horizon && r.isDecided()) {
			break
		}
	}
	for _, runner := range r.running {
		c := &r.candidates[runner.candidate]
		c.reach, c.merged = never, false
	}
	var ranked []candidate
	for i := range r.candidates {
		if c := &r.candidates[i]; c.reach > errorAt && !c.merged {
			r.addLayout(c)
			ranked = append(ranked, *c)
		}
	}
	slices.SortStableFunc(ranked, func(a, b candidate) int { return cmp.Or(b.reach-a.reach, cmp.Compare(a.score, b.score)) })
	return ranked
}

// step gives the token at an index to the runners.
func (r *repairer) step(at int) {
	r.shifted = r.shifted[:0]
	class := r.token(at).Class
	for _, runner := range r.running {
		r.scratch[0] = r.states.Shift(r.scratch[0][:0], runner.stack, class)
		for _, runner.stack = range r.scratch[0] {
			r.join(runner, at+1)
		}
	}
}

// join adds a runner to those before the token at an index. If one has its stack, the better stays.
func (r *repairer) join(next runner, at int) {
	c := &r.candidates[next.candidate]
	c.reach, c.merged = at, false
	if int(next.stack) >= len(r.holders) {
		r.holders = append(r.holders, make([]int32, r.states.Size())...)
	}
	holder := &r.holders[next.stack]
	if int(*holder) >= len(r.shifted) || r.shifted[*holder].stack != next.stack {
		*holder = int32(len(r.shifted))
		r.shifted = append(r.shifted, next)
		return
	}
	held := &r.shifted[*holder]
	if held.candidate == next.candidate {
		return
	}
	rival := &r.candidates[held.candidate]
	r.addLayout(c)
	r.addLayout(rival)
	if c.score < rival.score || c.score == rival.score && next.candidate < held.candidate {
		*held = next
		c = rival
	}
	c.merged = true
}

// isDecided reports whether only one candidate is still running.
func (r *race) isDecided() bool {
	return !slices.ContainsFunc(r.running, func(other runner) bool { return other.candidate != r.running[0].candidate })
}
