package flow

import (
	"cmp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// describedDepth is how many levels of lists and objects a description shows.
const describedDepth = 2

// Describe writes the values of a symbol for people, as in { room: text, levels: [number] }.
func (a *Analysis) Describe(x table.Symbol) string {
	if a.isInput(x) {
		return "text"
	}
	return a.describe(a.Values[a.Original[x]], describedDepth)
}

func (a *Analysis) describe(f Flow, depth int) string {
	var kinds []string
	for _, k := range []struct {
		Kinds
		name string
	}{{Bool, "bool"}, {Number, "number"}, {Text, "text"}} {
		if f.Kinds&k.Kinds != 0 {
			kinds = append(kinds, k.name)
		}
	}
	if f.Kinds&List != 0 && depth < 0 {
		kinds = append(kinds, "[...]")
	} else if f.Kinds&List != 0 {
		kinds = append(kinds, "["+a.describe(a.Elements(f), depth-1)+"]")
	}
	if f.Kinds&Object != 0 {
		kinds = append(kinds, a.describeObjects(f.Objects, depth))
	}
	return cmp.Or(strings.Join(kinds, " | "), "null")
}

func (a *Analysis) describeObjects(places []PlaceID, depth int) string {
	var keys []table.Label
	fields := map[table.Label]Flow{}
	for _, id := range places {
		place := a.Places[id]
		if place.Type != table.NoType {
			return a.Types[place.Type].Name
		}
		for _, key := range place.Keys {
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
			fields[key] = fields[key].Or(place.Fields[key].Flow)
		}
	}
	if depth <= 0 {
		return "{ ... }"
	}
	parts := make([]string, len(keys))
	for i, key := range keys {
		parts[i] = a.Labels[key] + ": " + a.describe(fields[key], depth-1)
	}
	return "{ " + strings.Join(parts, ", ") + " }"
}
