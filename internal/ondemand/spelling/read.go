package spelling

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// lookBack is how many tokens before a failure may be cut again. A lost quote shows a few tokens late.
	lookBack = 4
	// maxSentences is how many sentences of one text are weighed against each other. Each takes a pass.
	maxSentences = 8
	// maxRecut is the size of a first sentence up to which all of it is cut again if others follow.
	maxRecut = 16 << 10
	// maxStacks bounds the memory of a deeply nested text.
	maxStacks = 1 << 20
	// maxPooledLinks keeps one hard input from holding its memory for ever.
	maxPooledLinks = 1 << 16

	noStack stack.Stack = -1
	// introduced is in the place of a class after an introduction. It is below that of every token.
	introduced = table.EndClass
)

// A place is a reading of the text up to the end of a token or a cut.
type place struct {
	at    int
	cost  table.Cost
	stack stack.Stack
	trail trail
	last  table.Class // of the last token; before the first, table.Unknown or introduced
}

// A reader reads one text at a time, and reuses its memory for the next.
type reader struct {
	*Speller
	text   string
	budget work.Budget
	links  []link
	// sentenceFrom is the offset before which no token may be read.
	sentenceFrom int
	bound        table.Cost // of the best reading so far
	recent       history
	frontier     frontier

	states  *stack.States
	shifts  [1 << 9]knownShift // a cache
	shifted []stack.Stack
}

type knownShift struct {
	from, to stack.Stack
	class    table.Class
}

// A history holds the last few places of a reading.
type history struct {
	places [8]place
	count  uint
}

func (h *history) add(p place) {
	h.places[h.count%uint(len(h.places))] = p
	h.count++
}

// back returns the place so many before the last, or else the first.
func (h *history) back(n uint) place {
	return h.places[(h.count-1-min(n, h.count-1))%uint(len(h.places))]
}

func (r *reader) release() {
	r.text, r.budget, r.links = "", work.Budget{}, r.links[:0]
	if cap(r.links)+cap(r.frontier.visited)+r.states.Size() <= maxPooledLinks {
		r.readers.Put(r)
	}
}

// readBest returns the cheapest reading of the whole text that it finds.
//
// A search sees only a few tokens ahead, so it holds to the first long sentence. If what it does with
// the rest is a guess, the text is read again: as one sentence, and then for each later sentence.
func (r *reader) readBest() (best place, ok bool) {
	r.states.Reset(r.parser.Plain, &r.budget)
	clear(r.shifts[:])
	r.sentenceFrom, r.bound = 0, table.Never
	try := func(searchTo int) (rest int) {
		p, rest, found := r.read(searchTo)
		if found && p.cost < r.bound {
			best, ok, r.bound = p, true, p.cost
		}
		return rest
	}
	rest := try(0)
	if rest != noMatch && rest <= maxRecut {
		try(rest)
	}
	for n := 1; n < maxSentences && rest > r.sentenceFrom; n++ {
		r.sentenceFrom = rest
		rest = try(rest)
	}
	return best, ok
}

// read reads the whole text. It searches all that lies before an offset, and then only around failures.
// It also returns where text that took a guess follows a whole sentence, or noMatch.
func (r *reader) read(searchTo int) (p place, rest int, ok bool) {
	p = place{stack: r.states.Push(stack.Accepted, 0)}
	r.recent.count = 0
	r.recent.add(p)
	rest, ok = noMatch, true
	if searchTo > 0 {
		p, ok = r.search(p, searchTo)
	}
	for ok && p.stack != stack.Accepted {
		var failure int
		p, failure = r.advance(p)
		if p.stack == stack.Accepted {
			break
		}
		if rest == noMatch && r.shift(p.stack, table.EndClass) != noStack {
			rest = failure
		}
		p, ok = r.search(r.recent.back(lookBack), failure)
	}
	if ok && rest == noMatch && p.trail != noCuts {
		if c := r.lastCut(p.trail).cut; c.form.Last && r.edit(c).Terms.Guess {
			rest = c.begin
		}
	}
	return p, rest, ok
}

// advance reads proper tokens, and spellings that lose nothing, until the text ends or nothing fits.
// It returns where the token that does not fit begins.
func (r *reader) advance(p place) (_ place, failure int) {
	failure = noMatch
	for p.stack != stack.Accepted && !r.budget.Spent() {
		begin, end, class := r.token(p.at)
		if to := r.shift(p.stack, class); to != noStack {
			p.at, p.stack, p.last = end, to, class
			r.recent.add(p)
			continue
		}
		if begin <= failure {
			break
		}
		failure = begin
		next, ok := r.respellLosslessly(p, begin)
		if !ok && r.recent.count > 1 { // the token before may be at fault, as a trailing comma is
			before := r.recent.back(1)
			begin, _, _ = r.token(before.at)
			next, ok = r.respellLosslessly(before, begin)
			if ok {
				r.recent.count--
			}
		}
		if !ok {
			break
		}
		p = next
		r.recent.add(p)
	}
	return p, failure
}

// respellLosslessly goes on from a place, whose next token begins at an offset, by a spelling that is no guess.
func (r *reader) respellLosslessly(p place, begin int) (place, bool) {
	try := func(forms []*form, begin int) (place, bool) {
		for _, f := range forms {
			if f.Guess {
				continue
			}
			if to := r.enter(&p, f); to != noStack {
				if c, ok := r.firstCut(f, begin, false); ok {
					return r.after(p, to, c), true
				}
			}
		}
		return p, false
	}
	if next, ok := try(r.formsAt(begin), begin); ok {
		return next, true
	}
	return try(r.supplied, p.at)
}

// after returns the place that follows a cut, which leads to a stack.
func (r *reader) after(p place, to stack.Stack, c cut) place {
	p.at, p.stack, p.trail = c.end, to, r.extend(p.trail, c)
	p.cost += c.cost
	p.last = c.form.follow(p.last)
	return p
}

// follow returns what a place's last becomes with the spelling.
func (f *form) follow(last table.Class) table.Class {
	switch {
	case f.class != table.Ignored:
		return f.class
	case f.isIntroduction():
		return introduced
	}
	return last
}

// isIntroduction reports whether the spelling is text of any length before the sentence. No other follows
// it, or else a head and tail would be a cheap way past what its body makes dear.
func (f *form) isIntroduction() bool { return f.First && f.class == table.Ignored && f.body != nil }

// enter returns the stack that a spelling leads to from a place, or noStack if it may not stand there.
func (r *reader) enter(p *place, f *form) stack.Stack {
	isLast := func(t table.Symbol) bool { return slices.Contains(r.parser.Grammar.Classes[p.last], t) }
	switch {
	case f.First && p.last > introduced,
		f.First && p.last == introduced && f.class == table.Ignored,
		f.Last && r.shift(p.stack, table.EndClass) == noStack,
		len(f.After) > 0 && !slices.ContainsFunc(f.After, isLast):
		return noStack
	case f.class == table.Ignored:
		return p.stack
	}
	return r.shift(p.stack, f.class)
}

// shift returns the stack after a token, or noStack. At a conflict it takes the first reading that can shift.
func (r *reader) shift(from stack.Stack, class table.Class) stack.Stack {
	const spread = 17 // the classes of one stack lie together, and those of the next just after
	known := &r.shifts[(uint(from)*spread+uint(class))%uint(len(r.shifts))]
	if known.from != from || known.class != class {
		r.shifted = append(r.states.Shift(r.shifted[:0], from, class), noStack)
		*known = knownShift{from, r.shifted[0], class}
		if r.states.Size() > maxStacks {
			r.budget.Fail(work.ErrBudget)
		}
	}
	return known.to
}

// readTokens reads the text with no parser: it takes a spelling wherever that is a longer match than
// the scanner's. It serves texts whose other mistakes no spelling mends, and scanners that have a state.
func (r *reader) readTokens(source *scan.Source) (t trail) {
	done := 0
	source.Restore(scan.Checkpoint{})
	for token := source.Next(); token.Class != table.EndClass && r.budget.Spend(1); token = source.Next() {
		if int(token.Start) < done || token.Start == token.End {
			continue
		}
		for _, f := range r.formsAt(int(token.Start)) {
			if f.First || f.Last || len(f.After) > 0 {
				continue
			}
			c, ok := r.firstCut(f, int(token.Start), true)
			if ok && c.end > c.begin && (c.end > int(token.End) || token.Class == table.Unknown) {
				t, done = r.extend(t, c), c.end
				source.Restore(source.CheckpointAt(scan.Offset(done)))
				break
			}
		}
	}
	return t
}
