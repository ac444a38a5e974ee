package lower

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

var ruleTests = []struct{ grammar, want string }{
	// Optional items, groups and repetitions.
	{`A = "a"? "b"?;`, `A = a b | a | b |`},
	{`A = "a"? "a"? "a"? "b";`, `A = a a a b | a a b | a b | b`},
	{`A = "a"? "a"? "a"? "b"?;`, `A = a a a _1 | a a _1 | a _1 | _1; _1 = b |`},
	{`A = "a" ("b" "c"? [cost 0.5])? [cost 1];`, `A = a b c $1500 | a b $1500 | a $1000`},
	{`A = ("a" | "b") B; B = "c" ("a" | "b");`, `A = _1 B; B = c _1; _1 = a | b`},
	{`A = ("a" | "b" [cost 1])?;`, `A = a | b $1000 |`},
	{`A = x:"a"* % ",";`, `A{x} = _1 |; _1 = x:a | _1 , x:a`},
	{`A = ("a" "b"?)+ "c" ("a" "b"?)+;`, `A = _1 c _1; _1 = a b | a | _1 a b | _1 a`},
	{`A = "a"+ % (op:"x" | "y");`, `A{op} = _2; _1 = op:x | y; _2 = a | _2 _1 a`},
	{`A = x:("a" | B) y:"c d"; B = "b";`, `A{} = x:g1 y:g2; B = b; g1 = a | B -> .; g2 = c'c d' ~d`},
	{`A = w u; wildcard w; wildcard u unknown;`, `A = w u; w = _1; _1 = *w | _1 *w; u = _2; _2 = ?u | _2 ?u`},

	// What is dropped.
	{`A = "a" [cost 2] | "b" | "A" [cost 1] | "b" -> 1;`, `A = a $1000 | b | b -> 1`},
	{`A = "a" | B "b"; B = "c" B; C = "d";`, `A = a`},
	{`include "lib.glr"; A = L;`, `A = L -> .; L = l`},

	// Values.
	{`A = B | @l | n | B B | B+; B = "b"; token n = /1/;`, `A = B -> . | @l -> . | /n | B B | _1; B = b; _1 = B | _1 B`},
	{`A = B?; B = "b";`, `A = B -> . | -> .; B = b`},
	{`A = ("x" -> 1 | "y" -> true);`, `A = g1 -> .; g1 = x -> 1 | y -> true`},
	{`A = B | C; B = x:"b"; C = "c";`, `A{} = B | C; B{} = x:b; C = c`},
	{`A = B B; B = c:C -> c; C = "c" -> { k: null };`, `A{k} = B B; B = c:C -> c; C = c -> {k}(null)`},
	{`A = B; B = (c:C | "d") "e" -> c; C = k:"c"+;`, `A{k} = B; B = _1 e -> c; C{k} = _2; _1 = c:C | d; _2 = k:c | _2 k:c`},
	{`A = B; B = c:C+ -> c; C = k:"c";`, `A = B -> .; B = _1 -> c...; C{} = k:c; _1 = c:C | _1 c:C`},
	{`A = A x:"a" | y:"b";`, `A{x} = A x:a | y:b`},
	{`A = x:"a" | x:"b";`, `A{} = x:a | x:b`},
	{`A = x:"a" x:"b"? -> x;`, `A = x:a x:b -> x... | x:a -> x...`},
	{`A = x:"a" -> [number(x) * 2 - 1, text(x) + "s"];`, `A = x:a -> list(-(*(number(x) 2) 1) +(text(x) 's'))`},

	// Features and frames.
	{`A = B{n: 1, m: ?x} -> ?x | B{m: ?x, n: 1} -> ?x | B{n: 2} -> ?x; B = "b" -> {};`, `A = B{n,m}(1 ?x) -> ?x | B{n}(2) -> ?x; B = b -> {}`},
	{`A = B{n: 1}+ B{n: 2}+; B = "b" -> {};`, `A{n} = _1 _2; B = b -> {}; _1 = B{n}(1) | _1 B{n}(1); _2 = B{n}(2) | _2 B{n}(2)`},
	{`A = B "a"; B = "b" -> ?x;`, `A{} = B a; B = b -> ?x`},
	{`left "+"; E = E{n: ?n} "+" E{n: ?n} -> {} | "n" -> {};`, `E = E{n}(?n) + E2{n}(?n) -> {} | E2; E2 = n -> {}`},
	{`start A{n: 1}; A = "a" -> {};`, `A = a -> {}; A2 = A{n}(1)`},
	{`frame F { x: text }; A = B "a"; B: F = x:"b"+ | C; C = "c";`, `A{} = B a; B{x} = _1 | C; C = c; _1 = x:b | _1 x:b`},

	// Literals.
	{`A = "What’s" "whats" "twenty-one" "a.m.";`, `A = What’s What’s'whats' twenty'twenty-one' ~one a.m'a.m.'`},
	{`A = "twenty-one" | "-";`, `A = twenty'twenty-one' ~- ~one | -`},
	{`A = "7:30" p; token p = /[:;]/;`, `A = 7'7:30' ~: ~30 /p`},
	{`A = "a-b"; Unused = "-";`, `A = a'a-b' ~b`},
	{`mode spaces; A = "a-b c" | "A-b";`, `A = a-b'a-b c' ~c | A-b`},
	{`mode text; A = x:"a b";`, `A{} = x:a b`},

	// Fragments.
	{`fragment U; S = U+ E; U = "a" I; I = "b" | "c" U; E = "e";`, `S^ = _1 E; U = a I #; I = b | c U; E = e; _1^ = U | _1 U`},

	// Precedence.
	{`left "+"; left "*"; E = E "+" E | E "*" E | "n";`, `E = E + E2 | E2; E2 = E2 * E3 | E3; E3 = n`},
	{`nonassoc "<"; E = E "<" E | "n";`, `E = E2 < E2 | E2; E2 = n`},
	{`right "is not"; E = E op:"Is Not" E | "n";`, `E{op} = E2 op:g1 E | E2; E2{op} = n; g1 = Is'Is Not' ~Not`},
	{`right "+"; E = E "+" T | T; T = "-" E | "n";`, `E = E + T | T -> .; T = - E | n`},
	{`left "+"; left "="; S = "x" "=" E; E = E "+" "n" | "n";`, `S = x = E; E = E + n | n`},
	{`left "+"; fragment E; E = E "+" E | "n";`, `E = E + E2 # | E2; E2 = n #`},
}

func TestRules(t *testing.T) {
	for _, c := range ruleTests {
		if got := dump(mustCompile(t, c.grammar)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.grammar, got, c.want)
		}
	}
}

func TestVocabulary(t *testing.T) {
	g := mustCompile(t, `A = "Zoo" "7" n | B; B = "gone" B; token n = /[0-9]+|Z.O/;`)
	got := fmt.Sprint(g.Classes[:2])
	for _, w := range g.Words {
		got += " " + w.Text + ":"
		for _, s := range g.Classes[w.Class] {
			got += "<" + g.Symbols[s].Name + ">"
		}
	}
	if want := "[[] [0]] 7:<n><7> zoo:<n><Zoo>"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSamplesCanBeScanned(t *testing.T) {
	for grammar, want := range map[string]string{
		`A = t; token t = /a-b|long/;`:                    "long",
		`mode text; A = t; token t = /a|bb/; ignore /a/;`: "bb",
	} {
		if got := mustCompile(t, grammar).Symbols[1].Sample; got != want {
			t.Errorf("%s: got %q, want %q", grammar, got, want)
		}
	}
}

func TestSettingsAndPhrases(t *testing.T) {
	g := mustCompile(t, `include "lib.glr"; A = "light";
		strategy edit; beam 5; max_cost 4; skip cost 2; insert cost 3; repeats; fragment A cost 0.7; slope;
		typos 2 cost 0.25; tolerance 0.5 plus 1; recogniser weight 0.2;
		filler "Um," "you know" "um"; skip "lamp" cost 3; keep "don't"; correction "no, wait";
		confuse "lite" -> "Light" cost 0.4; split ".";`)
	settings := table.Settings{
		Strategy: table.Editing, Beam: 5, MaxGap: 2, MaxCost: 4000, SkipCost: 2000, InsertCost: 3000, RepeatCost: 100,
		FragmentCost: 700, Slope: true, Typos: 2, TypoCost: 250, Tolerance: 500, Allowance: 1000, RecogniserWeight: 200,
	}
	if g.Settings != settings {
		t.Errorf("got %+v\nwant %+v", g.Settings, settings)
	}
	phrases := []table.Ngram{
		{Role: table.Filler, Words: []string{"um"}, Cost: 100},
		{Role: table.Filler, Words: []string{"you", "know"}, Cost: 100},
		{Role: table.Skip, Words: []string{"lamp"}, Cost: 3000},
		{Role: table.Keep, Words: []string{"dont"}},
		{Role: table.Correction, Words: []string{"no", "wait"}, Cost: 100},
		{Role: table.Confusion, Words: []string{"lite"}, Cost: 400, Replacement: []string{"light"}},
		{Role: table.Split, Words: []string{"."}},
		{Role: table.Filler, Words: []string{"er"}, Cost: 100},
	}
	if !reflect.DeepEqual(g.Ngrams, phrases) {
		t.Errorf("got %v\nwant %v", g.Ngrams, phrases)
	}
}

// FuzzLower checks that any text gives tables that survive being stored, or else an error.
func FuzzLower(f *testing.F) {
	for _, c := range ruleTests {
		f.Add(c.grammar)
	}
	f.Add(`A = ~ "x" "y" | "a" (~ "x") | & "x" ~ "y" ;`)
	for _, d := range directives {
		f.Add(`A = "a"; ` + d.form)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, ds := grammarlang.Parse("g.glr", []byte(text))
		g, more := compile(&grammarlang.Grammar{Files: []*grammarlang.File{file}})
		if g == nil {
			if !append(ds, more...).HasErrors() && !strings.Contains(text, "max_states") {
				t.Fatal("no result and no error")
			}
			return
		}
		stored := table.Encode(g.Grammar)
		if _, err := table.Decode(table.Version, stored.Strings, stored.Sections); err != nil {
			t.Fatal(err)
		}
	})
}

func TestTypes(t *testing.T) {
	g := mustCompile(t, `left "+"; type T = U | F; type U = F | G; frame F { t: T*, e: E }; frame G {}; frame H {};
		type E = "a" | "b"; F: F = F "+" F | "n";`)
	got := fmt.Sprint(g.Types[4:], g.Frames, g.Labels)
	want := `[{T 4 [] [0 1]} {U 4 [] [0 1]} {F 4 [] [0]} {G 4 [] [1]} {H 4 [] [2]} {E 3 [a b] []}] ` +
		`[{F [{1 4 true} {2 9 false}] true} {G [] true} {H [] false}] [ t e]`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for _, s := range g.Symbols {
		if s.Kind == table.Named && s.Type != 6 {
			t.Errorf("a copy of F has the type %d", s.Type)
		}
	}
}
