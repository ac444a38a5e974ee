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
