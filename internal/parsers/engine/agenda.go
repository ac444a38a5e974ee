package engine

import (
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// A task is a node that waits to be settled. Short nodes come first and, among those of one
// length, cheap ones: then nothing is built on a node whose cost may yet fall.
type task struct {
	cost  table.Cost
	start lattice.Pos
	node  forest.NodeID
}

func (t task) before(u task) bool {
	return t.start > u.start || t.start == u.start && t.cost < u.cost
}

// schedule and nextTask are a binary heap. container/heap would allocate for each task.
func (e *Engine) schedule(t task) {
	e.agenda = append(e.agenda, t)
	i := len(e.agenda) - 1
	for ; i > 0 && t.before(e.agenda[(i-1)/2]); i = (i - 1) / 2 {
		e.agenda[i] = e.agenda[(i-1)/2]
	}
	e.agenda[i] = t
}

// nextTask settles the next node and returns it, or NoNode.
func (e *Engine) nextTask() forest.NodeID {
	for len(e.agenda) > 0 {
		id := e.agenda[0].node
		last := len(e.agenda) - 1
		t := e.agenda[last]
		i := 0
		for child := 1; child < last; child = 2*i + 1 {
			if child+1 < last && e.agenda[child+1].before(e.agenda[child]) {
				child++
			}
			if !e.agenda[child].before(t) {
				break
			}
			e.agenda[i] = e.agenda[child]
			i = child
		}
		e.agenda[i] = t
		e.agenda = e.agenda[:last]
		if n := e.Node(id); !n.Settled {
			n.Settled = true
			return id
		}
	}
	return forest.NoNode
}
