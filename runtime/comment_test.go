package runtime_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

const settings = `mode text ; strategy edit ;
	ignore /\s+/ ; comment /#[^\n]*/ ; comment nested "(*" "*)" ;
	token word = /[a-z0-9]+|"[^"]*"/ ;
	File  = Entry* ;
	Entry = word "=" word+ % "," ";" [as Setting] | word Body [as Section] ;
	Body  = "{" Entry* "}" ;
	hidden Body ;`

// A formatter lays out a file of settings.
type formatter struct {
	text    strings.Builder
	depth   int
	midLine bool
}

func format(root runtime.Node) string {
	var f formatter
	root.Walk(f.enter, f.leave)
	return f.text.String()
}

func (f *formatter) enter(n runtime.Node) bool {
	if !n.IsToken() {
		return true
	}
	for _, c := range n.CommentsBefore() {
		ownLine := !f.midLine
		f.comment(c)
		if ownLine {
			f.endLine()
		}
	}
	if n.Name() == "}" {
		f.depth--
	}
	f.write(n.Text(), n.Name() != "," && n.Name() != ";")
	for _, c := range n.CommentsAfter() {
		f.comment(c)
	}
	if n.Name() == "{" {
		f.depth++
		f.endLine()
	}
	return false
}

func (f *formatter) leave(runtime.Node) { f.endLine() }

func (f *formatter) comment(c runtime.Token) {
	f.write(c.Text, true)
	if strings.HasPrefix(c.Text, "#") {
		f.endLine()
	}
}

func (f *formatter) write(text string, spaced bool) {
	if !f.midLine {
		f.text.WriteString(strings.Repeat("\t", f.depth))
	} else if spaced {
		f.text.WriteByte(' ')
	}
	f.text.WriteString(text)
	f.midLine = true
}

func (f *formatter) endLine() {
	if f.midLine {
		f.text.WriteByte('\n')
	}
	f.midLine = false
}

func TestFormatter(t *testing.T) {
	const messy = "\uFEFF# servers\n  web{ # public\nport=80,(* or (* not *) *)443;name  =  \"# a\" ; # quoted\n" +
		"   # none yet\n tls{}\n# last\n}\n"
	const tidy = `# servers
web { # public
	port = 80, (* or (* not *) *) 443;
	name = "# a"; # quoted
	# none yet
	tls {
	}
	# last
}
`
	p := testkit.Parser(t, settings)
	for _, input := range []string{messy, tidy} {
		res, err := p.Parse(t.Context(), input)
		if err != nil {
			t.Fatal(err)
		}
		if got := format(res.Root()); got != tidy {
			t.Errorf("got:\n%swant:\n%s", got, tidy)
		}
	}
}

func texts(tokens []runtime.Token) (all []string) {
	for _, t := range tokens {
		all = append(all, t.Text)
	}
	return all
}

func TestEachCommentBelongsToOneToken(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, grammar := range []string{settings, settings + `newline ";" after word ;`} {
		p := testkit.Parser(t, grammar)
		for range 100 {
			var input string
			var want, got []string
			for i, word := range strings.Fields("a { b = c , d ; e { } } f = g ; ?") {
				for range random.IntN(3) {
					c := fmt.Sprintf([]string{"#%d\n", "(*%d*)", "(*\n(*%d*)*)"}[random.IntN(3)], i)
					input, want = input+c, append(want, strings.TrimSpace(c))
				}
				if random.IntN(12) > 0 {
					input += word + []string{" ", "\n"}[random.IntN(2)]
				}
			}
			res, err := p.Parse(t.Context(), input)
			if res == nil {
				t.Fatal(input, err)
			}
			for n := range res.Root().Preorder() {
				if n.IsToken() {
					got = slices.Concat(got, texts(n.CommentsBefore()), texts(n.CommentsAfter()))
				}
			}
			if !slices.Equal(texts(res.Comments()), want) || !slices.Equal(got, want) && strings.TrimSpace(res.Root().Text()) != "" {
				t.Fatalf("%q: all are %q, and the tokens have %q", input, texts(res.Comments()), got)
			}
		}
	}
}

func TestIgnoredTextIsNoComment(t *testing.T) {
	for grammar, want := range map[string][]string{
		`ignore /#.*/ ; ignore /%.*/ ;`:  nil,
		`comment /#.*/ ; ignore /%.*/ ;`: {"# two"},
	} {
		res, err := testkit.Parser(t, `mode text ; ignore /\s/ ; S = "a" ;`+grammar).Parse(t.Context(), "% one # still\n# two\na")
		if err != nil {
			t.Fatal(err)
		}
		if got := texts(res.Root().CommentsBefore()); !slices.Equal(got, want) {
			t.Errorf("%s: got %q", grammar, got)
		}
	}
}
