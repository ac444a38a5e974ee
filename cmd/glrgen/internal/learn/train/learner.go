package train

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"time"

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
	// maxTextWeights keeps the weights for text within two megabytes.
	maxTextWeights = 65_000
)

type weightKey struct {
	key  model.Key
	head table.Head
}

type learner struct {
	model *model.Model
	heads []string // the names of its heads
	// timedChanges holds, for each weight, the sum of its changes times when they were made. That is enough
	// to find its average over time.
	timedChanges map[weightKey]table.Cost
	clock        table.Cost
	rows         map[model.Key]row // of learning by likelihood
	full         bool              // it makes no more weights
}

// A mistake is a parse that should have lost to another.
type mistake struct {
	features []model.Feature // those of the right parse less those of the wrong one
	// fixed is how much dearer the right parse is by all but those features.
	fixed  table.Cost
	margin table.Cost // by how much it should win
}

func (t *trainer) startLearner() {
	machine := t.parser.Machine
	if t.learns(Shortlist) && t.learns(Cues) && model.FindIntents(machine, t.names.RuleHeads) != nil {
		t.file.Shortlist = shortlistSize
	}
	t.heads = t.names.Heads
	empty := t.file.Bind(t.names, t.parser.Machine)
	empty.RuleHeads = learnedHeads(t.parser.Grammar, t.names.RuleHeads)
	if t.file.Shortlist > 0 {
		used := t.names.Only(t.file.RuleHeads(t.names, machine))
		t.heads = used.Heads
		empty.Shortlist = trainingShortlistSize
		empty.RuleHeads = used.RuleHeads
	}
	empty.Heads = int32(len(t.heads))
	t.model = model.New(&empty, t.parser.Machine)
	t.model.Shift = shift
	if t.model.Intents != nil {
		t.findConstants()
		t.rows = map[model.Key]row{}
	}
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

// newMistake adds up equal features. gap is how much dearer the right parse is now.
func (t *trainer) newMistake(features []model.Feature, gap, margin table.Cost) *mistake {
	// A table of places in sums, counted from 1. Sorting the features took a seventh of all training.
	places := make([]int32, 2<<bits.Len(uint(len(features))))
	sums := features[:0]
	for _, f := range features {
		at := hash(&f) % uint64(len(places))
		for places[at] != 0 && (sums[places[at]-1].Key != f.Key || sums[places[at]-1].Head != f.Head) {
			at = (at + 1) % uint64(len(places))
		}
		if places[at] == 0 {
			sums = append(sums, f)
			places[at] = int32(len(sums))
		} else {
			sums[places[at]-1].Value += f.Value
		}
	}
	sums = slices.DeleteFunc(sums, func(f model.Feature) bool { return f.Value == 0 })
	return &mistake{sums, gap - t.model.Cost(sums), margin}
}

func hash(f *model.Feature) (h uint64) {
	const goldenRatio, highHalf = 0x9e3779b97f4a7c15, 32
	for _, part := range [...]int32{int32(f.Head), int32(f.Key.Kind), int32(f.Key.Words[0]), int32(f.Key.Words[1])} {
		h = (h + uint64(part)) * goldenRatio
	}
	return h >> highHalf
}

// correct changes the weights just enough for the right parse to win by its margin, but no weight by more than textStep.
func (l *learner) correct(m *mistake) {
	var norm table.Cost
	for _, f := range m.features {
		norm += table.Cost(f.Value) * table.Cost(f.Value) / model.Whole
	}
	shortfall := m.fixed + l.model.Cost(m.features) + m.margin
	if shortfall <= 0 || norm == 0 {
		return
	}
	step := min(textStep<<shift, shortfall<<shift*model.Whole/norm)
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
	name   string
	epochs int
	later  int // how many passes take as long as the stages after this one
	before func(epoch int) error
	try    func(e *example, rng *rand.Rand) (update, error)
}

// An update changes the weights for one example. It is nil if there is nothing to learn.
type update func()

// learn goes over the examples in a seeded order, and leaves the weights at their averages. It does
// so also if it is stopped after a whole pass, since the average is the best model so far.
func (t *trainer) learn(examples []*example, s schedule) (err error) {
	t.timedChanges = map[weightKey]table.Cost{}
	t.clock = 1
	t.full = false
	order := slices.Clone(examples)
	for epoch := 0; epoch < s.epochs && err == nil; epoch++ {
		t.prune(s.epochs - epoch)
		err = s.before(epoch)
		if err == nil {
			err = t.pass(order, s, epoch)
		}
		if err != nil && epoch == 0 {
			return err
		}
	}
	for k, timedChanges := range t.timedChanges {
		t.add(k, -timedChanges/t.clock)
	}
	t.store()
	return err
}

func (t *trainer) pass(order []*example, s schedule, epoch int) error {
	started := time.Now()
	rand.New(rand.NewPCG(uint64(epoch), 0)).Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	changed := 0
	for examples := range slices.Chunk(order, max(1, min(batch, len(order)/batch))) {
		updates, err := mapAll(examples, func(i int, e *example) (update, error) {
			return s.try(e, rand.New(rand.NewPCG(uint64(t.clock), uint64(i))))
		})
		if err != nil {
			return err
		}
		for _, apply := range updates {
			t.clock++
			if apply != nil {
				apply()
				changed++
			}
		}
	}
	t.Progress("%s, pass %d of %d: %d of %d examples changed the model%s", s.name, epoch+1, s.epochs, changed, len(order), timeLeft(time.Since(started), s.epochs-epoch-1+s.later))
	return nil
}

// timeLeft says how long training will take yet, given the time of the last pass. A moment is not worth saying.
func timeLeft(pass time.Duration, passes int) string {
	left := pass * time.Duration(passes)
	if left < 2*time.Second {
		return ""
	}
	return fmt.Sprintf("; about %v left", left.Round(time.Second))
}

// leastTextWeight returns minTextWeight, or more if that would keep over maxTextWeights.
func (t *trainer) leastTextWeight() table.Cost {
	var sizes []table.Cost
	for k, weights := range t.model.Weights {
		for _, w := range weights {
			if !k.Kind.OfHypotheses() {
				sizes = append(sizes, max(w.Cost, -w.Cost)>>shift)
			}
		}
	}
	if len(sizes) <= maxTextWeights {
		return minTextWeight
	}
	slices.Sort(sizes)
	return max(minTextWeight, sizes[len(sizes)-maxTextWeights])
}

// stored returns a weight as the file has it. Those learned by likelihood are many, and need no thousandths.
func (t *trainer) stored(weight table.Cost) table.Cost {
	const precision = table.Unit / 100
	if t.model.Intents.AllPlain() {
		return table.Cost(math.Round(float64(weight)/float64(precision<<shift))) * precision
	}
	return weight / (1 << shift)
}

// store drops the weights that are too small to matter, and writes the rest to the file.
func (t *trainer) store() {
	clear(t.file.Heads)
	leastText := t.leastTextWeight()
	for k, weights := range t.model.Weights {
		least := leastText
		if k.Kind.OfHypotheses() {
			least = minWeight
		}
		weights = slices.DeleteFunc(slices.Clone(weights), func(w table.Weight) bool { return max(w.Cost, -w.Cost) < least<<shift })
		if !t.model.Intents.AllPlain() {
			t.model.Weights[k] = weights
		}
		for _, w := range weights {
			name := t.heads[w.Head]
			if t.file.Heads[name] == nil {
				t.file.Heads[name] = map[modelfile.Cue]table.Cost{}
			}
			t.file.Heads[name][modelfile.NewCue(k.Kind, t.model.Texts(k)...)] = t.stored(w.Cost)
		}
	}
}
