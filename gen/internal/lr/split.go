package lr

// LALR merges states that have equal items, and so can make two reductions conflict that no one
// context confuses. Such states are split again, with the states that lead to them. As in Denny and
// Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars
// with conflict resolution", a conflict is first traced back to the lookaheads that it depends on,
// and copies differ only in those. Here a state is split only if no copy is left with the conflict.

import (
	"maps"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// maxSplitWork bounds the search, which in an ambiguous grammar is long and finds nothing. A conflict
// that is left costs a parser only time.
const maxSplitWork = 200_000

// A clash is a terminal before which a state can make several reductions.
type clash struct {
	state    table.State
	terminal table.Symbol
	rules    []table.Rule
}

// A question asks whether a terminal can follow the rule of an item.
type question struct {
	item     table.Item
	terminal table.Symbol
}

// A stateCopy is a state, with the answers to its questions: a byte for each.
type stateCopy struct {
	state   table.State
	answers string
}

type splitter struct {
	*index
	reads        func(table.State) []table.Symbol
	predecessors [][]table.State
	work         int

	questions map[table.State][]question // about kernel items
	next      map[table.State][]table.State
	copies    []stateCopy
}

// splitStates reports whether it changed the automaton.
func (x *index) splitStates(found lookaheads, maxStates int) bool {
	clashes := x.findClashes(found)
	if len(clashes) == 0 {
		return false
	}
	s := &splitter{index: x, reads: found.reads, predecessors: make([][]table.State, len(x.States)), work: maxSplitWork}
	for from, state := range x.States {
		for _, t := range overlay(x.Rows[state.Own], x.Rows[state.Shared]) {
			s.predecessors[t.To] = append(s.predecessors[t.To], table.State(from))
		}
	}
	clashes = slices.DeleteFunc(clashes, func(c clash) bool { return !s.separate(c) })
	s.work = maxSplitWork
	if len(clashes) == 0 || !s.separate(clashes...) || len(x.States)+len(s.copies)-len(s.questions) > maxStates {
		return false
	}
	s.addCopies()
	return true
}

// findClashes leaves out those with a shift, which every copy would have too.
func (x *index) findClashes(found lookaheads) (clashes []clash) {
	for state, reductions := range found.byState {
		if len(reductions) < 2 {
			continue
		}
		rules := map[table.Symbol][]table.Rule{}
		for _, l := range reductions {
			for _, t := range found.sets.sets[l.Set] {
				rules[t] = append(rules[t], l.Rule)
			}
		}
		for _, t := range slices.Sorted(maps.Keys(rules)) {
			if len(rules[t]) > 1 && !x.shiftsOrAccepts(table.State(state), t) {
				clashes = append(clashes, clash{table.State(state), t, rules[t]})
			}
		}
	}
	return clashes
}

// separate finds the copies that some clashes call for, and reports whether none is left with one.
func (s *splitter) separate(clashes ...clash) bool {
	if s.work < 0 {
		return false
	}
	s.questions = map[table.State][]question{}
	s.next = map[table.State][]table.State{}
	for _, c := range clashes {
		for _, r := range c.rules {
			s.ask(c.state, question{s.lastItem(r), c.terminal})
		}
	}
	s.findCopies()
	for _, c := range clashes {
		for _, at := range s.copies {
			if at.state == c.state && s.remains(c, at) {
				return false
			}
		}
	}
	return s.work >= 0 && len(s.copies) > len(s.questions)
}

func (s *splitter) lastItem(r table.Rule) table.Item {
	return s.firstItem[r] + table.Item(len(s.Rules[r].RHS))
}

func (s *splitter) remains(c clash, at stateCopy) bool {
	reductions := 0
	for _, r := range c.rules {
		if s.answer(at, question{s.lastItem(r), c.terminal}) {
			reductions++
		}
	}
	return reductions > 1
}

// sources returns the kernel items of a state on which a question depends, or that the answer is always yes.
func (s *splitter) sources(state table.State, q question) (items []table.Item, always bool) {
	r := s.ruleOf(q.item)
	if q.item != s.firstItem[r] {
		return []table.Item{q.item}, false
	}
	ending := []table.Symbol{s.Rules[r].LHS} // the nonterminals that the rule can end
	for i := 0; i < len(ending); i++ {
		after := s.target(state, ending[i])
		if _, ok := slices.BinarySearch(s.reads(after), q.terminal); ok {
			return nil, true
		}
		for _, item := range s.States[after].Kernel {
			s.work--
			switch parent := s.ruleOf(item); {
			case parent == 0 || !s.canEnd(item):
			case item-1 != s.firstItem[parent]:
				items = append(items, item-1)
			case !slices.Contains(ending, s.Rules[parent].LHS):
				ending = append(ending, s.Rules[parent].LHS)
			}
		}
	}
	return items, false
}

// canEnd reports whether all after the dot of an item can be empty.
func (x *index) canEnd(item table.Item) bool {
	for x.afterDot[item] != noSymbol && x.nullable(x.afterDot[item]) {
		item++
	}
	return x.afterDot[item] == noSymbol
}

func (x *index) ruleOf(item table.Item) table.Rule {
	r, isFirst := slices.BinarySearch(x.firstItem, item)
	if !isFirst {
		r--
	}
	return table.Rule(r)
}

// ask records the questions that one depends on, in its state and in those before it.
func (s *splitter) ask(state table.State, q question) {
	items, _ := s.sources(state, q)
	for _, item := range items {
		s.work--
		if s.work < 0 || slices.Contains(s.questions[state], question{item, q.terminal}) {
			continue
		}
		first := len(s.questions[state]) == 0
		s.questions[state] = append(s.questions[state], question{item, q.terminal})
		for _, before := range s.predecessors[state] {
			if first {
				s.next[before] = append(s.next[before], state)
			}
			s.ask(before, question{item - 1, q.terminal})
		}
	}
}

func (s *splitter) answer(at stateCopy, q question) bool {
	items, always := s.sources(at.state, q)
	return always || slices.ContainsFunc(items, func(item table.Item) bool {
		i := slices.Index(s.questions[at.state], question{item, q.terminal})
		return i >= 0 && at.answers[i] == 1
	})
}

// advance returns the copy of a state that a copy of one of its predecessors leads to.
func (s *splitter) advance(from stateCopy, to table.State) stateCopy {
	answers := make([]byte, len(s.questions[to]))
	for i, q := range s.questions[to] {
		s.work--
		if s.answer(from, question{q.item - 1, q.terminal}) {
			answers[i] = 1
		}
	}
	return stateCopy{to, string(answers)}
}

// entries returns the states that have no questions, but lead to some that do.
func (s *splitter) entries() (entries []stateCopy) {
	for _, state := range slices.Sorted(maps.Keys(s.next)) {
		if len(s.questions[state]) == 0 {
			entries = append(entries, stateCopy{state: state})
		}
	}
	return entries
}

func (s *splitter) findCopies() {
	s.copies = nil
	seen := map[stateCopy]bool{}
	for queue := s.entries(); len(queue) > 0 && s.work >= 0; queue = queue[1:] {
		for _, to := range s.next[queue[0].state] {
			if c := s.advance(queue[0], to); !seen[c] {
				seen[c] = true
				queue = append(queue, c)
				s.copies = append(s.copies, c)
			}
		}
	}
}

// addCopies puts the copies in the automaton. The first of each state keeps its number.
func (s *splitter) addCopies() {
	numbers, numbered := map[stateCopy]table.State{}, map[table.State]bool{}
	for _, c := range s.copies {
		numbers[c] = c.state
		if numbered[c.state] {
			numbers[c] = table.State(len(s.States))
			s.States = append(s.States, s.States[c.state])
		}
		numbered[c.state] = true
	}
	changed := map[table.State][]table.Transition{}
	for _, from := range slices.Concat(s.entries(), s.copies) {
		number, ok := numbers[from]
		if !ok {
			number = from.state
		}
		for _, to := range s.next[from.state] {
			if target := numbers[s.advance(from, to)]; target != to {
				changed[number] = append(changed[number], table.Transition{Symbol: s.afterDot[s.States[to].Kernel[0]-1], To: target})
			}
		}
	}
	for _, number := range slices.Sorted(maps.Keys(changed)) {
		s.Rows = append(s.Rows, overlay(changed[number], s.Rows[s.States[number].Own]))
		s.States[number].Own = table.Row(len(s.Rows) - 1)
	}
}
