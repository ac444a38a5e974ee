package lower

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/gen/internal/lexer"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

const (
	spellingForm = `spelling "true" /True/ ; or spelling string /'/ as "\"" text /'/ as "\"" before /[,)]/ guess cost 1 called "single quotes" ;`
	dropForm     = `drop /,/ before /\s*\]/ called "trailing comma" ;`
	rewriteForm  = `rewrite text /[a-z]+/ ; or rewrite text /\n/ escaped cost 0.1 called "line break in a string" ;`

	// losslessCost is so low that a text full of such spellings is still cheaper than one guess about all of it.
	losslessCost = table.Unit / 100
)

// spellings is what a grammar declares about other ways to write its tokens.
type spellings struct {
	spelled    []spelled
	bodyIDs    map[string]table.BodyID
	patternIDs map[string]table.PatternID // by text
}

// spelled is a spelling whose names have yet to be looked up.
type spelled struct {
	table.Spelling
	at     grammarlang.Pos
	target *use // nil between tokens
	body   grammarlang.Name
	after  []*use
}

// termWords end the parts of a spelling.
var termWords = []string{"first", "last", "after", "before", "guess", "cost", "called"}

var conversionWords = [...]string{table.Escaped: "escaped", table.Unescaped: "unescaped", table.Lowered: "lowered"}

func applySpelling(a *arguments) {
	var s spelled
	if !a.accept("ignore") {
		s.target = a.terminal(termWords...)
	}
	a.spelling(s)
}

func applyDrop(a *arguments) { a.spelling(spelled{Spelling: table.Spelling{Drops: true}}) }

func (a *arguments) spelling(s spelled) {
	s.at = a.directive.From
	s.Head = a.parts()
	if a.atTerminal(termWords...) {
		s.body = a.name()
		s.Tail = a.parts()
	}
	if s.target == nil && !s.reads() {
		a.fail("a pattern between slashes")
	}
	s.First = a.accept("first")
	s.Last = a.accept("last")
	if a.accept("after") {
		s.after = a.terminals(termWords...)
	}
	s.Terms = a.terms(losslessCost, positiveCost)
	if a.doneInTextMode() {
		a.l.spelled = append(a.l.spelled, s)
	}
}

func (s *spelled) reads() bool {
	return s.body.Text != "" || slices.ContainsFunc(s.Head, func(p table.Part) bool { return p.Pattern != 0 })
}

func applyRewrite(a *arguments) {
	names := []grammarlang.Name{a.name()}
	for a.at(grammarlang.NameArg) {
		names = append(names, a.name())
	}
	r := table.Rewrite{Part: a.part()}
	r.Terms = a.terms(0, anyCost)
	if !a.doneInTextMode() {
		return
	}
	l, stored := a.l, &a.l.out.Spellings
	if l.bodyIDs == nil {
		l.bodyIDs = map[string]table.BodyID{}
	}
	for _, name := range names {
		if l.bodyIDs[name.Text] == 0 {
			stored.Bodies = append(stored.Bodies, nil)
			l.bodyIDs[name.Text] = table.BodyID(len(stored.Bodies))
		}
		body := &stored.Bodies[l.bodyIDs[name.Text]-1]
		*body = append(*body, r)
	}
}

// parts reads patterns with their conversions, and texts to add.
func (a *arguments) parts() (parts []table.Part) {
	for {
		switch {
		case a.at(grammarlang.StringArg):
			parts = append(parts, table.Part{Conversion: table.Replaced, Text: a.next().Text})
		case a.at(grammarlang.PatternArg):
			parts = append(parts, a.part())
		default:
			return parts
		}
	}
}

func (a *arguments) part() table.Part {
	p := table.Part{Pattern: a.spellingPattern(false)}
	if a.accept("as") {
		p.Conversion = table.Replaced
		p.Text = a.take(grammarlang.StringArg, "text in quotes").Text
	} else if i := slices.IndexFunc(conversionWords[:], a.accept); i >= 0 {
		p.Conversion = table.Conversion(i)
	}
	return p
}

func (a *arguments) terms(cost table.Cost, limits costRange) table.Terms {
	t := table.Terms{Cost: cost}
	if a.accept("before") {
		t.Before = a.spellingPattern(true)
	}
	if a.accept("guess") {
		t.Guess = true
		t.Cost = table.Unit
	}
	if a.accept("cost") {
		t.Cost = a.cost(limits)
	}
	if a.accept("called") {
		message := a.take(grammarlang.StringArg, "text in quotes")
		if strings.ContainsFunc(message.Text, unicode.IsControl) {
			a.l.ds.Errorf(message.From, `what a mistake is called is a few words on one line, such as "single quotes"`)
		}
		t.Message = message.Text
	}
	return t
}

// spellingPattern compiles the next pattern by itself. In one that looks ahead, \z is the end of the input.
func (a *arguments) spellingPattern(ahead bool) table.PatternID {
	l, arg := a.l, a.take(grammarlang.PatternArg, "a pattern between slashes")
	if a.failed {
		return 0
	}
	if ahead {
		arg.Text = pieceOrOther.ReplaceAllStringFunc(arg.Text, func(match string) string {
			if match == `\z` {
				return table.EndMark
			}
			return match
		})
	}
	id, err := l.compileSpellingPattern(arg)
	if err != nil {
		l.ds.Errorf(arg.From, "bad pattern: %v", err)
	}
	a.failed = id == 0
	return id
}

func (l *lowerer) compileSpellingPattern(arg grammarlang.Arg) (table.PatternID, error) {
	text, ok := l.expandPattern(arg)
	if id := l.patternIDs[text]; id != 0 || !ok {
		return id, nil
	}
	re, err := lexer.Parse(text, false)
	if err != nil {
		return 0, err
	}
	dfa, err := lexer.Build([]lexer.Pattern{{Regexp: re}}, func([]table.Symbol) table.Class { return table.EndClass }, l.maxTokenStates)
	if err != nil {
		return 0, err
	}
	if l.patternIDs == nil {
		l.patternIDs = map[string]table.PatternID{}
	}
	stored := &l.out.Spellings
	stored.Patterns = append(stored.Patterns, dfa)
	l.patternIDs[text] = table.PatternID(len(stored.Patterns))
	return l.patternIDs[text], nil
}

// buildSpellings looks up what the spellings name, once the terminals have numbers.
func (l *lowerer) buildSpellings() {
	for _, s := range l.spelled {
		s.Symbol = s.target.number()
		for _, u := range s.after {
			s.After = append(s.After, u.number())
		}
		s.Body = l.bodyIDs[s.body.Text]
		switch {
		case s.body.Text != "" && s.Body == 0:
			hint := l.didYouMean(s.body.Text, slices.Values(slices.Sorted(maps.Keys(l.bodyIDs))))
			l.ds.Errorf(s.body.At, "no rewrite is named %s%s", s.body.Text, hint)
		case s.target != nil && s.Symbol == table.End: // no rule uses it
		case l.completeSpelling(&s):
			l.out.Spellings.List = append(l.out.Spellings.List, s.Spelling)
		}
	}
}

// completeSpelling makes the spelling of a literal write that literal, and a token that is supplied
// write its sample. It reports false if what the spelling writes is known not to be its token.
func (l *lowerer) completeSpelling(s *spelled) bool {
	if s.target == nil || s.Body != 0 {
		return true
	}
	info := &l.out.Symbols[s.Symbol]
	verbatim := !slices.ContainsFunc(s.Head, func(p table.Part) bool { return p.Conversion != table.Verbatim })
	switch {
	case verbatim && info.Kind == table.Literal:
		for i := range s.Head {
			s.Head[i].Conversion = table.Replaced
		}
		s.Head = append(s.Head, table.Part{Conversion: table.Replaced, Text: info.Name})
	case len(s.Head) == 0:
		s.Head = []table.Part{{Conversion: table.Replaced, Text: info.Sample}}
	}
	written := ""
	for _, p := range s.Head {
		if p.Conversion != table.Replaced {
			return true
		}
		written += p.Text
	}
	class := scan.Match(&l.out.DFA, written)
	if len(l.regions) == 0 && (class == table.Ignored || !slices.Contains(l.out.Classes[class], s.Symbol)) {
		l.ds.Errorf(s.at, "this spelling writes %q, which is not the token %s", written, info.Name)
		return false
	}
	return true
}
