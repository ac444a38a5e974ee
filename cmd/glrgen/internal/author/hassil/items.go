package hassil

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
)

// This file writes a bound template as the items of .glr. A template says where the spaces are, and
// .glr where they need not be: "~" stands where two letters can touch. A space is written only where
// it keeps such a join from reaching some alternative, as in ("le " | "l'") ~ @area.

// sides says on which sides of a node a "~" stands.
type sides struct{ left, right bool }

// A converter converts nodes, and notes the definitions that they use.
type converter struct {
	unspaced bool
	used     map[*definition]bool
}

// alternatives converts a choice or a permutation, as if it were not optional.
func (c *converter) alternatives(n *node, touched sides) (alts []*grammarlang.Alt) {
	if n.kind == permutationNode {
		return []*grammarlang.Alt{c.permutation(n, touched)}
	}
	for _, sequence := range n.children {
		alt := c.sequence(sequence.children, touched)
		if inner := onlyGroup(alt); inner != nil {
			alts = append(alts, inner.Alts...)
		} else {
			alts = append(alts, alt)
		}
	}
	return alts
}

// onlyGroup returns the group that is all of an alternative, or nil.
func onlyGroup(alt *grammarlang.Alt) *grammarlang.Group {
	if len(alt.Items) != 1 || alt.Value != nil || alt.Items[0].Repeat != grammarlang.Once || alt.Items[0].Label.Text != "" {
		return nil
	}
	group, _ := alt.Items[0].Term.(*grammarlang.Group)
	return group
}

func (c *converter) permutation(n *node, touched sides) *grammarlang.Alt {
	alt := new(grammarlang.Alt)
	var members []*node
	for _, member := range n.children {
		if member.words {
			item := itemOf([]*grammarlang.Alt{c.sequence(member.children, sides{})}, false)
			if len(members) > 0 {
				item.Link = grammarlang.AnyOrder
			}
			alt.Items, members = append(alt.Items, item), append(members, member)
		}
	}
	mergeRepeatedSlots(alt, members)
	if touched.left && !c.unspaced {
		alt.Items = slices.Insert(alt.Items, 0, literal(" "))
	}
	if touched.right && !c.unspaced {
		alt.Items = append(alt.Items, literal(" "))
	}
	return alt
}

func literal(text string) *grammarlang.Item {
	return &grammarlang.Item{Term: &grammarlang.Literal{Text: text}}
}

func (c *converter) sequence(nodes []*node, touched sides) *grammarlang.Alt {
	// What has no words is a space, unless it can be nothing.
	nodes = slices.DeleteFunc(slices.Clone(nodes), func(n *node) bool { return !n.words && (n.empty || c.unspaced) })
	allEmpty := func(nodes []*node) bool { return !slices.ContainsFunc(nodes, func(n *node) bool { return !n.empty }) }
	joined := func(i int) bool {
		return 0 < i && i < len(nodes) && canEnd(nodes[:i]) && canStart(nodes[i:])
	}
	alt := new(grammarlang.Alt)
	var written []*node
	for i, n := range nodes {
		own := sides{touched.left && allEmpty(nodes[:i]) || joined(i), touched.right && allEmpty(nodes[i+1:]) || joined(i+1)}
		item := literal(" ")
		if n.words {
			item = c.item(n, own)
		} else if !own.left && !own.right {
			continue
		}
		if joined(i) {
			item.Link = grammarlang.Joined
		}
		if last := len(alt.Items) - 1; last < 0 || !absorbs(alt.Items[last], item) {
			alt.Items, written = append(alt.Items, item), append(written, n)
		}
	}
	mergeRepeatedSlots(alt, written)
	return alt
}

// absorbs makes one literal of a literal and the space beside it, and reports whether it did.
func absorbs(first, second *grammarlang.Item) bool {
	a, isFirst := first.Term.(*grammarlang.Literal)
	b, isSecond := second.Term.(*grammarlang.Literal)
	if !isFirst || !isSecond || first.Repeat != grammarlang.Once || second.Repeat != grammarlang.Once || a.Text != " " && b.Text != " " {
		return false
	}
	a.Text = strings.Replace(a.Text+b.Text, "  ", " ", 1)
	return true
}

// mergeRepeatedSlots lets the last of several items fill a slot, where .glr would make a list of them.
func mergeRepeatedSlots(alt *grammarlang.Alt, nodes []*node) {
	var all []string
	count := 0
	for _, n := range nodes {
		all, count = union(all, n.slots), count+len(n.slots)
	}
	if len(all) == count {
		return
	}
	alt.Value = new(grammarlang.Object)
	for i, n := range nodes {
		if len(n.slots) == 0 {
			continue
		}
		item, label := alt.Items[i], "part"+strconv.Itoa(i+1)
		if item.Label.Text != "" {
			inner := *item
			inner.Link = grammarlang.InOrder
			*item = grammarlang.Item{Link: item.Link, Term: &grammarlang.Group{Alts: []*grammarlang.Alt{{Items: []*grammarlang.Item{&inner}}}}}
		}
		item.Label.Text = label
		alt.Value = &grammarlang.Binary{Op: '+', Left: alt.Value, Right: &grammarlang.Ref{Name: label}}
	}
}

func (c *converter) item(n *node, touched sides) *grammarlang.Item {
	var item *grammarlang.Item
	switch d := n.target; {
	case n.kind == textNode:
		return literal(n.text)
	case n.kind == rangeNode:
		item = n.numbers.item()
	case d == nil:
		return itemOf(c.alternatives(n, touched), n.optional)
	case d.supplied != nil && len(d.supplied.Fields) == 0:
		item = d.listItem()
	default:
		item = &grammarlang.Item{Term: &grammarlang.Ref{Name: d.name}}
		d.touched = sides{d.touched.left || touched.left, d.touched.right || touched.right}
		c.used[d] = true
	}
	item.Label.Text = n.slot
	return item
}

// itemOf returns some alternatives as one item, in parentheses only if it needs them.
func itemOf(alts []*grammarlang.Alt, optional bool) *grammarlang.Item {
	all := len(alts)
	alts = slices.DeleteFunc(alts, func(alt *grammarlang.Alt) bool { return len(alt.Items) == 0 })
	item := &grammarlang.Item{Term: &grammarlang.Group{Alts: alts}}
	if len(alts) == 1 && len(alts[0].Items) == 1 && alts[0].Value == nil {
		item = alts[0].Items[0]
	}
	if optional || len(alts) < all {
		item.Repeat = grammarlang.Optional
	}
	return item
}

func (d *definition) listItem() *grammarlang.Item {
	item := &grammarlang.Item{Term: &grammarlang.ListRef{Name: d.original}}
	if len(d.supplied.Fields) > 0 {
		item.Pattern = d.supplied
	}
	return item
}

func (r *numbers) item() *grammarlang.Item {
	item := &grammarlang.Item{Term: &grammarlang.Range{Low: &grammarlang.Number{Value: r.from}, High: &grammarlang.Number{Value: r.to}}}
	options := new(grammarlang.Object)
	if r.step != 1 {
		setField(options, "step", &grammarlang.Number{Value: r.step})
	}
	if !r.digits {
		setField(options, "digits", &grammarlang.Bool{})
	}
	if !r.words {
		setField(options, "words", &grammarlang.Bool{})
	}
	if len(options.Fields) > 0 {
		item.Pattern = options
	}
	return item
}
