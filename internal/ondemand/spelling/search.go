package spelling

import (
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// beam is how much dearer than the best a reading may be, and go on.
	beam = 3 * table.Unit
	// width is how many readings go on from one offset. At the end of the text all do, to close what is open.
	width = 32
	// calmTokens is how many tokens past the failure, with no guess among them, settle a reading.
	calmTokens = 6
	// While another reading is within closeMargin, it takes contestedTokens. Brackets tell late.
	closeMargin     = table.Unit / 10
	contestedTokens = 64
	// stepsPerVisit is what a reading costs beside its matches. It holds some hundred bytes.
	stepsPerVisit = 16
	// maxVisits bounds the memory of one search, whatever the budget.
	maxVisits = 1 << 20
)

// A node is a reading of the text up to an offset: between tokens, or within the body of a spelling.
type node struct {
	place       // within a body, the stack is already the one after the token
	cut   cut   // that it is within, or has just ended and is not yet on its trail
	open  bool  // it is within the cut
	calm  int32 // tokens since the failure or the last guess
	from  int32 // the visit that it went on from
}

// A visit is a place that the search has gone on from.
type visit struct {
	place
	from int32
}

const noVisit = -1

// A frontier holds the readings of a search.
type frontier struct {
	nodes   []node
	free    []int32 // among nodes
	waiting []entry // by offset and then cost, the first last
	here    []identity
	visited []visit
	ceiling table.Cost
}

type entry struct {
	at   int32
	node int32
	cost table.Cost
}

// Of the nodes at one offset that have the same identity, only the cheapest goes on.
type identity struct {
	stack  stack.Stack
	within *form
}

func (f *frontier) push(n *node) {
	if n.cost > f.ceiling {
		return
	}
	e := entry{int32(n.at), int32(len(f.nodes)), n.cost}
	if last := len(f.free) - 1; last >= 0 {
		e.node, f.free = f.free[last], f.free[:last]
		f.nodes[e.node] = *n
	} else {
		f.nodes = append(f.nodes, *n)
	}
	i := len(f.waiting)
	f.waiting = append(f.waiting, e)
	for ; i > 0 && (f.waiting[i-1].at < e.at || f.waiting[i-1].at == e.at && f.waiting[i-1].cost <= e.cost); i-- {
		f.waiting[i] = f.waiting[i-1]
	}
	f.waiting[i] = e
}

func (f *frontier) pop() node {
	last := len(f.waiting) - 1
	i := f.waiting[last].node
	f.waiting, f.free = f.waiting[:last], append(f.free, i)
	return f.nodes[i]
}

func (f *frontier) cheapest() table.Cost {
	least := table.Never
	for _, e := range f.waiting {
		least = min(least, e.cost)
	}
	return least
}

// isSettled reports whether the search may end with n, which is the cheapest reading.
func (f *frontier) isSettled(n *node) bool {
	isClose := func(e entry) bool {
		rival := &f.nodes[e.node]
		return e.cost <= n.cost+closeMargin && !rival.open && rival.calm > 0 && rival.stack != n.stack
	}
	return n.calm >= contestedTokens || n.calm >= calmTokens && !slices.ContainsFunc(f.waiting, isClose)
}

// isNew reports whether no node like n has gone on from this offset, and records that one has.
func (f *frontier) isNew(n *node) bool {
	id := identity{stack: n.stack}
	if n.open {
		id.within = n.cut.form
	}
	if slices.Contains(f.here[max(0, len(f.here)-width):], id) {
		return false
	}
	f.here = append(f.here, id)
	return true
}

// search returns a reading from a place to some way past a failure, and makes it the recent history.
func (r *reader) search(from place, failure int) (place, bool) {
	if p, ok := r.searchWithin(beam, from, failure); ok || r.bound < table.Never {
		return p, ok
	}
	return r.searchWithin(table.Never, from, failure) // the cheap readings came to nothing
}

// searchWithin is Viterbi's search, with a beam, over the offsets of the text.
func (r *reader) searchWithin(beam table.Cost, from place, failure int) (place, bool) {
	f := &r.frontier
	*f = frontier{f.nodes[:0], f.free[:0], f.waiting[:0], f.here[:0], f.visited[:0], r.bound}
	f.push(&node{place: from, from: noVisit})
	least := from.cost
	for at := noMatch; len(f.waiting) > 0 && r.budget.Spend(1+len(f.waiting)/width); {
		n := f.pop()
		atEnd := n.at == len(r.text)
		if n.at != at {
			at, f.here = n.at, f.here[:0]
			least = min(n.cost, f.cheapest())
			f.ceiling = min(least+beam, r.bound)
			if atEnd {
				f.ceiling = r.bound
			}
		}
		if n.cost > f.ceiling || len(f.here) >= width && !atEnd || !f.isNew(&n) {
			continue
		}
		r.budget.Spend(stepsPerVisit)
		if n.open {
			r.goOnWithin(&n, failure)
			continue
		}
		if n.cut.form != nil {
			n.trail = r.extend(n.trail, n.cut)
		}
		f.visited = append(f.visited, visit{n.place, n.from})
		if len(f.visited) > maxVisits {
			r.budget.Fail(work.ErrBudget)
		}
		n.from = int32(len(f.visited) - 1)
		if n.stack == stack.Accepted || n.cost <= least && !atEnd && f.isSettled(&n) {
			r.remember(n.from)
			return n.place, true
		}
		r.goOnBetween(&n, failure)
	}
	return from, false
}

// remember makes the way to a visit the recent history.
func (r *reader) remember(last int32) {
	var room [lookBack + 1]place
	way := room[:0]
	for at := last; at != noVisit && len(way) < len(room); at = r.frontier.visited[at].from {
		way = append(way, r.frontier.visited[at].place)
	}
	r.recent.count = 0
	for _, p := range slices.Backward(way) {
		r.recent.add(p)
	}
}

// goOnBetween offers the proper token after a node and, near a failure, every spelling.
func (r *reader) goOnBetween(n *node, failure int) {
	begin, end, class := r.token(n.at)
	if class == table.EndClass && n.at < begin { // so that what is supplied here is not held to the beam
		r.frontier.push(&node{place: place{begin, n.cost, n.stack, n.trail, n.last}, from: n.from})
	}
	if to := r.shift(n.stack, class); to != noStack && begin >= r.sentenceFrom {
		next := node{place: place{end, n.cost, to, n.trail, class}, from: n.from}
		if begin >= failure {
			next.calm = n.calm + 1
		}
		r.frontier.push(&next)
		if n.last > introduced && r.readsOn(next.place) {
			return
		}
	}
	for _, f := range r.formsAt(begin) {
		r.begin(n, f, begin, failure)
	}
	for _, f := range r.supplied {
		r.begin(n, f, n.at, failure)
	}
}

// readsOn reports whether the proper tokens after a place fit for so long that no failure looks back past it.
func (r *reader) readsOn(p place) bool {
	for range lookBack {
		_, end, class := r.token(p.at)
		p.at, p.stack = end, r.shift(p.stack, class)
		if p.stack == noStack || p.stack == stack.Accepted {
			break
		}
	}
	return p.stack != noStack
}

// begin offers a spelling at an offset.
func (r *reader) begin(n *node, f *form, at, failure int) {
	if n.cost+f.Cost > r.frontier.ceiling || at < r.sentenceFrom && (f.class != table.Ignored || !f.First) {
		return
	}
	to := r.enter(&n.place, f)
	if to == noStack {
		return
	}
	end := r.parts(f.Head, at)
	if end == noMatch {
		return
	}
	next := node{place: place{end, n.cost + f.Cost, to, n.trail, f.follow(n.last)}, cut: cut{form: f, begin: at, cost: f.Cost}, open: true, from: n.from}
	if !f.Guess {
		next.calm = n.calm
	}
	if f.body == nil {
		r.end(next, failure)
	} else {
		r.frontier.push(&next)
	}
}

// goOnWithin offers the end of the spelling that a node is within, and the next rewrite.
func (r *reader) goOnWithin(n *node, failure int) {
	r.end(*n, failure)
	rewrite, end := r.rewrite(n.cut.form.body, n.at)
	if rewrite == nil {
		return
	}
	cost := costOf(rewrite, end-n.at)
	n.at = end
	n.cost += cost
	n.cut.cost += cost
	if rewrite.Guess {
		n.calm = 0
	}
	r.frontier.push(n)
}

// end offers to end a spelling whose body has been read.
func (r *reader) end(n node, failure int) {
	f := n.cut.form
	end := r.tail(f, n.at)
	if end == noMatch || end == n.cut.begin && (f.body != nil || f.class == table.Ignored) {
		return
	}
	n.cut.bodyEnd, n.cut.end = n.at, end
	n.at, n.open = end, false
	if !f.Guess && f.class != table.Ignored && end > max(failure, n.cut.begin) {
		n.calm++
	}
	r.frontier.push(&n)
}
