package runtime_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// completions spells a completion: texts as they are, kinds in angle brackets, and $ if it is complete.
func completions(t *testing.T, p *runtime.Parser, text string, options ...runtime.Option) string {
	t.Helper()
	c, err := p.Complete(t.Context(), text, options...)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	var items []string
	for _, next := range c.Next {
		if next.Text != "" {
			items = append(items, next.Text)
		} else {
			items = append(items, "<"+next.Name+">")
		}
	}
	if c.Complete {
		items = append(items, "$")
	}
	return strings.Join(items, "|")
}

func TestComplete(t *testing.T) {
	devices := runtime.WithList("devices", runtime.NewList("Desk Lamp", "Desk Fan", "Radio"))
	for _, c := range []struct {
		grammar string
		options []runtime.Option
		want    map[string]string
	}{
		{`include "glrgen:spoken" ;
		  S = "turn" ("on" | "off") ("the" "lights" ("in" "here")? | @devices) | "wait" number | "note" text ;
		  token number = /[0-9]+/ ; wildcard text ;`, []runtime.Option{devices}, map[string]string{
			"":                           "note|turn|wait",
			"T":                          "turn",
			"um please turn uh turn ":    "off|on",
			"turn on no off ":            "<devices>|Desk Fan|Desk Lamp|Radio|the",
			"turn on no off the l":       "lights",
			"turn on no ":                "",
			"turn on de":                 "Desk Fan|Desk Lamp",
			"turn on desk ":              "Fan|Lamp",
			"turn on desk l":             "Lamp",
			"turn on desk lamp ":         "$",
			"turn on the lights":         "lights|$",
			"turn on the lights ":        "in|$",
			"turn on the lights in ":     "here",
			"wait 1":                     "<number>|$",
			"wait x":                     "",
			"note ":                      "<text>",
			"don't turn ":                "",
			"turn on the bloody lights ": "in|$",
		}},
		{`mode text ; ignore / +/ ; token id = /[a-z]+/ ; nonassoc "<" ; left "+" ;
		  E = E "<" E | E "+" E | "(" E ")" | id | "true" ;`, nil, map[string]string{
			"a ": "+|<|$", "a < b ": "+|$", "a < (b ": ")|+|<", "a +": "(|true|<id>", "a + tr": "true|<id>|$",
		}},
		{`mode spaces ; conflicts yacc ; nonassoc "<" ; left "+" ;
		  S = E | "if" S | "if" S "else" S | A "x" "y" | B "x" "z" ; E = E "<" E | E "+" E | "n" | "n" "!" [prec "<"] ;
		  A = "a" ; B = "a" ;`, nil, map[string]string{
			"n ": "!|+|<|$", "n < n ": "!|+|$", "if n < n + n ": "!|+|else|$", "if n else n ": "!|+|<|$", "a x ": "y",
		}},
		{`mode text ; ignore /\s+/ ; token id = /[a-z]+/ ; newline ";" after id ;
		  S = (id ("+" id)* ";")* ;`, nil, map[string]string{"a ": "+|;|$", "a\n": "<id>|$"}},
		{`S = Det{num: ?n} N{num: ?n} VP{num: ?n} ;
		  VP = V{num: ?n} "fast" -> {num: ?n} ;
		  Det = "this" -> {num: "sg"} | "these" -> {num: "pl"} | "the" -> {} ;
		  N = "cat" -> {num: "sg"} | "cats" -> {num: "pl"} ;
		  V = "runs" -> {num: "sg"} | "run" -> {num: "pl"} ;`, nil, map[string]string{
			"this ": "cat", "the ": "cat|cats", "the cats ": "run", "these um cats run ": "fast", "this cat runs fast ": "$",
		}},
	} {
		p := testkit.Parser(t, c.grammar)
		for text, want := range c.want {
			if got := completions(t, p, text, c.options...); got != want {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
}

// beginnings returns, for each of some rules, its sentences of fewer than limit letters, and the first
// limit letters of all the others. Capitals are rules, counted from A.
func beginnings(rules [][]string, limit int) []map[string]bool {
	sets := make([]map[string]bool, len(rules))
	for i := range sets {
		sets[i] = map[string]bool{}
	}
	for grew := true; grew; {
		grew = false
		for i, alternatives := range rules {
			for _, alternative := range alternatives {
				found := map[string]bool{"": true}
				for _, symbol := range alternative {
					next := map[string]bool{string(symbol): true}
					if symbol < 'a' {
						next = sets[symbol-'A']
					}
					joined := map[string]bool{}
					for a := range found {
						for b := range next {
							joined[(a + b)[:min(limit, len(a+b))]] = true
						}
					}
					found = joined
				}
				before := len(sets[i])
				maps.Copy(sets[i], found)
				grew = grew || len(sets[i]) > before
			}
		}
	}
	return sets
}

func TestCompleteAgreesWithBruteForce(t *testing.T) {
	const limit = 4
	random := rand.New(rand.NewPCG(16, 1))
	for tried := 0; tried < 150; {
		rules := make([][]string, 3)
		grammar := `mode spaces ; filler "um" ;`
		for i := range rules {
			var written []string
			for range 1 + random.IntN(3) {
				var alternative, text string
				for range random.IntN(4) {
					symbol := "ABCabc"[random.IntN(6)]
					alternative += string(symbol)
					text += strings.NewReplacer("a", `"a"`, "b", `"b"`, "c", `"c"`).Replace(string(symbol)) + " "
				}
				rules[i] = append(rules[i], alternative)
				written = append(written, text)
			}
			grammar += fmt.Sprintf("%c = %s ;\n", 'A'+i, strings.Join(written, "| "))
		}
		p, _ := testkit.Try("test.glr", grammar)
		if p == nil {
			continue
		}
		tried++
		want := map[string][]string{}
		for sentence := range beginnings(rules, limit)[0] {
			for n := range len(sentence) {
				want[sentence[:n]] = append(want[sentence[:n]], sentence[n:n+1])
			}
			if len(sentence) < limit {
				want[sentence] = append(want[sentence], "~")
			}
		}
		for prefix, next := range want {
			slices.Sort(next)
			expected := strings.ReplaceAll(strings.Join(slices.Compact(next), "|"), "~", "$")
			text := strings.Join(strings.Split(prefix, ""), " ") + " "
			if prefix != "" && len(prefix)%2 == 0 {
				text = strings.Replace(text, " ", " um ", 1) + "um "
			}
			if got := completions(t, p, text); got != expected {
				t.Fatalf("%s%q: got %s, want %s", grammar, text, got, expected)
			}
		}
	}
}

func BenchmarkComplete(b *testing.B) {
	p := testkit.Load(b, "../examples/home/home.glr")
	for b.Loop() {
		if c, err := p.Complete(b.Context(), "um could you turn on the kitchen l"); err != nil || len(c.Next) == 0 {
			b.Fatal(c, err)
		}
	}
}
