package result

import (
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/result/tree"
)

// eachCut is EachToken for a parse that used spellings, whose tokens scanning would not find.
func (p *Parse) eachCut(f func(t scan.Token, skip *tree.Edit)) {
	edits := p.Edits
	skipTo := func(at scan.Offset) {
		for ; len(edits) > 0 && edits[0].Start < at; edits = edits[1:] {
			if e := &edits[0]; e.Kind == tree.Skipped {
				f(scan.Token{Start: e.Start, End: e.End}, e)
			}
		}
	}
	for _, n := range p.Nodes {
		if n.IsLeaf() && !p.NoteOf(n).Inserted {
			skipTo(scan.Offset(n.A))
			f(scan.Token{Start: scan.Offset(n.A), End: p.NoteOf(n).End}, nil)
		}
	}
	skipTo(p.To + 1)
}
