package judge

import (
	"slices"
	"strconv"
	"sync"

	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
)

// overwritten doubts a parse whose intent fills a slot twice where the value has room for one, as
// in "log 2-3 kilos". It applies where a model chooses the intent. Elsewhere, that the last filling
// wins is a rule on which the grammar's author may rely.
func (s *Standard) overwritten(p *result.Parse) result.Verdict {
	if !s.ChoosesIntent || p.Parts != nil {
		return result.Verdict{}
	}
	meaning := sync.OnceValue(p.Meaning)
	for intent := range p.Children(p.Root()) {
		slots := slices.Collect(p.Children(intent.View))
		for i, slot := range slots {
			sameLabel := func(later tree.Shown) bool { return later.Label == slot.Label }
			if slot.Label == table.NoLabel || !slices.ContainsFunc(slots[i+1:], sameLabel) {
				continue
			}
			key := p.Grammar.Labels[slot.Label]
			if replaces(meaning().Get(key), p.Value(slot.View)) {
				start, end := p.Span(slot.At)
				return doubt(CloseRival, strconv.Quote(p.Input[start:end])+" could be the "+key+" too")
			}
		}
	}
	return result.Verdict{}
}

// replaces reports whether a field has another atom in the place of one of a filling's.
func replaces(field, filling value.Value) bool {
	for todo := [][2]value.Value{{field, filling}}; len(todo) > 0; todo = todo[1:] {
		have, want := todo[0][0], todo[0][1]
		switch {
		case have.Kind == value.List, have.Kind == value.Null, want.Kind == value.Null:
		case want.Kind == value.Object:
			for _, item := range want.Items {
				todo = append(todo, [2]value.Value{have.Get(item.Key), item.Value})
			}
		case !have.Equal(want):
			return true
		}
	}
	return false
}
