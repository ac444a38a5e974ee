package recovery

import (
	"container/heap"
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/table"
)

// Where no edit of one token will do, a stretch of tokens is skipped and the phrases that are open
// are ended, by some of the shortest text that would finish the input (Röhrich, "Methods for the
// automatic construction of error correcting parsers"). At the end of the input that always works.

const (
	// fittingTokens is how many tokens after a stretch must fit for it to end the search.
	fittingTokens = 4
	// stretchSlack is how many more tokens may be edited than by the shortest stretch that fits.
	stretchSlack = 3
	// againstJoining is for each further line that a stretch skips from: most mistakes keep to one.
	againstJoining = table.Unit
	// maxEnded is the most tokens that are inserted, other than at the end of the input.
	maxEnded = 16
	// maxEndings is the most stacks that the search for the shortest ending looks at. It is some 5 MB.
	maxEndings = 1 << 16
)

// raceStretches ranks the repairs that skip a stretch at an error and end some phrases. They edit
// about as many tokens as the shortest that fits, or as longest if that is fewer.
func (r *repairer) raceStretches(errorAt, longest int) []candidate {
	r.clearRace()
	shortest := longest
	for from := errorAt; from >= max(r.first, errorAt-nearTokens); from-- {
		if from < errorAt && !r.unbalanced && r.kindAt(from).isBracket() {
			break // it fitted, and has its partner
		}
		shortest = r.enterStretches(from, errorAt, shortest)
	}
	return r.run(errorAt)
}

// enterStretches enters those that start at an index. It is given the fewest tokens that a fitting
// stretch has edited so far, and returns that.
func (r *repairer) enterStretches(from, errorAt, shortest int) int {
	ending := r.shortestEnding(r.stacksAt(from)[0])
	after := [][]stack.Stack{r.stacksAt(from)} // by count of insertions
	costs := []table.Cost{0}
	for i, x := range ending {
		stacks := r.shiftTerminal(nil, after[i], x)
		if len(stacks) == 0 {
			break
		}
		after = append(after, stacks)
		costs = append(costs, costs[i]+r.insertCost(x))
	}
	var skips table.Cost
	for to := from; to <= r.last() && to-from-stretchSlack <= shortest && skips < table.Never && !r.budget.Spent(); to++ {
		for count := 0; count < len(after) && to >= errorAt && (count <= maxEnded || to >= r.last()-1); count++ {
			size := to - from + count
			if size < 2 || size-stretchSlack > shortest {
				continue
			}
			c := candidate{edit: edit{from, to, r.endBefore(from), ending[:count]}, score: skips + costs[count]}
			entered := len(r.entrants)
			r.enterWithLineEnds(c, after[count])
			if slices.ContainsFunc(r.entrants[entered:], r.fits) {
				shortest = min(shortest, size)
			}
		}
		skips += r.skipCost(r.token(to))
		if to > from && r.startsLine(to) {
			skips += againstJoining
		}
	}
	return shortest
}

// fits reports whether an entrant can take its next few tokens.
func (r *repairer) fits(e runner) bool {
	stacks := append(r.scratch[3][:0], e.stack)
	for at := int(e.next); at <= r.last() && at < int(e.next)+fittingTokens-1; at++ {
		before := len(stacks)
		stacks = slices.Delete(r.shiftAll(stacks, stacks, r.token(at).Class), 0, before)
	}
	r.scratch[3] = stacks
	return len(stacks) > 0
}

// An ending is a way to a stack, by finishing one rule after another.
type ending struct {
	stack  stack.Stack
	length int32        // in tokens
	rest   []table.Slot // of the last rule
	before *ending
}

// endings is a heap, shortest first.
type endings []*ending

func (h *endings) Len() int           { return len(*h) }
func (h *endings) Less(i, j int) bool { return (*h)[i].length < (*h)[j].length }
func (h *endings) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *endings) Push(e any)         { *h = append(*h, e.(*ending)) }

func (h *endings) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// shortestEnding returns the fewest terminals that the rules need to finish a stack, or nil if it is too deep.
func (r *repairer) shortestEnding(from stack.Stack) []table.Symbol {
	const stepsPerEnding = 16
	seen := map[stack.Stack]bool{}
	for todo := (endings{{stack: from}}); len(todo) > 0 && len(seen) < maxEndings && r.budget.Spend(stepsPerEnding); {
		e := heap.Pop(&todo).(*ending)
		if e.stack == stack.Accepted {
			return r.spell(e)
		}
		if seen[e.stack] {
			continue
		}
		seen[e.stack] = true
		for _, item := range r.grammar.States[r.states.Top(e.stack)].Kernel {
			if next := r.finish(e, item); next.length < table.TooLong {
				heap.Push(&todo, next)
			}
		}
	}
	return nil
}

// finish returns the ending that finishes the rule of an item.
func (r *repairer) finish(e *ending, item table.Item) *ending {
	rule, first := slices.BinarySearch(r.items, item)
	if !first {
		rule--
	}
	p, dot := &r.grammar.Rules[rule], int(item-r.items[rule])
	next := &ending{stack: stack.Accepted, length: e.length, rest: p.RHS[dot:], before: e}
	for _, slot := range next.rest {
		next.length = min(next.length+r.grammar.Symbols[slot.Symbol].Shortest, table.TooLong)
	}
	if rule > 0 {
		below := r.states.Pop(e.stack, dot)
		next.stack = r.states.Push(below, r.parser.Machine.Goto(r.states.Top(below), p.LHS))
	}
	return next
}

func (r *repairer) spell(last *ending) (terminals []table.Symbol) {
	var steps []*ending
	for e := last; e != nil; e = e.before {
		steps = append(steps, e)
	}
	for _, e := range slices.Backward(steps) {
		for _, slot := range e.rest {
			terminals = r.grammar.AppendShortest(terminals, slot.Symbol)
		}
	}
	return terminals
}
