package table_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/table/describe"
)

func TestLabels(t *testing.T) {
	g := table.Sample()
	s, d := table.Encode(g), describe.New(g)
	var got []string
	for _, section := range s.Sections {
		if last := len(section.Rows) - 1; d.Label(section.Name, last) != "" {
			got = append(got, fmt.Sprint(section.Name, ": ", d.Label(section.Name, last)))
		}
	}
	want := []string{
		`symbols: S`, `rules: S =`, `labels: x`, `exprs: object(x: #1, x: #2)`, `states: $accept = S .; S = n . "\"\x00\xff"`,
		`rows: "\"\x00\xff" 0, n 1`, `sets: $end n`, `classes: "\"\x00\xff" n`, `words: "größe"`,
		`dfa: accepts "\"\x00\xff" n`, `phrases: "a b"`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
