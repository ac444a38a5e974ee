package lower_test

import (
	"testing"

	"github.com/glrgen/glrgen/gen/internal/lower"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/grammarlang"
)

func BenchmarkAlvey(b *testing.B) {
	path := testkit.Data(b, "grammars/alvey.fcfg")
	for b.Loop() {
		g, _ := grammarlang.Load(path)
		if plain, ds := lower.Lower(g, 0); plain == nil {
			b.Fatal(ds)
		}
	}
}
