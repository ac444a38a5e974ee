package train

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
)

// A corpus shows neither how far from it a request may be, nor what is no request. This file makes up
// inputs of both kinds, to stand beside the unrelated requests that the caller may have.

const (
	// Of each kind, madeUpEach inputs are made up for a request, and no more than madeUpInputs in all.
	madeUpEach   = 4
	madeUpInputs = 400
	maxDecoys    = 3000
	maxSmallTalk = 1500
	// knownOneIn is how often a word of small talk is one that the corpus has somewhere.
	knownOneIn = 4
	// maxStrays is the most unknown words that are put into a request.
	maxStrays = 3
	// maxNewNames is the most slots of a request whose words are made up.
	maxNewNames = 4
	// ownWordOdds is how many times commoner a word is in the corpus than in other talk, if it is the corpus's own.
	ownWordOdds = 200
	// The weight of each group, all together, as a share of that of the corpus's requests.
	strayShare, renamedShare                           = 0.3, 0.8
	smallTalkShare                                     = 0.1
	babbleShare, unrelatedShare, decoyShare, huskShare = 0.05, 2, 0.5, 0.4
)

// tryOthers returns trials that show how far from the corpus a request may be, and what is no request.
func (t *trainer) tryOthers() (trials []*trial, _ error) {
	requests := where(t.train, func(e *example) bool { return len(e.words) > 0 && (len(e.want) > 0 || !e.labelled) })
	if len(requests) == 0 {
		return nil, nil
	}
	var guesses, strays, babble, unrelated, decoys []*example
	for _, e := range sample(where(requests, hasNBest)) {
		guesses = append(guesses, textExample(e.NBest[0].Text, e))
	}
	rng := rand.New(rand.NewPCG(0, 0))
	for range min(madeUpInputs, madeUpEach*len(requests)) {
		e := requests[rng.IntN(len(requests))]
		strays = append(strays, textExample(withStrays(e.words, rng), e))
		if atoms, _ := e.verbatimAtoms(); len(atoms) > 0 {
			strays = append(strays, textExample(t.replaceName(e, atoms[rng.IntN(len(atoms))], rng).Text, e))
		}
		babble = append(babble, textExample(babbleOf(requests, rng), e))
	}
	for i, text := range t.Unrelated {
		unrelated = append(unrelated, textExample(text, &example{fold: foldOf(i)}))
	}
	for range min(len(unrelated), maxDecoys) {
		e := unrelated[rng.IntN(len(unrelated))]
		decoys = append(decoys, textExample(withSlots(e.Text, requests[rng.IntN(len(requests))], rng), e))
	}
	husks := t.husksOf(requests, rng)
	whole := float64(len(requests))
	for _, group := range []struct {
		examples []*example
		like     trial
		weight   float64
	}{
		{guesses, trial{origin: misheard, meant: true}, float64(len(guesses))},
		{strays, trial{origin: madeUp, meant: true}, strayShare * whole},
		{babble, trial{origin: madeUp}, babbleShare * whole},
		{unrelated, trial{origin: fromUnrelated}, unrelatedShare * whole},
		{decoys, trial{origin: madeUp}, decoyShare * whole},
		{husks, trial{origin: madeUp}, huskShare * whole},
		{t.smallTalk(requests, rng), trial{origin: madeUp}, smallTalkShare * whole},
	} {
		more, err := t.try(group.examples, group.like, false)
		if err != nil {
			return nil, err
		}
		trials = append(trials, weighing(group.weight, more)...)
	}
	more, err := t.tryNewNames(sample(where(requests, isLabelled)), rng)
	return append(trials, weighing(renamedShare*whole, more)...), err
}

// weighing shares a weight among trials.
func weighing(weight float64, trials []*trial) []*trial {
	for _, r := range trials {
		r.weight = min(weight/float64(len(trials)), maxTrialWeight)
	}
	return trials
}

// tryNewNames makes up the words of one slot of each request after another, and keeps each change that
// leaves the parse right. A corpus whose names are all listed would teach that only other talk fills a wildcard.
func (t *trainer) tryNewNames(requests []*example, rng *rand.Rand) (trials []*trial, _ error) {
	current := slices.Clone(requests)
	for slot := range maxNewNames {
		var changed []*example
		var places []int
		for i, e := range requests {
			if atoms, _ := e.verbatimAtoms(); slot < len(atoms) {
				c := t.replaceName(current[i], atoms[len(atoms)-1-slot], rng)
				c.fold = e.fold
				changed = append(changed, c)
				places = append(places, i)
			}
		}
		tried, err := t.try(changed, trial{origin: renamed, meant: true}, false)
		if err != nil {
			return nil, err
		}
		for i, r := range tried {
			if r.right == 1 {
				current[places[i]] = changed[i]
				trials = append(trials, r)
			}
		}
	}
	return trials, nil
}

// maxTrialWeight keeps a handful of unrelated requests from outweighing a corpus.
const maxTrialWeight = 4

// textExample returns an unlabelled text that stands where another example does.
func textExample(text string, from *example) *example {
	return &example{Record: composed(corpus.Record{Text: text, Context: from.Context, Lists: from.Lists}), fold: from.fold}
}

// withStrays puts unknown words into a request: people say more than any corpus shows.
func withStrays(words []string, rng *rand.Rand) string {
	words = slices.Clone(words)
	for range 1 + rng.IntN(maxStrays) {
		words = slices.Insert(words, rng.IntN(len(words)+1), unknownWord+strings.Repeat("z", len(words)))
	}
	return strings.Join(words, " ")
}

// withSlots makes a decoy: an unrelated request that has the words of some slots of a real one, each
// with the word before it. It shows that "to boston" does not make a request one about flying.
func withSlots(text string, request *example, rng *rand.Rand) string {
	words := strings.Fields(text)
	atoms, _ := request.verbatimAtoms()
	rng.Shuffle(len(atoms), func(i, j int) { atoms[i], atoms[j] = atoms[j], atoms[i] })
	for _, atom := range atoms[:min(len(atoms), 1+rng.IntN(maxStrays))] {
		before, _, _ := strings.Cut(" "+request.Text+" ", " "+atom+" ")
		phrase := before[strings.LastIndexByte(before, ' ')+1:] + " " + atom
		words = slices.Insert(words, len(words)-rng.IntN(len(words)/2+1), phrase)
	}
	return strings.Join(words, " ")
}

// babbleOf stands for talk about something else: words of the corpus in no order, among as many unknown ones.
func babbleOf(requests []*example, rng *rand.Rand) string {
	var words []string
	for range maxStrays + len(requests[rng.IntN(len(requests))].words) {
		word := anyWord(requests, rng)
		if rng.IntN(2) == 0 {
			word = unknownWord + strings.Repeat("z", len(words)) // a repeated word would be cheap to skip
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// husksOf returns the beginnings of requests, with unknown words for those that are the corpus's own.
// They show that "what is the price of" and "from ... to ..." do not make a request one about flying.
func (t *trainer) husksOf(requests []*example, rng *rand.Rand) (husks []*example) {
	if len(t.Unrelated) == 0 {
		return nil
	}
	here, elsewhere := map[string]float64{}, map[string]float64{}
	for _, e := range requests {
		for _, word := range e.words {
			here[word] += 1 / float64(len(requests))
		}
	}
	for _, text := range t.Unrelated {
		for _, word := range t.parser.Words(text) {
			elsewhere[word] += 1 / float64(len(t.Unrelated))
		}
	}
	for range min(len(t.Unrelated), maxDecoys) {
		e := requests[rng.IntN(len(requests))]
		words := slices.Clone(e.words)
		var own []int
		for i, word := range words {
			if here[word] > ownWordOdds*elsewhere[word] {
				words[i] = unknownWord + strings.Repeat("z", i)
				own = append(own, i)
			}
		}
		if len(own) > 0 {
			husks = append(husks, textExample(strings.Join(words[:own[rng.IntN(len(own))]+1], " "), e))
		}
	}
	return husks
}

// smallTalk stands for other talk where a model chooses the intent, and so gives any text a parse. It is
// requests without the words that tell their intents: unknown words stand for those, among the
// words that half of the intents use.
func (t *trainer) smallTalk(requests []*example, rng *rand.Rand) (talk []*example) {
	if t.model.Intents == nil {
		return nil
	}
	intents := map[string]bool{}
	users := map[string]map[string]bool{} // by word
	for _, e := range requests {
		_, intent := e.verbatimAtoms()
		intents[intent] = true
		for _, word := range e.words {
			if users[word] == nil {
				users[word] = map[string]bool{}
			}
			users[word][intent] = true
		}
	}
	for range min(maxSmallTalk, madeUpEach*len(requests)) {
		e := requests[rng.IntN(len(requests))]
		var words []string
		for i, word := range e.words {
			if 2*len(users[word]) <= len(intents) || len(users[word]) == 1 {
				word = unknownWord + strings.Repeat("z", i)
				if rng.IntN(knownOneIn) == 0 {
					word = anyWord(requests, rng)
				}
			}
			words = append(words, word)
		}
		talk = append(talk, textExample(strings.Join(words, " "), e))
	}
	return talk
}

func anyWord(requests []*example, rng *rand.Rand) string {
	words := requests[rng.IntN(len(requests))].words
	return words[rng.IntN(len(words))]
}
