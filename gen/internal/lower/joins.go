package lower

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// This file turns each "~" into pairs of terminals that may be written as one word. The rules are as
// they would be without it: the lattice cuts a word only between such a pair.

// A seam is a "~", with the items that other "~" link to it on each side.
type seam struct {
	before, after []*grammarlang.Item
	owner         *symbol
}

// noteSeams records the seams of an alternative.
func (l *lowerer) noteSeams(items []*grammarlang.Item) {
	for i, item := range items {
		// The reader has reported a "~" before the first item, and leaves it in the tree.
		if i == 0 || item.Link != grammarlang.Joined || !l.needsWords(item.From, `"~"`) {
			continue
		}
		from, to := i-1, i+1
		for from > 0 && items[from].Link != grammarlang.InOrder {
			from--
		}
		for to < len(items) && items[to].Link == grammarlang.AnyOrder {
			to++
		}
		l.seams = append(l.seams, seam{items[from:i], items[i:to], l.owner})
	}
}

// isSpace reports whether an item is " ", which matches nothing, and which no join reaches across.
func (l *lowerer) isSpace(item *grammarlang.Item) bool {
	literal, ok := item.Term.(*grammarlang.Literal)
	if !ok || literal.Text != " " || l.out.Mode != table.Words || item.Repeat != grammarlang.Once || item.Label.Text != "" {
		return false
	}
	l.spaces = append(l.spaces, literal)
	return true
}

// checkSpaces reports each " " of a grammar that has no join for it to stop.
func (l *lowerer) checkSpaces() {
	for i := 0; i < len(l.spaces) && len(l.seams) == 0; i++ {
		l.literal(l.spaces[i])
	}
}

// A side is the start or the end of a phrase.
type side bool

const atStart, atEnd side = false, true

// An edge is the terminals that can stand at one side of a phrase with no space beyond them.
type edge struct {
	terminals map[edgeTerminal]bool
	empty     bool // the phrase can be nothing, not even a space
}

type edgeTerminal struct {
	number table.Symbol
	elided bool // an apostrophe stands beyond it
}

// A joiner works out the joins, once each literal has been cut into words.
type joiner struct {
	*vocabulary
	bodies map[*symbol][]*grammarlang.Alt
	edges  map[side]map[*symbol]edge // of rules
	joins  map[[2]table.Symbol]bool  // whether elided
}

func (v *vocabulary) storeJoins() {
	if len(v.seams) == 0 {
		return
	}
	j := joiner{v, map[*symbol][]*grammarlang.Alt{}, map[side]map[*symbol]edge{atStart: {}, atEnd: {}}, map[[2]table.Symbol]bool{}}
	for _, b := range v.bodies {
		j.bodies[b.symbol] = b.Alts
	}
	used := v.below(v.accept, everySlot)
	for _, s := range v.seams {
		if !used.has(s.owner) {
			continue
		}
		after := j.sequenceEdge(s.after, atStart)
		for left := range j.sequenceEdge(s.before, atEnd).terminals {
			for right := range after.terminals {
				j.add(left.number, right.number, left.elided || right.elided)
			}
		}
	}
	for pair, elided := range j.joins {
		v.out.Language.Joins = append(v.out.Language.Joins, table.Join{Left: pair[0], Right: pair[1], Elided: elided})
	}
	slices.SortFunc(v.out.Language.Joins, func(a, b table.Join) int { return int(cmp.Or(a.Left-b.Left, a.Right-b.Right)) })
}

func (j *joiner) add(left, right table.Symbol, elided bool) {
	pair := [2]table.Symbol{left, right}
	earlier, known := j.joins[pair]
	j.joins[pair] = elided && (earlier || !known)
}

func (j *joiner) sequenceEdge(items []*grammarlang.Item, at side) edge {
	all := runs(items)
	if at == atEnd {
		slices.Reverse(all)
	}
	e := edge{map[edgeTerminal]bool{}, true}
	for i := 0; i < len(all) && e.empty; i++ {
		for _, item := range all[i] {
			inner := j.termEdge(item.Term, at)
			maps.Copy(e.terminals, inner.terminals)
			e.empty = e.empty && (inner.empty || item.Repeat == grammarlang.Optional || item.Repeat == grammarlang.ZeroOrMore)
		}
	}
	return e
}

func (j *joiner) choiceEdge(alts []*grammarlang.Alt, at side) edge {
	e := edge{terminals: map[edgeTerminal]bool{}}
	for _, alt := range alts {
		inner := j.sequenceEdge(alt.Items, at)
		maps.Copy(e.terminals, inner.terminals)
		e.empty = e.empty || inner.empty
	}
	return e
}

func (j *joiner) termEdge(t grammarlang.Term, at side) edge {
	switch t := t.(type) {
	case *grammarlang.Group:
		return j.choiceEdge(t.Alts, at)
	case *grammarlang.Literal:
		return j.literalEdge(t.Text, at)
	case *grammarlang.Ref:
		return j.symbolEdge(j.names[scoped(t.Name, t.From)], at)
	}
	return j.symbolEdge(j.lowerer.terminals[t], at)
}

func (j *joiner) symbolEdge(s *symbol, at side) edge {
	if e, known := j.edges[at][s]; known || s == nil {
		return e
	}
	e := edge{terminals: map[edgeTerminal]bool{}}
	j.edges[at][s] = e // a rule that leads back to itself adds nothing by that
	switch {
	case s.isTerminal() && s.number != table.End:
		e.terminals[edgeTerminal{number: s.number}] = true
	case s.Kind == table.Wildcard:
		for _, r := range s.rules {
			for _, child := range r.rhs {
				maps.Copy(e.terminals, j.wildcardWords(child.symbol))
			}
		}
	default:
		e = j.choiceEdge(j.bodies[s], at)
	}
	j.edges[at][s] = e
	return e
}

// wildcardWords returns the terminal that is the first or last word of a wildcard, given a child of its rule.
func (j *joiner) wildcardWords(child *symbol) map[edgeTerminal]bool {
	if !child.isTerminal() && len(child.rules) > 0 {
		child = child.rules[0].rhs[0].symbol
	}
	return j.symbolEdge(child, atStart).terminals
}

func (j *joiner) literalEdge(text string, at side) edge {
	words := j.words[j.literals[text]]
	if len(words) == 0 {
		return edge{}
	}
	outer, _ := utf8.DecodeRuneInString(text)
	word := words[0]
	if at == atEnd {
		outer, _ = utf8.DecodeLastRuneInString(text)
		word = words[len(words)-1]
	} else if unicode.IsMark(outer) && len(words) > 1 && !strings.HasPrefix(strings.TrimLeftFunc(text, unicode.IsMark), " ") {
		j.add(word.number, words[1].number, false) // with no letter before it, the mark was cut from those after it
	}
	if unicode.IsSpace(outer) {
		return edge{}
	}
	return edge{terminals: map[edgeTerminal]bool{{word.number, scan.IsApostrophe(outer)}: true}}
}
