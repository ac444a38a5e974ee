package lower

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/gen/internal/lexer"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// wordForms match every normalised token of their modes, so a pattern that has no text in common
// with one can never match. Beyond ASCII they match more than they should.
var wordForms = [...]string{
	table.Words: `[^\sA-Z][[:^ascii:]]*` +
		`|(-?\.?)[0-9]([0-9_[:^ascii:]]|[.,;/][0-9[:^ascii:]])*` +
		`|[a-z_[:^ascii:]]([a-z0-9_[:^ascii:]]|[.,;"][0-9[:^ascii:]])*`,
	table.Spaces: `\S+`,
}

// readPattern gives s its pattern and a sample, unless the pattern is in error.
func (l *lowerer) readPattern(s *symbol, arg grammarlang.Arg) {
	text, ok := l.expandPattern(arg)
	if !ok {
		return
	}
	re, err := lexer.Parse(text, l.out.Mode == table.Words)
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
		s.pattern, s.Sample = re, sample
		if l.out.Mode != table.Text {
			l.checkOneWord(s, arg.From)
			l.checkLetters(s, arg)
		}
	}
}

// checkLetters warns of a pattern such as [^A-Z], which loses the small letters too when case is ignored.
func (l *lowerer) checkLetters(s *symbol, arg grammarlang.Arg) {
	if written, err := lexer.Parse(arg.Text, false); err == nil && hasSmallLetter(written) && !hasSmallLetter(s.pattern) {
		l.ds.Warnf(arg.From, "token %s can never match a letter from a to z: words mode ignores case, so what leaves out the capitals "+
			"leaves out the small letters too; to tell them apart, use spaces or text mode", s.Name)
	}
}

func hasSmallLetter(re *syntax.Regexp) bool {
	for i := 0; re.Op == syntax.OpCharClass && i < len(re.Rune); i += 2 {
		if re.Rune[i] <= 'z' && re.Rune[i+1] >= 'a' {
			return true
		}
	}
	isLetter := func(r rune) bool { return 'a' <= unicode.ToLower(r) && unicode.ToLower(r) <= 'z' }
	return re.Op == syntax.OpAnyChar || re.Op == syntax.OpAnyCharNotNL ||
		re.Op == syntax.OpLiteral && slices.ContainsFunc(re.Rune, isLetter) || slices.ContainsFunc(re.Sub, hasSmallLetter)
}

// checkOneWord makes sure that a pattern can match a whole word, and makes its sample one.
func (l *lowerer) checkOneWord(s *symbol, at grammarlang.Pos) {
	isWord := func(text string) bool {
		words := l.split(text)
		isFraction := len(words) == 3 && scan.IsNumeral(words[0]) && words[1] == "/" && scan.IsNumeral(words[2])
		return (len(words) == 1 || isFraction) && strings.Join(words, "") == text
	}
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

// buildAutomata compiles the terminals that are found by automaton. A region that has tokens of its
// own has an automaton of its own, whose states follow those of the ordinary one.
func (l *lowerer) buildAutomata(terminals []*symbol) {
	for _, s := range terminals {
		if s.Kind == table.Literal {
			s.pattern = lexer.Literal(s.Name)
			if l.holds(l.caseless, s.Name) {
				s.pattern.Flags |= syntax.FoldCase
			}
		}
	}
	among := func(uses []*use) func(*symbol) bool {
		return func(s *symbol) bool {
			return slices.ContainsFunc(uses, func(u *use) bool { return u != nil && u.symbol == s })
		}
	}
	ordinary := slices.Clone(terminals)
	for _, r := range l.regions {
		ordinary = slices.DeleteFunc(ordinary, among(r.only))
	}
	l.out.DFA = l.buildDFA(ordinary, l.ignores)
	for _, r := range l.regions {
		stored := table.Region{Pair: table.Pair{Open: r.open.number(), Close: r.close.number()}, Start: 1}
		if r.only != nil {
			isOwn := among(slices.Concat(r.only, r.also, []*use{r.close}))
			own := slices.DeleteFunc(slices.Clone(terminals), func(s *symbol) bool { return !isOwn(s) })
			stored.Start = lexer.Append(&l.out.DFA, l.buildDFA(own, nil))
		}
		l.out.Scanning.Regions = append(l.out.Scanning.Regions, stored)
	}
}

func (l *lowerer) buildDFA(terminals, ignores []*symbol) table.DFA {
	var patterns []lexer.Pattern
	for _, s := range terminals {
		patterns = append(patterns, lexer.Pattern{Regexp: s.pattern, Symbol: s.number})
	}
	for _, s := range ignores {
		patterns = append(patterns, lexer.Pattern{Regexp: s.pattern, Ignore: true})
	}
	dfa, err := lexer.Build(patterns, l.reserve, l.maxTokenStates)
	if e, ok := errors.AsType[*lexer.TooManyStatesError](err); ok {
		l.ds.Errorf(slices.Concat(terminals, ignores)[e.Pattern].at,
			"the tokens need more than %d states, and this one needs the most; shorten counted repeats such as {30}, "+
				"or raise the limit, as in: max_token_states %d ;", e.Limit, 2*e.Limit)
	} else if err != nil {
		l.ds.Errorf(l.accept.at, "cannot compile the tokens: %v", err)
	} else if l.out.Mode == table.Text {
		l.checkWinners(&dfa, terminals)
	}
	return dfa
}

// checkWinners reports the tokens that the scanner can never give, and makes each sample a text
// for which it does.
func (l *lowerer) checkWinners(dfa *table.DFA, terminals []*symbol) {
	examples, wins := lexer.Examples(*dfa), map[table.Symbol]string{}
	for class, members := range l.out.Classes {
		example, ok := examples[table.Class(class)]
		for _, t := range members {
			if old, found := wins[t]; ok && (!found || len(example) < len(old)) {
				wins[t] = example
			}
		}
	}
	matches := func(text string, s *symbol) bool {
		class := scan.Match(dfa, text)
		return class != table.Ignored && slices.Contains(l.out.Classes[class], s.number)
	}
	for _, s := range terminals {
		example, ok := wins[s.number]
		switch {
		case ok && s.Kind == table.Pattern && !matches(s.Sample, s):
			l.out.Symbols[s.number].Sample = example
		case ok:
		case s.Kind == table.Pattern && scan.Match(dfa, s.Sample) != table.Ignored:
			l.ds.Errorf(s.at, "token %s can never match: all that it matches is reserved, such as %q", s.Name, s.Sample)
		case s.Kind == table.Pattern:
			l.ds.Errorf(s.at, "token %s can never match: all that it matches is ignored, such as %q; narrow the ignore pattern", s.Name, s.Sample)
		case scan.Match(dfa, s.Name) == table.Ignored:
			l.ds.Errorf(s.at, "the literal %q can never match, because it is ignored; narrow the ignore pattern", s.Name)
		default:
			l.ds.Errorf(s.at, "the literal %q can never match, because it is not valid UTF-8", s.Name)
		}
	}
}
