package search

import (
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
)

// maxTies is how many parses are read in search of one that skips what a wildcard took.
const maxTies = 256

// shedFillers returns, for a parse in which a wildcard holds nothing but fillers, one as cheap in
// which none does, if there is one. A filler costs the same in a wildcard as skipped, and ties go to
// the parse that skips less, so "pause uh timer" would otherwise name a timer "uh".
func (w *Workspace) shedFillers(best *result.Parse) *result.Parse {
	if best == nil || !w.hasIdleWildcard(best) {
		return best
	}
	cost, read := best.Costs.Total(), 0
	for p, err := range w.parser.Derivations(w.ctx, w.input, w.config(), cost-w.input.Cost-w.input.Bias) {
		read++
		if err != nil || read > maxTies || p.Costs.Total() > cost {
			break
		}
		if !w.hasIdleWildcard(p) && p.Form == best.Form && (p.Good() || !best.Good()) {
			return p
		}
	}
	return best
}

// hasIdleWildcard reports whether a wildcard of p holds nothing but fillers.
func (w *Workspace) hasIdleWildcard(p *result.Parse) bool {
	v := w.parser.Vocabulary
	if v.TokensSuffice() || !w.plan.edits || len(p.Nodes) == 0 {
		return false
	}
	for node, leaving := range p.Walk(p.Root()) {
		if leaving || p.Symbol(node).Kind != table.Wildcard {
			continue
		}
		start, end := p.Span(node.At)
		if v.OnlyFillers(w.parser.Words(p.Input[start:end]), &w.plan.search.Options) {
			return true
		}
	}
	return false
}
