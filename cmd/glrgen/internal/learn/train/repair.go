package train

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/evolve"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/ondemand/repair"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// This is section 5.3 of Rosé and Lavie, "An Efficient Distribution of Labor in a Two Stage Robust
// Interpretation Process".

const (
	// These limits keep the phase to about a second.
	maxRepaired   = 400
	maxCandidates = 12
)

// learnRepair learns how to rank the hypotheses of repair.
func (t *trainer) learnRepair() error {
	examples := where(t.train, isLabelled)
	if !t.learns(Repair) || len(t.parser.Grammar.Frames) == 0 || t.model.Intents != nil {
		return nil
	}
	if err := t.countAffinities(examples); err != nil {
		return err
	}
	rankings, err := t.rankings(examples)
	if len(rankings) < minHeldOut {
		return err
	}
	fitness := evolveFitness(rankings)
	before := rankings.attempts(repair.DefaultFitness())
	after := rankings.attempts(fitness)
	t.Progress("repair: on %d records the fittest hypothesis has %d wrong leaves by default and %d when evolved",
		len(rankings), sumErrors(before), sumErrors(after))
	if improves(before, after) {
		t.file.Repair.Fitness = fitness
	}
	return nil
}

func sumErrors(attempts []attempt) (n int) {
	for _, a := range attempts {
		n += a.errors
	}
	return n
}

// fillings counts how often each slot holds each frame.
type fillings struct {
	pairs   map[modelfile.Affinity]int // with no Score
	slots   map[[2]string]int
	fillers map[string]int
	all     int
}

func (f *fillings) count(g *table.Grammar, v value.Value) {
	if id, tagged := g.FrameNamed(v.Get(table.FrameKey).Text); tagged && v.Frame() == "" {
		v = value.Cast(g, v, id)
	}
	for _, field := range v.Items {
		fillers := []value.Item{field}
		if field.Value.Kind == value.List {
			fillers = field.Value.Items
		}
		for _, x := range fillers {
			f.count(g, x.Value)
			if v.Frame() != "" && x.Value.Frame() != "" {
				f.pairs[modelfile.Affinity{Frame: v.Frame(), Key: field.Key, Filler: x.Value.Frame()}]++
				f.slots[[2]string{v.Frame(), field.Key}]++
				f.fillers[x.Value.Frame()]++
				f.all++
			}
		}
	}
}

// countAffinities finds log P(filler | slot) / P(filler) for each frame that a slot may hold. The
// slot's distribution is smoothed toward the overall one, so a slot that was never filled gets 0.
func (t *trainer) countAffinities(examples []*example) error {
	g := t.parser.Grammar
	f := fillings{pairs: map[modelfile.Affinity]int{}, slots: map[[2]string]int{}, fillers: map[string]int{}}
	for _, e := range examples {
		v, err := value.FromJSON(e.Value)
		if err != nil {
			return err
		}
		if start := g.Symbols[g.Start()].Type; start != table.NoType && len(g.Types[start].Frames) == 1 {
			v = value.Cast(g, v, g.Types[start].Frames[0])
		}
		f.count(g, v)
	}
	for _, frame := range g.Frames {
		for _, slot := range frame.Slots {
			for _, filler := range g.Types[slot.Type].Frames {
				a := modelfile.Affinity{Frame: frame.Name, Key: g.Labels[slot.Key], Filler: g.Frames[filler].Name}
				overall := float64(f.fillers[a.Filler]+1) / float64(f.all+len(g.Frames))
				inSlot := (float64(f.pairs[a]) + overall) / float64(f.slots[[2]string{a.Frame, a.Key}]+1)
				a.Score = modelfile.Round(math.Log(inSlot / overall))
				t.file.Repair.Affinities = append(t.file.Repair.Affinities, a)
			}
		}
	}
	return nil
}

// A ranking is the hypotheses about one record. Of hypotheses with equal scores it has the one that
// repair prefers, since no fitness can tell them apart.
type ranking []scoredRepair

type scoredRepair struct {
	repair.Scores
	distance int // from the right value
}

type rankings []ranking

// rankings repairs some examples, and returns those in which the choice of a hypothesis matters.
func (t *trainer) rankings(examples []*example) (rankings, error) {
	bound := t.file.Bind(t.names, t.parser.Machine)
	m := model.New(&bound, t.parser.Machine)
	repairer := repair.New(t.parser)
	var some []*example
	for i, n := 0, min(len(examples), maxRepaired); i < n; i++ {
		some = append(some, examples[i*len(examples)/n])
	}
	all, err := mapAll(some, func(_ int, e *example) (r ranking, err error) {
		candidates, err := repairer.Candidates(t.ctx, e.Text, t.config(m, e))
		for _, c := range candidates {
			if len(r) < maxCandidates && !slices.ContainsFunc(r, func(j scoredRepair) bool { return j.Scores == c.Scores }) {
				r = append(r, scoredRepair{c.Scores, score.Of(c.Value).Only(t.Keys).Distance(e.want)})
			}
		}
		if errors.Is(err, work.ErrBudget) {
			err = nil
		}
		return r, err
	})
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(all, func(r ranking) bool {
		return !slices.ContainsFunc(r, func(j scoredRepair) bool { return j.distance != r[0].distance })
	}), nil
}

// evaluate returns the distance of the fittest hypothesis, and how many pairs are not in the order of
// their distances. A tie counts against f, so that it cannot live off the order of the list.
func (r ranking) evaluate(f table.Formula) (distance, misordered int) {
	var fitness [maxCandidates]table.Cost
	best := 0
	for i, a := range r {
		fitness[i] = a.Fitness(f)
		if fitness[i] > fitness[best] || fitness[i] == fitness[best] && a.distance > r[best].distance {
			best = i
		}
		for k, b := range r[:i] {
			if a.distance < b.distance && fitness[i] <= fitness[k] || a.distance > b.distance && fitness[i] >= fitness[k] {
				misordered++
			}
		}
	}
	return r[best].distance, misordered
}

func (all rankings) attempts(f table.Formula) []attempt {
	attempts := make([]attempt, len(all))
	for i, r := range all {
		attempts[i].errors, _ = r.evaluate(f)
	}
	return attempts
}

func evolveFitness(all rankings) table.Formula {
	// A wrong leaf in the hypothesis that is given weighs as much as this many pairs further down.
	const pairsPerLeaf = 20
	const (
		constants    = 16 // a formula's numbers are the first multiples of constantStep
		constantStep = table.Unit / 4
		operators    = 4 // table.Plus and those after it
	)
	problem := evolve.Problem[table.Term]{
		Operand: func(r *rand.Rand) table.Term {
			if op := table.TermOp(r.IntN(int(table.Plus))); op != table.Constant {
				return table.Term{Op: op}
			}
			return table.Term{Number: table.Cost(1+r.IntN(constants)) * constantStep}
		},
		Operator: func(r *rand.Rand) table.Term { return table.Term{Op: table.Plus + table.TermOp(r.IntN(operators))} },
		Fitness: func(f []table.Term) (int64, bool) {
			faults := len(f)
			for _, r := range all {
				distance, misordered := r.evaluate(f)
				faults += pairsPerLeaf*distance + misordered
			}
			return -int64(faults), true
		},
		Seeds: [][]table.Term{repair.DefaultFitness()}, Population: 100, Generations: 30, Patience: 10, MaxGenes: table.MaxTerms,
	}
	return problem.Run()
}
