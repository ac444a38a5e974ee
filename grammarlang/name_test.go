package grammarlang_test

import (
	"testing"
	"testing/fstest"

	"github.com/glrgen/glrgen/grammarlang"
)

func TestNamesOfAlternativesArePrinted(t *testing.T) {
	const want = "E = as [cost 1] [prec p] [as `a b`] -> 1 | /* none */ [as as] ;\n"
	for _, text := range []string{"E=as[as`a b`][prec p][cost 1]->1| /* none */[as as];", want} {
		g, ds := grammarlang.LoadFS(fstest.MapFS{"g.glr": {Data: []byte(text)}}, "g.glr")
		if len(ds) > 0 {
			t.Fatal(ds)
		}
		if got := string(grammarlang.Print(g.Files[0])); got != want {
			t.Errorf("got:\n%swant:\n%s", got, want)
		}
	}
}
