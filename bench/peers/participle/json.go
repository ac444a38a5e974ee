// Package participle parses JSON with participle. It checks escapes but not UTF-8.
package participle

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/glrgen/glrgen/bench/internal/input"
)

// A Value has one field set.
type Value struct {
	String  string  `parser:"  @String"`
	Number  string  `parser:"| @Number"`
	Literal string  `parser:"| @Literal"`
	Object  *object `parser:"| @@"`
	Array   *array  `parser:"| @@"`
}

type object struct {
	Members []*member `parser:"'{' (@@ (',' @@)*)? '}'"`
}

type member struct {
	Key   string `parser:"@String ':'"`
	Value *Value `parser:"@@"`
}

type array struct {
	Elements []*Value `parser:"'[' (@@ (',' @@)*)? ']'"`
}

// NewJSON returns the parser.
func NewJSON() *participle.Parser[Value] {
	// Patterns are tried in order, so the commonest come first. One named in lower case is dropped.
	return participle.MustBuild[Value](participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Punctuation", Pattern: `[{}\[\],:]`},
		{Name: "space", Pattern: `[ \t\n\r]+`},
		{Name: "String", Pattern: `"(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*"`},
		{Name: "Number", Pattern: `-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?`},
		{Name: "Literal", Pattern: `true|false|null`},
	})))
}

// Tally adds the nodes of v to t.
func (v *Value) Tally(t *input.Tally) {
	switch {
	case v.String != "":
		t.Strings++
	case v.Number != "":
		t.Numbers++
	case v.Literal != "":
		t.Literals++
	case v.Object != nil:
		t.Objects++
		for _, m := range v.Object.Members {
			t.Strings++
			m.Value.Tally(t)
		}
	case v.Array != nil:
		t.Arrays++
		for _, e := range v.Array.Elements {
			e.Tally(t)
		}
	}
}
