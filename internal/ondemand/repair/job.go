package repair

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

type (
	chunkID  int8   // an index into job.chunks
	chunkSet uint32 // has a bit for each chunkID
)

const (
	maxChunks = 32
	// maxSteps ends a search that a grammar with very many slots makes long. What it has found stands.
	maxSteps = 400_000
	// stepsPerAtom charges for copying and comparing a value.
	stepsPerAtom = 2
)

func (s chunkSet) has(c chunkID) bool { return s>>c&1 != 0 }
func (s chunkSet) size() int          { return bits.OnesCount32(uint32(s)) }

// A candidate is a program and its result: a chunk, or a move that added guest to host.
type candidate struct {
	move
	host, guest *candidate
	readings    []reading // that it offers as a guest
	uses        chunkSet
	chief       chunkID // the chunk that the others were added to
	json        string

	operations, atoms int
	statistics        table.Cost  // the sum
	reach             lattice.Pos // how far each guest lay from its host, in sum
	fitness           table.Cost
	skips             table.Cost // of the words outside its chunks; table.Never if one of them must be kept
}

func (h *candidate) scores() Scores {
	return Scores{table.Cost(h.operations) * table.Unit, table.Cost(h.atoms) * table.Unit, h.statistics / table.Cost(max(1, h.operations))}
}

// gathered reports whether any move of h added to a slot that was filled.
func (h *candidate) gathered() bool {
	return h.host != nil && (h.gathers || h.host.gathered() || h.guest.gathered())
}

// An outcome is all that later moves can tell of a candidate.
type outcome struct {
	uses  chunkSet
	chief chunkID
	json  string
}

// A job is the repair of one input.
type job struct {
	frames  frames
	config  *search.Config
	learned table.Repair
	space   *search.Workspace
	budget  work.Budget
	chunks  []*island
	gaps    gaps

	leaves   []*candidate // by chunk
	found    []*candidate // the best program for each outcome
	places   map[outcome]int
	combined map[[2]*candidate][]*candidate
	ranked   []*candidate
	atoms    []value.Value // scratch
}

// newJob cuts an input into chunks. It returns nil if there are none or too many.
func (r *Repairer) newJob(ctx context.Context, in search.Input, c *search.Config) (*job, error) {
	if len(in.Text)-int(in.From) > maxInput {
		return nil, nil
	}
	unbeamed := skipping(c)
	unbeamed.Beam = table.Unlimited
	space, err := r.parser.Workspace(ctx, in, unbeamed)
	if err != nil {
		return nil, err
	}
	if err := space.FillPhrases(r.roots.states); err != nil {
		space.Close()
		return nil, err
	}
	j := &job{
		frames: r.frames, config: c, space: space, chunks: r.cut(space), gaps: gaps{lattice: space.Lattice()},
		places: map[outcome]int{}, combined: map[[2]*candidate][]*candidate{},
	}
	if err := space.Budget().Err(); err != nil || len(j.chunks) == 0 || len(j.chunks) > maxChunks {
		space.Close()
		return nil, err
	}
	j.budget = work.NewBudget(ctx, min(space.Budget().Left(), maxSteps))
	if c.Model != nil {
		j.learned = c.Model.Table().Repair
	}
	if len(j.learned.Fitness) == 0 {
		j.learned.Fitness = DefaultFitness()
	}
	for i, chunk := range j.chunks {
		leaf := &candidate{move: move{result: chunk.readings[0].value}, readings: chunk.readings, uses: 1 << i, chief: chunkID(i)}
		j.leaves = append(j.leaves, j.note(leaf))
	}
	return j, nil
}

// combine returns the candidates that add guest to host. There are none if they share a chunk.
func (j *job) combine(host, guest *candidate) []*candidate {
	pair := [2]*candidate{host, guest}
	results, known := j.combined[pair]
	if known || host.uses&guest.uses != 0 || !j.budget.Spend(stepsPerAtom*(1+host.atoms)*len(guest.readings)) {
		return results
	}
	a, b := j.chunks[host.chief], j.chunks[guest.chief]
	for _, m := range j.frames.moves(host.result, guest.readings, guest.chief < host.chief) {
		h := &candidate{
			move: m, host: host, guest: guest, readings: []reading{{value: m.result, partial: host.readings[0].partial}},
			uses: host.uses | guest.uses, chief: host.chief,
			operations: host.operations + guest.operations, statistics: host.statistics + guest.statistics,
			reach: host.reach + guest.reach + max(a.from-b.to, b.from-a.to),
		}
		if !m.result.Equal(host.result) { // what only says the same again is free
			h.operations, h.statistics = h.operations+1, h.statistics+j.statistic(&m)
		}
		h = j.note(h)
		if !slices.Contains(results, h) {
			results = append(results, h)
		}
	}
	j.combined[pair] = results
	return results
}

// note scores a new candidate, and returns the best program so far for its outcome.
func (j *job) note(h *candidate) *candidate {
	j.atoms = appendAtoms(j.atoms[:0], h.result)
	h.json, h.atoms = h.result.String(), len(j.atoms)
	j.budget.Spend(stepsPerAtom*h.atoms + len(j.chunks))
	key := outcome{h.uses, h.chief, h.json}
	at, known := j.places[key]
	if !known {
		at, j.places[key], j.found = len(j.found), len(j.found), append(j.found, nil)
	} else if old := j.found[at]; cmp.Or(cmp.Compare(h.operations, old.operations), cmp.Compare(old.statistics, h.statistics), cmp.Compare(h.reach, old.reach)) >= 0 {
		return old
	}
	h.fitness, h.skips = h.scores().Fitness(j.learned.Fitness), 0
	j.eachGap(h, func(from, to lattice.Pos) { h.skips = min(table.Never, h.skips+j.gaps.cost(from, to)) })
	j.found[at] = h
	return h
}

// eachGap calls f for each stretch outside the chunks of h, in order.
func (j *job) eachGap(h *candidate, f func(from, to lattice.Pos)) {
	at := lattice.Pos(0)
	for i, c := range j.chunks {
		if h.uses.has(chunkID(i)) {
			f(at, c.from)
			at = c.to
		}
	}
	f(at, j.space.Lattice().Last)
}

// A Candidate is what training sees of a candidate.
type Candidate struct {
	Scores
	Value value.Value
}

// Candidates returns every candidate about a text that could be given, fittest first.
func (r *Repairer) Candidates(ctx context.Context, text string, c *search.Config) (list []Candidate, err error) {
	j, err := r.newJob(ctx, search.Input{Text: text}, c)
	if j == nil {
		return nil, err
	}
	defer j.space.Close()
	err = j.search()
	for _, h := range j.ranked {
		list = append(list, Candidate{h.scores(), h.result})
	}
	return list, err
}
