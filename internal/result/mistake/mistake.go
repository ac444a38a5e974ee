// Package mistake words the edits of a parse as errors: one for each run of edits, in the grammar's own terms.
package mistake

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// A Mistake is a place in the input, and what is wrong there.
type Mistake struct {
	At      scan.Offset
	Message string
	Opener  scan.Offset // of the bracket that is not closed, or Nowhere
}

// Nowhere is no offset.
const Nowhere scan.Offset = -1

const noLeaf tree.Index = -1

// A run is edits that have no kept text between them.
type run struct {
	edits         []tree.Edit
	inserted      []tree.Index // their leaves
	before, after tree.Index   // the leaves around them, or noLeaf
}

// A finder words the mistakes of one tree.
type finder struct {
	*tree.Tree
	lines    *tree.Lines
	brackets []table.Pair
	places   map[tree.Index]*place // of the leaves that runs name
}

// A place is a node, with the way up from it.
type place struct {
	tree.View
	parent    *place // or nil
	described *place // the nearest above it that has a description, or nil
}

// findRuns returns a mistake for each run of edits, in order.
func findRuns(t *tree.Tree, lines *tree.Lines) []Mistake {
	f := &finder{Tree: t, lines: lines, brackets: t.Grammar.Brackets(), places: map[tree.Index]*place{}}
	runs := f.runs()
	var leaves []tree.Index
	for _, r := range runs {
		leaves = append(append(append(leaves, r.before), r.inserted...), r.after)
	}
	f.locate(leaves)
	var mistakes []Mistake
	indented := 0 // the blocks whose start was edited, and whose end must be too
	for _, r := range runs {
		starts, ends := f.countBlocks(r.edits)
		if ends < len(r.edits) || ends > indented {
			mistakes = append(mistakes, f.word(r))
		}
		indented = max(0, indented+starts-ends)
	}
	return mistakes
}

// countBlocks returns how many of some edits are of the start of an indented block, and of its end.
func (f *finder) countBlocks(edits []tree.Edit) (starts, ends int) {
	s := &f.Grammar.Scanning
	for _, e := range edits {
		inserted := e.Kind == tree.Inserted
		switch {
		case s.Indent == table.End || e.Start < e.End:
		case inserted && e.Symbol == s.Indent:
			starts++
		case inserted && e.Symbol == s.Dedent:
			ends++
		case inserted:
		case e.Start > 0 && f.Input[e.Start-1] != '\n' && int(e.Start) < len(f.Input): // it follows the blanks
			starts++
		default:
			ends++
		}
	}
	return starts, ends
}

func (f *finder) runs() (runs []run) {
	edits := f.Edits
	r := run{before: noLeaf, after: noLeaf}
	for i := tree.Index(0); int(i) < len(f.Nodes) && len(edits) > 0; i++ {
		leaf := f.Nodes[i]
		if !leaf.IsLeaf() {
			continue
		}
		start, note := scan.Offset(leaf.A), f.NoteOf(leaf)
		if note.Inserted {
			r.inserted = append(r.inserted, i)
			r.after = noLeaf
			continue
		}
		if r.after == noLeaf && start >= edits[0].Start {
			r.after = i
		}
		if note.End == start {
			continue
		}
		count := 0
		for count < len(edits) && edits[count].Start <= start {
			count++
		}
		if count > 0 {
			r.edits, edits = edits[:count], edits[count:]
			runs = append(runs, r)
		}
		r = run{before: i, after: noLeaf}
	}
	if len(edits) > 0 {
		r.edits = edits
		runs = append(runs, r)
	}
	return runs
}

// locate finds the places of some leaves. It opens only the phrases that hold one.
func (f *finder) locate(leaves []tree.Index) {
	if len(f.Nodes) == 0 {
		return
	}
	slices.Sort(leaves)
	var children []tree.View
	for todo := []*place{{View: f.Root()}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if f.Nodes[p.At].IsLeaf() {
			f.places[p.At] = p
		}
		described := p.described
		if f.Grammar.Description(p.Slot.Symbol) != "" {
			described = p
		}
		children = f.AppendReversed(children[:0], p.View)
		for _, child := range children {
			if i, _ := slices.BinarySearch(leaves, f.First(child.At)); i < len(leaves) && leaves[i] <= child.At {
				todo = append(todo, &place{child, p, described})
			}
		}
	}
}
