package recovery

import (
	"math"
	"slices"

	"github.com/glrgen/glrgen/internal/parsers/stack"
	"github.com/glrgen/glrgen/internal/result/tree"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	// never is an index beyond all tokens.
	never = math.MaxInt32
	// margin is how far before an edit the trail starts. The plain stack settled its conflicts by
	// the tokens after them, and with those edited it may have to settle them otherwise.
	margin = 8
	// maxReadings is the most stacks at one token. A grammar that has more needs a forest.
	maxReadings = 128
)

// A trail is the stacks that the parser has before each token of a stretch. The plain stack waits at
// the start of the stretch.
type trail struct {
	first  int // the index of the first token
	stacks []stack.Stack
	ends   []int32 // for each token from first on: where its stacks end
}

// stacksAt returns the stacks before the token at an index.
func (t *trail) stacksAt(i int) []stack.Stack {
	if i == t.first {
		return t.stacks[:t.ends[0]]
	}
	return t.stacks[t.ends[i-t.first-1]:t.ends[i-t.first]]
}

// cutTrail forgets what depends on the tokens from an index on.
func (t *trail) cutTrail(i int) {
	t.ends = t.ends[:min(len(t.ends), i-t.first+1)]
	t.stacks = t.stacks[:t.ends[len(t.ends)-1]]
}

// startTrail starts a little before where the plain stack has stopped.
func (r *repairer) startTrail() {
	r.first = 0
	for _, n := range r.job.Stack.Tree.Nodes {
		if n.IsLeaf() {
			r.first++
		}
	}
	r.rewind(max(0, r.first-nearTokens-margin))
}

// rewind takes the plain stack back to an index, and starts the trail there.
func (r *repairer) rewind(to int) {
	t := &r.job.Stack.Tree
	leaf := t.LeafBefore(tree.Index(len(t.Nodes)))
	for ; r.first > to; r.first-- {
		leaf = t.LeafBefore(leaf)
	}
	r.job.Stack.Rewind(leaf + 1)
	r.stacks = append(r.stacks[:0], r.states.Of(r.job.Stack))
	r.ends = append(r.ends[:0], 1)
}

// cover makes the trail reach back far enough for an edit at an index, and forward to an error.
// It reports whether that is still an error.
func (r *repairer) cover(from, errorAt int) bool {
	if r.first > max(0, from-margin) {
		r.rewind(max(0, from-margin))
	}
	at, failed := r.advance(errorAt + 1)
	return failed && at == errorAt
}

// advance extends the trail up to an index or the end of the input, or else returns the index of
// the token that no stack can take.
func (r *repairer) advance(limit int) (at int, failed bool) {
	limit = min(limit, r.last()+1)
	for at = r.first + len(r.ends) - 1; at < limit; at++ {
		before := len(r.stacks)
		r.stacks = r.shiftAll(r.stacks, r.stacksAt(at), r.token(at).Class)
		if len(r.stacks) == before {
			return at, true
		}
		if len(r.stacks)-before > maxReadings {
			r.budget.Fail(work.ErrBudget)
		}
		r.ends = append(r.ends, int32(len(r.stacks)))
	}
	return at, false
}

// shiftAll appends what some stacks become by taking a token, each once.
func (r *repairer) shiftAll(shifted, stacks []stack.Stack, class table.Class) []stack.Stack {
	before := len(shifted)
	for _, s := range stacks {
		shifted = r.states.Shift(shifted, s, class)
	}
	if added := shifted[before:]; len(added) > 1 {
		slices.Sort(added)
		shifted = shifted[:before+len(slices.Compact(added))]
	}
	return shifted
}
