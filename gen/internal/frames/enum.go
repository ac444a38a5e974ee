package frames

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/glrgen/glrgen/gen/internal/flow"
	"github.com/glrgen/glrgen/gen/internal/suggest"
	"github.com/glrgen/glrgen/internal/table"
)

// text checks that whatever a source gives is in the enum of t.
func (c *checker) text(s flow.Source, t target) {
	const fix = `; name a member with "->"`
	var texts []string
	switch s.Kind {
	case flow.Constant:
		texts = []string{s.Text}
	case flow.Input:
		c.mismatch(t, "whatever text "+c.speller.name(s.From)+" matches", s.Rule, fix)
	case flow.Computed:
		c.mismatch(t, "a computed text", s.Rule, fix)
	case flow.Declared:
		texts = c.Types[s.Type].Texts
		if texts == nil {
			c.mismatch(t, "any text, from a slot of that type", 0, "")
		}
	case flow.Spelled:
		spelled := c.speller.rule(s.Rule)
		texts = spelled.texts
		if spelled.open != "" {
			c.mismatch(t, spelled.open, s.Rule, fix)
		}
	}
	enum := &c.Types[t.typ]
	if i := slices.IndexFunc(texts, func(text string) bool { return !slices.Contains(enum.Texts, text) }); i >= 0 {
		c.mismatch(t, strconv.Quote(texts[i]), s.Rule, enumHint(enum, texts[i]))
	}
}

func enumHint(enum *table.Type, text string) string {
	if near := suggest.Nearest(text, slices.Values(enum.Texts)); near != "" {
		return "; did you mean " + strconv.Quote(near) + "?"
	}
	var members []string
	for _, member := range enum.Texts {
		members = append(members, strconv.Quote(member))
	}
	return "; its members are " + list(members)
}

// A speller lists the texts that rules can match, as values spell them.
type speller struct {
	*flow.Grammar
	limit int // more texts than any enum has, so that one of them is surely not in it
	known map[table.Symbol]spelling
}

// A spelling is some distinct texts: all of them, or as many as the limit.
type spelling struct {
	texts []string
	open  string // if they cannot be listed, what they are
}

func newSpeller(g *flow.Grammar) *speller {
	s := &speller{Grammar: g, known: map[table.Symbol]spelling{}}
	for _, t := range g.Types {
		s.limit = max(s.limit, len(t.Texts)+1)
	}
	return s
}

func (s *speller) name(x table.Symbol) string {
	if s.Symbols[x].Kind == table.List {
		return "@" + s.Symbols[x].Name
	}
	return s.Symbols[x].Name
}

func (s *speller) rule(r table.Rule) spelling {
	texts := []string{""}
	for _, slot := range s.Rules[r].RHS {
		next := s.slot(slot)
		if next.open != "" {
			return next
		}
		var joined []string
		for _, head := range texts {
			for i := 0; i < len(next.texts) && len(joined) < s.limit; i++ {
				joined = s.add(joined, join(head, next.texts[i]))
			}
		}
		texts = joined
	}
	return spelling{texts: texts}
}

func join(head, tail string) string {
	// Rules that double a text would make it exponentially long, and no member is.
	const longest = 1 << 12
	if head == "" || tail == "" || len(head) > longest {
		return cmp.Or(head, tail)
	}
	return head + " " + tail
}

func (s *speller) add(texts []string, text string) []string {
	if len(texts) == s.limit || slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}

func (s *speller) slot(slot table.Slot) spelling {
	x := s.Original[slot.Symbol]
	switch info := &s.Symbols[x]; {
	case slot.Continued:
		return spelling{texts: []string{""}}
	case info.Kind == table.Literal:
		return spelling{texts: []string{cmp.Or(slot.Spelling, info.Name)}}
	case s.IsTerminal(x), info.Kind == table.Wildcard:
		return spelling{open: "whatever text " + s.name(x) + " matches"}
	}
	if known, ok := s.known[x]; ok {
		return known
	}
	s.known[x] = spelling{open: "endlessly many texts"} // the answer if x leads back to itself
	var all spelling
	for _, r := range s.RulesOf[x] {
		one := s.rule(r)
		if one.open != "" {
			all = one
			break
		}
		for _, text := range one.texts {
			all.texts = s.add(all.texts, text)
		}
	}
	s.known[x] = all
	return all
}
