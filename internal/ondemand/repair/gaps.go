package repair

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/table"
)

// gaps finds the cheapest ways over what a candidate leaves out. They are the lattice's own skips,
// so fillers are cheap, a correction takes words back, and there is no way over a word to keep.
type gaps struct {
	lattice *lattice.Lattice
	from    map[lattice.Pos][]way // by where they end
}

type way struct {
	cost table.Cost
	last lattice.SkipID
}

func (g *gaps) ways(from lattice.Pos) []way {
	if ways, ok := g.from[from]; ok {
		return ways
	}
	ways := slices.Repeat([]way{{cost: table.Never}}, int(g.lattice.Last)+1)
	ways[from].cost = 0
	for id, s := range g.lattice.Skips {
		if cost := ways[s.From].cost + s.Cost; cost < ways[s.To].cost {
			ways[s.To] = way{cost, lattice.SkipID(id)}
		}
	}
	if g.from == nil {
		g.from = map[lattice.Pos][]way{}
	}
	g.from[from] = ways
	return ways
}

// cost returns table.Never if there is no way.
func (g *gaps) cost(from, to lattice.Pos) table.Cost { return g.ways(from)[to].cost }

// appendSkips appends the skips of a way that exists.
func (g *gaps) appendSkips(skips []lattice.SkipID, from, to lattice.Pos) []lattice.SkipID {
	ways, first := g.ways(from), len(skips)
	for ; to > from; to = g.lattice.Skips[ways[to].last].From {
		skips = append(skips, ways[to].last)
	}
	slices.Reverse(skips[first:])
	return skips
}
