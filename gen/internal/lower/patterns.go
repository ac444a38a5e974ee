package lower

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/gen/internal/lexer"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// wordForms match every normalised token of their modes, so a pattern that has no text in common
// with one can never match. Beyond ASCII they match more than they should.
var wordForms = [...]string{
	table.Words: `[^\sA-Z][[:^ascii:]]*` +
		`|[0-9]([0-9_[:^ascii:]]|[.,;][0-9[:^ascii:]])*` +
		`|[a-z_[:^ascii:]]([a-z0-9_[:^ascii:]]|[.,;"][0-9[:^ascii:]])*`,
	table.Spaces: `\S+`,
}

// readPattern gives s its pattern and a sample, unless the pattern is in error.
func (l *lowerer) readPattern(s *symbol, arg grammarlang.Arg) {
	re, err := lexer.Parse(arg.Text, l.out.Mode == table.Words)
	if err != nil {
		l.ds.Errorf(arg.From, "bad pattern: %v", err)
		return
	}
	switch sample, ok := lexer.Example(re); {
	case !ok:
		l.ds.Errorf(arg.From, "this pattern matches no text at all")
	case sample == "":
		l.ds.Errorf(arg.From, `this pattern matches the empty text "", and a token needs at least one character; try + in place of *`)
	default:
		if s.pattern, s.Sample = re, sample; l.out.Mode != table.Text {
			l.checkOneWord(s, arg.From)
		}
	}
}

// checkOneWord makes sure that a pattern can match a whole word, and makes its sample one.
func (l *lowerer) checkOneWord(s *symbol, at grammarlang.Pos) {
	isWord := func(text string) bool { return slices.Equal(l.split(text), []string{text}) }
	if isWord(s.Sample) {
		return
	}
	const both table.Class = 1
	form, _ := lexer.Parse(wordForms[l.out.Mode], false)
	dfa, err := lexer.Build([]lexer.Pattern{{Regexp: s.pattern}, {Regexp: form, Symbol: 1}},
		func(matched []table.Symbol) table.Class { return table.Class(len(matched) - 1) }, l.maxTokenStates)
	if err != nil {
		return // too large to judge; buildDFA will say so if it matters
	}
	fix := "match each word with its own token, or use text mode"
	switch sample, ok := lexer.Examples(dfa)[both]; {
	case !ok:
		l.ds.Errorf(at, "token %s can never match: a pattern must match one whole word, but %s; %s", s.Name, l.reading(s.Sample), fix)
	case isWord(sample):
		s.Sample = sample
	default:
		l.ds.Warnf(at, "token %s may never match: a pattern must match one whole word, but %s", s.Name, l.reading(s.Sample))
	}
}

// reading says how text is cut and normalised.
func (l *lowerer) reading(text string) string {
	words := l.split(text)
	if len(words) == 0 {
		return fmt.Sprintf("%q only stands between words", text)
	}
	for i, word := range words {
		words[i] = strconv.Quote(word)
	}
	return fmt.Sprintf("%q is read as %s", text, strings.Join(words, " "))
}

// buildDFA compiles the terminals that are found by automaton.
func (l *lowerer) buildDFA(terminals []*symbol) {
	var patterns []lexer.Pattern
	for _, s := range terminals {
		if s.Kind == table.Literal {
			s.pattern = lexer.Literal(s.Name)
		}
		patterns = append(patterns, lexer.Pattern{Regexp: s.pattern, Symbol: s.number})
	}
	for _, s := range l.ignores {
		patterns = append(patterns, lexer.Pattern{Regexp: s.pattern, Ignore: true})
	}
	dfa, err := lexer.Build(patterns, l.classOf, l.maxTokenStates)
	if e, ok := errors.AsType[*lexer.TooManyStatesError](err); ok {
		l.ds.Errorf(slices.Concat(terminals, l.ignores)[e.Pattern].at,
			"the tokens need more than %d states, and this one needs the most; shorten counted repeats such as {30}, "+
				"or raise the limit, as in: max_token_states %d ;", e.Limit, 2*e.Limit)
	} else if err != nil {
		l.ds.Errorf(l.accept.at, "cannot compile the tokens: %v", err)
	} else if l.out.DFA = dfa; l.out.Mode == table.Text {
		l.checkWinners(terminals)
	}
}

// checkWinners reports the tokens that the scanner can never give, and makes each sample a text
// for which it does.
func (l *lowerer) checkWinners(terminals []*symbol) {
	examples, wins := lexer.Examples(l.out.DFA), map[table.Symbol]string{}
	for class, members := range l.out.Classes {
		example, ok := examples[table.Class(class)]
		for _, t := range members {
			if old, found := wins[t]; ok && (!found || len(example) < len(old)) {
				wins[t] = example
			}
		}
	}
	for _, s := range terminals {
		example, ok := wins[s.number]
		switch {
		case ok && s.Kind == table.Pattern && scan.Match(&l.out.DFA, s.Sample) == table.Ignored:
			l.out.Symbols[s.number].Sample = example
		case ok:
		case s.Kind == table.Pattern:
			l.ds.Errorf(s.at, "token %s can never match: all that it matches is ignored, such as %q; narrow the ignore pattern", s.Name, s.Sample)
		case scan.Match(&l.out.DFA, s.Name) == table.Ignored:
			l.ds.Errorf(s.at, "the literal %q can never match, because it is ignored; narrow the ignore pattern", s.Name)
		default:
			l.ds.Errorf(s.at, "the literal %q can never match, because it is not valid UTF-8", s.Name)
		}
	}
}
