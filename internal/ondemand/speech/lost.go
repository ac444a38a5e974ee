package speech

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// This file asks of a skipped word: had it been some word of the grammar, could the value differ?

const (
	// standInReach is how far from the nearest kept word a skipped one is asked about.
	standInReach = 4
	// maxAsked is the most words that are asked about. With more, the parse is in doubt.
	maxAsked = 16
	// maxReadings is how many parses are read in search of another value.
	maxReadings = 64
)

// The costs that put first the readings which are likeliest to have another value.
const (
	slotStandIn  table.Cost = 0
	otherStandIn table.Cost = 100 * table.Unit
	noStandIn    table.Cost = 200 * table.Unit
)

// A standIn is what a skipped word might have been.
type standIn struct {
	lattice.Edge
	// phrase says that it is a phrase with slots in it, such as "in the hall", and not one name.
	phrase bool
}

// listStandIns returns every terminal, and the shortest text of each phrase that gives a value.
func (l *Listener) listStandIns() (list []standIn) {
	g, seen := l.parser.Grammar, map[string]bool{}
	for x, info := range g.Symbols[1:] {
		symbol := table.Symbol(x + 1)
		labelled := slices.ContainsFunc(l.slots()[symbol], func(label table.Label) bool { return label != table.NoLabel })
		s := standIn{Edge: lattice.Edge{Cost: otherStandIn}, phrase: !g.IsTerminal(symbol) && !labelled}
		if labelled || info.Shape == table.ObjectShape {
			s.Cost = slotStandIn
		}
		switch {
		case info.Kind == table.Literal, info.Kind == table.Pattern, info.Kind == table.List:
			s.Text, s.As = tree.Sample(g, symbol), info.Name
		case !g.IsTerminal(symbol) && s.Cost == slotStandIn && 1 < info.Shortest && info.Shortest <= standInReach:
			s.Text = tree.Sample(g, symbol)
		default:
			continue
		}
		if key := s.As + "\x00" + s.Text; !seen[key] {
			seen[key] = true
			list = append(list, s)
		}
	}
	return list
}

// LostSlot returns a word that p skips, though no declaration lists it and it could have changed the value.
func (l *Listener) LostSlot(ctx context.Context, p *result.Parse, c *search.Config) (*judge.LostSlot, error) {
	if !l.parser.Grammar.Settings.GuardSlots || !slices.ContainsFunc(p.Edits, func(e tree.Edit) bool { return isFullSkip(e, c) }) {
		return nil, nil
	}
	q := l.newQuestion(p, c)
	if len(q.asked) == 0 {
		return nil, nil
	}
	if lost := q.plainLoss(); lost != nil {
		return lost, nil
	}
	unfinished := &judge.LostSlot{Word: q.raw(q.asked[0])}
	if len(q.asked) > maxAsked {
		return unfinished, nil
	}
	lost, err := q.search(ctx, l.byGrammar(c, table.Strict))
	if errors.Is(err, work.ErrBudget) {
		return unfinished, nil
	}
	return lost, err
}

// isFullSkip reports whether an edit is a skip at about the default cost, as that of a repeat or a repair is not.
func isFullSkip(e tree.Edit, c *search.Config) bool {
	return e.Kind == tree.Skipped && 2*e.Cost >= c.SkipCost
}

// A question is about the unlisted words that one parse skips.
type question struct {
	*Listener
	parse   *result.Parse
	words   []word
	skipped []bool  // by place
	asked   []place // in order
}

func (l *Listener) newQuestion(p *result.Parse, c *search.Config) *question {
	q := &question{Listener: l, parse: p}
	q.words = slices.DeleteFunc(l.read(p.Input[:p.To], c), func(w word) bool { return w.Start < p.From })
	q.skipped = make([]bool, len(q.words))
	var unlisted []place
	for i, w := range q.words {
		for _, e := range p.Edits[p.EditsFrom(w.Start):p.EditsFrom(w.Start+1)] {
			q.skipped[i] = q.skipped[i] || e.Kind == tree.Skipped
			if isFullSkip(e, c) && !w.listed {
				unlisted = append(unlisted, place(i))
			}
		}
	}
	for _, at := range unlisted {
		near := q.skipped[max(0, at-standInReach):min(len(q.words), int(at)+standInReach+1)]
		if slices.Contains(near, false) {
			q.asked = append(q.asked, at)
		}
	}
	return q
}

func (q *question) raw(at place) string { return q.parse.Input[q.words[at].Start:q.words[at].End] }

// plainLoss finds a skipped word that shows a lost slot with no search. Either it has no use but in a slot,
// as in "turn on the lights kitchen", or it is bound to a kept word that has none, as in "non-smoking".
func (q *question) plainLoss() *judge.LostSlot {
	for _, at := range q.asked {
		if slot, only := q.onlySlot(at); only && !q.keepsToo(&q.words[at]) {
			return &judge.LostSlot{Word: q.raw(at), Slot: slot}
		}
		next := at + 1
		if int(next) == len(q.words) || q.skipped[next] || !q.bindsToNext(at) {
			continue
		}
		if slot, only := q.onlySlot(next); only {
			return &judge.LostSlot{Word: q.raw(at), Slot: slot}
		}
	}
	return nil
}

// onlySlot reports whether a word has no use but in a slot. It names the slot if there is only one.
func (q *question) onlySlot(at place) (slot string, only bool) {
	labels := q.labelsOf(&q.words[at])
	switch {
	case len(labels) == 0:
		return "", q.words[at].spelled // a word of a listed name
	case slices.Contains(labels, table.NoLabel):
		return "", false
	case len(labels) == 1:
		return q.parser.Grammar.Labels[labels[0]], true
	}
	return "", true
}

// bindsToNext reports whether the spelling of a word shows that it changes what the next one names:
// a hyphen joins them, or it is a possessive, as in "mum's bedroom".
func (q *question) bindsToNext(at place) bool {
	written := strings.ToLower(q.parse.Input[q.words[at].Start:q.words[at+1].Start])
	return slices.ContainsFunc(bindingEnds, func(end string) bool { return strings.HasSuffix(written, end) })
}

var bindingEnds = []string{"-", "\u2010", "\u2011", "'s ", "’s ", "s' ", "s’ "}

func (q *question) keepsToo(w *word) bool {
	for i := range q.words {
		if !q.skipped[i] && q.words[i].text == w.text {
			return true
		}
	}
	return false
}

// search parses the kept words with stand-ins among them, and compares the values with that of the kept words alone.
func (q *question) search(ctx context.Context, strict *search.Config) (*judge.LostSlot, error) {
	alone, err := q.parser.Cheapest(ctx, q.input(nil), strict)
	if alone == nil { // it has an insertion, or was put together from parts
		return &judge.LostSlot{Word: q.raw(q.asked[0])}, err
	}
	leaves := leavesOf(alone.Meaning())
	// Unknown words first: of "in the conservatory", that is the one to name.
	asked := slices.Clone(q.asked)
	slices.SortStableFunc(asked, func(a, b place) int { return compareBools(q.words[a].spelled, q.words[b].spelled) })
	for _, run := range q.runs(asked) {
		read := 0
		for p, err := range q.parser.Derivations(ctx, q.input(run), strict, table.Never) {
			if err != nil {
				return nil, err
			}
			if p.Costs.Recogniser == table.Cost(len(run))*noStandIn {
				break
			}
			others := leavesOf(p.Meaning())
			differing, found := firstLacking(leaves, others)
			if !found {
				differing, found = firstLacking(others, leaves)
			}
			read++
			// So many readings that fill a slot and change nothing leave the question open.
			if found || read == maxReadings && p.Costs.Recogniser < table.Cost(len(run)-1)*noStandIn+otherStandIn {
				return &judge.LostSlot{Word: q.raw(run[0]), Slot: differing.slot}, nil
			}
			if read == maxReadings {
				break
			}
		}
	}
	return nil, nil
}

// runs groups the asked words that no kept word parts. Each run is in the order of asked.
func (q *question) runs(asked []place) (runs [][]place) {
	for _, at := range asked {
		i := slices.IndexFunc(runs, func(run []place) bool { return !slices.Contains(q.skipped[min(at, run[0]):max(at, run[0])], false) })
		if i < 0 {
			runs = append(runs, []place{at})
		} else {
			runs[i] = append(runs[i], at)
		}
	}
	return runs
}

// input returns a lattice of the kept words, in which each word of run is any stand-in or nothing.
func (q *question) input(run []place) search.Input {
	// Skipped words of the grammar, as in "in conservatory", may be the remains of a whole phrase.
	phrases := len(run) > 1 && slices.ContainsFunc(run, func(at place) bool { return q.words[at].spelled })
	var edges []lattice.Edge
	node := 0
	add := func(e lattice.Edge) {
		e.From, e.To = node, node+1
		edges = append(edges, e)
	}
	for i := range q.words {
		switch at := place(i); {
		case slices.Contains(run, at):
			add(lattice.Edge{Cost: noStandIn})
			replaces := min(node, q.replaceable(at))
			for _, s := range q.standIns() {
				if phrases || !s.phrase {
					add(s.Edge)
				}
				for back := 1; back <= replaces && s.Cost == slotStandIn && !s.phrase; back++ {
					s.From, s.To = node-back, node+1
					edges = append(edges, s.Edge)
				}
			}
		case q.skipped[at]:
			continue
		default:
			add(lattice.Edge{Text: q.readAs(at)})
		}
		node++
	}
	return search.Input{Edges: edges, IsLattice: true}
}

// replaceable returns how many of the words before a skipped one it may have been meant to replace,
// as in "the kitchen sorry conservatory lights". That is none unless a break comes just before it.
func (q *question) replaceable(at place) int {
	for at--; at >= 0 && q.skipped[at]; at-- {
		if q.words[at].marker || q.words[at].hesitation {
			return maxHesitated
		}
	}
	return 0
}

// readAs returns what the parse took a kept word for. A substitution is all given to its first word.
func (q *question) readAs(at place) string {
	w := &q.words[at]
	for _, e := range q.parse.Edits {
		switch {
		case e.Kind != tree.Substituted || w.Start < e.Start || w.End > e.End:
		case w.Start == e.Start:
			return e.Text
		default:
			return ""
		}
	}
	return q.raw(at)
}
