package runtime_test

import (
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func TestAStartRuleNeedNotEndItsLine(t *testing.T) {
	p := testkit.Parser(t, `mode text ; tolerance 0 ; ignore / +/ ; token name = /[a-z]+/ ; newline eol ;
		start File Sum ; File = (Sum eol)* ; Sum = name+ % "+" ;`)
	for _, start := range []string{"File", "Sum"} {
		for text, good := range map[string]bool{"a + b": true, "a + b\n": true, "a\n+ b": false} {
			if _, err := p.Parse(t.Context(), text, runtime.StartAt(start)); (err == nil) != good {
				t.Errorf("%s, %q: %v", start, text, err)
			}
		}
	}
}
