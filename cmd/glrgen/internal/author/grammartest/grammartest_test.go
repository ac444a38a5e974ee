package grammartest_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/grammartest"
)

func TestUpdateKeepsTheEncoding(t *testing.T) {
	const before = "// 😀\r\nS = x:\"é\" ;\n\rtest \"é\" -> {\r\n} ;\r\ntest \"é\"->1+2 tree \"\";"
	const after = "// 😀\r\nS = x:\"é\" ;\n\rtest \"é\" -> { x: \"é\" } ;\r\ntest \"é\"->{ x: \"é\" } tree \"(S é)\";"
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		file, _ := e.NewEncoder().String(before)
		want, _ := e.NewEncoder().String(after)
		outcomes := suite(t, "g.glr", file).Run(t.Context())
		if got, _, err := grammartest.Update([]byte(file), outcomes); string(got) != want {
			t.Errorf("%v: got %q, %v", e, got, err)
		}
		if _, _, err := grammartest.Update([]byte(want), outcomes); err == nil {
			t.Errorf("%v: a file that had changed was updated", e)
		}
	}
}

func TestUpdatedTestsPass(t *testing.T) {
	const rules = `mode text ; tolerance 9 ; ignore / / ; token any = /[^ ?]+/ ;
		S = x:any -> { text: x, "odd key": [0 - 0.000000015, 1000000000000 * 1000000000000, true, {}, []] } ;` + "\n"
	for _, test := range []string{
		`test "\"a\\\n\u200b(" -> null tree "" skips "b" ;`,
		`test "a ?" -> (1 + 2) * (3 + 4) skips;`,
		`test "a" -> (1) ;`,
		"test \"a ?\" -> skips // none\n  ;",
		"test \"a\" -> skips // one\n  \"b\" ;",
	} {
		file := []byte(rules + test)
		updated, changed, err := grammartest.Update(file, suite(t, "g.glr", string(file)).Run(t.Context()))
		if err != nil || len(changed) != 1 {
			t.Fatalf("%s: %d changed, %v", test, len(changed), err)
		}
		mustPass(t, suite(t, "g.glr", string(updated)))
	}
}

func TestCoverage(t *testing.T) {
	for _, c := range []struct{ grammar, uncovered string }{
		{`S = A | B ; A = "a" ("x" | "y") ; B = "b" ("x" | "y") ; test "b x" ;`, `S = A ; A = "a" ("x" | "y") ;`},
		{`S = "a" "b"? | ("c" | "d") | ; test "a" ; test "d" ;`, `S = ;`},
		{`left "+" ; left "*" ; E = E "+" E | E "*" E | "n" ; test "n * n" ;`, `E = E "+" E ;`},
		{`S = "a" | "b" ; Unused = "c" ; test "a" ; test "b" -> "c" ;`, `S = "b" ;`},
		{`include "glrgen:english" ; S = Whole ; test "one" ;`, ``},
		{`S = A{n: 2} ; A = "a" -> {n: 1} | "a" -> {n: 2} ; test "a" ;`, `A = "a" -> { n: 1 } ;`},
	} {
		s := suite(t, "g.glr", c.grammar)
		var uncovered []string
		for _, a := range s.Coverage(t.Context(), s.Run(t.Context())) {
			if !a.Covered {
				uncovered = append(uncovered, a.String())
			}
		}
		if got := strings.Join(uncovered, " "); got != c.uncovered {
			t.Errorf("%s\nleaves %s\n  want %s", c.grammar, got, c.uncovered)
		}
	}
}

func TestNoise(t *testing.T) {
	const lights = `S = "turn" action:("on" | "off") "the" room:@rooms "lights" ;`
	for _, c := range []struct {
		grammar   string
		sentences int
		reversed  bool
	}{
		{lights, 20, true},
		{lights + `include "glrgen:negations" ;`, 20, false},
		{`mode spaces ; S = S | S S | "a" | ;`, 20, false},
		{`S = ;`, 0, false},
		{`S = A{n: 2} ; A = "a" -> {n: 1} ;`, 0, false},
	} {
		r := suite(t, "g.glr", c.grammar).Noise(t.Context(), 20, 1)
		if text := r.Text(1); r.Sentences != c.sentences || strings.Contains(text, `negation     "`) != c.reversed {
			t.Errorf("%s\n%s", c.grammar, text)
		}
	}
}
