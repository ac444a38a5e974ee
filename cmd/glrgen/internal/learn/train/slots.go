package train

import (
	"maps"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/parsers/forest"
	"github.com/glrgen/glrgen/internal/table"
)

// This file is for a grammar whose intents are repetitions of slots. See model.Intents.

// These say how many wildcard phrases are built beside those of the best parse. Training needs only the nearest rivals.
const shortlistSize, trainingShortlistSize = 6, 3

// A text has many rivals, and each visit corrects one. So a pass goes over a small corpus up to
// maxRepeats times, until it has minPass visits.
const minPass, maxRepeats = 500, 3

// rareOneIn is how often a rare word is shown. At other times it stands for the words that training never sees.
const rareOneIn = 3

// learnRareWords adds to the vocabulary the words outside slots that it lacks. One may be all that tells two intents apart.
func (t *trainer) learnRareWords(examples []*example) {
	t.rare = map[string]bool{}
	for _, e := range examples {
		for at, word := range e.words {
			_, known := slices.BinarySearch(t.file.Words, word)
			if !known && !slices.ContainsFunc(e.mentions, func(m mention) bool { return m.start <= at && at < m.end }) {
				t.rare[word] = true
				t.model.Learn(word)
			}
		}
	}
	t.file.Words = slices.AppendSeq(t.file.Words, maps.Keys(t.rare))
	slices.Sort(t.file.Words)
}

// findConstants notes the texts that the rules of each plain intent can put in a value.
func (t *trainer) findConstants() {
	g := t.parser.Grammar
	bySymbol := make([][]string, len(g.Symbols))
	textsOf := func(p *table.Production) (texts []string) {
		for todo := []table.Expr{p.Value}; len(todo) > 0 && p.Value != table.NoExpr; todo = todo[1:] {
			x := &g.Exprs[todo[0]]
			todo = append(todo, x.Args...)
			if x.Op == table.OpText {
				texts = append(texts, x.Text)
			}
		}
		return texts
	}
	for r := range g.Rules {
		if p := &g.Rules[r]; p.LHS != g.Start() {
			bySymbol[p.LHS] = append(bySymbol[p.LHS], textsOf(p)...)
		}
	}
	t.constants = map[string][]int{}
	for i, in := range t.model.Intents.Plain {
		texts := textsOf(&g.Rules[in.Rule])
		for _, x := range in.Symbols {
			texts = append(texts, bySymbol[x]...)
		}
		for _, text := range slices.Compact(slices.Sorted(slices.Values(texts))) {
			t.constants[text] = append(t.constants[text], i)
		}
	}
}

// aiming returns the model with a shortlist that is read off the right value: the intents that can name
// its intent, and wildcards where the text has its atoms.
func (t *trainer) aiming(e *example) model.Lesson {
	lesson := t.lesson(e)
	lesson.Choose = func(l *model.Shortlist, b *lattice.Builder) {
		plain := t.model.Intents.Plain
		var named []int
		for _, leaf := range e.want {
			if leaf.IsIntent() {
				named = append(named, t.constants[leaf.Atom]...)
			} else {
				t.addPhrases(l, b, leaf)
			}
		}
		for i := range plain {
			if len(named) == 0 || slices.Contains(named, i) {
				l.AddIntent(&plain[i])
			}
		}
	}
	return lesson
}

// addPhrases offers the words of an atom to the wildcards that have no key of another leaf.
func (t *trainer) addPhrases(l *model.Shortlist, b *lattice.Builder, leaf score.Leaf) {
	keys := strings.Split(leaf.Path, score.Separator)
	misplaces := func(label table.Label) bool {
		key := t.parser.Grammar.Labels[label]
		return t.keys[key] && !slices.Contains(keys, key)
	}
	words := t.parser.Words(leaf.Atom)
	said := slices.DeleteFunc(slices.Clone(b.Words), func(w lattice.Word) bool { return w.Substitute })
	for at := 0; len(words) > 0 && at+len(words) <= len(said); at++ {
		if !slices.EqualFunc(said[at:at+len(words)], words, func(w lattice.Word, text string) bool { return w.Text == text }) {
			continue
		}
		for id := range t.model.Intents.Forms {
			if form := &t.model.Intents.Forms[id]; form.Wildcard && !slices.ContainsFunc(form.Keys, misplaces) {
				l.AddPhrase(model.FormID(id), said[at].From, said[at+len(words)-1].To)
			}
		}
	}
}

// isAmbiguous reports whether the words of some slot stand twice in the text, so that there are two right parses.
func (e *example) isAmbiguous() bool {
	return slices.ContainsFunc(e.mentions, func(m mention) bool {
		first := e.words[m.start]
		return slices.Contains(e.words[:m.start], first) || slices.Contains(e.words[m.end:], first)
	})
}

// refills counts the slots that a derivation fills again. A frame's value does not show them.
func (t *trainer) refills(steps []forest.Step) (n int) {
	for _, again := range t.model.Fillings(steps) {
		if again {
			n++
		}
	}
	return n
}

const (
	heldOutPasses = 3
	// reviewOneIn is how many of the other records go with the held-out ones, lest they be forgotten.
	reviewOneIn = 5
)

// learnHeldOut learns from the records that were held out, once they have served. Each has names that no other has.
func (t *trainer) learnHeldOut() error {
	held := where(t.dev, isLabelled)
	if t.model.Intents == nil || len(held) == 0 || len(t.Dev) > 0 || slices.ContainsFunc(t.train, hasNBest) {
		return nil
	}
	all := slices.Concat(t.train, held)
	t.learnTraits(all)
	if err := t.alignAll(held); err != nil {
		return err
	}
	for i, e := range t.train {
		// By likelihood a pass is cheap, and pruning would favour the records that it saw last.
		if i%reviewOneIn == 0 || t.model.Intents.AllPlain() {
			held = append(held, e)
		}
	}
	err := t.learn(held, schedule{
		name: "text with what was held out", epochs: min(t.Epochs, heldOutPasses), try: t.tryText,
		before: func(int) error { return nil },
	})
	t.countRefills(all)
	return err
}

// refillWeight scales the surprise at a slot that is filled again, in thousandths.
const refillWeight = 600

// countRefills makes it dear to fill a slot twice, as far as right parses seldom do.
func (t *trainer) countRefills(examples []*example) {
	rates := map[table.Head]rate{}
	for _, e := range examples {
		for head, again := range t.model.Fillings(e.oracle.steps) {
			rates[head] = rates[head].with(again)
		}
	}
	for head, r := range rates {
		cost := modelfile.Surprise(r.held+smoothing, r.of+2*smoothing) * refillWeight / model.Whole
		if weights := t.file.Heads[t.heads[head]]; weights != nil && cost > table.Unit {
			weights[modelfile.NewCue(table.Again)] = cost - table.Unit
		}
	}
}
