package search

import (
	"context"
	"errors"
	"slices"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/result"
	"github.com/glrgen/glrgen/internal/result/judge"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A reading is one thing that the recogniser may have heard: a hypothesis, or a path through a lattice.
type reading struct {
	input Input
	// vital counts its words to keep and the words of its correction markers.
	vital map[string]int
	// unread says that the budget had no room to find them.
	unread bool
	// good is its best parse if that is good, once parsed is set.
	good   *result.Parse
	parsed bool
}

// likelier compares a parse with what the recogniser liked better. Choosing "turn it off" over a
// likelier "don't turn it off" drops the word as surely as a skip would.
type likelier struct {
	parser *Parser
	ctx    context.Context
	config *Config
	inputs []Input // hypotheses, likeliest first, or one lattice

	readings []reading // of the hypotheses so far, or the likeliest path
	// elsewhere holds, for each vital word of a lattice, the cost of the likeliest path that has it.
	elsewhere map[string]table.Cost
}

// rivals returns what the likelier readings say against p, a parse of one of the inputs.
func (l *likelier) rivals(p *result.Parse, input int) (rivals judge.Rivals, err error) {
	if !p.Good() {
		return rivals, nil
	}
	c, in := l.config, l.inputs[input]
	// A hypothesis that lags by more than it costs to skip all of the likeliest is a guess.
	rivals.Outscored = c.Model == nil && input > 0 && in.Cost > c.SkipCost*table.Cost(max(1, len(l.parser.Words(l.inputs[0].Text))))
	ahead := input
	if branches(in) {
		ahead = 1
	}
	if ahead > 0 && l.parser.hasNgrams(c) {
		rivals.RefusedKeep, err = l.dropsWord(p, ahead)
	}
	return rivals, err
}

func (p *Parser) hasNgrams(c *Config) bool { return len(p.Grammar.Ngrams) > 0 || c.Ngrams != nil }

// judgePath judges a parse of a caller's lattice again, among the likelier paths.
func (w *Workspace) judgePath(p *result.Parse) error {
	if p == nil || !branches(w.input) {
		return nil
	}
	ahead := likelier{parser: w.parser, ctx: w.ctx, config: w.config(), inputs: []Input{w.input}}
	rivals, err := ahead.rivals(p, 0)
	if rivals.RefusedKeep {
		w.plan.standard.Judge(p, rivals)
	}
	return err
}

// branches reports whether an input is a lattice with more than one path.
func branches(in Input) bool {
	for i := 1; i < len(in.Edges); i++ {
		if in.Edges[i].From != in.Edges[i-1].To {
			return true
		}
	}
	return false
}

// dropsWord reports whether p lacks a vital word of one of the first readings. That does not count
// if the same reading, or a likelier one, is good and means what p does.
func (l *likelier) dropsWord(p *result.Parse, ahead int) (bool, error) {
	has := l.countWords(p)
	for i := range ahead {
		if err := l.read(i); err != nil {
			return true, err
		}
		lacks := l.readings[i].unread
		for word, count := range l.readings[i].vital {
			lacks = lacks || has[word] < count
		}
		for word, cost := range l.elsewhere {
			lacks = lacks || has[word] == 0 && cost < p.Costs.Recogniser
		}
		if lacks {
			agrees, err := l.anyAgrees(l.readings[:i+1], p)
			return !agrees, err
		}
	}
	return false, nil
}

func (l *likelier) countWords(p *result.Parse) map[string]int {
	counts := map[string]int{}
	for _, t := range p.Tokens {
		counts[l.parser.Lexicon.Normalise(p.Input[t.Start:t.End])]++
	}
	if p.Tokens == nil {
		for _, word := range l.parser.Words(p.Input) {
			counts[word]++
		}
	}
	return counts
}

// anyAgrees reports whether one of the readings has a good parse with the value of p.
func (l *likelier) anyAgrees(readings []reading, p *result.Parse) (bool, error) {
	for i := range readings {
		r := &readings[i]
		if !r.parsed && !r.unread {
			r.parsed = true
			// Whatever else goes wrong, the reading is no support.
			if best, err := l.parser.Best(l.ctx, r.input, l.config); err == nil && best.Good() {
				r.good = best
			}
		}
		if r.good != nil && r.good.Meaning().Equal(p.Meaning()) {
			return true, nil
		}
	}
	return false, l.ctx.Err()
}

// read finds the vital words of the input i, unless they are known.
func (l *likelier) read(i int) error {
	if i < len(l.readings) {
		return nil
	}
	w, err := l.parser.Workspace(l.ctx, l.inputs[i], l.config.With(table.Islands))
	if errors.Is(err, work.ErrBudget) {
		l.readings = append(l.readings, reading{unread: true})
		return nil
	}
	if err != nil {
		return err
	}
	defer w.Close()
	b := w.Words()
	r, path := reading{input: l.inputs[i], vital: map[string]int{}}, b.LikeliestPath()
	for _, word := range path {
		if isVital(word) {
			r.vital[word.Text]++
		}
	}
	if r.input.IsLattice {
		r.input = l.pathInput(b, path)
		l.elsewhere = vitalCosts(b)
	}
	l.readings = append(l.readings, r)
	return nil
}

func isVital(w *lattice.Word) bool { return w.MustKeep() || w.Retracts }

func vitalCosts(b *lattice.Builder) map[string]table.Cost {
	costs := map[string]table.Cost{}
	for i, cost := range b.CostsThrough() {
		w := &b.Words[i]
		if least, seen := costs[w.Text]; isVital(w) && (!seen || cost < least) {
			costs[w.Text] = cost
		}
	}
	return costs
}

// pathInput returns the lattice that has only one path, whose words are given last first.
func (l *likelier) pathInput(b *lattice.Builder, path []*lattice.Word) Input {
	in := Input{IsLattice: true}
	for _, w := range slices.Backward(path) {
		e := lattice.Edge{From: len(in.Edges), To: len(in.Edges) + 1, Text: b.Input[w.Start:w.End]}
		if w.Symbol != table.End {
			e.As = l.parser.Grammar.Symbols[w.Symbol].Name
		}
		in.Edges = append(in.Edges, e)
	}
	return in
}
