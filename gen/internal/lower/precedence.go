package lower

import "slices"

// Precedence is compiled into copies of nonterminals, with a restriction carried all the way down
// the left or right edge of an operand. The idea is that of Afroozeh et al., "Safe Specification of
// Operator Precedence Rules".
//
// Two rules p = α X and q = Y β compete if α x β can be read as (α x) β and as α (x β). Where p
// binds tighter, q is banned from the left edge of X; where q does, p is banned from the right edge
// of Y. Rules that do not compete are left alone, since a ban would only lose sentences.
//
// Here the edges may run through other nonterminals, and the copies are merged and layered
// afterwards (layers.go).

// A ban is a set of rules that may not stand on one edge of a phrase. Equal bans are one pointer.
type ban struct {
	rules map[*rule]bool
	lhs   []*symbol
}

func (b *ban) has(r *rule) bool { return b != nil && b.rules[r] }

// An operation is a rule that has a level, and an operand at one end or both.
type operation struct {
	*rule
	lhs   *symbol
	level *level
}

// A restriction is a nonterminal with bans on its two edges. Each gets one copy.
type restriction struct {
	origin      *symbol
	left, right *ban
}

type restrictor struct {
	*lowerer
	leftEdges, rightEdges map[*symbol]symbolSet
	bans                  map[string]*ban
	onFirst, onLast       map[*rule]*ban // what a rule bans from the inner edge of that operand

	copies map[restriction]*symbol
	queue  []restriction
	layers layers
}

// applyPrecedence replaces each nonterminal by the copies of it that the start leads to.
func (l *lowerer) applyPrecedence() {
	if len(l.operators) == 0 {
		return
	}
	x := &restrictor{
		lowerer: l, leftEdges: map[*symbol]symbolSet{}, rightEdges: map[*symbol]symbolSet{},
		bans: map[string]*ban{}, onFirst: map[*rule]*ban{}, onLast: map[*rule]*ban{},
		copies: map[restriction]*symbol{}, layers: layers{l, map[*symbol]*symbol{}},
	}
	if x.findBans(); len(x.bans) == 0 || l.failed() {
		return
	}
	x.makeCopies()
	if !l.productive().has(l.accept) {
		l.ds.Errorf(l.accept.at, "the precedence levels forbid every sentence of the start rule")
		return
	}
	l.prune()
	x.layers.mergeEqualCopies()
	x.layers.chainCopies()
}

// edge returns s and the symbols that can stand on one edge of it.
func (x *restrictor) edge(known map[*symbol]symbolSet, s *symbol, end func([]slot) []slot) symbolSet {
	if known[s] == nil {
		known[s] = x.below(s, end)
	}
	return known[s]
}

func (x *restrictor) compete(p, q operation) bool {
	last, first := p.rhs[len(p.rhs)-1].symbol, q.rhs[0].symbol
	return !last.isTerminal() && !first.isTerminal() &&
		x.edge(x.leftEdges, last, firstSlot).has(q.lhs) && x.edge(x.rightEdges, first, lastSlot).has(p.lhs)
}

func (x *restrictor) operations() (all []operation) {
	levels := leveller{}
	for _, s := range x.symbols {
		for i := range s.rules {
			r := &s.rules[i]
			if len(r.rhs) < 2 || r.rhs[0].isTerminal() && r.rhs[len(r.rhs)-1].isTerminal() {
				continue
			}
			if level := levels.ofRule(r); level != nil {
				all = append(all, operation{r, s, level})
			}
		}
	}
	return all
}

func (x *restrictor) findBans() {
	all := x.operations()
	for _, op := range all {
		if op.level == mixed && slices.ContainsFunc(all, func(o operation) bool { return x.compete(op, o) || x.compete(o, op) }) {
			x.ds.Errorf(op.at, "this alternative has a choice of operators that are not all on one precedence level; "+
				"write an alternative for each level, or add [prec ...]")
		}
		looser := func(o operation, leaning associativity) bool {
			return o.level.rank < op.level.rank || o.level == op.level && op.level.associativity != leaning
		}
		x.onLast[op.rule] = x.ban(all, func(q operation) bool { return looser(q, right) && x.compete(op, q) })
		x.onFirst[op.rule] = x.ban(all, func(p operation) bool { return looser(p, left) && x.compete(p, op) })
	}
}

// ban returns the ban on some of all, or nil if on none.
func (x *restrictor) ban(all []operation, banned func(operation) bool) *ban {
	var k key
	b := &ban{rules: map[*rule]bool{}}
	for i, op := range all {
		if banned(op) {
			k, b.rules[op.rule], b.lhs = k.number(int64(i)), true, append(b.lhs, op.lhs)
		}
	}
	if len(k) > 0 && x.bans[string(k)] == nil {
		x.bans[string(k)] = b
	}
	return x.bans[string(k)]
}

func (x *restrictor) makeCopies() {
	x.accept = x.copyOf(restriction{origin: x.accept})
	for ; len(x.queue) > 0; x.queue = x.queue[1:] {
		outer := x.queue[0]
		s := x.copies[outer]
		for i := range outer.origin.rules {
			if r := &outer.origin.rules[i]; !outer.left.has(r) && !outer.right.has(r) {
				s.rules = append(s.rules, x.restrict(r, outer))
				s.rules[len(s.rules)-1].place = i
			}
		}
	}
}

// restrict returns r with copies for children. The outer edges of its first and last child are its
// own, so they inherit its bans; the inner edges touch its operator.
func (x *restrictor) restrict(r *rule, outer restriction) rule {
	restricted := *r
	restricted.rhs = slices.Clone(r.rhs)
	for i, child := range r.rhs {
		if child.isTerminal() {
			continue
		}
		inner := restriction{origin: child.symbol}
		switch last := len(r.rhs) - 1; {
		case last == 0:
			inner.left, inner.right = outer.left, outer.right
		case i == 0:
			inner.left, inner.right = outer.left, x.onFirst[r]
		case i == last:
			inner.left, inner.right = x.onLast[r], outer.right
		}
		restricted.rhs[i].symbol = x.copyOf(inner)
	}
	return restricted
}

func (x *restrictor) copyOf(want restriction) *symbol {
	if want.left != nil && !slices.ContainsFunc(want.left.lhs, x.edge(x.leftEdges, want.origin, firstSlot).has) {
		want.left = nil
	}
	if want.right != nil && !slices.ContainsFunc(want.right.lhs, x.edge(x.rightEdges, want.origin, lastSlot).has) {
		want.right = nil
	}
	if x.copies[want] == nil {
		x.copies[want], x.queue = x.layers.newCopy(want.origin), append(x.queue, want)
	}
	return x.copies[want]
}
