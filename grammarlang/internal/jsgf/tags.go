package jsgf

import (
	"slices"

	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

// tagLabel is the key for the tags of a rule that gives an object.
const tagLabel = "tag"

// applyTags turns tags into values, in such a way that every tag of a parse reaches the start rule.
func (k *linker) applyTags() {
	k.markTagged()
	for _, rule := range k.rules {
		if !rule.tagged {
			continue
		}
		tags := rule.grammar.tags
		// Parentheses around a whole rule change nothing.
		if alt := rule.Alts[0]; len(rule.Alts) == 1 && len(alt.Items) == 1 && alt.Cost == nil {
			item := alt.Items[0]
			if group, ok := item.Term.(*foreign.Group); ok && item.Repeat == foreign.Once && tags[item] == nil {
				rule.Alts = group.Alts
			}
		}
		if !k.givesOneTag(rule) {
			k.labelTags(rule.grammar, rule.Alts)
			continue
		}
		for _, alt := range rule.Alts {
			for _, item := range alt.Items {
				if tags[item] != nil {
					alt.Value = tags[item][0]
				}
			}
			alt.Items = slices.DeleteFunc(alt.Items, isEmptyGroup)
		}
	}
}

func (k *linker) markTagged() {
	var queue []*definition
	for _, rule := range k.rules {
		if k.hasTags(rule.grammar, rule.Alts) {
			queue = append(queue, rule)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		// A user may have lost its reference along with a void alternative, so it is checked.
		if rule := queue[0]; !rule.tagged && k.hasTags(rule.grammar, rule.Alts) {
			rule.tagged = true
			queue = append(queue, rule.users...)
		}
	}
}

func (k *linker) hasTags(g *grammar, alts []*foreign.Alt) bool {
	for item := range allItems(alts) {
		if ref, ok := item.Term.(*foreign.Ref); g.tags[item] != nil || ok && k.targets[ref].tagged {
			return true
		}
	}
	return false
}

func (k *linker) hasTagsInside(g *grammar, t foreign.Term) bool {
	switch t := t.(type) {
	case *foreign.Ref:
		return k.targets[t].tagged
	case *foreign.Group:
		return k.hasTags(g, t.Alts)
	}
	return false
}

// givesOneTag reports whether each alternative has at most one tag, and always gives it.
func (k *linker) givesOneTag(rule *definition) bool {
	for _, alt := range rule.Alts {
		n := 0
		for _, item := range alt.Items {
			n += len(rule.grammar.tags[item])
			if n > 1 || k.hasTagsInside(rule.grammar, item.Term) {
				return false
			}
		}
	}
	return true
}

// labelTags puts each tag under tagLabel, and each rule that has tags under its own name.
func (k *linker) labelTags(g *grammar, alts []*foreign.Alt) {
	for _, alt := range alts {
		var items []*foreign.Item
		for _, item := range alt.Items {
			tags := g.tags[item]
			if tags != nil && !k.hasTagsInside(g, item.Term) {
				item, tags = tagItem(tags[0], item), tags[1:]
			} else if group, ok := item.Term.(*foreign.Group); ok {
				k.labelTags(g, group.Alts)
			} else if ref, ok := item.Term.(*foreign.Ref); ok && k.targets[ref].tagged {
				item.Label = foreign.Name{At: ref.From, Text: k.targets[ref].written}
			}
			// A group with "->" would hide the labels inside it, so these tags follow the item.
			items = append(items, item)
			for _, tag := range tags {
				items = append(items, tagItem(tag, nil))
			}
		}
		alt.Items = items
	}
}

// tagItem gives `tag:(item -> "text")`. The item may be nil.
func tagItem(tag *foreign.Literal, item *foreign.Item) *foreign.Item {
	group := emptyGroup(tag.Span, tag)
	if item != nil && !isEmptyGroup(item) {
		group.Span = item.Span
		group.Alts[0].Span = item.Span
		group.Alts[0].Items = []*foreign.Item{item}
	}
	return &foreign.Item{Span: group.Span, Label: foreign.Name{At: tag.From, Text: tagLabel}, Term: group}
}

func isEmptyGroup(item *foreign.Item) bool {
	group, ok := item.Term.(*foreign.Group)
	return ok && len(group.Alts) == 1 && len(group.Alts[0].Items) == 0 && group.Alts[0].Cost == nil
}
