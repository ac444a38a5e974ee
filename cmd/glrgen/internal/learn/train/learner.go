package train

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// The learner is an averaged passive-aggressive perceptron (Collins, "Discriminative Training
// Methods for Hidden Markov Models"; Crammer et al., "Online Passive-Aggressive Algorithms").

const (
	// shift gives weights four more bits while they are learned: a step is spread over hundreds.
	shift = 4
	// batch is how many examples are parsed with the same weights, and so can be parsed at once.
	batch = 32
	// minWeight is the least weight worth storing.
	minWeight = table.Unit / 200
	// minTextWeight is minWeight for text. On the flights corpus it drops two weights in three, and no accuracy.
	minTextWeight = table.Unit / 40
)

type weightKey struct {
	key  model.Key
	head table.Head
}

type learner struct {
	model *model.Model
	// timedChanges holds, for each weight, the sum of its changes times when they were made. That is enough
	// to find its average over time.
	timedChanges map[weightKey]table.Cost
	clock        table.Cost
}

// A mistake is a parse that should have lost to another.
type mistake struct {
	features []model.Feature // those of the right parse less those of the wrong one
	// fixed is how much dearer the right parse is by all but those features.
	fixed  table.Cost
	margin table.Cost // by how much it should win
}

func (t *trainer) startLearner() {
	empty := t.file.Bind(t.names, t.parser.Machine)
	empty.Heads = int32(len(t.names.Heads))
	empty.RuleHeads = learnedHeads(t.parser.Grammar, t.names.RuleHeads)
	t.model = model.New(&empty, t.parser.Machine)
	t.model.Shift = shift
}

// stepFeatures appends the features of the steps that one derivation has and the other has not.
func stepFeatures(features []model.Feature, l *trainingForest, steps, other []forest.Step, sign int32) []model.Feature {
	from := len(features)
	for _, step := range steps {
		if !slices.Contains(other, step) {
			features = l.scorer.Features(features, step)
		}
	}
	return scaled(features, from, sign)
}

func scaled(features []model.Feature, from int, sign int32) []model.Feature {
	for i := from; i < len(features); i++ {
		features[i].Value *= sign
	}
	return features
}

// newMistake adds up equal features and keeps those of the kinds being learned. gap is how much
// dearer the right parse is now.
func (t *trainer) newMistake(features []model.Feature, learned func(table.CueKind) bool, gap, margin table.Cost) *mistake {
	features = slices.DeleteFunc(features, func(f model.Feature) bool { return !learned(f.Key.Kind) })
	slices.SortFunc(features, func(a, b model.Feature) int {
		if a.Head != b.Head || a.Key.Kind != b.Key.Kind {
			return cmp.Or(cmp.Compare(a.Head, b.Head), cmp.Compare(a.Key.Kind, b.Key.Kind))
		}
		return slices.Compare(a.Key.Words[:], b.Key.Words[:])
	})
	sums := features[:0]
	for _, f := range features {
		if last := len(sums) - 1; last >= 0 && sums[last].Key == f.Key && sums[last].Head == f.Head {
			sums[last].Value += f.Value
		} else {
			sums = append(sums, f)
		}
	}
	sums = slices.DeleteFunc(sums, func(f model.Feature) bool { return f.Value == 0 })
	return &mistake{sums, gap - t.model.Cost(sums), margin}
}

// correct changes the weights just enough for the right parse to win by its margin, but no weight by more than maxStep.
func (l *learner) correct(m *mistake, maxStep table.Cost) {
	var norm table.Cost
	for _, f := range m.features {
		norm += table.Cost(f.Value) * table.Cost(f.Value) / model.Whole
	}
	shortfall := m.fixed + l.model.Cost(m.features) + m.margin
	if shortfall <= 0 || norm == 0 {
		return
	}
	step := min(maxStep<<shift, shortfall<<shift*model.Whole/norm)
	for _, f := range m.features {
		change := -step * table.Cost(f.Value) / model.Whole
		l.add(weightKey{f.Key, f.Head}, change)
		l.timedChanges[weightKey{f.Key, f.Head}] += change * l.clock
	}
}

func (l *learner) add(k weightKey, change table.Cost) {
	weights := l.model.Weights[k.key]
	if i := slices.IndexFunc(weights, func(w table.Weight) bool { return w.Head == k.head }); i >= 0 {
		weights[i].Cost += change
	} else {
		l.model.Weights[k.key] = append(weights, table.Weight{Head: k.head, Cost: change})
	}
}

// A schedule is one stage of learning.
type schedule struct {
	name    string
	epochs  int
	maxStep table.Cost // the largest step
	before  func(epoch int) error
	try     func(e *example, rng *rand.Rand) (*mistake, error)
}

// learn goes over the examples in a seeded order, and leaves the weights at their averages.
func (t *trainer) learn(examples []*example, s schedule) error {
	t.timedChanges = map[weightKey]table.Cost{}
	t.clock = 1
	order := slices.Clone(examples)
	for epoch := range s.epochs {
		if err := s.before(epoch); err != nil {
			return err
		}
		rand.New(rand.NewPCG(uint64(epoch), 0)).Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		corrected := 0
		for examples := range slices.Chunk(order, max(1, min(batch, len(order)/batch))) {
			mistakes, err := mapAll(examples, func(i int, e *example) (*mistake, error) {
				return s.try(e, rand.New(rand.NewPCG(uint64(t.clock), uint64(i))))
			})
			if err != nil {
				return err
			}
			for _, m := range mistakes {
				t.clock++
				if m != nil {
					t.correct(m, s.maxStep)
					corrected++
				}
			}
		}
		t.Progress("%s, pass %d of %d: corrected %d of %d", s.name, epoch+1, s.epochs, corrected, len(order))
	}
	for k, timedChanges := range t.timedChanges {
		t.add(k, -timedChanges/t.clock)
	}
	t.store()
	return nil
}

// store drops the weights that are too small to matter, and writes the rest to the file.
func (t *trainer) store() {
	clear(t.file.Heads)
	for k, weights := range t.model.Weights {
		least := minTextWeight
		if k.Kind >= table.Heard {
			least = minWeight
		}
		weights = slices.DeleteFunc(weights, func(w table.Weight) bool { return max(w.Cost, -w.Cost) < least<<shift })
		t.model.Weights[k] = weights
		for _, w := range weights {
			name := t.names.Heads[w.Head]
			if t.file.Heads[name] == nil {
				t.file.Heads[name] = map[modelfile.Cue]table.Cost{}
			}
			t.file.Heads[name][modelfile.NewCue(k.Kind, t.model.Texts(k)...)] = w.Cost / (1 << shift)
		}
	}
}
