package check_test

import (
	"strings"
	"testing"
)

func TestWordsThatHaveNoEffect(t *testing.T) {
	for grammar, want := range map[string]string{
		`S = "on" ; keep "no" ; filler "um" "Oh, no" ;`:                   `1:36: warning: "Oh, no" is never skipped, because "no" is a word to keep`,
		`S = "on" ; include "glrgen:negations" ; filler "why not" ;`:      `"why not" is never skipped`,
		`S = "on" ; keep "not at all" ; filler "at all" ;`:                "",
		`S = "de" "l'" "eau" ;`:                                           `"l'" can never be a token`,
		`S = "de l’"? "eau" ;`:                                            `"de l’" can never be a token`,
		`S = "ann" "'s" "lamp" ;`:                                         `"'s" can never be a token`,
		`S = "l'eau" | "kids'" "room" | "goin'" | "'em" | "'" | "it's" ;`: "",
		`mode spaces ; S = "l'" "eau" ;`:                                  "",
	} {
		compiled, diagnostics := compile(grammar)
		if compiled == nil {
			t.Fatal(diagnostics)
		}
		got := output(t, compiled, 0)
		if warned := strings.Contains(got, "never be a token") || strings.Contains(got, "is never skipped"); warned != (want != "") || !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %q", grammar, got, want)
		}
	}
}
