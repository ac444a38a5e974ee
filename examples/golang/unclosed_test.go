package golang_test

import (
	"fmt"
	"testing"

	"github.com/glrgen/glrgen/examples/golang"
)

func TestUnclosedTokens(t *testing.T) {
	const head = "package p\nfunc f() {\n"
	for _, c := range []struct{ body, repaired, errors string }{
		{"\tg(\"a b, c)\n\th()\n}\n", "\tg(\"a b, c\")\n\th()\n}\n", "[3:4: the string is not closed]"},
		{"\tif s == \"x {\n\t}\n}\n", "\tif s == \"x\" {\n\t}\n}\n", "[3:10: the string is not closed]"},
		{"\ts := \"see http://x\n\tt := \"b\"\n}\n", "\ts := \"see http://x\"\n\tt := \"b\"\n}\n", "[3:7: the string is not closed]"},
		{"}\n/* the end\nof it\n", "}\n/* the end\nof it\n*/", "[4:1: the comment is not closed]"},
		{"} /* the end\n", "} /* the end\n*/", "[3:3: the comment is not closed]"},
		{"}\nvar s = `a\nb", "}\nvar s = `a\nb`", "[4:9: the raw string is not closed]"},
		{
			"\tg(a b) /* c */\n\ts := \"x\n\tg(c d)\n}\n", "\tg(a, b) /* c */\n\ts := \"x\"\n\tg(c, d)\n}\n",
			`[3:5: missing "," before "b" in the arguments 4:7: the string is not closed 5:5: missing "," before "d" in the arguments]`,
		},
	} {
		res, err := golang.Parse(head + c.body)
		if res == nil || err == nil {
			t.Fatalf("%q: %v", c.body, err)
		}
		if got := fmt.Sprint(res.Errors()); got != c.errors || res.Repaired() != head+c.repaired {
			t.Errorf("%q gives %s and %q", c.body, got, res.Repaired())
		}
	}
}
