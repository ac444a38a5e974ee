package forest

import (
	"iter"

	"github.com/glrgen/glrgen/internal/work"
)

// A Sweeper removes the nodes that a parser can no longer build on. It only holds memory to reuse.
type Sweeper struct {
	since Mark
	// Where each node and analysis after since moves to, or none. While marking, any other value means kept.
	nodes []NodeID
	alts  []AltID
	todo  []NodeID
}

// Sweep removes from f what was added since m and lies under none of some lists of siblings, whose
// heads it corrects. The rest keep their order, which breaks ties. The forest must not be ranked yet.
func (s *Sweeper) Sweep(f *Forest, m Mark, heads iter.Seq[*NodeID]) {
	s.since = m
	s.nodes = work.Filled(s.nodes, int(f.nodes.Len()-m.nodes), NoNode)
	s.alts = work.Filled(s.alts, int(f.alts.Len()-m.alts), NoAlt)
	for head := range heads {
		for id := *head; id != NoNode; id = f.Node(id).Sibling {
			s.mark(f, id)
		}
	}
	end := Mark{renumber(s.nodes, m.nodes), renumber(s.alts, m.alts)}
	for i, to := range s.nodes {
		if to != NoNode {
			n := *f.Node(m.nodes + NodeID(i))
			n.Alts, n.Sibling = moved(n.Alts, m.alts, s.alts), moved(n.Sibling, m.nodes, s.nodes)
			*f.Node(to) = n
		}
	}
	for i, to := range s.alts {
		if to != NoAlt {
			a := *f.Alt(m.alts + AltID(i))
			a.Left, a.Right = moved(a.Left, m.nodes, s.nodes), moved(a.Right, m.nodes, s.nodes)
			a.Next = moved(a.Next, m.alts, s.alts)
			*f.Alt(to) = a
		}
	}
	for head := range heads {
		*head = moved(*head, m.nodes, s.nodes)
	}
	f.Truncate(end)
}

// mark keeps root and all that lies under it.
func (s *Sweeper) mark(f *Forest, root NodeID) {
	for s.todo = append(s.todo[:0], root); len(s.todo) > 0; {
		id := s.todo[len(s.todo)-1]
		s.todo = s.todo[:len(s.todo)-1]
		if id < s.since.nodes || s.nodes[id-s.since.nodes] != NoNode {
			continue
		}
		s.nodes[id-s.since.nodes] = id
		for a := f.Node(id).Alts; a != NoAlt; a = f.Alt(a).Next {
			s.alts[a-s.since.alts] = a
			s.todo = append(s.todo, f.Alt(a).Left, f.Alt(a).Right)
		}
	}
}

// renumber numbers what is kept from next on, and returns the number after the last.
func renumber[I ~int32](places []I, next I) I {
	for i := range places {
		if places[i] >= 0 {
			places[i] = next
			next++
		}
	}
	return next
}

// moved returns the new index of id. What lies before first stays, as does the index of nothing.
func moved[I ~int32](id, first I, places []I) I {
	if id < first {
		return id
	}
	return places[id-first]
}
