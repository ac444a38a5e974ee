package runtime_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

// bracketed spells a tree with brackets around each node that has several children.
func bracketed(n runtime.Node) string {
	if n.IsToken() {
		return n.Text()
	}
	var children []string
	for child := range n.Children() {
		if text := bracketed(child); text != "" {
			children = append(children, text)
		}
	}
	if len(children) < 2 {
		return strings.Join(children, "")
	}
	return "[" + strings.Join(children, " ") + "]"
}

func TestPrecedenceGivesYaccsTrees(t *testing.T) {
	const (
		as       = `right "|" ; left "," ; nonassoc "as" ; E = E "|" E | E "," E | "n" | E "as" "x" "|" E`
		dangling = "[if c [if c x else x]]"
	)
	for _, c := range []struct{ grammar, want string }{
		{`nonassoc "in" ; left "+" ; left "(" ")" ; E = E "+" E | E "in" "(" E ")" | "n" ;`, "[[n + n] in ( n )]"},
		{as + " ;", "[n , [n as x | [n , n]]]"},
		{as + ` [prec "|"] ;`, "[n , [n as x | [n , n]]]"},
		{`nonassoc "in" ; left "+" ; left "var" ; E = E "+" E | E "in" Name | Name ; Name = "var" | "arg" ;`, "[[var + arg] in var]"},
		{`left "+" ; left "var" ; E = E "+" E | "(" E ")" "." Name | Name ; Name = "var" | "arg" ;`, "[var + [( arg ) . var]]"},
		{`left "+" ; left "(" ; E = E "+" E | E Args | "n" ; Args = "(" E ")" ;`, "[n + [n [( n )]]]"},

		{`nonassoc short ; nonassoc "else" ; S = "if" "c" S [prec short] | "if" "c" S "else" S | "x" ;`, dangling},
		{`right "if" "else" ; S = "if" "c" S ("else" S)? | "x" ;`, dangling},
		{`left short ; left long ; S = "if" "c" S "else" S [prec long] | "if" "c" S [prec short] | "x" ;`, dangling},
		{`right "if" "else" ; S = If | "do" S | "x" ; If = "if" "c" S ("else" S)? ;`, "[if c [do [if c x else x]]]"},
		{`right "if" "elif" "else" ; S = "if" S ("elif" S)* ("else" S)? | "x" ;`, "[if x elif [if x elif x elif x else x]]"},
		{`nonassoc none ; nonassoc "else" ; S = "if" "c" S Else | "x" ; Else = [prec none] | "else" S ;`, "[if c [if c x [else x]]]"},
		{`conflicts yacc ; S = "if" "c" S | "if" "c" S "else" S | "x" ;`, dangling},
		{`left name ; left "(" ; S = E+ ; E = "f" [prec name] | "f" "(" E ")" | "(" E ")" ;`, "[f ( f )]"},

		// Precedence chooses between trees. Unlike yacc's, it loses no sentence that a further token would save.
		{`right "+" ; S = E "+" "x" | E ; E = E "+" E | "n" ;`, "[[n + n] + x]"},
		{`left "in" ; left "+" ; right "not" ; E = E "+" E | "not" E | E "not" "in" E [prec "in"] | "n" ;`, "[[n + n] not in n]"},
	} {
		p := testkit.Parser(t, "mode spaces ; "+c.grammar)
		clean := strings.NewReplacer("[", "", "]", "").Replace(c.want)
		for _, input := range []string{clean, strings.ReplaceAll(clean, " ", " um ")} {
			res, err := p.Parse(t.Context(), input)
			if res == nil {
				t.Fatal(c.grammar, err)
			}
			count, _ := res.Count(t.Context())
			if got := bracketed(res.Root()); got != c.want || count.Int64() != 1 {
				t.Errorf("%s\n%s: got %s of %v, want %s alone", c.grammar, input, got, count, c.want)
			}
		}
	}
}

func TestAnOverruledTokenIsNotExpected(t *testing.T) {
	p := testkit.Parser(t, `mode spaces ; strategy strict ; conflicts yacc ; nonassoc "<" ; left "+" ; E = E "<" E | E "+" E | "n" ;`)
	_, err := p.Parse(t.Context(), "n < n < n")
	if e, ok := errors.AsType[*runtime.SyntaxError](err); !ok || !strings.Contains(e.Error(), "1:7") || strings.Count(e.Error(), `"<"`) != 1 {
		t.Errorf("got %v, want an error at the second <", err)
	}
}

func TestInsertionKeepsToPrecedence(t *testing.T) {
	p := testkit.Parser(t, `mode spaces ; strategy edit ; skip cost 5 ; conflicts yacc ; left "+" ; left "*" ; E = E "+" E | E "*" E | "n" ;`)
	res, err := p.Parse(t.Context(), "n + * n + n")
	if res == nil {
		t.Fatal(err)
	}
	count, _ := res.Count(t.Context())
	if got := bracketed(res.Root()); got != "[[n + [* n]] + n]" || count.Int64() != 1 {
		t.Errorf("got %s of %v", got, count)
	}
}
