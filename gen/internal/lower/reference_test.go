package lower

import (
	"os"
	"regexp"
	"testing"
)

func TestReferenceHasEveryDeclaration(t *testing.T) {
	reference, err := os.ReadFile("../../../docs/grammar.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range directives {
		if !regexp.MustCompile("`" + d.keyword + "[ `]").Match(reference) {
			t.Errorf("docs/grammar.md does not show the declaration %s", d.keyword)
		}
	}
}
