// Package constrain works out what the search must know of values to check a grammar's patterns.
//
// Features and values are one notion in a grammar, but carrying whole values through the search
// would keep every reading of a phrase apart. So each symbol exports only the parts of its value
// that some pattern can depend on, and each rule gets equations over those. A grammar whose patterns
// only pass values on gets none.
package constrain

import (
	"cmp"
	"maps"
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// A part is something of a phrase that the search can track.
type part struct {
	kind  partKind
	label table.Label
	key   table.Label // of a labelPart, if only one key of the child is meant
}

var whole = part{kind: wholePart}

// anyKey stands among the keys of a value that could have any.
const anyKey = table.NoLabel

func mayHold(keys []table.Label, k table.Label) bool {
	return slices.Contains(keys, k) || slices.Contains(keys, anyKey)
}

type partKind uint8

const (
	keyPart      partKind = iota // a key of its value
	wholePart                    // all of its value
	labelPart                    // the value of its child with a label
	variablePart                 // one of its variables
	ownPart                      // a key of its value, where the whole must share it
)

type parts map[part]bool

func (p parts) sorted() []part { return slices.SortedFunc(maps.Keys(p), compareParts) }

func compareParts(a, b part) int {
	return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.label, b.label), cmp.Compare(a.key, b.key))
}

type builder struct {
	*lowered.Grammar
	ds grammarlang.Diagnostics

	rules [][]table.Rule // by symbol
	// gives holds, by symbol, the keys that its value can have. For a spliced helper it also has
	// the labels and the variables in it, which belong to its parent.
	gives []parts
	// tested holds, by spliced helper, the variables that two patterns inside it can bind.
	tested []parts
	// exports holds, by symbol, the parts that the search tracks.
	exports []parts
	queue   []table.Symbol

	terms
}

// Build fills in the Features of the rules and the Constraints of their slots.
func Build(g *lowered.Grammar) grammarlang.Diagnostics {
	if !g.HasPatterns() {
		return nil
	}
	b := &builder{Grammar: g, rules: make([][]table.Rule, len(g.Symbols)), terms: newTerms(g.Grammar)}
	for r, p := range g.Rules {
		b.rules[p.LHS] = append(b.rules[p.LHS], table.Rule(r))
	}
	for s := range g.Symbols {
		b.gives, b.tested, b.exports = append(b.gives, parts{}), append(b.tested, parts{}), append(b.exports, parts{})
		b.queue = append(b.queue, table.Symbol(s))
	}
	for b.findGiven() {
	}
	// Writing the equations of a rule asks its children for exports, and so for theirs to be rewritten.
	for len(b.queue) > 0 {
		s := b.queue[0]
		b.queue = b.queue[1:]
		for _, r := range b.rules[s] {
			b.equate(r, false)
		}
	}
	for r := range g.Rules {
		b.equate(table.Rule(r), true)
	}
	return b.ds
}

func (b *builder) spliced(s table.Symbol) bool { return b.Symbols[s].Kind == table.Spliced }

// findGiven makes one pass over the rules, and reports whether it found more.
func (b *builder) findGiven() (changed bool) {
	for r := range b.Rules {
		p := &b.Rules[r]
		gives, tested := b.gives[p.LHS], b.tested[p.LHS]
		before := len(gives) + len(tested)
		for _, key := range b.keysOfRule(p) {
			gives[part{kind: keyPart, label: key}] = true
		}
		if b.spliced(p.LHS) {
			for _, slot := range p.RHS {
				b.addOwned(gives, slot)
			}
			maps.Copy(tested, b.testedIn(p))
		}
		changed = changed || len(gives)+len(tested) > before
	}
	return changed
}

// addOwned adds the labels and variables that a slot gives to its parent.
func (b *builder) addOwned(to parts, slot table.Slot) {
	if slot.Label != table.NoLabel {
		to[part{kind: labelPart, label: slot.Label}] = true
	}
	b.eachVariable(slot.Pattern, func(v part) { to[v] = true })
	if b.spliced(slot.Symbol) {
		for x := range b.gives[slot.Symbol] {
			if x.kind != keyPart {
				to[x] = true
			}
		}
	}
}

// testedIn returns the variables of a rule that more than one pattern can bind.
func (b *builder) testedIn(p *table.Production) parts {
	seen, tested := parts{}, parts{}
	note := func(v part) {
		if seen[v] {
			tested[v] = true
		}
		seen[v] = true
	}
	for _, slot := range p.RHS {
		b.eachVariable(slot.Pattern, note)
		if b.spliced(slot.Symbol) {
			maps.Copy(tested, b.tested[slot.Symbol])
			for x := range b.gives[slot.Symbol] {
				if x.kind == variablePart {
					note(x)
				}
			}
		}
	}
	return tested
}

func (b *builder) eachVariable(id table.Expr, f func(part)) {
	if x := &b.Exprs[id]; x.Op == table.OpVariable {
		f(part{kind: variablePart, label: x.Label})
	} else {
		for _, arg := range x.Args {
			b.eachVariable(arg, f)
		}
	}
}

// keysOfSlot returns the keys that the value in a slot can have: its own, and those of its pattern.
func (b *builder) keysOfSlot(slot table.Slot) []table.Label {
	keys := slices.Clone(b.Exprs[slot.Pattern].Keys)
	for x := range b.gives[slot.Symbol] {
		if x.kind == keyPart {
			keys = append(keys, x.label)
		}
	}
	return keys
}

func (b *builder) keysOfRule(p *table.Production) (keys []table.Label) {
	if t := b.Symbols[p.LHS].Type; t != table.NoType && b.Frames[b.Types[t].Frames[0]].Tagged {
		keys = append(keys, b.label(table.FrameKey))
	}
	if p.Value != table.NoExpr {
		return append(keys, b.keysOfExpr(p, p.Value)...)
	}
	if !b.spliced(p.LHS) && !p.Chain && b.Symbols[p.LHS].Shape != table.ObjectShape {
		return nil
	}
	for _, slot := range p.RHS {
		if slot.Label != table.NoLabel {
			keys = append(keys, slot.Label)
		} else {
			keys = append(keys, b.keysOfSlot(slot)...)
		}
	}
	return keys
}

func (b *builder) keysOfExpr(p *table.Production, id table.Expr) (keys []table.Label) {
	switch x := &b.Exprs[id]; x.Op {
	case table.OpObject:
		return x.Keys
	case table.OpVariable:
		return []table.Label{anyKey}
	case table.OpAdd:
		return slices.Concat(b.keysOfExpr(p, x.Args[0]), b.keysOfExpr(p, x.Args[1]))
	case table.OpChild, table.OpLabel:
		for _, slot := range b.slotsWithin(p) {
			if slot.Label == x.Label {
				keys = append(keys, b.keysOfSlot(slot)...)
			}
		}
	}
	return keys
}

// slotsWithin returns the slots of a rule and of the spliced helpers in it.
func (b *builder) slotsWithin(p *table.Production) []table.Slot {
	slots, seen := slices.Clone(p.RHS), map[table.Symbol]bool{}
	for i := 0; i < len(slots); i++ {
		if s := slots[i].Symbol; b.spliced(s) && !seen[s] {
			seen[s] = true
			for _, r := range b.rules[s] {
				slots = append(slots, b.Rules[r].RHS...)
			}
		}
	}
	return slots
}

// export makes the search track a part of a symbol.
func (b *builder) export(s table.Symbol, x part) {
	if !b.exports[s][x] {
		b.exports[s][x] = true
		if !slices.Contains(b.queue, s) {
			b.queue = append(b.queue, s)
		}
	}
}

// mayBeNull reports false only if every phrase of a symbol has a value.
func (b *builder) mayBeNull(s table.Symbol, seen map[table.Symbol]bool) bool {
	if seen[s] {
		return false
	}
	seen[s] = true
	return slices.ContainsFunc(b.rules[s], func(r table.Rule) bool {
		p := &b.Rules[r]
		switch b.Exprs[p.Value].Op {
		case table.OpText, table.OpNumber, table.OpTrue, table.OpFalse, table.OpObject:
			return false
		case table.OpChild:
			return len(p.RHS) != 1 || b.spliced(p.RHS[0].Symbol) || b.mayBeNull(p.RHS[0].Symbol, seen)
		}
		return p.Value != table.NoExpr
	})
}
