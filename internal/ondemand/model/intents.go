package model

import (
	"fmt"
	"iter"
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/engine"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// Intents is a grammar seen as a choice among intents, each a repetition of slots:
//
//	Request = Play | Weather ;
//	Play    = intent:(-> "play") (artist:Artist | track:Track)* ;
//
// The cost of such a parse is a sum over its slots and skips, so a Shortlist can tell which phrases
// are worth building.
type Intents struct {
	// Plain are the alternatives of the start rule that have that form. The others are always parsed in full.
	Plain []Intent
	Forms []Form
	// Heads holds, by rule, the heads that are worth weights. In a plain intent they are those of the
	// intent and of its slots, which all intents share.
	Heads [][]table.Head

	others   []bool // by symbol: an intent that is not plain has it
	gated    []bool // by rule: it is made only where a shortlisted Form has it
	prefixes []bool // by symbol: it is the words of a wildcard
	slots    []bool // by rule: it fills a slot
	// entries holds, by rule, the rule of the slot that it lets into one intent, or zero.
	entries []table.Rule
}

// An Intent is one alternative of the start rule.
type Intent struct {
	Rule    table.Rule
	Forms   []FormID
	Symbols []table.Symbol // all that it can have

	entries []table.Rule // as Forms: the intent's own rule above each, or zero
}

// A FormID is an index into Intents.Forms.
type FormID int32

// A Form is one way to fill a slot: rules of one child each, down to a wildcard or a run of terminals.
type Form struct {
	Keys     []table.Label  // along the rules
	Wildcard bool           // or else Leaf is the whole of it
	Leaf     []table.Symbol // of a wildcard: its one word

	rules []table.Rule // from the first that is not an intent's own helper
	cost  table.Cost
}

// maxChain bounds the recursion on a grammar's rules. A slot of a plain intent is no deeper.
const maxChain = 12

// FindIntents returns nil if too little of a grammar is plain for a shortlist to matter. all holds the heads of each rule.
func FindIntents(machine *engine.Machine, all [][]table.Head) *Intents {
	g := machine.Grammar
	if machine.HasFragments || g.HasConstraints() || startRecurs(g) {
		return nil
	}
	f := intentFinder{g: g, all: all, rules: make([][]table.Rule, len(g.Symbols)), ids: map[string]FormID{}}
	f.Intents = &Intents{
		Heads: slices.Clone(all), others: make([]bool, len(g.Symbols)), prefixes: make([]bool, len(g.Symbols)),
		gated: make([]bool, len(g.Rules)), slots: make([]bool, len(g.Rules)), entries: make([]table.Rule, len(g.Rules)),
	}
	for r := range g.Rules {
		f.rules[g.Rules[r].LHS] = append(f.rules[g.Rules[r].LHS], table.Rule(r))
	}
	f.findPlain()
	open := 0
	for i := range f.Forms {
		if f.Forms[i].Wildcard {
			open++
		}
	}
	if len(f.Plain) < 2 && open < 2 {
		return nil
	}
	return f.Intents
}

func startRecurs(g *table.Grammar) bool {
	return slices.ContainsFunc(g.Rules[1:], func(p table.Production) bool {
		return slices.ContainsFunc(p.RHS, func(s table.Slot) bool { return s.Symbol == g.Start() })
	})
}

type intentFinder struct {
	*Intents
	g     *table.Grammar
	all   [][]table.Head
	rules [][]table.Rule // by symbol
	ids   map[string]FormID
}

func (f *intentFinder) findPlain() {
	var chains [][][]table.Rule // by plain intent
	for _, r := range f.rules[f.g.Start()] {
		symbols := f.under(r)
		found, plain := f.body(r, 0)
		if plain {
			f.Plain = append(f.Plain, Intent{Rule: r, Symbols: symbols})
			chains = append(chains, found)
			continue
		}
		for _, x := range symbols {
			f.others[x] = true
		}
	}
	for r := range f.g.Rules {
		if lhs := f.g.Rules[r].LHS; lhs != f.g.Start() && !f.others[lhs] {
			f.Heads[r] = nil
		}
	}
	for i := range f.Plain {
		for _, chain := range chains[i] {
			form, entry := f.form(chain)
			f.Plain[i].Forms = append(f.Plain[i].Forms, form)
			f.Plain[i].entries = append(f.Plain[i].entries, entry)
		}
	}
}

// under returns the symbols that a rule can have at any depth, and its own.
func (f *intentFinder) under(r table.Rule) []table.Symbol {
	symbols := []table.Symbol{f.g.Rules[r].LHS}
	seen := map[table.Symbol]bool{}
	for todo := []table.Rule{r}; len(todo) > 0; todo = todo[1:] {
		for _, slot := range f.g.Rules[todo[0]].RHS {
			if !seen[slot.Symbol] {
				seen[slot.Symbol] = true
				symbols = append(symbols, slot.Symbol)
				todo = append(todo, f.rules[slot.Symbol]...)
			}
		}
	}
	return symbols
}

// body returns the chains of rules that fill the slots of r, if all that r reads is one repetition of slots.
func (f *intentFinder) body(r table.Rule, depth int) (chains [][]table.Rule, plain bool) {
	reads := slices.DeleteFunc(slices.Clone(f.g.Rules[r].RHS), func(s table.Slot) bool { return f.readsNothing(s.Symbol) })
	if len(reads) == 0 {
		return nil, true
	}
	x := reads[0].Symbol
	if len(reads) > 1 || f.g.IsTerminal(x) || f.g.Symbols[x].Kind == table.Wildcard || depth > maxChain {
		return nil, false
	}
	repeats := f.isRepetition(x)
	for _, inner := range f.rules[x] {
		var more [][]table.Rule
		switch {
		case !repeats:
			more, plain = f.body(inner, depth+1)
			plain = plain && (more == nil || chains == nil)
		case f.g.Rules[inner].RHS[0].Symbol != x:
			more, plain = f.chains([]table.Rule{inner})
		default:
			continue
		}
		if !plain {
			return nil, false
		}
		chains = append(chains, more...)
	}
	return chains, true
}

func (f *intentFinder) readsNothing(x table.Symbol) bool {
	return len(f.rules[x]) == 1 && len(f.g.Rules[f.rules[x][0]].RHS) == 0
}

// isRepetition reports whether x is `x = item | x item`.
func (f *intentFinder) isRepetition(x table.Symbol) bool {
	if len(f.rules[x]) != 2 || f.g.Symbols[x].Kind != table.Spliced {
		return false
	}
	first, next := f.g.Rules[f.rules[x][0]].RHS, f.g.Rules[f.rules[x][1]].RHS
	return len(first) == 1 && len(next) == 2 && next[0].Symbol == x && next[1].Symbol == first[0].Symbol
}

// chains returns every way to go on from a chain of rules to its words, if each is a Form.
func (f *intentFinder) chains(chain []table.Rule) (all [][]table.Rule, plain bool) {
	rhs := f.g.Rules[chain[len(chain)-1]].RHS
	if !slices.ContainsFunc(rhs, func(s table.Slot) bool { return !f.g.IsTerminal(s.Symbol) }) {
		return [][]table.Rule{chain}, len(rhs) > 0
	}
	x := rhs[0].Symbol
	if len(rhs) > 1 || len(chain) > maxChain {
		return nil, false
	}
	if f.g.Symbols[x].Kind == table.Wildcard {
		return [][]table.Rule{append(slices.Clip(chain), f.rules[x][0])}, len(f.rules[x]) == 1
	}
	for _, r := range f.rules[x] {
		more, plain := f.chains(append(slices.Clip(chain), r))
		if !plain {
			return nil, false
		}
		all = append(all, more...)
	}
	return all, true
}

// form gives heads to the rules of a chain, and returns its Form. Intents that differ only in their helpers share it.
// entry is the helper just above the Form, if it has one and fills a slot.
func (f *intentFinder) form(chain []table.Rule) (_ FormID, entry table.Rule) {
	g := f.g
	last := &g.Rules[chain[len(chain)-1]]
	form := Form{Wildcard: g.Symbols[last.LHS].Kind == table.Wildcard}
	saysNothing := !slices.ContainsFunc(chain, f.says)
	for i, r := range chain {
		p := &g.Rules[r]
		form.cost += p.Cost
		for _, slot := range p.RHS {
			if slot.Label != table.NoLabel {
				form.Keys = append(form.Keys, slot.Label)
			}
		}
		switch {
		case f.others[p.LHS] || i == 0 && len(chain) > 1:
		case saysNothing && g.IsTerminal(p.RHS[0].Symbol):
			f.Heads[r] = []table.Head{table.SkipHead} // no corpus shows what a refusal looks like
		case !saysNothing:
			f.Heads[r] = f.slotHeads(r)
		}
		ownHelper := g.Symbols[p.LHS].Kind == table.Spliced && g.Symbols[p.RHS[0].Symbol].Kind == table.Named && !f.others[p.LHS]
		if len(form.rules) > 0 || len(chain) == 1 || i > 0 && !ownHelper {
			form.rules = append(form.rules, r)
		} else if i > 0 && !saysNothing {
			entry = r
			f.entries[r] = chain[i+1]
		}
	}
	// The slot is the rule under the first label, or the one that has it.
	if at := slices.IndexFunc(chain, func(r table.Rule) bool { return g.Rules[r].RHS[0].Label != table.NoLabel }); at >= 0 {
		if g.Symbols[g.Rules[chain[at]].RHS[0].Symbol].Kind == table.Named {
			at++
		}
		f.slots[chain[at]] = true
	}
	f.setLeaf(&form, chain)
	key := fmt.Sprint(form)
	if _, ok := f.ids[key]; !ok {
		f.ids[key] = FormID(len(f.Forms))
		f.Forms = append(f.Forms, form)
	}
	return f.ids[key], entry
}

func (f *intentFinder) setLeaf(form *Form, chain []table.Rule) {
	last := &f.g.Rules[chain[len(chain)-1]]
	if !form.Wildcard {
		for _, slot := range last.RHS {
			form.Leaf = append(form.Leaf, slot.Symbol)
		}
		return
	}
	words := last.RHS[0].Symbol
	f.prefixes[words] = true
	form.Leaf = []table.Symbol{f.g.Rules[f.rules[words][0]].RHS[0].Symbol}
	for _, r := range chain[max(1, len(chain)-2):] {
		f.gated[r] = !f.others[f.g.Rules[r].LHS]
	}
}

// says reports whether a rule adds to a value.
func (f *intentFinder) says(r table.Rule) bool {
	p := &f.g.Rules[r]
	if p.Value != table.NoExpr {
		op := f.g.Exprs[p.Value].Op
		return op != table.OpReject && op != table.OpChild
	}
	return f.g.Symbols[p.LHS].Kind == table.Wildcard || slices.ContainsFunc(p.RHS, func(s table.Slot) bool { return s.Label != table.NoLabel })
}

// slotHeads returns the head of a rule's name, and its own too if nothing below it tells it from its siblings.
func (f *intentFinder) slotHeads(r table.Rule) []table.Head {
	p := &f.g.Rules[r]
	child := f.g.Symbols[p.RHS[0].Symbol].Kind
	labelled := p.RHS[0].Label != table.NoLabel && child != table.Named && len(f.rules[p.LHS]) > 1
	if labelled || len(f.all[r]) == 0 {
		return f.all[r]
	}
	return f.all[r][1:]
}

// entry returns the feature of a rule that lets a slot into an intent, if it is one. It says how usual the slot is there.
func (m *Model) entry(rule table.Rule) (Feature, bool) {
	if m.Intents == nil || m.owners[rule] == 0 {
		return Feature{}, false
	}
	heads := m.RuleHeads[m.Intents.entries[rule]]
	return Feature{key(table.Within, m.owners[rule]), heads[len(heads)-1], Whole}, true
}

func (m *Model) entryCost(rule table.Rule) table.Cost {
	if f, ok := m.entry(rule); ok {
		return m.Weight(f.Key, f.Head) >> m.Shift
	}
	return 0
}

// findOwners names the intent of each entry whose slot has a head.
func (m *Model) findOwners() {
	g := m.machine.Grammar
	m.owners = make([]Word, len(g.Rules))
	for r, slot := range m.Intents.entries {
		if slot != 0 && len(m.RuleHeads[slot]) > 0 {
			m.owners[r] = m.Learn("< for " + g.Symbols[g.Rules[r].LHS].Name + " >")
		}
	}
}

// AllPlain reports whether every alternative of the start rule is plain.
func (in *Intents) AllPlain() bool { return in != nil && !slices.Contains(in.others, true) }

// Fillings iterates over the heads of the slots that a derivation fills, each with whether it has been filled before.
func (m *Model) Fillings(steps []forest.Step) iter.Seq2[table.Head, bool] {
	return func(yield func(table.Head, bool) bool) {
		const usual = 16
		filled := make([]table.Head, 0, usual)
		for _, step := range steps {
			if step.Kind != forest.Reduced || m.Intents == nil || !m.Intents.slots[step.Rule] || len(m.RuleHeads[step.Rule]) == 0 {
				continue
			}
			head := m.RuleHeads[step.Rule][0]
			again := slices.Contains(filled, head)
			if !yield(head, again) {
				return
			}
			if !again {
				filled = append(filled, head)
			}
		}
	}
}
