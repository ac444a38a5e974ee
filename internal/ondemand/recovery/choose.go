package recovery

import (
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	// Most mistakes lie within nearestTokens before the error that they cause, and few beyond wideTokens.
	nearestTokens = 1
	nearTokens    = 3
	wideTokens    = 32
	// finalists is how many repairs of each kind are judged by what follows them.
	finalists = 3
	// perMistake makes one repair of several tokens better than as many repairs of one.
	perMistake = table.Unit / 2
)

// repair gets past the error at an index, and reports whether it could. This is where a new kind
// of repair is offered: it enters a race as a candidate.
func (r *repairer) repair(errorAt int) bool {
	r.symbols = r.symbols[:0]
	thorough := r.budget.Left() > r.reserve
	suspects := r.survey(errorAt, thorough && r.unbalanced)
	// Most candidates are replacements. Unless the layout speaks for them they are the dearest, and can wait.
	r.replaces = r.unbalanced
	ranked, stands := r.raceEdits(errorAt, nearestTokens, suspects)
	if stands && (!isTrusted(ranked) || !r.replaces && ranked[0].score >= r.job.SkipCost+againstReplacing) {
		r.replaces = true
		ranked, stands = r.raceEdits(errorAt, nearTokens, suspects)
	}
	if stands && thorough && !isTrusted(ranked) {
		ranked, stands = r.raceEdits(errorAt, wideTokens, suspects)
	}
	if !stands {
		return !r.budget.Spent()
	}
	if !isTrusted(ranked) && (thorough || len(ranked) == 0) {
		longest := never
		if len(ranked) > 0 && ranked[0].reach >= errorAt+fittingTokens {
			longest = fittingTokens // a longer one would only hide the next mistake
		}
		stretches := r.raceStretches(errorAt, longest)
		ranked = append(ranked[:min(len(ranked), finalists)], stretches[:min(len(stretches), finalists)]...)
		ranked = r.reconsider(ranked, errorAt)
	}
	if len(ranked) == 0 || r.budget.Spent() {
		return false
	}
	r.apply(ranked[0].edit)
	return true
}

func isTrusted(ranked []candidate) bool { return len(ranked) > 0 && ranked[0].reach == never }

// raceEdits ranks the edits of one token that lie so far before an error, and those of brackets at
// the suspect indices, which are sorted. It also reports whether the error stands: reading the tokens
// before it again may settle a conflict otherwise.
func (r *repairer) raceEdits(errorAt, back int, suspects []int) (ranked []candidate, stands bool) {
	near := max(0, errorAt-back)
	earliest := near
	if len(suspects) > 0 {
		earliest = min(near, suspects[0])
	}
	if !r.cover(earliest, errorAt) {
		return nil, false
	}
	r.clearRace()
	r.layOut(earliest)
	for at := errorAt; at >= near; at-- {
		r.enterEdits(at, errorAt, r.all)
	}
	for _, at := range suspects {
		switch {
		case at >= near:
		case r.kindAt(at).isBracket():
			r.enterEdits(at, errorAt, r.all)
		default:
			r.enterEdits(at, errorAt, r.brackets)
		}
	}
	return r.run(errorAt), true
}

// reconsider returns the best of some repairs that may each lead to another error: the one that gets
// furthest when that error is repaired too, and among those the cheapest in all.
func (r *repairer) reconsider(repairs []candidate, errorAt int) []candidate {
	if len(repairs) < 2 {
		return repairs
	}
	r.survey(errorAt, false)
	far := r.token(errorAt + horizon).Start
	best, bestReach, bestScore := 0, scan.Offset(-1), table.Never
	for i, c := range repairs {
		reach, score := r.outlook(c)
		reach = min(reach, far+1)
		if reach > bestReach || reach == bestReach && score < bestScore {
			best, bestReach, bestScore = i, reach, score
		}
	}
	return repairs[best : best+1]
}

// outlook returns the offset that a repair and the next one get to, and their score.
func (r *repairer) outlook(c candidate) (scan.Offset, table.Cost) {
	if c.reach == never {
		return never, c.score
	}
	defer r.apply(c.edit)()
	errorAt, failed := r.advance(never)
	if !failed {
		return never, c.score
	}
	ranked, _ := r.raceEdits(errorAt, nearTokens, nil)
	switch {
	case len(ranked) == 0:
		return r.token(errorAt).Start, c.score + perMistake
	case isTrusted(ranked):
		return never, c.score + perMistake + ranked[0].score
	}
	return r.token(ranked[0].reach).Start, c.score + perMistake + ranked[0].score
}
