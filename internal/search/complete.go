package search

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/lattice"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// A Completion is what can come next after some text.
type Completion struct {
	Start    scan.Offset // of the half-typed word, or else the end of the text
	Next     []Suggestion
	Complete bool
}

// A Suggestion is a terminal. That of a list also comes once for each of its names that fit.
type Suggestion struct {
	Symbol table.Symbol
	Name   string // what is left to type of that name, from the start of a word
}

const (
	// maxNames is the most names that are suggested from one list.
	maxNames = 100
	// maxNameWords is how many words back a name may have begun.
	maxNameWords = 8
	// maxAssumed is the most tokens that are assumed, at the least cost each, in testing whether a
	// sentence can be finished. Together they cost less than a filler.
	maxAssumed = table.FillerCost - 1
)

// A completer works out the completion of one text.
type completer struct {
	*Parser
	ctx     context.Context
	config  *Config
	text    string
	tokens  []scan.Token // the last few before the half-typed word
	start   scan.Offset
	partial string // that word, normalised
}

// A frontier is the terminals that can follow the cheapest readings of the start of a text.
type frontier struct {
	cost      table.Cost // of the edits of those readings; table.Never if there are none
	terminals []table.Symbol
}

// Complete returns what can come after a text. If the text ends within a word, that narrows the choice.
func (p *Parser) Complete(ctx context.Context, text string, c *Config) (*Completion, error) {
	if err := p.check(Input{Text: text}); err != nil {
		return nil, err
	}
	if s := strategies[c.Strategy]; s.edits && !s.recovers { // it reads no prefixes
		c = c.With(table.Skipping)
	}
	k := &completer{Parser: p, ctx: ctx, config: c, text: text}
	k.findLastWords()
	before, err := k.frontierAt(k.start)
	if err != nil {
		return nil, err
	}
	completion := &Completion{Start: k.start}
	completion.Next, err = k.suggestions(before)
	if err != nil {
		return nil, err
	}
	completion.Complete, err = k.isSentence(before)
	return completion, err
}

func (k *completer) findLastWords() {
	scanner := k.Lexicon.Scan(k.text)
	for t := scanner.Next(); t.Class != table.EndClass; t = scanner.Next() {
		if t.Class != scan.Free && t.Start < t.End {
			k.tokens = append(k.tokens[max(0, len(k.tokens)-maxNameWords):], t)
		}
	}
	k.start = scan.Offset(len(k.text))
	last := len(k.tokens) - 1
	if last < 0 || k.tokens[last].End < k.start {
		return
	}
	// In text mode a token such as "(" is whole, and needs no space after it.
	end, _ := utf8.DecodeLastRuneInString(k.text)
	if k.Grammar.Mode == table.Spaces || unicode.In(end, unicode.L, unicode.N, unicode.M) || end == '_' {
		k.start = k.tokens[last].Start
		k.partial = k.Lexicon.Normalise(k.text[k.start:])
		k.tokens = k.tokens[:last]
	}
}

// frontierAt parses the text before an offset.
func (k *completer) frontierAt(end scan.Offset) (frontier, error) {
	none := frontier{cost: table.Never}
	w, err := k.Workspace(k.ctx, Input{Text: k.text[:end], Unfinished: true}, k.config)
	if err != nil {
		return none, err
	}
	defer w.Close()
	q := w.glr.Query()
	q.Open, q.EditsOnly = true, true
	e := w.glr.Load(q)
	out := e.Search(table.Never)
	if !out.Found {
		return none, w.glr.Budget.Err()
	}
	f := frontier{out.Cost, e.Next(out.Cost)}
	if k.NewUnifier != nil {
		f.terminals = slices.DeleteFunc(f.terminals, func(t table.Symbol) bool { return !w.canFinish(t, f.cost) })
	}
	return f, w.glr.Budget.Err()
}

// canFinish reports whether the input, read at some cost and followed by a terminal, begins a sentence.
// The stack alone cannot tell, since features are unified only when a phrase is whole.
func (w *Workspace) canFinish(t table.Symbol, cost table.Cost) bool {
	l := &w.glr.Lattice.Lattice
	defer func(saved lattice.Lattice) { *l = saved }(*l)
	l.Walls, l.Boundary = nil, nil
	q := w.glr.Query()
	q.EditsOnly, q.MaxEdits, q.Insert = true, table.Never, table.Never
	if t != table.End {
		l.Arcs = append(l.Arcs, lattice.Arc{From: l.Last, To: l.Last + 1, Symbol: t, First: t})
		l.Last++
		q.Insert, q.InsertAtEnd = 1, true
	}
	return w.glr.Load(q).Run(cost + maxAssumed).Found
}

// suggestions returns the terminals and names that fit the half-typed word.
func (k *completer) suggestions(f frontier) (list []Suggestion, err error) {
	for _, t := range f.terminals {
		if t != table.End && k.fits(t) {
			list = append(list, Suggestion{Symbol: t})
		}
		list = k.appendNames(list, t, 0)
	}
	// The last words may begin a name. That reading needs no edit for them, so it may be the cheapest.
	least := f.cost
	for words := 1; words <= len(k.tokens); words++ {
		begun := func(l lattice.NamedList) bool { return len(l.List.Beginning(k.Vocabulary, k.key(words))) > 0 }
		if !slices.ContainsFunc(k.config.Lists, begun) {
			continue
		}
		earlier, err := k.frontierAt(k.tokens[len(k.tokens)-words].Start)
		if err != nil {
			return nil, err
		}
		var names []Suggestion
		for _, t := range earlier.terminals {
			names = k.appendNames(names, t, words)
		}
		switch {
		case len(names) == 0 || earlier.cost > least:
		case earlier.cost < least:
			list, least = names, earlier.cost
		default:
			list = append(list, names...)
		}
	}
	return list, nil
}

// fits reports whether a terminal can begin with the half-typed word.
func (k *completer) fits(t table.Symbol) bool {
	switch info := &k.Grammar.Symbols[t]; {
	case k.partial == "":
		return true
	case info.Kind == table.Literal:
		return strings.HasPrefix(k.Lexicon.Normalise(info.Name), k.partial)
	case k.Grammar.Language.RangeOf(t) != nil:
		return k.Vocabulary.BeginsNumber(k.partial)
	case info.Kind == table.Pattern:
		return scan.CanBegin(&k.Grammar.DFA, k.partial, func(c table.Class) bool { return slices.Contains(k.Grammar.Classes[c], t) })
	default:
		return info.Kind != table.List
	}
}

// key returns how a name must begin, if so many of its words come before the half-typed one.
func (k *completer) key(words int) string {
	var key strings.Builder
	for _, t := range k.tokens[len(k.tokens)-words:] {
		key.WriteString(k.Lexicon.Normalise(k.text[t.Start:t.End]) + " ")
	}
	return key.String() + k.partial
}

// appendNames appends the names of the list t, if it is one, of which so many words have been typed.
func (k *completer) appendNames(list []Suggestion, t table.Symbol, words int) []Suggestion {
	info := &k.Grammar.Symbols[t]
	for _, l := range slices.Backward(k.config.Lists) {
		if info.Kind != table.List || l.Name != info.Name {
			continue
		}
		taken, last := 0, ""
		for _, name := range l.List.Beginning(k.Vocabulary, k.key(words)) {
			if name.Key == last || !k.Vocabulary.Accepts(t, name.Entry) {
				continue
			}
			if rest := k.after(name.Name, words); rest != "" {
				list = append(list, Suggestion{t, rest})
			}
			taken, last = taken+1, name.Key
			if taken == maxNames {
				break
			}
		}
		break
	}
	return list
}

// after returns a name without its first words.
func (k *completer) after(name string, words int) string {
	scanner := k.Lexicon.Scan(name)
	for t := scanner.Next(); t.Class != table.EndClass; t = scanner.Next() {
		switch {
		case t.Class == scan.Free:
		case words == 0:
			return name[t.Start:]
		default:
			words--
		}
	}
	return ""
}

// isSentence reports whether a cheapest reading of the whole text is a sentence, and its parse is good.
func (k *completer) isSentence(f frontier) (_ bool, err error) {
	if end := scan.Offset(len(k.text)); k.start < end {
		f, err = k.frontierAt(end)
	}
	if err != nil || k.Grammar.Mode != table.Text && !slices.Contains(f.terminals, table.End) {
		return false, err
	}
	c := k.config
	if k.Grammar.Mode == table.Text {
		c = c.With(table.Strict) // where its end may stand for a token, only a parse can tell
	}
	p, err := k.Cheapest(k.ctx, Input{Text: k.text}, c)
	if p == nil || err != nil {
		return false, err
	}
	err = k.judgeSkips(k.ctx, p, c)
	return p.Good(), err
}
