package grammarlang

import "testing"

const nltkHead = "mode(spaces); start(S); "

var cfgCases = []readCase{
	good(``, `mode(spaces)`),
	good("S -> NP 'a' | \"it's\"\nNP -> 'n'\nS ->", nltkHead+`S = <NP> 'a' | 'it's' | ε; NP = 'n'`),
	good("# c\n A -> | '#' | # d\n% start S\n\nS->A", nltkHead+`A = ε | '#' | ε; S = <A>`),
	good("S -> A \\ \n  B | \\\n C \\", nltkHead+`S = <A> <B> | <C>`),
	good(`S -> VP/NP NP^<S-1> /x 1 año '\'`, nltkHead+`S = <VP/NP> <NP^<S-1>> </x> <1> <año> '\'`),
	bad("S -> 'a\nA B \\\n C\n'x' -> B\nC -> ; \nD -> 'd'", nltkHead+`S broken; A broken; C broken; D = 'd'`,
		`1:6: this terminal has no closing quote`, `2:3: expected "->" after A, found "B"`,
		`4:1: expected a nonterminal to begin`, `5:6: expected a nonterminal, a terminal`),
	bad("%begin S\n%start\n%start S T", `mode(spaces); start(S)`,
		`1:2: unknown directive %begin`, `2:7: expected a nonterminal after %start`, `3:10: expected the end of the line`),
	bad(`S -> 'a' [1.0]`, nltkHead+`S broken`, `1:10: unexpected "["; a grammar with probabilities is named .pcfg`),
}

var pcfgCases = []readCase{
	good("S -> A [1.0]\nA -> 'a' [.75] | [0.25]\nA -> 'b' [0]", nltkHead+`S = <A>; A = 'a' $0.003 | ε $0.014 | 'b' $1`),
	bad(`S -> 'a' [0.5]`, nltkHead+`S = 'a' $0.007`, `1:1: warning: the probabilities of S add up to 0.5`),
	bad("S -> 'a' [1.5]\nS -> [NaN]\nS -> [1", nltkHead+`S broken`,
		`1:10: expected a probability`, `2:6: expected a probability`, `3:6: expected a probability`),
}

func TestNLTK(t *testing.T) {
	checkCases(t, "g.cfg", cfgCases)
	checkCases(t, "g.pcfg", pcfgCases)
}

func TestPublishedNLTK(t *testing.T) {
	for name, want := range map[string]int{"atis.cfg": 5517, "commandtalk.cfg": 28851, "spanish1.pcfg": 9} {
		g, ds := Load(dataPath(t, "grammars/"+name))
		got := 0
		for _, d := range g.Files[0].Decls {
			if rule, ok := d.(*Rule); ok {
				got += len(rule.Alts)
			}
		}
		if got != want || len(ds) > 0 {
			t.Errorf("%s: %d productions, want %d\n%s", name, got, want, ds)
		}
	}
}

func BenchmarkCommandTalk(b *testing.B) {
	path := dataPath(b, "grammars/commandtalk.cfg")
	for b.Loop() {
		Load(path)
	}
}
