package train_test

import (
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func TestAModelDoesNotRewardWhatWasNotSaid(t *testing.T) {
	const grammar = `
		Trip   = (Origin | Goal | Return) "then"? ;
		Origin = from:City ;
		Goal   = to:City ;
		Return = "back" "to" home:City | "ticket" "for" fare:"child" ;
		City   = "oslo" | "rome" ;
		tolerance 2 ;`
	file, _ := learn(t, grammar, times(10, labelled("back to oslo", `{"home":"oslo"}`), labelled("back to rome", `{"home":"rome"}`),
		labelled("from rome", `{"from":"rome"}`), labelled("fly rome", `{"to":"rome"}`)), train.Options{})
	p, _ := testkit.TryModel(grammar, file.Bytes())
	for _, c := range []struct {
		text, want string
		inserted   int
	}{
		{"to oslo", "to=oslo", 0}, // the model likes a Return here, which lacks only "back"
		{"ticket child", "fare=child", 1},
	} {
		res, err := p.Parse(t.Context(), c.text, runtime.WithStrategy(runtime.Edit))
		if err != nil {
			t.Fatalf("%s: %v", c.text, err)
		}
		if got := leaves(t, []byte(res.Value().String())); got != c.want || len(res.Inserted()) != c.inserted || res.Optimal() && c.inserted == 0 {
			t.Errorf("%s: got %s with %d inserted, optimal %v", c.text, got, len(res.Inserted()), res.Optimal())
		}
		parses := 0
		for other, err := range res.Parses(t.Context()) {
			if other == nil {
				t.Fatal(err)
			}
			if inserts := len(other.Inserted()) > 0; inserts && other.Costs().Model != 0 || inserts && c.inserted == 0 {
				t.Errorf("%s: the model ranks %v", c.text, other.Value())
			}
			parses++
			if parses == 5 {
				break
			}
		}
		if parses < 2 {
			t.Errorf("%s: no other parse", c.text)
		}
	}
}
