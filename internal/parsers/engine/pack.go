package engine

import (
	"github.com/glrgen/glrgen/internal/parsers/fit"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// A variant is what keeps two analyses of one stretch apart when edits are limited, or actions overruled.
type variant struct {
	features forest.Features
	fit      fit.Fit
	edits    table.Cost
}

// kindBits is room in a key for the three kinds of node that the engine makes.
const kindBits = 2

// add records an analysis a of the node n, whose price is that of the analysis.
func (e *Engine) add(n *forest.Node, a forest.Alt) {
	k := key{n.What<<kindBits | int32(n.Kind), int32(n.Start), int32(n.Features)}
	if e.splitEdits || n.Fit != 0 {
		if e.splitEdits && n.Edits > e.query.MaxEdits {
			return
		}
		k.variant = e.variantOf(n)
	}
	slot, found := e.current.find(k)
	id := forest.NodeID(slot.value)
	if !found {
		if n.Kind == forest.SymbolNode && !n.Empty() && !e.admit(n) {
			return
		}
		id = e.AddNode(n)
		e.current.put(slot, k, int32(id))
	}
	packed := e.Node(id)
	switch {
	case !found || n.Cost < packed.Cost:
		packed.Price = n.Price
		e.schedule(task{n.Cost, n.Start, id})
	case n.Cost > packed.Cost && !e.query.All && !n.Empty():
		return // the papers' pruning of local ambiguity
	}
	e.AddAlt(packed, a)
}

// admit reports whether some stack can take the new phrase n and stay within the bound.
func (e *Engine) admit(n *forest.Node) bool {
	from := e.transition(n.Start, table.Symbol(n.What), n.Fit)
	n.Before = from.before
	return e.within(n.Before+n.Cost+e.restAfter(table.Symbol(n.What))) && (e.Fits == nil || e.goesOn(n, e.targets.At(from.targets)))
}

func (e *Engine) variantOf(n *forest.Node) int32 {
	v := variant{features: n.Features, fit: n.Fit}
	if e.splitEdits {
		v.edits = n.Edits
	}
	id, ok := e.variants[v]
	if !ok {
		if e.variants == nil {
			e.variants = map[variant]int32{}
		}
		id = ^int32(len(e.variants)) // unlike any Features
		e.variants[v] = id
	}
	return id
}
