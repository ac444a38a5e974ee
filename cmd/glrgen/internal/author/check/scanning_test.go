package check_test

import (
	"strings"
	"testing"
)

// Each grammar is shown an input that needs a declaration, and is no longer once it has that.
func TestScanningAdvice(t *testing.T) {
	const tokens = `mode text ; ignore / / ; token id = /[a-z]+/ ; `
	for _, c := range []struct{ grammar, shown, declaration string }{
		{`S = E | "return" E ; E = id | E "-" id | "-" id ;`, `"return - `, `reserved "return" ;`},
		{`S = ":" T | "!" id ">>" id ; T = id ("<" T ">")? ;`, `>>" has no parse`, `contextual ">>" ;`},
		{`token regex = /\/[^\/]+\// ; E = E "/" id | id | "~" regex ;`, `/" is one token`, `contextual regex ;`},
	} {
		for _, added := range []string{"", c.declaration} {
			compiled, diagnostics := compile(tokens + c.grammar + added)
			if compiled == nil {
				t.Fatal(diagnostics)
			}
			got := output(t, compiled, 400_000)
			if strings.Contains(got, c.shown) != (added == "") || strings.Contains(got, "add: "+c.declaration) != (added == "") {
				t.Errorf("%s %s\n%s", c.grammar, added, got)
			}
		}
	}
}

func TestAmbiguityAmongStatefulTokens(t *testing.T) {
	const tokens = `mode text ; ignore / / ; token id = /[a-z]+/ ; `
	for grammar, want := range map[string]string{
		`newline eol ; indentation in out ; S = "1" eol in (A | B) out "2" eol ; A = "3" eol ; B = "3" eol ;`: `sentence is "1\n 3\n2\n"`,
		`token t = /#/ ; region "<" ">" only t ; S = "1" "<" (A | B) ">" "2" ; A = t ; B = t ;`:               `is "1 <#> 2"`,
		`contextual "go" ; S = "go" id | id id ;`:                                                             "no conflict",
	} {
		compiled, diagnostics := compile(tokens + grammar)
		if compiled == nil {
			t.Fatal(diagnostics)
		}
		if got := output(t, compiled, 100_000); !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}
