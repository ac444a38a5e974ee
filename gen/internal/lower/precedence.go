package lower

import (
	"slices"

	"github.com/glrgen/glrgen/internal/lowered"
)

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

// An operation is a rule that has an operand at one end or both, and a level there.
type operation struct {
	*rule
	lhs     *symbol
	opening *level // of the operator after its first operand, or nil
	closing *level // of the rule, if it ends in an operand; or nil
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
	onRight               map[place]*ban // what a rule bans from the right edge of a child that is not its last
	onLast                map[*rule]*ban // and from the left edge of its last

	levels         leveller
	knownLeads     map[*symbol][]lead
	plainOperators map[lead]bool
	danglers       danglers

	copies map[restriction]*symbol
	queue  []restriction
	layers layers
}

// applyPrecedence replaces each nonterminal by the copies of it that the start leads to.
func (l *lowerer) applyPrecedence() {
	if l.asYacc {
		l.checkYaccLevels()
		return
	}
	if len(l.operators) == 0 {
		return
	}
	x := &restrictor{
		lowerer: l, leftEdges: map[*symbol]symbolSet{}, rightEdges: map[*symbol]symbolSet{},
		bans: map[string]*ban{}, onRight: map[place]*ban{}, onLast: map[*rule]*ban{},
		levels: leveller{}, knownLeads: map[*symbol][]lead{}, plainOperators: map[lead]bool{},
		copies: map[restriction]*symbol{}, layers: layers{l, map[*symbol]*symbol{}},
	}
	x.findBans()
	if len(x.bans) == 0 || l.failed() {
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
	for _, s := range x.symbols {
		for i := range s.rules {
			if r := &s.rules[i]; r.isOperation() {
				x.notePlainOperators(r)
				all = append(all, operation{rule: r, lhs: s})
			}
		}
	}
	for i := range all {
		op := &all[i]
		if !op.rhs[0].isTerminal() {
			op.opening = x.levelAfter(op.rule, 0)
		}
		if !op.rhs[len(op.rhs)-1].isTerminal() {
			op.closing = x.levels.ofRule(op.rule)
		}
	}
	return slices.DeleteFunc(all, func(op operation) bool { return op.opening == nil && op.closing == nil })
}

// settle says whether a rule may end before an operator, and whether that may be read first instead.
func settle(rule, operator *level) (reduce, shift bool) {
	return lowered.Settle(rule.lowered(), operator.lowered())
}

func (x *restrictor) findBans() {
	all := x.operations()
	x.danglers = x.findDanglers(all)
	for _, op := range all {
		if slices.ContainsFunc(all, func(o operation) bool {
			return op.closing == mixed && o.opening != nil && x.compete(op, o) || op.opening == mixed && o.closing != nil && x.compete(o, op)
		}) {
			x.ds.Errorf(op.at, mixedOperators)
		}
		x.onLast[op.rule] = x.ban(all, func(q operation) bool {
			_, shift := settle(op.closing, q.opening)
			return !shift && x.compete(op, q)
		})
		first := place{op.rule, 0}
		x.onRight[first] = x.ban(all, func(p operation) bool {
			reduce, _ := settle(p.closing, op.opening)
			return !reduce && (x.compete(p, op) || x.dangles(p, first))
		})
	}
	for at := range x.danglers.places {
		if at.slot == 0 {
			continue
		}
		next := x.levelAfter(at.rule, at.slot)
		x.onRight[at] = x.ban(all, func(p operation) bool {
			reduce, shift := settle(p.closing, next)
			return shift && !reduce && x.dangles(p, at)
		})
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
			inner.left, inner.right = outer.left, x.onRight[place{r, 0}]
		case i == last:
			inner.left, inner.right = x.onLast[r], outer.right
		default:
			inner.right = x.onRight[place{r, i}]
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
