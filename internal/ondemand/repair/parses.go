package repair

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/table"
)

// operationCost is what the best candidate pays for each operation, so that among a recogniser's
// guesses one that needs no repair is preferred.
const operationCost = table.Unit / 2

// eachParse gives the ranked candidates. Each costs more than the one before by what it lacks in fitness.
func (j *job) eachParse(yield func(*result.Parse) bool) {
	var total table.Cost
	for rank, h := range j.ranked {
		p := j.parse(rank)
		if rank == 0 {
			total = p.Costs.Total() + table.Cost(h.operations)*operationCost
		} else {
			total += max(0, j.ranked[rank-1].fitness-h.fitness)
		}
		p.Costs.Repair = total - p.Costs.Total()
		if !yield(p) {
			return
		}
	}
}

// parse makes the candidate of some rank into a parse, and judges it.
func (j *job) parse(rank int) *result.Parse {
	h := j.ranked[rank]
	var skips []lattice.SkipID
	j.eachGap(h, func(from, to lattice.Pos) { skips = j.gaps.appendSkips(skips, from, to) })
	p := j.space.Join(j.parts(h), j.chunks[h.chief].readings[0].parse, skips, j.findings(rank))
	p.Combined, p.Program = h.result, j.program(h)
	for i, c := range j.chunks {
		if !h.uses.has(chunkID(i)) {
			p.LeftOut = append(p.LeftOut, c.readings[0].parse)
		}
	}
	return p
}

// findings returns what the judge must know of the candidate of some rank.
func (j *job) findings(rank int) result.Findings {
	h := j.ranked[rank]
	ties := func(other int) bool { return 0 <= other && other < len(j.ranked) && j.compare(h, j.ranked[other]) == 0 }
	// A search that ran out of steps may have missed a tie, or a better candidate.
	found := result.Findings{Tied: ties(rank-1) || ties(rank+1) || j.budget.Spent()}
	switch {
	case j.standing(h) != sentence:
		found.Form = result.JoinedFragments
	case h.uses.size() > 1:
		found.Form = result.JoinedSentence
	}
	return found
}

// parts returns the parses of the readings that h uses, in the order of the input.
func (j *job) parts(h *candidate) []*result.Parse {
	if h.host == nil {
		return []*result.Parse{h.readings[0].parse}
	}
	parts := j.parts(h.host)
	if h.guest.host == nil {
		parts = append(parts, h.added.parse)
	} else {
		parts = append(parts, j.parts(h.guest)...)
	}
	slices.SortFunc(parts, func(a, b *result.Parse) int { return int(a.From - b.From) })
	return parts
}

// edits returns the cost of the edits of h, outside its chunks and inside.
func (j *job) edits(h *candidate) table.Cost {
	cost := h.skips
	for _, part := range j.parts(h) {
		cost += part.Costs.Edits()
	}
	return cost
}

// program writes h as in put("out", "mornings", when), with each chunk as its text.
func (j *job) program(h *candidate) string {
	switch {
	case h.host == nil:
		p := h.readings[0].parse
		return strconv.Quote(p.Input[p.From:p.To])
	case h.slot == nil:
		return fmt.Sprintf("merge(%s, %s)", j.program(h.host), j.program(h.guest))
	}
	return fmt.Sprintf("put(%s, %s, %s)", j.program(h.host), j.program(h.guest), j.frames.Labels[h.slot.Key])
}
