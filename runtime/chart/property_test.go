package chart_test

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/ondemand/chart"
	unification "github.com/glrgen/glrgen/internal/ondemand/unify"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

var grammars = flag.Uint64("grammars", 300, "how many random grammars to try")

// share returns n, or a part of it under -short.
func share(n uint64) uint64 {
	if testing.Short() {
		return n / 6
	}
	return n
}

type generator struct{ *rand.Rand }

func (g generator) oneOf(choices string) string {
	list := strings.Fields(choices)
	return list[g.IntN(len(list))]
}

const leaves = "p q ?x ?x ?y"

// object has some of leaves, and perhaps an object with some of inner.
func (g generator) object(leaves, inner string) term {
	t := term{fields: map[string]term{}}
	for _, key := range []string{"f", "g"} {
		switch n := g.IntN(12); {
		case n == 0 && inner != "":
			t.fields[key] = g.object(inner, "")
		case n < 8:
			t.fields[key] = term{text: g.oneOf(leaves)}
		}
	}
	return t
}

func (g generator) children() (children []child) {
	for range []int{0, 1, 1, 1, 2, 2, 2, 2, 3, 3}[g.IntN(10)] {
		children = append(children, child{g.oneOf("a a b b S A A B B C"), g.object(leaves, leaves)})
	}
	return children
}

// grammar returns a text, and its rules with each any(...) multiplied out and none twice.
func (g generator) grammar() (text string, rules []*rule) {
	seen := map[string]*rule{}
	for _, name := range []string{"S", "A", "B", "C"} {
		var alternatives []string
		r := rule{name: name, children: []child{{name: g.oneOf("a b")}}}
		for i := range 2 + g.IntN(3) {
			if i > 0 && g.IntN(5) > 0 || name == "S" { // else one more semantic rule
				r.children = g.children()
			}
			var values []string
			inner := leaves
			if !slices.ContainsFunc(r.children, child.isWord) {
				inner = "p q" // or features would often grow without end, which is slow to find out
			}
			for r.cost = 300 * max(0, g.IntN(12)-7); len(values) == 0 || g.IntN(4) == 0; {
				r.value = g.object(leaves, inner)
				values = append(values, r.value.String())
				if key, copied := name+r.syntax()+r.value.String(), r; seen[key] == nil {
					seen[key], rules = &copied, append(rules, &copied)
				} else {
					seen[key].cost = min(seen[key].cost, r.cost)
				}
			}
			alternatives = append(alternatives, fmt.Sprintf("%s[cost %v] -> any([%s])", r.syntax(), float64(r.cost)/unit, strings.Join(values, ", ")))
		}
		text += name + " = " + strings.Join(alternatives, "\n  | ") + " ;\n"
	}
	return text, rules
}

func (g generator) marks() (text string) {
	for range g.IntN(2) * (1 + g.IntN(2)) {
		text += "dependent " + g.oneOf(`A B C S {} {f:"p"} {g:?any} A{f:"q"} {f:{}} {f:"p",g:"q"}`) + " ;\n"
	}
	return text
}

// A trial is one input to one grammar.
type trial struct {
	*testing.T
	parser *runtime.Parser
	ref    *reference
	words  string // a letter each
	marked bool
}

func (t trial) input() string { return strings.Join(strings.Split(t.words, ""), " ") }

// A finding has the cost impossible if there is no parse.
type finding struct {
	cost  int
	count string
}

// find reports false if the features cannot be computed.
func (t trial) find(strategy runtime.Strategy) (_ *runtime.Result, _ finding, ok bool) {
	res, err := t.parser.Parse(t.Context(), t.input(), runtime.WithStrategy(strategy))
	if _, none := errors.AsType[*runtime.SyntaxError](err); none {
		return nil, finding{impossible, "0"}, true
	}
	if res != nil {
		if n, failure := res.Count(t.Context()); failure == nil {
			return res, finding{testkit.Thousandths(res.Cost()), n.String()}, true
		} else if err = failure; errors.Is(err, runtime.ErrInfinite) {
			return res, finding{testkit.Thousandths(res.Cost()), "inf"}, true
		}
	}
	if _, endless := errors.AsType[*unification.Error](err); !endless {
		t.Errorf("%s: %v", strategy, err)
	}
	return nil, finding{}, false
}

// sentences returns the whole-sentence parses from res on, sorted, and checks that costs never fall.
func (t trial) sentences(res *runtime.Result, count int) (all []string) {
	most := runtime.Cost(0)
	for _, tree := range t.ref.trees("S", t.words) {
		most = max(most, runtime.Cost(tree.total)/1000)
	}
	last := res.Cost()
	for other, err := range res.Parses(t.Context()) {
		if other == nil || other.Cost() < last {
			t.Errorf("after a parse of cost %v: %v, %v", last, other, err)
			break
		}
		last = other.Cost()
		if last > most || len(all) == count {
			break
		}
		if other.Parts() == nil {
			all = append(all, fmt.Sprint(other, other.Value(), other.Cost()))
		}
	}
	slices.Sort(all)
	return all
}

// phrases returns the names and stretches of the phrases: with their least costs, and as a set.
func (t trial) phrases(v chart.Variant) (meanings []string, spans map[string]bool) {
	core, config, _ := t.parser.Internal(phrases)
	spans = map[string]bool{}
	for p, err := range chart.New(core, v).Phrases(t.Context(), search.Input{Text: t.input()}, &config) {
		if _, endless := errors.AsType[*unification.Error](err); endless {
			return nil, nil
		} else if err != nil {
			t.Fatal(err)
		}
		span := fmt.Sprint(p.Symbol(p.Root()).Name, p.From/2, (p.To+1)/2)
		if !spans[span] {
			meanings = append(meanings, fmt.Sprint(span, " ", p.Costs.Total()))
		}
		spans[span] = true
	}
	slices.Sort(meanings)
	return meanings, spans
}

// names returns the rules that the start leads to.
func (t trial) names() (names []string) {
	core, _, _ := t.parser.Internal()
	for _, s := range core.Grammar.Symbols {
		if s.Kind == table.Named {
			names = append(names, s.Name)
		}
	}
	return names
}

func (t trial) wantedPhrases() map[string]bool {
	want := map[string]bool{}
	for _, name := range t.names() {
		for from := range t.words {
			for to := from + 1; to <= len(t.words); to++ {
				if len(t.ref.trees(name, t.words[from:to])) > 0 {
					want[fmt.Sprint(name, from, to)] = true
				}
			}
		}
	}
	return want
}

// checkPhrases reports false if the features of some phrase cannot be computed.
func (t trial) checkPhrases(want map[string]bool) bool {
	deferred, got := t.phrases(chart.Variant{})
	atOnce, other := t.phrases(chart.Variant{SortsAtOnce: true})
	if got == nil || other == nil {
		return false
	}
	if !slices.Equal(deferred, atOnce) {
		t.Errorf("deferring gives %v, and otherwise %v", deferred, atOnce)
	}
	if t.marked { // then only some are built
		maps.DeleteFunc(want, func(span string, _ bool) bool { return !got[span] })
	}
	if !maps.Equal(got, want) {
		t.Errorf("got the phrases %v, want %v", got, want)
	}
	return true
}

// run returns how much it could check.
func (t trial) run() string {
	glr, whole, ok1 := t.find(runtime.Strict)
	_, skipped, ok2 := t.find(runtime.Skip)
	best, covered, ok3 := t.find(runtime.Phrases)
	if !ok1 || !ok2 || !ok3 {
		return "endless features"
	}
	if covered.count != whole.count {
		t.Errorf("the chart has %s trees, and GLR %s", covered.count, whole.count)
	}
	count, sentence := len(t.ref.trees("S", t.words)), t.ref.cheapest("S", t.words)
	skipCost, skipCount := t.ref.skipping(t.words)
	score, wanted := min(sentence, t.ref.cover(t.names(), t.words, true)), t.wantedPhrases()
	// Marks may leave the chart without the phrases that the reference has.
	if nothing := t.ref.cheapest("S", "") + len(t.words)*unit; score >= impossible || t.marked && best != nil && len(best.Kept()) == 0 {
		score = min(nothing, impossible)
	}
	if t.ref.gaveUp {
		return "counts alone"
	}
	if want := (finding{sentence, fmt.Sprint(count)}); whole != want {
		t.Errorf("strict: got %v, want %v", whole, want)
	}
	if want := (finding{min(skipCost, impossible), fmt.Sprint(skipCount)}); skipped != want {
		t.Errorf("skip: got %v, want %v", skipped, want)
	}
	if covered.cost < score || covered.cost > sentence || !t.marked && covered.cost != score {
		t.Errorf("phrases: got the cost %d, want %d", covered.cost, score)
	}
	if !t.checkPhrases(wanted) {
		return "endless features"
	}
	if glr == nil || best == nil {
		return "no sentence"
	}
	if count <= 20 && sentence <= 2*unit {
		want := t.sentences(glr, count)
		if got := t.sentences(best, len(want)); !slices.Equal(got, want) {
			t.Errorf("the chart has the sentences %q, and GLR %q", got, want)
		}
	}
	return "sentence"
}

func TestRandomGrammars(t *testing.T) {
	checked := map[string]uint64{}
	for seed := range share(*grammars) {
		g := generator{rand.New(rand.NewPCG(seed, 5))}
		text, rules := g.grammar()
		marks := g.marks()
		parser, diagnostics := testkit.Try("random.glr", text+marks)
		if parser == nil && !strings.Contains(diagnostics.String(), "can never match") {
			t.Fatal(text, marks, diagnostics.String())
		}
		for i := 0; i < 8 && parser != nil; i++ {
			var words string
			for range g.IntN(6) {
				words += g.oneOf("a b")
			}
			outcome := trial{t, parser, newReference(rules), words, marks != ""}.run()
			checked[outcome]++
			if t.Failed() {
				t.Fatalf("seed %d, input %q:\n%s%s", seed, words, text, marks)
			} else if outcome == "endless features" {
				break
			}
		}
	}
	t.Log(checked)
	if checked["sentence"] < share(200) || checked["no sentence"] < share(200) || checked["counts alone"] < share(100) {
		t.Error("too few cases of some kind")
	}
}
