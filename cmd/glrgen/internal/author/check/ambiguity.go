package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

const (
	// stepsPerParse is charged for each candidate that is put to the parser.
	stepsPerParse = 500
	// unifyingFactor is about how much dearer a parse is with features.
	unifyingFactor = 8
	// parseSteps is the parser's own budget for a candidate: a few milliseconds.
	parseSteps = 200_000
	// stepsPerSample is the part of the budget that allows one random sentence.
	stepsPerSample = 1000
	// maxSlack is how much longer than the shortest a random sentence may be.
	maxSlack = 30
	// maxRivals is how many parses of a sentence are read in search of another value.
	maxRivals = 8
)

// A witness is two parses of one sentence.
type witness struct {
	first, second *runtime.Result
	length        int // in tokens
}

// A hunt looks for a sentence with two parses, and then for one with two values, which matters more.
type hunt struct {
	ctx        context.Context
	parser     *runtime.Parser
	options    []runtime.Option
	vocabulary *sample.Vocabulary

	wantValues    bool
	trees, values *witness
}

func (h *hunt) done() bool { return h.values != nil || h.trees != nil && !h.wantValues }

func (c *checker) ambiguity(ctx context.Context, steps int64) {
	const topic = "ambiguity"
	if n, _ := c.conflicts(); n == 0 && c.core.Plain != nil {
		c.state(topic, "none: a grammar with no conflict cannot be ambiguous")
		return
	}
	if steps == 0 {
		c.state(topic, "not searched")
		return
	}
	h := c.newHunt(ctx)
	sentences := sample.NewEnumerator(c.vocabulary, steps)
	searched, complete := h.enumerate(sentences, c.HasConstraints())
	if !complete {
		h.guess(int(steps / stepsPerSample))
	}
	extent := "the search was complete"
	if !complete {
		extent = "the budget ran out"
		if sentences.Steps >= 0 {
			extent = "the parser could not judge some sentences"
		}
		if searched > 0 {
			extent += "; all sentences of up to " + count(searched, "token") + " were searched"
		}
	}
	switch {
	case h.trees == nil && complete:
		c.state(topic, "none: "+extent)
	case h.trees == nil:
		c.state(topic, "none found, but "+extent)
	case h.values != nil:
		c.state(topic, "found, and it changes the value")
	case h.wantValues:
		c.state(topic, "found, but none that changes the value: "+extent)
	default:
		c.state(topic, "found")
	}
	if h.trees != nil && (h.values == nil || h.values.first != h.trees.first) {
		c.warnAmbiguous(h.trees, searched, "ambiguous sentence")
	}
	if h.values != nil {
		c.warnAmbiguous(h.values, searched, "sentence with two values")
	}
}

func (c *checker) newHunt(ctx context.Context) *hunt {
	h := &hunt{
		ctx: ctx, parser: c.compiled.Parser(), vocabulary: c.vocabulary,
		options: []runtime.Option{runtime.NoModel(), runtime.WithStrategy(runtime.Strict), runtime.MaxSteps(parseSteps)},
		// Without labels and arrows, every value is the text.
		wantValues: len(c.Labels) > 1 || slices.ContainsFunc(c.Exprs[1:], func(x table.Expression) bool { return x.Op != table.OpChild }),
	}
	for _, list := range slices.Sorted(maps.Keys(c.vocabulary.MadeUp)) {
		h.options = append(h.options, runtime.WithList(list, runtime.NewList(c.vocabulary.MadeUp[list])))
	}
	return h
}

// enumerate tries the sentences shortest first. It returns the length up to which it judged them
// all, and whether there are no longer ones. If choosy, the parser accepts less than the bare rules do.
func (h *hunt) enumerate(e *sample.Enumerator, choosy bool) (searched int, complete bool) {
	longest, charge, unsure := e.Longest(), int64(stepsPerParse), false
	searched = -1
	if choosy {
		charge *= unifyingFactor
	}
	for length := 0; length <= longest; length++ {
		for tokens := range e.Twice(length) {
			e.Steps -= charge
			if e.Steps < -maxRivals*charge {
				break // what was derived as the budget ran out still gets a few tries
			}
			err := h.try(tokens)
			if _, refused := errors.AsType[*runtime.SyntaxError](err); err != nil && (!refused || !choosy) {
				unsure = true
			}
			if h.done() {
				return searched, false
			}
		}
		if e.Steps < 0 {
			return searched, false
		}
		if !unsure {
			searched = length
		}
	}
	return searched, longest < table.TooLong && !unsure
}

// guess tries random sentences, which reach an ambiguity such as the dangling else long before the
// enumeration would.
func (h *hunt) guess(samples int) {
	if h.done() {
		return
	}
	sampler, seen := sample.NewSampler(h.vocabulary, 1), map[string]bool{}
	var sentences [][]string
	for i := range samples {
		tokens, ok := sampler.Narrow(i % maxSlack)
		if text := h.vocabulary.Join(tokens); ok && !seen[text] {
			seen[text], sentences = true, append(sentences, tokens)
		}
	}
	slices.SortStableFunc(sentences, func(a, b []string) int { return cmp.Compare(len(a), len(b)) })
	for _, tokens := range sentences {
		// The sentences that follow one too hard for the parser are no shorter.
		if _, tooHard := errors.AsType[*runtime.LimitError](h.try(tokens)); tooHard || h.done() {
			return
		}
	}
}

// try asks the parser, since derivations may differ in nothing that shows, or not unify.
func (h *hunt) try(tokens []string) error {
	first, err := h.parser.Parse(h.ctx, h.vocabulary.Join(tokens), h.options...)
	if first == nil {
		return err
	}
	rivals := 0
	for other, err := range first.Parses(h.ctx) {
		if other == nil {
			return err
		}
		if other == first {
			continue
		}
		w := &witness{first, other, len(tokens)}
		h.trees = cmp.Or(h.trees, w)
		if h.wantValues && !other.Value().Equal(first.Value()) {
			h.values = w
		}
		rivals++
		if h.done() || rivals == maxRivals {
			break
		}
	}
	return nil
}

func (c *checker) warnAmbiguous(w *witness, searched int, what string) {
	name, at := c.origin(w)
	message := fmt.Sprintf("%s is ambiguous; a shortest %s is %q", name, what, w.first.Input())
	if w.length > searched+1 {
		message = fmt.Sprintf("%s is ambiguous; one %s, perhaps not the shortest, is %q", name, what, w.first.Input())
	}
	for _, res := range []*runtime.Result{w.first, w.second} {
		message += "\n    " + res.Root().String()
		if !w.first.Value().Equal(w.second.Value()) {
			message += " -> " + res.Value().String()
		}
		if w.first.Cost() != w.second.Cost() {
			message += " [cost " + res.Cost().String() + "]"
		}
	}
	c.Warnings.Warnf(at, "%s", message)
}

// origin returns the lowest rule that holds all that the two trees differ in.
func (c *checker) origin(w *witness) (string, grammarlang.Pos) {
	a, b := w.first.Root(), w.second.Root()
	name := a.Name()
	for ok := true; ok; a, b, ok = onlyDifference(a, b) {
		name = cmp.Or(a.Name(), name)
	}
	for x, info := range c.Symbols {
		if info.Name == name && (info.Kind == table.Named || info.Kind == table.Wildcard) {
			return name, c.SymbolAt[x]
		}
	}
	return name, c.SymbolAt[c.Start()]
}

// onlyDifference returns the children in which two nodes differ, if they are one pair of like phrases.
func onlyDifference(a, b runtime.Node) (_, _ runtime.Node, ok bool) {
	left, right := slices.Collect(a.Children()), slices.Collect(b.Children())
	if len(left) != len(right) {
		return a, b, false
	}
	for i, x := range left {
		y := right[i]
		if x.String() == y.String() && x.Label() == y.Label() && x.Value().Equal(y.Value()) {
			continue
		}
		if ok || x.IsToken() || y.IsToken() || x.Name() != y.Name() || x.Label() != y.Label() || x.Text() != y.Text() {
			return a, b, false
		}
		a, b, ok = x, y, true
	}
	return a, b, ok
}
