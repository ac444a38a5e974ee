package lexer

// This is the subset construction of Rabin and Scott, "Finite automata and their decision problems".

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// Subsets can be so large that time and memory run out before states do. These bound the nodes
// visited: ordinary patterns take a few for each state, and `(a?){1000}` takes a million in all.
const (
	visitsPerState = 64
	spareVisits    = 1 << 23
)

type determiniser struct {
	*nfa
	classOf func([]table.Symbol) table.Class

	states  []state
	subsets [][]nodeID         // by state: the nodes that read or accept, sorted
	ids     map[string]stateID // by subset, before and after closing
	visits  int64
	seen    []int64 // by node: the value of visits when the last closure to reach it began
	key     []byte
}

func newDeterminiser(n *nfa, classOf func([]table.Symbol) table.Class) *determiniser {
	return &determiniser{nfa: n, classOf: classOf, ids: map[string]stateID{"": dead}, seen: make([]int64, len(n.nodes))}
}

// run reports whether the automaton fits.
func (d *determiniser) run(maxStates int) bool {
	d.add(nil)
	d.add(d.closure(d.starts))
	for s := start; int(s) < len(d.states); s++ {
		bounds, targets := d.split(d.subsets[s])
		var edges []edge
		for i, nodes := range targets {
			edges = appendEdge(edges, edge{span{bounds[i], bounds[i+1] - 1}, d.state(nodes)})
			if len(d.states) > maxStates || (d.visits-spareVisits)/visitsPerState > int64(maxStates) {
				return false
			}
		}
		d.states[s].edges = edges
	}
	return true
}

// split cuts the characters into runs that a subset treats alike. The run from bounds[i] up to
// bounds[i+1] leads to targets[i].
func (d *determiniser) split(subset []nodeID) (bounds []rune, targets [][]nodeID) {
	for _, id := range subset {
		for _, s := range d.nodes[id].spans {
			bounds = append(bounds, s.low, s.high+1)
		}
	}
	if len(bounds) == 0 {
		return nil, nil
	}
	slices.Sort(bounds)
	bounds = slices.Compact(bounds)
	targets = make([][]nodeID, len(bounds)-1)
	for _, id := range subset {
		for _, s := range d.nodes[id].spans {
			for i, _ := slices.BinarySearch(bounds, s.low); bounds[i] <= s.high; i++ {
				targets[i] = append(targets[i], d.nodes[id].next[0])
			}
		}
	}
	return bounds, targets
}

func (d *determiniser) state(nodes []nodeID) stateID {
	d.key = appendKey(d.key[:0], nodes...)
	if id, ok := d.ids[string(d.key)]; ok {
		return id
	}
	subset := d.closure(nodes)
	closedKey := string(appendKey(nil, subset...))
	id, ok := d.ids[closedKey]
	if !ok {
		id = d.add(subset)
	}
	d.ids[string(d.key)], d.ids[closedKey] = id, id
	return id
}

func (d *determiniser) closure(nodes []nodeID) []nodeID {
	d.visits++
	var subset []nodeID
	for todo, stamp := slices.Clone(nodes), d.visits; len(todo) > 0; d.visits++ {
		id := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if d.seen[id] == stamp {
			continue
		}
		d.seen[id] = stamp
		if n := &d.nodes[id]; n.accepts || n.spans != nil {
			subset = append(subset, id)
		} else {
			todo = append(todo, n.next...)
		}
	}
	slices.Sort(subset)
	return subset
}

func (d *determiniser) add(subset []nodeID) stateID {
	d.states, d.subsets = append(d.states, state{class: d.class(subset)}), append(d.subsets, subset)
	return stateID(len(d.states) - 1)
}

func (d *determiniser) class(subset []nodeID) table.Class {
	var terminals []table.Symbol
	for _, id := range subset {
		if n := &d.nodes[id]; n.accepts {
			if d.patterns[n.pattern].Ignore {
				return table.Ignored
			}
			terminals = append(terminals, d.patterns[n.pattern].Symbol)
		}
	}
	if terminals == nil {
		return table.Unknown
	}
	slices.Sort(terminals)
	return d.classOf(slices.Compact(terminals))
}

// greediest returns the pattern that alone would have needed the most of the states so far,
// weighing each by the ranges that it reads.
func (d *determiniser) greediest() int {
	weights, seen := make([]int64, len(d.patterns)), map[string]bool{}
	for _, subset := range d.subsets {
		for len(subset) > 0 {
			pattern, n, weight := d.nodes[subset[0]].pattern, 0, 0
			for ; n < len(subset) && d.nodes[subset[n]].pattern == pattern; n++ {
				weight += len(d.nodes[subset[n]].spans)
			}
			if key := string(appendKey(nil, subset[:n]...)); !seen[key] {
				seen[key] = true
				weights[pattern] += int64(weight)
			}
			subset = subset[n:]
		}
	}
	return slices.Index(weights, slices.Max(weights))
}
