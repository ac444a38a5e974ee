package runtime_test

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func TestValueFromJSON(t *testing.T) {
	for text, want := range map[string]string{
		`{"b": [1, null, true, {}], "a": "é\n", "c": null}`: `{"a":"é\n","b":[1,true,{}]}`,
		`null`: `null`, `[]`: `[]`, `-1.5e2`: `-150`,
	} {
		var v runtime.Value
		if err := json.Unmarshal([]byte(text), &v); err != nil || v.String() != want {
			t.Errorf("%s: got %s, %v", text, v, err)
		}
	}
	for _, text := range []string{``, `{"a"}`, `1e999`, strings.Repeat("[", 100_000)} {
		if err := new(runtime.Value).UnmarshalJSON([]byte(text)); err == nil {
			t.Errorf("%.20s: no error", text)
		}
	}
}

func TestAValueThatDoublesHasALimit(t *testing.T) {
	for rules, small := range map[string]string{
		`-> [x, x] | "b" -> 1`:       `[1,1]`,
		`-> {l: x, r: x} | "b" -> 1`: `{"l":1,"r":1}`,
		`-> x + x | "b" -> [1]`:      `[1,1]`,
		`-> x + x | "b" -> "text"`:   `"texttext"`,
	} {
		p := testkit.Parser(t, `S = "a" x:S `+rules+` ;`)
		if got := outcomeOf(p.Parse(t.Context(), "a b")); got != small {
			t.Errorf("%s: got %s", rules, got)
		}
		res, err := p.Parse(t.Context(), strings.Repeat("a ", 500)+"b")
		if doubt, ok := errors.AsType[*runtime.DoubtError](err); !ok || doubt.Doubt != runtime.BadValue || !res.Value().IsZero() {
			t.Errorf("%s: got %v", rules, err)
		}
	}
}
