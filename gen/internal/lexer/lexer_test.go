package lexer

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/table"
)

const testLimit = 1 << 14

func parse(t *testing.T, pattern string) *syntax.Regexp {
	t.Helper()
	re, err := Parse(pattern, false)
	if err != nil {
		t.Fatalf("%s: %v", pattern, err)
	}
	return re
}

func patternsOf(t *testing.T, sources ...string) []Pattern {
	t.Helper()
	var patterns []Pattern
	for i, source := range sources {
		patterns = append(patterns, Pattern{Regexp: parse(t, source), Symbol: table.Symbol(i)})
	}
	return patterns
}

// bitsOf makes a class that has a bit for each terminal.
func bitsOf(terminals []table.Symbol) (class table.Class) {
	for _, s := range terminals {
		class |= 1 << s
	}
	return class
}

func build(t *testing.T, patterns []Pattern) table.DFA {
	t.Helper()
	dfa, err := Build(patterns, bitsOf, testLimit)
	if err != nil {
		t.Fatal(err)
	}
	return dfa
}

func step(dfa table.DFA, s int32, b byte) int32 {
	for _, e := range dfa.States[s].Edges {
		if e.Low <= b && b <= e.High {
			return e.To
		}
	}
	return 0
}

func run(dfa table.DFA, text string) table.Class {
	s := int32(start)
	for i := range len(text) {
		s = step(dfa, s, text[i])
	}
	return dfa.States[s].Class
}

// distinctStates counts the states that some input tells apart.
func distinctStates(dfa table.DFA) int {
	blocks := make([]int32, len(dfa.States))
	for count := 0; ; {
		ids, next := map[[258]int32]int32{}, make([]int32, len(blocks))
		for s := range dfa.States {
			key := [258]int32{256: blocks[s], 257: int32(dfa.States[s].Class)}
			for b := range 256 {
				key[b] = blocks[step(dfa, int32(s), byte(b))]
			}
			if _, ok := ids[key]; !ok {
				ids[key] = int32(len(ids))
			}
			next[s] = ids[key]
		}
		if len(ids) == count {
			return count
		}
		blocks, count = next, len(ids)
	}
}

func randomPattern(r *rand.Rand, depth int) string {
	atoms := []string{
		"a", "b", "é", "日", "😀", ".", "(?s:.)", "[^a]", "[a-é]", "[é-😀]", "(?i:k)", "(?i:é)", "",
		`\x{FFFD}`, `\x{D800}`, `[\x{7FF}-\x{800}]`, `[\x{D7FF}-\x{E000}]`, `[^\x00-\x{10FFFF}]`,
	}
	if depth == 0 || r.IntN(5) == 0 {
		return atoms[r.IntN(len(atoms))]
	}
	forms := []string{"%s%s", "%s%s", "(%s|%s)", "(%s)*%s", "%s(%s)+", "(%s)?%s", "(%s){1,2}%s"}
	return fmt.Sprintf(forms[r.IntN(len(forms))], randomPattern(r, depth-1), randomPattern(r, depth-1))
}

func TestAgainstRegexp(t *testing.T) {
	pieces := []string{"a", "a", "b", "é", "É", "日", "😀", "K", "\u212A", "\n", "\u07FF", "\u0800", "\uD7FF", "\uE000", "\uFFFD", "\xFF", "\xC3"}
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		sources := []string{randomPattern(r, 3), randomPattern(r, 2), randomPattern(r, 1)}
		patterns := patternsOf(t, sources...)
		patterns[2].Ignore = true
		dfa := build(t, patterns)
		if n := distinctStates(dfa); n != len(dfa.States) && len(dfa.States) > 2 {
			t.Errorf("%q: %d states where %d would do", sources, len(dfa.States), n)
		}

		examples := Examples(dfa)
		texts := slices.Collect(maps.Values(examples))
		for class, text := range examples {
			if run(dfa, text) != class {
				t.Errorf("%q: the example %q is not of class %d", sources, text, class)
			}
		}
		for range 200 {
			text := ""
			for range r.IntN(5) {
				text += pieces[r.IntN(len(pieces))]
			}
			texts = append(texts, text)
		}
		want := make([]table.Class, len(texts))
		for i, source := range sources {
			// Package regexp can take a surrogate in a literal for U+FFFD.
			re := regexp.MustCompile("^(" + strings.ReplaceAll(source, `\x{D800}`, `[^\x00-\x{10FFFF}]`) + ")$")
			example, ok := Example(patterns[i].Regexp)
			if ok && !re.MatchString(example) {
				t.Errorf("%q does not match its example %q", source, example)
			}
			for j, text := range texts {
				if !utf8.ValidString(text) || !re.MatchString(text) {
					continue
				}
				want[j] |= 1 << i
				if patterns[i].Ignore {
					want[j] = table.Ignored
				}
				if !ok || utf8.RuneCountInString(text) < utf8.RuneCountInString(example) {
					t.Errorf("%q matches %q, but its example is %q, %t", source, text, example, ok)
				}
			}
		}
		for j, text := range texts {
			if got := run(dfa, text); got != want[j] || len(text) < len(examples[got]) {
				t.Fatalf("%q on %q: class %d with the example %q, want %d", sources, text, got, examples[got], want[j])
			}
		}
	}
}

func TestEveryCharacter(t *testing.T) {
	dfa := build(t, patternsOf(t, `(?s).`, `\pL`))
	for r := range rune(utf8.MaxRune + 1) {
		want := table.Class(1)
		if unicode.IsLetter(r) {
			want = 3
		}
		if got := run(dfa, string(r)); got != want {
			t.Fatalf("%U: class %d, want %d", r, got, want)
		}
	}
	for _, text := range []string{"\x80", "\xC0\x80", "\xC1\xBF", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xED\xBF\xBF", "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xE6\x97"} {
		if run(dfa, text) != table.Unknown {
			t.Errorf("%q is not UTF-8, but it matches", text)
		}
	}
}

func TestLiterals(t *testing.T) {
	long := strings.Repeat("a", 10000)
	dfa := build(t, []Pattern{{Regexp: Literal("a.")}, {Regexp: Literal("\xFF"), Symbol: 1}, {Regexp: Literal(long), Symbol: 2}})
	for text, want := range map[string]table.Class{"a.": 1, "ab": 0, "\xFF": 0, "\uFFFD": 0, long: 4} {
		if got := run(dfa, text); got != want {
			t.Errorf("%.10q: class %d, want %d", text, got, want)
		}
	}
}

func TestExplosionNamesItsPattern(t *testing.T) {
	for _, source := range []string{`(a|b)*a(a|b){30}`, `\pL{200}`, `(a?b?){1000}(a|b)*a(a|b){30}`} {
		_, err := Build(patternsOf(t, `[a-z]+`, source, `if`), bitsOf, testLimit)
		if e, ok := errors.AsType[*TooManyStatesError](err); !ok || e.Pattern != 1 {
			t.Errorf("%s: %#v", source, err)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for pattern, want := range map[string]string{
		`^a`: "anchors", `a$`: "anchors", `(\Aa|b)`: "anchors", `\bif`: "word boundaries", `".*?"`: "lazy", `(?U)a+`: "lazy",
		`(a`: "never closed", `a)`: "closes nothing", `[a`: "never closed", `+`: `write \+`, `a**`: "repeats a repeat",
		`a{1001}`: "at most 1000", `[z-a]`: "low to high", `(a)\1`: "not an escape", `a(?=b)`: "look ahead",
		`(?<=a)b`: "look ahead", `a\`: "backslash", "\xFF": "UTF-8",
	} {
		if _, err := Parse(pattern, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", pattern, err, want)
		}
	}
}

func TestExample(t *testing.T) {
	for pattern, want := range map[string]string{
		`[0-9]+`: "0", `[A-Za-z_]\w*`: "a", `"[^"]+"`: `"a"`, `\s+`: " ", `(?i)Éf`: "éf", `a*`: "",
		`\x00\x01|x{2}|abc`: "xx", `\n`: "\n", `\p{Han}`: "⺀",
	} {
		if got, ok := Example(parse(t, pattern)); !ok || got != want {
			t.Errorf("%s: got %q, %t, want %q", pattern, got, ok, want)
		}
	}
}

func TestExamplesShowOverlap(t *testing.T) {
	got := Examples(build(t, patternsOf(t, `\w+`, `if`, `[^\x00-\x7F]`)))
	if want := (map[table.Class]string{1: "a", 3: "if", 4: "¡"}); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
