package train_test

import (
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
	"github.com/glrgen/glrgen/runtime"
)

func TestAMatchHasTheConfidenceOfItsOwnWords(t *testing.T) {
	const request = "from oslo to rome"
	p := trained(t, tripGrammar, trips(40), train.Options{})
	matches := 0
	for res, err := range p.Find(t.Context(), "lorem ipsum "+request+" dolor sit amet", runtime.MaxGap(1)) {
		matches++
		got, doubt := judged(t, res, err)
		if want, wantDoubt := judge(t, p, res.Root().Text()); got != want || doubt != wantDoubt {
			t.Errorf("%q: got %v %s, and alone %v %s", res.Root().Text(), got, doubt, want, wantDoubt)
		}
	}
	if matches == 0 {
		t.Error("no match")
	}
}
