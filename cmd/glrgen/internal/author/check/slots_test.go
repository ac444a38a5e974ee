package check_test

import (
	"strings"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/check"
)

func TestLostSlots(t *testing.T) {
	const lights = `include "glrgen:negations" ; S = "turn" action:("on" | "off") "the" room:Room? "lights" ;`
	const hall = lights + `Room = "hall" ;`
	for _, c := range []struct{ name, grammar, want string }{
		{"an optional slot", hall, `the banana lights" is good, and has no room: {"action":`},
		{"a name of two words", lights + `Room = "living room" ;`, "has no room"},
		{"a list", lights + `Room = @rooms ;`, "has no room"},
		{"the advice taken", hall + `include "glrgen:spoken" ;`, ""},
		{"a word to keep over the library's skip", hall + `include "glrgen:spoken" ; keep "only" ;`, ""},
		{"the advice declined", hall + `include "glrgen:spoken" ; guard_slots off ;`, ""},
		{"dear skips", hall + `skip cost 10 ;`, ""},
		{"no skips", hall + `strategy strict ;`, ""},
		{"no optional slot", `include "glrgen:negations" ; S = "turn on the" room:("hall" | "den") "lights" ;`, ""},
	} {
		compiled, diagnostics := compile(c.grammar)
		if diagnostics.HasErrors() {
			t.Fatalf("%s: %s", c.name, diagnostics)
		}
		report := check.Grammar(t.Context(), compiled, 0)
		summary := report.Summary(1)
		if suggested := strings.Contains(summary, `include "glrgen:spoken" ;`); suggested != (c.want != "") || !strings.Contains(summary, c.want) {
			t.Errorf("%s: got\n%swant %q", c.name, summary, c.want)
		}
		if len(report.Warnings) > 0 {
			t.Errorf("%s: --strict would fail: %s", c.name, report.Warnings)
		}
	}
}
