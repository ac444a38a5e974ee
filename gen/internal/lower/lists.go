package lower

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// list returns the terminal for those entries of a list that fit a pattern, which may be nil.
func (l *lowerer) list(t *grammarlang.ListRef, pattern *grammarlang.Object) *symbol {
	if l.out.Mode == table.Text {
		l.ds.Errorf(t.From, "the list @%s needs words or spaces mode, and the grammar is in text mode; use a token", t.Name)
	}
	var filters []table.Filter
	if pattern != nil {
		for _, f := range pattern.Fields {
			filters = append(filters, l.filter(f))
		}
	}
	slices.SortStableFunc(filters, func(a, b table.Filter) int { return strings.Compare(a.Key, b.Key) })
	k := fmt.Sprintf("@%q %#v", t.Name, filters)
	if l.lists[k] == nil {
		s := l.newSymbol(table.List, t.Name, t.From)
		l.lists[k], l.filters[s] = s, filters
	}
	l.terminals[t] = l.lists[k]
	return l.lists[k]
}

// filter reads `key: "a"`, `key: any(["a", "b"])` or `key: none(["a", "b"])`.
func (l *lowerer) filter(f grammarlang.Field) table.Filter {
	filter := table.Filter{Key: f.Key.Text}
	values := []grammarlang.Value{f.Value}
	if call, ok := f.Value.(*grammarlang.Call); ok && (call.Func.Text == choiceFunction || call.Func.Text == "none") {
		if list, ok := call.Arg.(*grammarlang.List); ok {
			values, filter.Negated = list.Items, call.Func.Text == "none"
		}
	}
	for _, v := range values {
		switch v := v.(type) {
		case *grammarlang.Literal:
			filter.Values = append(filter.Values, v.Text)
		case *grammarlang.Number:
			filter.Values = append(filter.Values, decimal(v.Value))
		case *grammarlang.Bool:
			filter.Values = append(filter.Values, strconv.FormatBool(v.Value))
		default:
			l.ds.Errorf(v.Pos(), `a list's feature is a text, a number, true or false, or else any([...]) or none([...]) of those`)
		}
	}
	slices.Sort(filter.Values)
	return filter
}
