package runtime_test

import (
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
)

func TestAnEmDashThatTouchesANumberMayBeItsSign(t *testing.T) {
	p := testkit.Parser(t, `include "glrgen:english" ; S = "set" n:Number ;`)
	for text, good := range map[string]bool{"set —5": false, "set — 5": true, "set—5": true} {
		if res, err := p.Parse(t.Context(), text); res == nil || res.Good() != good {
			t.Errorf("%q: got %v, %v", text, res, err)
		}
	}
}
