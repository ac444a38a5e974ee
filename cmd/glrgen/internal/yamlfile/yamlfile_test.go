package yamlfile

import (
	"fmt"
	"strings"
	"testing"
)

func TestAliasesAndDocuments(t *testing.T) {
	roots, err := Parse("---\n---\n[&a x, *a]\n---\ny\n")
	if err != nil || len(roots) != 2 || roots[0].Content[1].Value != "x" || roots[1].Value != "y" {
		t.Errorf("got %v, %v", roots, err)
	}
}

func TestLimits(t *testing.T) {
	doubling := "- &a0 []\n"
	for i := range 60 {
		doubling += fmt.Sprintf("- &a%d [*a%d, *a%[2]d]\n", i+1, i)
	}
	for _, c := range [][2]string{
		{doubling, "more than 2000000 values"},
		{"[&a " + strings.Repeat("x", 1<<16) + strings.Repeat(", *a", 1<<9) + "]", "more than 32 MB"},
		{"&a {<<: *a}", "an alias of itself"},
		{strings.Repeat("[", 101) + strings.Repeat("]", 101), "more than 100 deep"},
		{strings.Repeat("[", 20_000), "this is not YAML"},
		{strings.Repeat("a: b\n", maxKeys+1), "more than 5000 keys"},
		{strings.Repeat(" ", MaxSize+1), "at most 32 MB"},
	} {
		if _, err := Parse(c[0]); err == nil || !strings.Contains(err.Message, c[1]) {
			t.Errorf("%.40q gives %v, want %s", c[0], err, c[1])
		}
	}
}
