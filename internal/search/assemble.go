package search

import (
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
)

// An assembler turns the engine's steps into nodes and edits. The nodes are those of a tree's
// arena below same, then tail: a window that confirms what was there copies nothing.
type assembler struct {
	into  *tree.Tree
	same  tree.Index
	tail  []tree.Node
	marks []mark // the stack
	edits []tree.Edit
	end   scan.Offset // of the last token kept

	costs       Costs
	explained   int
	ignoredKeep bool

	// For a caller's lattice: the text of the path that was taken, and its tokens.
	text       []byte
	pathTokens []scan.Token
	replaced   scan.Token // by the substitution being read
}

type mark struct {
	symbol table.Symbol
	first  tree.Index
}

func (a *assembler) release() {
	clear(a.edits)
	a.into, a.text, a.pathTokens = nil, nil, nil
}

func (a *assembler) size() tree.Index { return a.same + tree.Index(len(a.tail)) }

func (a *assembler) emit(n tree.Node) {
	if len(a.tail) == 0 && int(a.same) < len(a.into.Nodes) && a.into.Nodes[a.same] == n {
		a.same++
	} else {
		a.tail = append(a.tail, n)
	}
}

func (a *assembler) emitLeaf(symbol table.Symbol, n tree.Node) {
	a.marks = append(a.marks, mark{symbol, a.size()})
	a.emit(n)
}

func (a *assembler) emitRule(r table.Rule) {
	p := &a.into.Grammar.Rules[r]
	first, below := a.size(), len(a.marks)-len(p.RHS)
	if len(p.RHS) > 0 {
		first = a.marks[below].first
	}
	a.marks = append(a.marks[:below], mark{p.LHS, first})
	if !p.Chain {
		a.emit(tree.Phrase(r, a.size()-first+1))
	}
}

// assemble reads s.steps. They replace the nodes of into from index first on.
func (s *session) assemble(into *tree.Tree, first tree.Index, end scan.Offset) {
	a := &s.assembler
	*a = assembler{into: into, same: first, end: end, tail: a.tail[:0], marks: a.marks[:0], edits: a.edits[:0]}
	s.assembleSteps(s.steps)
}

func (s *session) assembleSteps(steps []forest.Step) {
	a := &s.assembler
	for _, step := range steps {
		switch step.Kind {
		case forest.Shifted:
			s.assembleArc(step.Arc)
		case forest.Skipped:
			s.assembleSkip(step.Skip)
		case forest.Inserted:
			s.assembleInsertion(step.Symbol)
		case forest.Reduced:
			a.emitRule(step.Rule)
			p := &s.Grammar.Rules[step.Rule]
			if a.costs.Rules += p.Cost; p.Fragment {
				a.costs.Fragments += s.config.FragmentCost
				if len(s.builder.Boundary) > 0 {
					a.costs.Fragments += s.builder.Boundary[step.From]
				}
			}
		}
	}
}

// place returns where a word lies in the parse's input.
func (s *session) place(w *lattice.Word) scan.Token {
	a, t := &s.assembler, w.Token
	if !s.input.IsLattice {
		return t
	}
	if len(a.text) > 0 && t.Start < t.End {
		a.text = append(a.text, ' ')
	}
	t.Start = scan.Offset(len(a.text))
	a.text = append(a.text, s.builder.Input[w.Start:w.End]...)
	if t.End = scan.Offset(len(a.text)); t.Start < t.End {
		a.pathTokens = append(a.pathTokens, t)
	}
	return t
}

// read keeps the words of a path, and returns the stretch that they cover.
func (s *session) read(path lattice.Path) (stretch scan.Token) {
	for i, id := range s.builder.Path(path) {
		w := &s.builder.Words[id]
		if w.Replacement != "" {
			s.replaced = s.read(w.Replaced)
			s.edits = append(s.edits, tree.Edit{
				Kind: tree.Substituted, Start: s.replaced.Start, End: s.replaced.End, Cost: w.Edit, Text: w.Replacement,
			})
		}
		t := s.replaced
		if !w.Substitute {
			t = s.place(w)
			s.costs.Recogniser += w.Cost
		}
		if i == 0 {
			stretch.Start = t.Start
		}
		stretch.End = t.End
	}
	return stretch
}

func (s *session) assembleArc(id lattice.ArcID) {
	a, b := &s.assembler, &s.builder
	arc, origin := &b.Arcs[id], b.Origins[id]
	path := b.Path(origin.Path)
	w := &b.Words[path[0]]
	if w.Piece != lattice.NoPiece {
		s.assemblePiece(arc.Symbol, tree.Index(w.Piece))
		return
	}
	t := s.read(origin.Path)
	leaf := tree.Leaf(t.Start, t.End)
	switch kind := s.Grammar.Symbols[arc.Symbol].Kind; {
	case kind == table.List:
		leaf = a.into.Annotate(t.Start, tree.Note{End: t.End, Text: origin.Value})
	case w.Substitute:
		leaf = a.into.Annotate(t.Start, tree.Note{End: t.End, Text: w.Text})
	case kind == table.AnyWord || kind == table.UnknownWord:
		a.costs.Wildcards += arc.Cost - w.Cost
		a.explained--
	}
	a.emitLeaf(arc.Symbol, leaf)
	a.end, a.explained = t.End, a.explained+len(path)
}

func (a *assembler) assemblePiece(symbol table.Symbol, at tree.Index) {
	a.marks = append(a.marks, mark{symbol, a.size()})
	if first := a.into.First(at); len(a.tail) == 0 && a.same == first {
		a.same = at + 1
	} else {
		a.tail = append(a.tail, a.into.Nodes[first:at+1]...)
	}
	a.end = a.into.NoteOf(a.into.Nodes[a.into.LeafBefore(at+1)]).End
}

// assembleSkip shares the cost of a skip among its tokens.
func (s *session) assembleSkip(id lattice.SkipID) {
	skip, path := &s.builder.Skips[id], s.builder.Path(s.builder.SkipPaths[id])
	share, extra := skip.Edit/table.Cost(len(path)), skip.Edit%table.Cost(len(path))
	for _, id := range path {
		w := &s.builder.Words[id]
		if t := s.place(w); w.Class != scan.Free {
			s.edits = append(s.edits, tree.Edit{Start: t.Start, End: t.End, Cost: share + extra})
		}
		s.costs.Recogniser += w.Cost
		if extra = 0; s.config.Strategy == table.Islands && (w.Keep || w.Retracts && s.explained > 0) {
			s.ignoredKeep = true
		}
	}
}

// assembleInsertion opens helpers, so that what is reported as inserted has a name that the user wrote.
func (s *session) assembleInsertion(x table.Symbol) {
	type pending struct {
		symbol table.Symbol
		opened bool
	}
	a, g := &s.assembler, s.Grammar
	for todo := []pending{{symbol: x}}; len(todo) > 0 && s.budget.Spend(1); {
		top := &todo[len(todo)-1]
		switch info := &g.Symbols[top.symbol]; {
		case top.opened:
			a.emitRule(info.ShortestRule)
		case info.Kind == table.Spliced || info.Kind == table.Group || info.Shortest == 0:
			top.opened = true
			for _, slot := range slices.Backward(g.Rules[info.ShortestRule].RHS) {
				todo = append(todo, pending{symbol: slot.Symbol})
			}
			continue
		default:
			a.emitLeaf(top.symbol, a.into.Annotate(a.end, tree.Note{End: a.end, Inserted: true}))
			a.edits = append(a.edits, tree.Edit{
				Kind: tree.Inserted, Start: a.end, End: a.end, Symbol: top.symbol,
				Cost: table.Cost(info.Shortest) * s.config.InsertCost,
			})
		}
		todo = todo[:len(todo)-1]
	}
}

// wholeParse returns the parse that s.steps make, or nil if the budget ran out.
func (s *session) wholeParse() *Parse {
	p := &Parse{Tree: s.newTree()}
	if s.assemble(&p.Tree, 0, 0); s.budget.Spent() {
		return nil
	}
	s.finishParse(p)
	return p
}

// finishParse gives p all that has been assembled, and judges it.
func (s *session) finishParse(p *Parse) {
	p.Nodes, p.Costs, p.Explained = slices.Clone(s.tail), s.costs, s.explained
	if len(s.edits) > 0 {
		p.Edits = slices.Clone(s.edits)
		p.SortEdits(0)
	}
	if s.input.IsLattice {
		p.Input, p.Tokens = string(s.text), append([]scan.Token{}, s.pathTokens...)
	}
	p.From, p.To = s.input.From, scan.Offset(len(p.Input))
	if s.judge(p); p.Doubt == Good && (s.ignoredKeep || s.avoidsKeep(p)) {
		p.Doubt = KeepIgnored
	}
}

// avoidsKeep reports whether the likeliest path through a caller's lattice has a word to keep that p lacks.
func (s *session) avoidsKeep(p *Parse) bool {
	if s.builder.Linear() {
		return false
	}
	return slices.ContainsFunc(s.builder.LikeliestPath(), func(w *lattice.Word) bool {
		return w.Keep && !slices.ContainsFunc(p.Tokens, func(t scan.Token) bool { return s.Lexicon.Normalise(p.Input[t.Start:t.End]) == w.Text })
	})
}

// derive returns the best parse in the engine's forest, or nil.
func (s *session) derive() *Parse {
	var ok bool
	if s.steps, _, ok = s.engine.Parse(s.steps[:0], 0); !ok {
		return nil
	}
	return s.wholeParse()
}
