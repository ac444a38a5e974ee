package yacc_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

var grammars = flag.Int("grammars", 15, "how many random grammars each test tries")

const terminals, nonterminals = "abcde", "STU"

func pick(r *rand.Rand, letters string) string { return string(letters[r.IntN(len(letters))]) }

// randomGrammar has conflicts of every kind, mid-rule actions, and rules of one name in several places.
func randomGrammar(r *rand.Rand) string {
	text := "%token a b c d e X\n"
	for tokens := r.Perm(len(terminals) + 1)[r.IntN(3):]; len(tokens) > 0; {
		text += [...]string{"%left", "%right", "%nonassoc", "%precedence"}[r.IntN(4)]
		for n := 1 + r.IntN(2); n > 0 && len(tokens) > 0; n-- {
			text += " " + string((terminals + "X")[tokens[0]])
			tokens = tokens[1:]
		}
		text += "\n"
	}
	var rules []string
	for _, lhs := range nonterminals {
		rules = append(rules, fmt.Sprintf("%c: %s ;", lhs, pick(r, terminals)))
	}
	shapes := []string{"N t N", "N t N", "N t N", "t N", "N t", "t N t", "t N t N", "N N", "N", "", "t t", "t {} N", "{} t N", "N {} t", "N t N t N"}
	for range 3 + r.IntN(6) {
		rule := pick(r, "SSSTU") + ":"
		for _, item := range strings.Fields(shapes[r.IntN(len(shapes))]) {
			if letters, ok := map[string]string{"N": "SSSTU", "t": terminals}[item]; ok {
				item = pick(r, letters)
			}
			rule += " " + item
		}
		if r.IntN(4) == 0 {
			rule += " %prec " + pick(r, terminals+"XX")
		}
		rules = append(rules, rule+" ;")
	}
	r.Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
	return text + "%start S\n%%\n" + strings.Join(rules, "\n") + "\n"
}

// sentence derives a symbol with no regard to precedence. It may break off.
func (a *automaton) sentence(r *rand.Rand, symbol string, depth int) (tokens []string) {
	var choices [][]string
	for _, rule := range a.Rules {
		if rule.LHS == symbol && (depth > 0 || len(rule.RHS) < 2) {
			choices = append(choices, rule.RHS)
		}
	}
	if len(choices) == 0 {
		return []string{strings.Trim(symbol, "'")}
	}
	if depth < -len(a.Rules) {
		return nil
	}
	for _, child := range choices[r.IntN(len(choices))] {
		tokens = append(tokens, a.sentence(r, child, depth-1)...)
	}
	return tokens
}

func withStrays(r *rand.Rand, tokens []string, n int, letters string) []string {
	for range n {
		tokens = slices.Insert(tokens, r.IntN(len(tokens)+1), pick(r, letters))
	}
	return tokens
}

func load(t *testing.T, name, text string) *runtime.Parser {
	t.Helper()
	p, ds := testkit.Try(name, text)
	if p == nil {
		t.Fatalf("%v\n%s", ds, text)
	}
	return p
}

func imported(t *testing.T, text string) *runtime.Parser {
	t.Helper()
	file, _ := grammarlang.Parse("g.y", []byte(text))
	return load(t, "g.glr", string(grammarlang.Print(file)))
}

func eachGrammar(t *testing.T, generate func(*rand.Rand) string, check func(*rand.Rand, string, *automaton)) {
	t.Parallel()
	for seed := range uint64(*grammars) {
		r := rand.New(rand.NewPCG(seed, 0))
		text := generate(r)
		if a := bison(t, text); a != nil {
			check(r, text, a)
		}
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, text)
		}
	}
}

// checkStrict compares the tree, or the refusal, of some tokens.
func checkStrict(t *testing.T, p *runtime.Parser, a *automaton, tokens []string) {
	t.Helper()
	got := ""
	res, _ := p.Parse(t.Context(), strings.Join(tokens, " "), runtime.WithStrategy(runtime.Strict))
	if res != nil {
		got, _ = treeOf(res.Root())
		if count, err := res.Count(t.Context()); err != nil || count == nil || count.Int64() != 1 {
			t.Errorf("%v has %v trees: %v", tokens, count, err)
		}
	}
	if want := a.parse(tokens); got != want {
		t.Errorf("%v:\n got %s\nwant %s", tokens, got, want)
	}
}

// checkKept checks that a tree is bison's for the tokens in it.
func checkKept(t *testing.T, a *automaton, res *runtime.Result) {
	t.Helper()
	if got, kept := treeOf(res.Root()); got != a.parse(kept) {
		t.Errorf("%.300q:\n got %.900s\nwant %.900s", res.Input(), got, a.parse(kept))
	}
}

// checkSkipping compares with bison on every subsequence of the tokens.
func checkSkipping(t *testing.T, p *runtime.Parser, a *automaton, tokens []string) {
	t.Helper()
	most, ways := -1, int64(0)
	for set := range 1 << len(tokens) {
		var kept []string
		for i, token := range tokens {
			if set>>i&1 == 1 {
				kept = append(kept, token)
			}
		}
		switch {
		case len(kept) < most || a.parse(kept) == "":
		case len(kept) == most:
			ways++
		default:
			most, ways = len(kept), 1
		}
	}
	res, _ := p.Parse(t.Context(), strings.Join(tokens, " "))
	if res == nil {
		if most >= 0 {
			t.Errorf("%v has no parse, but %d of its tokens do", tokens, most)
		}
		return
	}
	count, _ := res.Count(t.Context())
	if _, kept := treeOf(res.Root()); len(kept) != most || count == nil || count.Int64() != ways {
		t.Errorf("%v: %d tokens are kept in %v ways, want %d in %d", tokens, len(kept), count, most, ways)
	}
	listed := 0
	for next, err := range res.Parses(t.Context()) {
		if next == nil {
			t.Errorf("%v: %v", tokens, err)
			break
		}
		listed++
		if listed > 4 {
			break
		}
		checkKept(t, a, next)
	}
}

func TestTreesAndRefusalsAreBisons(t *testing.T) {
	eachGrammar(t, randomGrammar, func(r *rand.Rand, text string, a *automaton) {
		direct, converted := load(t, "g.y", text), imported(t, text)
		for i := range 30 {
			tokens := withStrays(r, a.sentence(r, "S", 1+r.IntN(4)), i%3/2, terminals)
			checkStrict(t, direct, a, tokens)
			checkStrict(t, converted, a, tokens)
			if i%5 == 0 {
				checkSkipping(t, direct, a, withStrays(r, tokens[:min(len(tokens), 6)], 1, terminals+"z"))
			}
		}
	})
}

// randomOperators has only conflicts that precedence settles: operators of every fixity, and a dangling else.
func randomOperators(r *rand.Rand) string {
	shapes := []string{"E o E", "E o E", "o E", "E o", "E o l E r", "E o x k E", "o x k E", "E o l E r k E", "o l E r E"}
	var operators, rules []string
	for i := range 2 + r.IntN(4) {
		o, k := fmt.Sprint("o", i), fmt.Sprint("k", i)
		rule := strings.NewReplacer("o", o, "k", k, "r E", "r "+k+" E").Replace(shapes[r.IntN(len(shapes))])
		operators = append(operators, o)
		if strings.Contains(rule, k) {
			operators = append(operators, k)
		}
		if r.IntN(4) == 0 {
			rule += " %prec " + operators[r.IntN(len(operators))]
		}
		rules = append(rules, rule)
	}
	r.Shuffle(len(operators), func(i, j int) { operators[i], operators[j] = operators[j], operators[i] })
	text := "%token n x l r s if\n%nonassoc then\n%nonassoc else"
	for i, o := range operators {
		if i == 0 || r.IntN(4) > 0 {
			text += [...]string{"\n%left", "\n%right", "\n%nonassoc"}[r.IntN(3)]
		}
		text += " " + o
	}
	return text + "\n%%\nS: E s | S E s ;\nE: n | l E r | if E then E | if E then E else E | " + strings.Join(rules, " | ") + " ;\n"
}

// withLevelsAlone imports a grammar, and leaves its conflicts to left, right and nonassoc.
func withLevelsAlone(t *testing.T, text string) *runtime.Parser {
	t.Helper()
	file, _ := grammarlang.Parse("g.y", []byte(text))
	return load(t, "g.glr", strings.Replace(string(grammarlang.Print(file)), "conflicts yacc ;", "", 1))
}

func TestLevelsSettleWhatBisonsDo(t *testing.T) {
	eachGrammar(t, randomOperators, func(r *rand.Rand, text string, a *automaton) {
		p := withLevelsAlone(t, text)
		for range 30 {
			checkStrict(t, p, a, append(a.sentence(r, "E", 1+r.IntN(3)), "s"))
		}
	})
}

// An input this long is mended in windows, with phrases that were parsed before the error was seen.
func TestWindowsKeepToBisonsTrees(t *testing.T) {
	const longInput = 17 << 10
	tried := 0
	eachGrammar(t, randomOperators, func(r *rand.Rand, text string, a *automaton) {
		tried++
		if tried%5 != 0 {
			return
		}
		var tokens []string
		for len(tokens) < 1000 {
			if s := append(a.sentence(r, "E", 3), "s"); a.parse(s) != "" {
				tokens = append(tokens, s...)
			}
		}
		input := strings.Join(withStrays(r, tokens, 30, "nlrxz"), strings.Repeat(" ", longInput/len(tokens)))
		for _, p := range []*runtime.Parser{load(t, "g.y", text), withLevelsAlone(t, text)} {
			res, err := p.Parse(t.Context(), input)
			if res == nil {
				t.Fatal(err)
			}
			checkKept(t, a, res)
		}
	})
}
