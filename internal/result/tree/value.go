package tree

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A child is a finished node that waits for its parent.
type child struct {
	view  View
	value value.Value
	// lazyText says that the value is the text of view. Most texts are never asked for.
	lazyText bool
	// guessed says that something was inserted in it, other than under a label.
	guessed bool
	// hasInsertion says that something was inserted anywhere in it.
	hasInsertion bool
	// incomplete says that an insertion has left a hole in its value.
	incomplete bool
	// failure is the first reason why a value in it could not be worked out.
	failure *Failure
	// size is roughly the bytes of its items, with a shared part counted wherever it stands.
	size int64
	// uses counts how often its parent's value has taken it.
	uses int32
	// tooLarge says that its value, or one below it, was dropped for its size.
	tooLarge bool
}

// leavesHole reports whether an insertion has left a hole in c, or has left no value for a label or a pattern to take.
func (c *child) leavesHole() bool {
	slot := c.view.Slot
	return c.incomplete || c.hasInsertion && c.value.Kind == value.Null && (slot.Label != table.NoLabel || slot.Constraint != table.NoExpr)
}

// Value returns the value of v, by the rules in docs/grammar.md.
func (t *Tree) Value(v View) value.Value {
	bindings := t.bindings()
	root := t.evaluate(v, bindings)
	return bindings.Close(t.valueOf(&root))
}

// LacksValue reports whether something that was inserted would have given part of the value.
func (t *Tree) LacksValue() bool { return t.evaluate(t.Root(), t.bindings()).incomplete }

func (t *Tree) evaluate(v View, bindings Bindings) child {
	var done []child
	var marks []int // for each open phrase, where its children begin in done
	for v, leaving := range t.Walk(v) {
		n := t.Nodes[v.At]
		switch {
		case n.IsLeaf():
			inserted := t.NoteOf(n).Inserted
			done = work.Push(done, child{view: v, lazyText: !inserted, guessed: inserted, hasInsertion: inserted,
				incomplete: inserted && t.Symbol(v).Shape == table.ObjectShape})
		case t.Symbol(v).Kind == table.Spliced:
		case !leaving:
			marks = append(marks, len(done))
		default:
			from := marks[len(marks)-1]
			marks = marks[:len(marks)-1]
			done = append(done[:from], t.reduce(v, done[from:], bindings))
		}
	}
	return done[0]
}

func (t *Tree) valueOf(c *child) value.Value {
	if c.lazyText {
		c.value = value.OfText(t.Spell(c.view))
		c.lazyText = false
	}
	return c.value
}

// reduce computes the value of the phrase v from those of its children.
func (t *Tree) reduce(v View, children []child, bindings Bindings) child {
	rule := &t.Grammar.Rules[t.Nodes[v.At].Rule()]
	c := child{view: v}
	bindings.Begin()
	for i := range children {
		if x := &children[i]; x.view.Slot.Pattern != table.NoExpr && x.value.Kind != value.Null {
			x.value = bindings.Match(x.view.Slot.Pattern, x.value)
		}
		c.incomplete = c.incomplete || children[i].leavesHole()
		c.failure = cmp.Or(c.failure, children[i].failure)
		c.tooLarge = c.tooLarge || children[i].tooLarge
		c.hasInsertion = c.hasInsertion || children[i].hasInsertion
		c.guessed = c.guessed || children[i].guessed && children[i].view.Slot.Label == table.NoLabel
	}
	symbol := &t.Grammar.Symbols[rule.LHS]
	frames := t.framesOf(symbol)
	switch {
	case c.tooLarge:
	case rule.Value != table.NoExpr && t.Grammar.Exprs[rule.Value].Op == table.OpChild && len(children) == 1:
		c.value, c.lazyText, c.size = children[0].value, children[0].lazyText, children[0].size
	case rule.Value != table.NoExpr:
		e := evaluator{tree: t, children: children, bindings: bindings, guessed: c.guessed}
		c.value = e.eval(rule.Value)
		if e.failed != table.OpNull && c.failure == nil {
			c.failure = &Failure{At: v.At, Op: e.failed}
		}
		t.measure(&c, children)
		e.guessed = false
		c.incomplete = c.incomplete || c.guessed && !c.value.Equal(e.eval(rule.Value))
	case symbol.Shape == table.ObjectShape:
		c.value = onlyFrame(children, bindings)
		if c.value.Kind == value.Null || len(frames) == 1 {
			c.value = t.object(symbol, children, bindings)
		}
		t.measure(&c, children)
	default:
		c.lazyText = !c.hasInsertion
	}
	if len(frames) == 1 {
		c.value = value.Cast(t.Grammar, bindings.Open(c.value), frames[0])
	}
	return c
}

func (t *Tree) framesOf(symbol *table.SymbolInfo) []table.FrameID {
	if symbol.Type == table.NoType {
		return nil
	}
	return t.Grammar.Types[symbol.Type].Frames
}

// onlyFrame returns the value of the one child that an object would be made of, if that is a frame.
func onlyFrame(children []child, bindings Bindings) (frame value.Value) {
	for i := range children {
		c := &children[i]
		opened := bindings.Open(c.value)
		if c.view.Slot.Label == table.NoLabel && opened.Kind != value.Object {
			continue
		}
		if c.view.Slot.Label != table.NoLabel || opened.Frame() == "" || frame.Kind != value.Null {
			return value.Value{}
		}
		frame = c.value
	}
	return frame
}

// object gathers the labelled children, and the fields of the unlabelled ones.
func (t *Tree) object(symbol *table.SymbolInfo, children []child, bindings Bindings) value.Value {
	object := value.Value{Kind: value.Object}
	isList := func(key string) bool {
		return slices.ContainsFunc(symbol.Lists, func(l table.Label) bool { return t.Grammar.Labels[l] == key })
	}
	for i := range children {
		c := &children[i]
		if label := c.view.Slot.Label; label != table.NoLabel {
			key, v := t.Grammar.Labels[label], t.valueOf(c)
			if v.Kind != value.Null && slices.Contains(symbol.Lists, label) {
				object.Field(key).Append(v)
			} else {
				object.Set(key, v)
			}
			continue
		}
		fields := bindings.Open(c.value)
		if fields.Kind != value.Object {
			continue
		}
		for _, f := range fields.Items {
			if f.Key == table.FrameKey && fields.Frame() != "" {
				continue
			}
			if f.Value.Kind == value.Reference && (isList(f.Key) || object.Get(f.Key).Kind != value.Null) {
				// A pattern can give a child a key that it has no value for. That adds nothing.
				f.Value = bindings.Open(f.Value)
				if f.Value.Kind == value.Reference && !isList(f.Key) {
					continue
				}
			}
			switch field := object.Field(f.Key); {
			case !isList(f.Key) || f.Value.Kind == value.List && field.Kind == value.Null:
				*field = f.Value // taking the child's list keeps left recursion linear
			case f.Value.Kind == value.List:
				field.Items = append(field.Items, f.Value.Items...)
			default:
				field.Append(f.Value)
			}
		}
	}
	return object
}

type evaluator struct {
	tree     *Tree
	children []child
	bindings Bindings
	// guessed makes constants null: the words that stand for them may never have been said.
	guessed bool
	failed  table.Op // an operation that had no result, or OpNull
}

// eval recurses only as deep as the expression in the grammar.
func (e *evaluator) eval(id table.Expr) value.Value {
	g := e.tree.Grammar
	x := &g.Exprs[id]
	switch x.Op {
	case table.OpTrue, table.OpFalse, table.OpText, table.OpNumber:
		if e.guessed {
			return value.Value{}
		}
		return value.OfConstant(x)
	case table.OpVariable:
		return e.bindings.Variable(x.Label)
	case table.OpLabel, table.OpLabels:
		return e.labelled(x)
	case table.OpObject:
		object := value.Value{Kind: value.Object}
		for i, arg := range x.Args {
			object.Set(g.Labels[x.Keys[i]], shared(e.eval(arg)))
		}
		return object
	case table.OpList:
		list := value.Value{Kind: value.List}
		for _, arg := range x.Args {
			list.Append(e.eval(arg))
		}
		return list
	case table.OpAdd:
		a, b := e.operand(x.Args[0]), e.operand(x.Args[1])
		if e.guessed && (a.Kind == value.Null || b.Kind == value.Null) {
			return value.Value{} // the other half alone would be a wrong answer
		}
		return add(a, b)
	case table.OpSubtract, table.OpMultiply, table.OpDivide:
		return e.arithmetic(x.Op, e.operand(x.Args[0]), e.operand(x.Args[1]))
	case table.OpToNumber:
		return e.toNumber(e.operand(x.Args[0]))
	case table.OpFloor:
		return floor(e.operand(x.Args[0]))
	case table.OpReject:
		e.failed = x.Op
	case table.OpToText:
		return toText(e.bindings.Close(e.eval(x.Args[0])))
	}
	return value.Value{}
}

// operand returns the value of an expression as far as it is known.
func (e *evaluator) operand(id table.Expr) value.Value {
	if v := e.bindings.Open(e.eval(id)); v.Kind != value.Reference {
		return v
	}
	return value.Value{}
}

// shared makes it safe for two owners of a list to append to it.
func shared(v value.Value) value.Value {
	v.Items = slices.Clip(v.Items)
	return v
}

func (e *evaluator) labelled(x *table.Expression) value.Value {
	list := value.Value{Kind: value.List}
	for i := range e.children {
		if c := &e.children[i]; c.view.Slot.Label == x.Label && x.Op == table.OpLabels {
			c.uses++
			list.Append(e.tree.valueOf(c))
		} else if c.view.Slot.Label == x.Label {
			c.uses++
			v := e.tree.valueOf(c)
			c.value = shared(v) // only the first use may append in place
			return v
		}
	}
	if x.Op == table.OpLabel {
		return value.Value{}
	}
	return list
}

func add(a, b value.Value) value.Value {
	switch {
	case a.Kind == value.Null:
		return b
	case b.Kind == value.Null:
		return a
	case a.Kind != b.Kind || a.Kind == value.Bool:
		return value.Value{}
	case a.Kind == value.Number:
		return value.OfNumber(a.Number + b.Number)
	case a.Kind == value.Text:
		return value.OfText(a.Text + b.Text)
	case a.Kind == value.List:
		a.Items = append(a.Items, b.Items...)
		return a
	}
	sum := value.Value{Kind: value.Object}
	for _, f := range slices.Concat(a.Items, b.Items) {
		sum.Set(f.Key, shared(f.Value))
	}
	return sum
}

func toText(v value.Value) value.Value {
	if v.Kind == value.Null || v.Kind == value.Text {
		return v
	}
	return value.OfText(v.String())
}
