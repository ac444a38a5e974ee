package goyacc

import (
	"encoding/json"
	"testing"
	"unicode/utf8"

	"github.com/glrgen/glrgen/bench/peers/goyacc/jsonarena"
	"github.com/glrgen/glrgen/bench/peers/goyacc/jsontree"
)

// A peer that checked less than glrgen does would be faster for it.
func FuzzJSONIsValidated(f *testing.F) {
	for _, text := range []string{
		`{"a": [1, -0.5e+3, true, null, {}, []], "\u00e9\n": "é"}`, ``, `[1,]`, `{"a" 1}`, `1 2`, `[`, "1\x00",
		`01`, `1.`, `-`, `1e`, `tru`, `"\x"`, `"\u12g4"`, `"a`, `"\`, "\"\t\"", "\"\xff\"", "\"\xed\xa0\x80\"", "\"\uFFFD\"",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want := json.Valid([]byte(text)) && utf8.ValidString(text)
		_, tree := jsontree.Parse(text)
		_, arena := jsonarena.Parse(text)
		if (tree == nil) != want || (arena == nil) != want {
			t.Errorf("%q: valid is %v, but the errors are %v and %v", text, want, tree, arena)
		}
	})
}
