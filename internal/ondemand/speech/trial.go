package speech

import (
	"context"
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
)

// A trial is what the grammar makes of an utterance with some of its words left out.
type trial struct {
	leaves []leaf
	edits  table.Cost
	cost   table.Cost // but for wildcards, which always cost less with fewer words
	uses   []use      // by place
	labels []table.Label
}

// A use is what a trial did with one word.
type use struct {
	kept bool
	// atom numbers, from 1, the phrases that each give one atom of the value, such as "new york".
	atom             int
	label            table.Label // of the atom
	wildcard, atomic bool
}

// joins reports whether two words are in one atom.
func (t *trial) joins(a, b place) bool {
	return a >= 0 && t.uses[a].atom != 0 && t.uses[a].atom == t.uses[b].atom
}

// labelsAt returns, sorted, the labels of the atoms that some words are in.
func (t *trial) labelsAt(places []place) (labels []table.Label) {
	for _, at := range places {
		if t.uses[at].atom != 0 {
			labels = append(labels, t.uses[at].label)
		}
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

func (t *trial) sameValue(other *trial) bool { return slices.Equal(t.leaves, other.leaves) }

// trialWork bounds the trials of one utterance, each counted as the square of its words.
// It allows about a thousand for a sentence, and twenty for a hundred words.
const trialWork = 200_000

// try parses the words that are not left out, without those in the stretches. It returns nil if they
// have no parse.
func (u *utterance) try(stretches ...stretch) *trial {
	if u.unfinished {
		return u.tryWith(u.parser.CheapestBeginning, stretches...)
	}
	return u.tryWith(u.parser.Cheapest, stretches...)
}

type parseFunc func(context.Context, search.Input, *search.Config) (*result.Parse, error)

func (u *utterance) tryWith(parse parseFunc, stretches ...stretch) *trial {
	u.work += len(u.words) * len(u.words)
	if u.err != nil || u.work > trialWork {
		return nil
	}
	fluency := new(search.Fluency)
	for i, w := range u.words {
		if u.left[i] != said || slices.ContainsFunc(stretches, func(s stretch) bool { return s.has(place(i)) }) {
			fluency.Omitted = append(fluency.Omitted, search.Omission{Token: w.Token})
		}
	}
	p, err := parse(u.ctx, search.Input{Text: u.text, Fluency: fluency}, u.config)
	if p == nil {
		u.err = err
		return nil
	}
	t := &trial{leaves: leavesOf(p.Meaning()), edits: p.Costs.Edits(), cost: p.Costs.Edits() + p.Costs.Rules + p.Costs.Fragments}
	t.readTree(p, u.words)
	return t
}

// readTree fills in the uses and the labels.
func (t *trial) readTree(p *result.Parse, words []word) {
	const none tree.Index = -1
	t.uses = make([]use, len(words))
	current, atomNode, atoms := use{kept: true}, none, 0
	for v, leaving := range p.Walk(p.Root()) {
		node, symbol := p.Nodes[v.At], p.Symbol(v)
		if !leaving {
			t.labels = append(t.labels, v.Slot.Label)
			isRange := p.Grammar.Language.RangeOf(v.Slot.Symbol) != nil
			givesAtom := v.Slot.Label != table.NoLabel && symbol.Shape != table.ObjectShape
			if atomNode == none && (givesAtom || symbol.Atomic || symbol.Kind == table.Wildcard || symbol.Kind == table.List || isRange) {
				atoms++
				atomNode = v.At
				current.atom, current.label = atoms, v.Slot.Label
			}
			current.atomic = current.atomic || symbol.Atomic || isRange && !scan.IsNumeral(p.Input[node.A:]) // digits are one token
		}
		if node.IsLeaf() {
			current.wildcard = symbol.Kind == table.AnyWord || symbol.Kind == table.UnknownWord
			start, end := p.Span(v.At)
			first := sort.Search(len(words), func(i int) bool { return words[i].End > start })
			for i := first; i < len(words) && words[i].Start < end; i++ {
				if t.uses[i].atom == 0 { // a name's ending is in its word, though not in its atom
					t.uses[i] = current
				}
			}
		}
		if v.At == atomNode && (leaving || node.IsLeaf()) {
			current, atomNode = use{kept: true}, none
		}
	}
}
