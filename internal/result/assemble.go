package result

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// An Assembler turns the steps of a derivation into nodes and edits. The nodes are those of a
// tree's arena below same, then tail and moves in turn: a window that confirms what was there copies nothing.
type Assembler struct {
	Origin
	Stack []Entry

	into  *tree.Tree
	same  tree.Index
	tail  []tree.Node
	moves []move
	moved tree.Index // how many nodes those hold
	edits []tree.Edit
	end   scan.Offset // of the last token kept

	costs       Costs
	explained   int
	ignoredKeep bool
	negated     bool // the last word of a wildcard so far is a negation

	// For a caller's lattice: the text of the path that was taken, and its tokens.
	text       []byte
	pathTokens []scan.Token
	placed     scan.Offset // where the last word starts in text
	replaced   scan.Token  // by the substitution being read
}

// An Origin is the search that some steps come from.
type Origin struct {
	Lattice                  *lattice.Builder
	Budget                   *work.Budget
	FragmentCost, InsertCost table.Cost
	OfCaller                 bool // the lattice is the caller's own, so a parse's input is the path that it takes
	Islands                  bool // the skips may leave out words to keep
}

// An Entry is a phrase that has been assembled, and where it begins in the arena.
type Entry struct {
	Symbol table.Symbol
	First  tree.Index
}

// Begin starts on nodes that are to replace those of into from index first on. The last token
// before them ends at end.
func (a *Assembler) Begin(o Origin, into *tree.Tree, first tree.Index, end scan.Offset) {
	*a = Assembler{Origin: o, into: into, same: first, end: end, tail: a.tail[:0], moves: a.moves[:0], Stack: a.Stack[:0], edits: a.edits[:0]}
}

const bytesPerNode, bytesPerMove, bytesPerEdit = 8, 24, 56

// Release lets go of the input, and returns roughly how many bytes the assembler still holds.
func (a *Assembler) Release() int {
	clear(a.edits)
	a.into, a.text, a.pathTokens = nil, nil, nil
	return bytesPerNode*cap(a.tail) + bytesPerMove*cap(a.moves) + bytesPerEdit*cap(a.edits)
}

// Add assembles steps.
func (a *Assembler) Add(steps []forest.Step) {
	for _, step := range steps {
		switch step.Kind {
		case forest.Shifted:
			a.addArc(step.Arc)
		case forest.Skipped:
			a.AddSkip(step.Skip)
		case forest.Inserted:
			a.addInsertion(step.Symbol)
		case forest.Reduced:
			a.Reduce(step.Rule)
			a.addRuleCost(step)
		}
	}
}

func (a *Assembler) addRuleCost(step forest.Step) {
	p := &a.into.Grammar.Rules[step.Rule]
	a.costs.Rules += p.Cost
	a.ignoredKeep = a.ignoredKeep || a.negated && a.into.Grammar.Symbols[p.LHS].Kind == table.Wildcard
	if !p.Fragment {
		return
	}
	a.costs.Fragments += a.FragmentCost
	if len(a.Lattice.Boundary) > 0 {
		a.costs.Fragments += a.Lattice.Boundary[step.From]
	}
}

func (a *Assembler) size() tree.Index { return a.same + tree.Index(len(a.tail)) + a.moved }

func (a *Assembler) emit(n tree.Node) {
	if a.size() == a.same && int(a.same) < len(a.into.Nodes) && a.into.Nodes[a.same] == n {
		a.same++
	} else {
		a.tail = work.Push(a.tail, n)
	}
}

// AddLeaf adds a token.
func (a *Assembler) AddLeaf(symbol table.Symbol, n tree.Node) {
	a.Stack = append(a.Stack, Entry{symbol, a.size()})
	a.emit(n)
}

// Reduce makes a phrase of the top of the Stack.
func (a *Assembler) Reduce(r table.Rule) {
	p := &a.into.Grammar.Rules[r]
	first, below := a.size(), len(a.Stack)-len(p.RHS)
	if len(p.RHS) > 0 {
		first = a.Stack[below].First
	}
	a.Stack = append(a.Stack[:below], Entry{p.LHS, first})
	if !p.Chain {
		a.emit(tree.Phrase(r, a.size()-first+1))
	}
}

// place returns where a word lies in the parse's input.
func (a *Assembler) place(w *lattice.Word) scan.Token {
	t := w.Token
	if !a.OfCaller {
		return t
	}
	if len(a.text) > 0 && t.Start < t.End {
		a.text = append(a.text, ' ')
	}
	t.Start = scan.Offset(len(a.text))
	a.placed = t.Start
	a.text = append(a.text, a.Lattice.Input[w.Start:w.End]...)
	t.End = scan.Offset(len(a.text))
	if t.Start < t.End {
		a.pathTokens = append(a.pathTokens, t)
	}
	return t
}

// read keeps the words of a path, and returns the stretch that they cover. The skips lie between them.
func (a *Assembler) read(path lattice.Path, skips ...lattice.SkipID) (stretch scan.Token) {
	for i, id := range a.Lattice.Path(path) {
		w := &a.Lattice.Words[id]
		for len(skips) > 0 && a.Lattice.Skips[skips[0]].From < w.From {
			a.AddSkip(skips[0])
			skips = skips[1:]
		}
		if r := w.Replacement; r != nil {
			a.replaced = a.read(r.Replaced)
			a.edits = append(a.edits, tree.Edit{
				Kind: tree.Substituted, Start: a.replaced.Start, End: a.replaced.End, Cost: r.Edit, Text: r.Text,
			})
		}
		t := a.replaced
		if !w.Substitute {
			t = a.place(w)
			a.costs.Recogniser += w.Cost
		}
		if i == 0 {
			stretch.Start = t.Start
		}
		stretch.End = t.End
	}
	return stretch
}

// readPart is read for an arc that begins or ends within a word.
func (a *Assembler) readPart(o *lattice.Origin) scan.Token {
	b := a.Lattice
	path, before := b.Path(o.Path), a.placed
	first, last := b.Words[path[0]].Start, b.Words[path[len(path)-1]].Start
	begun := a.read(o.Begun())
	if a.OfCaller {
		first, last = begun.Start, a.placed
		if o.Begun() != o.Path {
			first = before
		}
	}
	start, end := b.Within(o)
	return scan.Token{Start: first + start, End: last + end}
}

func (a *Assembler) addArc(id lattice.ArcID) {
	b := a.Lattice
	arc, origin := &b.Arcs[id], &b.Origins[id]
	path := b.Path(origin.Path)
	w := &b.Words[path[0]]
	if w.Piece != lattice.NoPiece {
		a.AddPiece(arc.Symbol, tree.Index(w.Piece))
		return
	}
	value, skips := b.Entry(origin)
	var t scan.Token
	if origin.IsPart() {
		t = a.readPart(origin)
	} else {
		t = a.read(origin.Path, skips...)
	}
	begun := len(b.Path(origin.Begun()))
	a.costs.Wildcards += origin.Preference
	leaf := tree.Leaf(t.Start, t.End)
	switch kind := a.into.Grammar.Symbols[arc.Symbol].Kind; {
	case kind == table.List, value != "":
		leaf = a.into.Annotate(t.Start, tree.Note{End: t.End, Text: value})
	case w.Substitute:
		leaf = a.into.Annotate(t.Start, tree.Note{End: t.End, Text: w.Text})
	case kind == table.AnyWord || kind == table.UnknownWord:
		a.costs.Wildcards += arc.Cost - origin.Preference - w.Cost*table.Cost(begun)
		begun = 0
		// A negation in free text that opens the sentence, or at the end of any, is likely the sentence's own.
		a.negated = w.Negates
		a.ignoredKeep = a.ignoredKeep || w.Negates && a.explained == 0
	}
	a.AddLeaf(arc.Symbol, leaf)
	a.end = t.End
	a.explained += begun
}

// AddPiece adds a phrase that is in the arena already.
func (a *Assembler) AddPiece(symbol table.Symbol, at tree.Index) {
	a.Stack = append(a.Stack, Entry{symbol, a.size()})
	if first := a.into.First(at); a.size() == a.same && a.same == first {
		a.same = at + 1
	} else {
		a.displace(first, at)
	}
	a.end = a.into.NoteOf(a.into.Nodes[a.into.LeafBefore(at+1)]).End
}

// AddSkip adds a skip, whose cost it shares among its tokens.
func (a *Assembler) AddSkip(id lattice.SkipID) {
	skip, path := &a.Lattice.Skips[id], a.Lattice.Path(a.Lattice.SkipPaths[id])
	share, extra := skip.Edit/table.Cost(len(path)), skip.Edit%table.Cost(len(path))
	for _, id := range path {
		w := &a.Lattice.Words[id]
		if t := a.place(w); w.Class != scan.Free {
			a.edits = work.Push(a.edits, tree.Edit{Start: t.Start, End: t.End, Cost: share + extra})
		}
		a.costs.Recogniser += w.Cost
		extra = 0
		if a.Islands && (w.Keep || w.Retracts && a.explained > 0) {
			a.ignoredKeep = true
		}
	}
}

// addInsertion opens helpers, so that what is reported as inserted has a name that the user wrote.
func (a *Assembler) addInsertion(x table.Symbol) {
	type pending struct {
		symbol table.Symbol
		opened bool
	}
	g := a.into.Grammar
	for todo := []pending{{symbol: x}}; len(todo) > 0 && a.Budget.Spend(1); {
		top := &todo[len(todo)-1]
		switch info := &g.Symbols[top.symbol]; {
		case top.opened:
			a.Reduce(info.ShortestRule)
		case info.Kind == table.Spliced || info.Kind == table.Group || info.Shortest == 0:
			top.opened = true
			for _, slot := range slices.Backward(g.Rules[info.ShortestRule].RHS) {
				todo = append(todo, pending{symbol: slot.Symbol})
			}
			continue
		default:
			a.AddLeaf(top.symbol, a.into.Annotate(a.end, tree.Note{End: a.end, Inserted: true}))
			a.edits = append(a.edits, tree.Edit{
				Kind: tree.Inserted, Start: a.end, End: a.end, Symbol: top.symbol,
				Cost: g.InsertionCost(top.symbol, a.InsertCost),
			})
		}
		todo = todo[:len(todo)-1]
	}
}
