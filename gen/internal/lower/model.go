package lower

import (
	"encoding/binary"
	"regexp/syntax"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// A symbolID counts symbols in order of creation. Unlike a table.Symbol, it is known from the start.
type symbolID int32

// A symbol is a terminal or a nonterminal. Until buildTokens, a literal is one symbol however many
// words it has: what its words are depends on which other literals are in use.
type symbol struct {
	table.SymbolInfo
	id     symbolID
	number table.Symbol
	at     grammarlang.Pos
	rules  []rule
	lists  []string // SymbolInfo.Lists, before numbering

	file    *grammarlang.File // that declares it; nil if none does
	owner   *symbol           // of a helper: the rule that it comes from
	pattern *syntax.Regexp    // of a Pattern, unless that is in error
	// unknown says that its definition is missing or broken, which has been reported. It is taken
	// to match something, so that one mistake gives one message.
	unknown bool
}

func (s *symbol) isTerminal() bool { return s.Kind < table.Named }

func (s *symbol) isHelper() bool { return s.Kind == table.Spliced || s.Kind == table.Group }

func (l *lowerer) newSymbol(kind table.Kind, name string, at grammarlang.Pos) *symbol {
	return l.add(symbol{SymbolInfo: table.SymbolInfo{Name: name, Kind: kind}, at: at})
}

func (l *lowerer) add(s symbol) *symbol {
	s.id = l.nextID
	l.nextID++
	l.symbols = append(l.symbols, &s)
	return &s
}

// A rule is a plain rule of the symbol that holds it.
type rule struct {
	rhs   []slot
	cost  table.Cost
	value *expr  // or nil
	prec  *level // from [prec ...], or nil
	name  string // from [as ...]
	at    grammarlang.Pos

	alone      bool // the alternative is one item that has a value of its own
	fragment   bool
	chain      bool
	sameChoice bool // it is one more reading of the value of the rule before
	place      int  // in a copy: its index among the rules of the original
}

// A slot is a symbol on the right of a rule.
type slot struct {
	*symbol
	label     string
	features  *expr  // the pattern written after it, or nil
	level     *level // if it is an operator
	spelling  string
	continued bool
}

// A key spells the content of something, so that equal things can be found in a map.
type key []byte

func (k key) number(n int64) key { return binary.AppendVarint(k, n) }

func (k key) text(s string) key { return append(k.number(int64(len(s))), s...) }

func (k key) expr(e *expr) key {
	if e == nil {
		return k.number(0)
	}
	return k.number(int64(e.id))
}

// rule spells all that makes two parses differ, which leaves out cost and spelling.
func (k key) rule(r *rule) key {
	k = k.number(int64(len(r.rhs)))
	for _, s := range r.rhs {
		k = k.number(int64(s.id)).text(s.label).expr(s.features)
	}
	var prec int64
	if r.prec != nil {
		prec = int64(r.prec.rank)
	}
	return k.expr(r.value).number(prec).text(r.name)
}

func (k key) rules(rules []rule) key {
	k = k.number(int64(len(rules)))
	for i := range rules {
		k = k.rule(&rules[i]).number(int64(rules[i].cost))
		if rules[i].alone {
			k = append(k, 1)
		} else {
			k = append(k, 0)
		}
	}
	return k
}

// A symbolSet is indexed by symbolID. It cannot hold symbols that are newer than it is.
type symbolSet []bool

func (set symbolSet) has(s *symbol) bool { return set[s.id] }

// deriving returns the seeds, and each symbol that can derive a sequence of nothing but seeds.
func (l *lowerer) deriving(isSeed func(*symbol) bool) symbolSet {
	type waiting struct {
		lhs     *symbol
		missing int
	}
	set, users := make(symbolSet, l.nextID), make([][]*waiting, l.nextID)
	var queue []*symbol
	found := func(s *symbol) {
		if !set.has(s) {
			set[s.id], queue = true, append(queue, s)
		}
	}
	for _, s := range l.symbols {
		if isSeed(s) {
			found(s)
		}
		for _, r := range s.rules {
			if len(r.rhs) == 0 {
				found(s)
			}
			w := &waiting{s, len(r.rhs)}
			for _, child := range r.rhs {
				users[child.id] = append(users[child.id], w)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, w := range users[queue[0].id] {
			w.missing--
			if w.missing == 0 {
				found(w.lhs)
			}
		}
	}
	return set
}

// below returns root and the symbols that can be reached from it, by way of the slots that part
// picks from each rule.
func (l *lowerer) below(root *symbol, part func([]slot) []slot) symbolSet {
	set := make(symbolSet, l.nextID)
	set[root.id] = true
	for queue := []*symbol{root}; len(queue) > 0; queue = queue[1:] {
		for _, r := range queue[0].rules {
			for _, child := range part(r.rhs) {
				if !set.has(child.symbol) {
					set[child.id], queue = true, append(queue, child.symbol)
				}
			}
		}
	}
	return set
}

func everySlot(rhs []slot) []slot { return rhs }
func firstSlot(rhs []slot) []slot { return rhs[:min(len(rhs), 1)] }
func lastSlot(rhs []slot) []slot  { return rhs[max(len(rhs)-1, 0):] }

// settle calls update for each nonterminal, and again whenever it reports a change to one of the
// children of its rules.
func (l *lowerer) settle(children func(*rule) []slot, update func(*symbol) (changed bool)) {
	users, queued := make([][]*symbol, l.nextID), make(symbolSet, l.nextID)
	var queue []*symbol
	for _, s := range l.symbols {
		if !s.isTerminal() {
			queued[s.id], queue = true, append(queue, s)
		}
		for i := range s.rules {
			for _, child := range children(&s.rules[i]) {
				users[child.id] = append(users[child.id], s)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		queued[s.id] = false
		if !update(s) {
			continue
		}
		for _, user := range users[s.id] {
			if !queued.has(user) {
				queued[user.id], queue = true, append(queue, user)
			}
		}
	}
}
