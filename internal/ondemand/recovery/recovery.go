// Package recovery gets past each mistake in a text with the repair that its writer would choose.
//
// It tries each edit of one token near an error on the parser's states alone, and keeps the one after
// which the parse gets furthest (Burke and Fisher, "A practical method for LR and LL syntactic error
// diagnosis and recovery"). Candidates run side by side, and those that reach the same stack are merged
// (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers"). Unlike those papers,
// it breaks ties by the text, looks far back where brackets and indentation disagree, and knows that
// an edit at the end of a line can add or remove a token for the line break.
//
// A repair changes only the list of tokens. The plain stack then parses that list as it would any other.
package recovery

import (
	"sync"

	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// firstCalm is how many tokens must pass without an error before the plain stack takes over again.
	// It doubles each time, since handing over copies all the tokens.
	firstCalm = 8
	// stepsPerToken is the budget beyond the caller's, so that a long input can be read to its end.
	stepsPerToken = 128
	// maxPooledSize, in tokens and stacks, keeps one long input from holding its memory for ever.
	maxPooledSize = 1 << 20
)

// A Recovery serves one grammar, and any number of goroutines.
type Recovery struct {
	alphabet  *alphabet
	repairers sync.Pool
}

// New indexes the tokens of a parser.
func New(p *search.Parser) *Recovery { return &Recovery{alphabet: newAlphabet(p)} }

// A repairer works on one input at a time, and reuses its memory for the next.
type repairer struct {
	*alphabet
	job    *search.Damaged
	budget work.Budget
	// reserve is the steps below which no more is tried than it takes to get on.
	reserve int64

	text
	trail
	race
	layout
	states stack.States
}

// Repair implements [search.Recovery].
func (rec *Recovery) Repair(job *search.Damaged) (repaired bool, err error) {
	r, ok := rec.repairers.Get().(*repairer)
	if !ok {
		r = &repairer{alphabet: rec.alphabet}
	}
	r.job = job
	repaired, err = r.repairAll()
	r.job, r.budget, r.input = nil, work.Budget{}, ""
	r.edited.Close()
	if cap(r.read)+r.states.Size() <= maxPooledSize {
		rec.repairers.Put(r)
	}
	return repaired, err
}

func (r *repairer) repairAll() (bool, error) {
	r.load()
	steps := r.job.Steps + stepsPerToken*int64(len(r.unread))
	r.budget, r.reserve = work.NewBudget(r.job.Context, steps), steps/2
	r.states.Reset(r.parser.Plain, &r.budget)
	for calm := firstCalm; r.repairUntil(calm); calm *= 2 {
		accepted, err := r.job.Resume(r.sourceAt(r.first))
		if err != nil {
			return false, err
		}
		if accepted {
			r.recordEdits()
			return true, nil
		}
	}
	return false, r.job.Context.Err()
}

// repairUntil repairs the error that has stopped the plain stack, and those that follow it until so
// many tokens have none. It reports whether it could.
func (r *repairer) repairUntil(calm int) bool {
	r.startTrail()
	r.unbalanced = r.isUnbalanced()
	at, failed := r.advance(never)
	if !failed {
		return false // it was the budget of a window that stopped the stack
	}
	for failed {
		if !r.repair(at) {
			return false
		}
		at, failed = r.advance(at + calm)
	}
	return !r.budget.Spent()
}
