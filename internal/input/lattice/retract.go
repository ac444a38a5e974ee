package lattice

import (
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

const (
	// maxRetracted is the most words that a correction takes back, unless it takes back all.
	maxRetracted = 10
	// retractCost is paid for each word taken back, so that a correction takes back no more than it must.
	retractCost = table.Unit / 50
)

// A marker is a correction n-gram in the input.
type marker struct {
	path Path
	cost table.Cost
}

// addRetractions offers to skip each marker together with some words before it. Neither the marker
// nor the first word of what is said instead can be skipped alone, or the parser could ignore the
// correction and act on what the speaker took back. If that word was said shortly before, the skip
// goes back at least to there. A marker at the end takes back everything.
func (b *Builder) addRetractions() {
	if len(b.markers) == 0 {
		return
	}
	marked := make([]table.Cost, len(b.Words)) // one more than the cost, for the words of markers
	for _, m := range b.markers {
		for _, id := range b.Path(m.path) {
			marked[id] = max(marked[id], m.cost+1)
			b.Words[id].skipCost = table.Never
		}
	}
	if !b.linear {
		return // what came before is not one run of words, so only a path around the marker will do
	}
	words := b.inputWords()
	for from := 0; from < len(words); from++ {
		if marked[words[from]] == 0 {
			continue
		}
		to := from
		for to < len(words) && (marked[words[to]] > 0 || b.Words[words[to]].disfluent) {
			to++
		}
		b.retract(words, from, to, marked[words[from]]-1)
		from = to
	}
}

// retract adds the skips for words[from:to], a run of markers and fillers.
func (b *Builder) retract(words []WordID, from, to int, cost table.Cost) {
	latest := from - 1 // the last word at which the retraction may start
	for latest >= 0 && b.Words[words[latest]].disfluent {
		latest--
	}
	if latest < 0 { // there is nothing to take back
		b.addSkip(words[from:to], cost)
		return
	}
	earliest := max(0, from-maxRetracted)
	if to == len(words) {
		latest = 0 // nothing is said instead: all is taken back
	} else {
		next := &b.Words[words[to]]
		next.skipCost = table.Never
		// A speaker who says a word again goes back at least that far.
		for i := latest; i >= earliest; i-- {
			if b.Words[words[i]].Text == next.Text {
				latest = i
				break
			}
		}
	}
	mustKeep := func(id WordID) bool { return b.Words[id].Keep && !b.Words[id].disfluent }
	for start := min(latest, from); start >= 0; start-- {
		if start < earliest {
			start = 0
		}
		if !b.budget.Spend(to-start) || slices.ContainsFunc(words[start:from], mustKeep) {
			return
		}
		b.addSkip(words[start:to], cost+table.Cost(from-start)*retractCost)
	}
}

// RetractsByGuess reports whether a skip takes back several words, and does not start just where the
// speaker went back to: at the latest word that is the same as the one after the marker.
func (b *Builder) RetractsByGuess(id SkipID) bool {
	path := b.Path(b.SkipPaths[id])
	marker := slices.IndexFunc(path, func(id WordID) bool { return b.Words[id].Retracts })
	end := b.Skips[id].To
	if marker < 2 || end == b.Last {
		return false
	}
	next := b.WordsBetween(end, end+1)[0].Text
	same := func(id WordID) bool { return b.Words[id].Text == next }
	return !same(path[0]) || slices.ContainsFunc(path[1:marker], same)
}
