// Package grammartest runs the test lines of a grammar, updates them, measures what they cover, and
// tries the grammar against made-up noise.
package grammartest

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

// Lists holds, for each @list, its names and their values.
type Lists map[string]map[string]string

// A Suite is a grammar and the tests of its main file.
type Suite struct {
	grammar *lowered.Grammar
	lists   Lists
	parser  *runtime.Parser
	options []runtime.Option
	core    *search.Parser // inside parser, for what that does not show
	config  search.Config
}

// New returns the suite of a grammar. The options apply to every parse.
func New(compiled *gen.Compiled, lists Lists, options ...runtime.Option) (*Suite, error) {
	g := compiled.Internal()
	s := &Suite{grammar: g, lists: lists, parser: compiled.Parser(), options: slices.Clip(options)}
	for _, name := range slices.Sorted(maps.Keys(lists)) {
		if !slices.ContainsFunc(g.Symbols, func(x table.SymbolInfo) bool { return x.Kind == table.List && x.Name == name }) {
			return nil, fmt.Errorf("the grammar has no list @%s", name)
		}
		s.options = append(s.options, runtime.WithList(name, runtime.NewListWithValues(lists[name])))
	}
	var err error
	s.core, s.config, err = s.parser.Internal(s.options...)
	return s, err
}

// An Outcome is how one test went.
type Outcome struct {
	Test     *grammarlang.Test
	Failures []Failure
}

// A Failure is an expectation that was not met.
type Failure struct {
	At      grammarlang.Pos
	Message string // its further lines are indented
	fix     *edit  // nil if the verdict is wrong: only the author may change that
}

func (f Failure) String() string { return f.At.String() + ": " + f.Message }

// Run runs each test.
func (s *Suite) Run(ctx context.Context) (outcomes []Outcome) {
	for _, d := range s.grammar.Syntax.Files[0].Decls {
		if test, ok := d.(*grammarlang.Test); ok {
			outcomes = append(outcomes, Outcome{test, s.RunTest(ctx, test)})
		}
	}
	return outcomes
}

// RunTest runs one test, which need not be one that the grammar was compiled with.
func (s *Suite) RunTest(ctx context.Context, test *grammarlang.Test) (failures []Failure) {
	res, err := s.parser.Parse(ctx, test.Input.Text, s.options...)
	fail := func(fix *edit, problem string, lines ...string) {
		message := fmt.Sprintf("%q %s", test.Input.Text, strings.Join(append([]string{problem}, lines...), "\n    "))
		failures = append(failures, Failure{test.From, message, fix})
	}
	switch {
	case test.Reject && err == nil:
		fail(nil, "should be rejected, but has a good parse", s.describe(res)...)
	case test.Reject:
	case res == nil:
		fail(nil, "has no parse", err.Error())
	case err != nil:
		fail(nil, "has no good parse", append([]string{err.Error()}, s.describe(res)...)...)
	default:
		s.compare(ctx, test, res, fail)
	}
	return failures
}

func (s *Suite) compare(ctx context.Context, test *grammarlang.Test, res *runtime.Result, fail func(*edit, string, ...string)) {
	if test.Value != nil {
		if want, err := evaluate(ctx, test.Value); err != nil {
			fail(nil, "expects a value that cannot be worked out", err.Error())
		} else if got := res.Value(); !got.Equal(want) {
			fail(replace(test.Value.Pos(), test.Value.End(), spell(got)), "has the wrong value", diffValues(want, got)...)
		}
	}
	if test.Tree != nil {
		want := test.Tree.Text
		got := res.Root().String()
		if tidy := strings.Join(strings.Fields(want), " "); got != want && got != tidy {
			fail(replace(test.Tree.From, test.Tree.To, strconv.Quote(got)), "has the wrong tree", diffTrees(tidy, got)...)
		}
	}
	if test.HasSkips {
		var want []string
		for _, literal := range test.Skips {
			want = append(want, literal.Text)
		}
		if got := s.skips(res); !slices.Equal(s.words(want), s.words(got)) {
			fail(replaceSkips(test, got), "skips the wrong words", "want  "+orNothing(want), "got   "+orNothing(got))
		}
	}
}

// skips returns the tokens that were skipped, but for free punctuation.
func (s *Suite) skips(res *runtime.Result) (texts []string) {
	for _, skip := range res.Skipped() {
		if len(s.core.Vocabulary.Split(skip.Text)) > 0 {
			texts = append(texts, skip.Text)
		}
	}
	return texts
}

// words cuts and normalises texts as input is, so that skips "could you" meets "Could" "you".
func (s *Suite) words(texts []string) (words []string) {
	for _, text := range texts {
		words = append(words, s.core.Vocabulary.Split(text)...)
	}
	return words
}

func (s *Suite) describe(res *runtime.Result) []string {
	return []string{"value " + spell(res.Value()), "tree  " + res.Root().String(), "skips " + orNothing(s.skips(res))}
}

func quoteAll(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = strconv.Quote(text)
	}
	return strings.Join(quoted, " ")
}

func orNothing(texts []string) string {
	if len(texts) == 0 {
		return "nothing"
	}
	return quoteAll(texts)
}
