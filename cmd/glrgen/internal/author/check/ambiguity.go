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
	"github.com/glrgen/glrgen/internal/lowered"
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

// An ambiguitySearch looks for a sentence with two parses, and then for one with two values, which matters more.
type ambiguitySearch struct {
	ctx        context.Context
	parser     *runtime.Parser
	options    []runtime.Option
	vocabulary *sample.Vocabulary
	// inLibrary reports whether two parses differ only inside a rule of the library, which the author cannot mend.
	inLibrary func(*witness) bool

	wantValues    bool
	metLibrary    bool // a witness was passed over for that reason
	trees, values *witness
}

func (s *ambiguitySearch) done() bool { return s.values != nil || s.trees != nil && !s.wantValues }

func (c *checker) ambiguity(ctx context.Context, steps int64) {
	const topic = "ambiguity"
	if n, _ := c.conflicts(); n == 0 && c.core.Plain != nil {
		c.addFact(topic, "none: a grammar with no conflict cannot be ambiguous")
		return
	}
	if steps == 0 {
		c.addFact(topic, "not searched")
		return
	}
	s := c.newAmbiguitySearch(ctx)
	sentences := sample.NewEnumerator(c.vocabulary, steps)
	searched, complete := s.enumerate(sentences, c.HasConstraints())
	if !c.writesAll() {
		searched, complete = 0, false
	}
	if !complete {
		s.tryRandom(int(steps / stepsPerSample))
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
	if s.metLibrary {
		extent += "; ambiguity inside the library's rules does not count"
	}
	switch {
	case s.trees == nil && complete:
		c.addFact(topic, "none: "+extent)
	case s.trees == nil:
		c.addFact(topic, "none found, but "+extent)
	case s.values != nil:
		c.addFact(topic, "found, and it changes the value")
	case s.wantValues:
		c.addFact(topic, "found, but none that changes the value: "+extent)
	default:
		c.addFact(topic, "found")
	}
	if s.trees != nil && (s.values == nil || s.values.first != s.trees.first) {
		c.warnAmbiguous(s.trees, searched, "ambiguous sentence")
	}
	if s.values != nil {
		c.warnAmbiguous(s.values, searched, "sentence with two values")
	}
}

func (c *checker) newAmbiguitySearch(ctx context.Context) *ambiguitySearch {
	s := &ambiguitySearch{
		ctx: ctx, parser: c.compiled.Parser(), vocabulary: c.vocabulary,
		options: []runtime.Option{runtime.NoModel(), runtime.WithStrategy(runtime.Strict), runtime.MaxSteps(parseSteps)},
		// Without labels and arrows, every value is the text.
		wantValues: len(c.Labels) > 1 || slices.ContainsFunc(c.Exprs[1:], func(x table.Expression) bool { return x.Op != table.OpChild }),
	}
	s.inLibrary = func(w *witness) bool {
		_, at := c.origin(w)
		return lowered.InLibrary(at.Source)
	}
	for _, list := range slices.Sorted(maps.Keys(c.vocabulary.MadeUp)) {
		s.options = append(s.options, runtime.WithList(list, runtime.NewList(c.vocabulary.MadeUp[list])))
	}
	return s
}

// enumerate tries the sentences shortest first. It returns the length up to which it judged them
// all, and whether there are no longer ones. If constrained, the parser accepts less than the bare rules do.
func (s *ambiguitySearch) enumerate(e *sample.Enumerator, constrained bool) (searched int, complete bool) {
	longest := e.Longest()
	charge := int64(stepsPerParse)
	unsure := false
	searched = -1
	if constrained {
		charge *= unifyingFactor
	}
	for length := 0; length <= longest; length++ {
		for tokens := range e.Ambiguous(length) {
			e.Steps -= charge
			if e.Steps < -maxRivals*charge {
				break // what was derived as the budget ran out still gets a few tries
			}
			err := s.try(tokens)
			if _, refused := errors.AsType[*runtime.SyntaxError](err); err != nil && (!refused || !constrained) {
				unsure = true
			}
			if s.done() {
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

// tryRandom tries random sentences, which reach an ambiguity such as the dangling else long before the
// enumeration would.
func (s *ambiguitySearch) tryRandom(samples int) {
	if s.done() {
		return
	}
	sampler := sample.NewSampler(s.vocabulary, 1)
	seen := map[string]bool{}
	var sentences [][]string
	for i := range samples {
		tokens, ok := sampler.Narrow(i % maxSlack)
		if text := s.vocabulary.Join(tokens); ok && !seen[text] {
			seen[text] = true
			sentences = append(sentences, tokens)
		}
	}
	slices.SortStableFunc(sentences, func(a, b []string) int { return cmp.Compare(len(a), len(b)) })
	for _, tokens := range sentences {
		// The sentences that follow one too hard for the parser are no shorter.
		if _, tooHard := errors.AsType[*runtime.LimitError](s.try(tokens)); tooHard || s.done() {
			return
		}
	}
}

// try asks the parser, since derivations may differ in nothing that shows, or not unify.
func (s *ambiguitySearch) try(tokens []string) error {
	first, err := s.parser.Parse(s.ctx, s.vocabulary.Join(tokens), s.options...)
	if first == nil {
		return err
	}
	rivals := 0
	for other, err := range first.Parses(s.ctx) {
		if other == nil {
			return err
		}
		if other == first {
			continue
		}
		s.note(&witness{first, other, len(tokens)})
		rivals++
		if s.done() || rivals == maxRivals {
			break
		}
	}
	return nil
}

func (s *ambiguitySearch) note(w *witness) {
	if s.inLibrary(w) {
		s.metLibrary = true
		return
	}
	s.trees = cmp.Or(s.trees, w)
	if s.wantValues && !w.second.Value().Equal(w.first.Value()) {
		s.values = w
	}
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
	c.Warnings.Warnf(at, "%s%s", message, keywordAdvice(w))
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
	if r := slices.IndexFunc(c.Rules, func(p table.Production) bool { return p.Name == name }); r >= 0 {
		return c.Symbols[c.Rules[r].LHS].Name, c.RuleAt[r]
	}
	return name, c.SymbolAt[c.Start()]
}

// onlyDifference returns the children in which two nodes differ, if they are one pair of like phrases.
func onlyDifference(a, b runtime.Node) (_, _ runtime.Node, ok bool) {
	left := slices.Collect(a.Children())
	right := slices.Collect(b.Children())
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
		a, b = x, y
		ok = true
	}
	return a, b, ok
}
