package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/glrgen/glrgen/bench/internal/input"
	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/runtime"
)

// largeGrammar gives one .y file to glrgen and to goyacc.
func largeGrammar(b *bench) ([]entry, error) {
	const scale = 10
	language, statements := input.NewLanguage(), b.size(20_000, 200)
	path := filepath.Join(b.dir, "large.y")
	if err := os.WriteFile(path, []byte(goyaccProgram(language)), 0o600); err != nil {
		return nil, err
	}
	start := time.Now()
	g, err := loadGrammar(path)
	if err != nil {
		return nil, err
	}
	note := fmt.Sprintf("%d rules, compiled in %s", len(language.Rules), measure.Duration(time.Since(start)))
	text, nodes := language.Script(statements)
	longText, longNodes := language.Script(scale * statements)
	peer := entry{Name: "goyacc, arena", Sample: func() (sample, error) { return b.runGoyacc(path, text, nodes) }}
	return []entry{
		scriptEntry("glrgen", g, text, nodes).Noting(note),
		peer.Over(text).Slowly(),
		scriptEntry("glrgen, ten times the input", g, longText, longNodes).Grown("glrgen", scale),
		measure.Call("glrgen, reading the tables",
			func() (*runtime.Result, error) {
				return (&grammar{parser: runtime.NewParser(g.tables)}).parse("DO0 ID SEMI")
			},
			func(*runtime.Result) (string, error) { return "", nil }),
	}, nil
}

var errNodes = errors.New("the tree has the wrong number of nodes")

func scriptEntry(name string, g *grammar, text string, nodes int) entry {
	return measure.Call(name, func() (*runtime.Result, error) { return g.parse(text) }, func(res *runtime.Result) (string, error) {
		count := 0
		for range res.Root().Preorder() {
			count++
		}
		if count != nodes {
			return "", errNodes
		}
		return "", nil
	}).Over(text)
}

// runGoyacc builds the peer on first use, since its tables are too large to commit.
func (b *bench) runGoyacc(path, text string, nodes int) (s sample, err error) {
	source := strings.TrimSuffix(path, ".y") + ".go"
	if b.programs[source] == "" {
		if _, _, err := output(exec.Command("go", "tool", "goyacc", "-l", "-v", "", "-o", source, path)); err != nil {
			return s, err
		}
	}
	program, err := b.build(".", source)
	if err != nil {
		return s, err
	}
	_, out, err := within(time.Minute, text, program)
	if err != nil {
		return s, err
	}
	var count int
	_, err = fmt.Sscan(out, &s.Time, &count)
	if count != nodes {
		s.Wrong = errNodes
	}
	return s, err
}

// goyaccProgram builds the same tree as glrgen, in an arena sized for the input. It times its second parse.
func goyaccProgram(l *input.Language) string {
	var tokens strings.Builder
	for _, t := range l.Tokens {
		fmt.Fprintf(&tokens, "%q: %s,\n", t, t)
	}
	action := func(p input.Production) string { return fmt.Sprintf("{ add(-1, %d) }", len(p.Items)) }
	return goyaccHead + l.Yacc(action) + "%%\nvar tokens = map[string]int{\n" + tokens.String() + "}\n" + goyaccTail
}

const goyaccHead = `%{
package main

import (
	"fmt"
	"io"
	"os"
	"time"
)
%}
%union {}
`

const goyaccTail = `
var nodes [][2]int32

func add(a, b int) { nodes = append(nodes, [2]int32{int32(a), int32(b)}) }

type lexer struct {
	text string
	at   int
}

func (l *lexer) Error(message string) { panic(message) }

func (l *lexer) Lex(*yySymType) int {
	for l.at < len(l.text) && l.text[l.at] <= ' ' {
		l.at++
	}
	start := l.at
	for l.at < len(l.text) && l.text[l.at] > ' ' {
		l.at++
	}
	if start == l.at {
		return 0
	}
	add(start, l.at)
	return tokens[l.text[start:l.at]]
}

func main() {
	data, _ := io.ReadAll(os.Stdin)
	text := string(data)
	var took time.Duration
	for range 2 {
		start := time.Now()
		nodes = make([][2]int32, 0, len(text)/2)
		yyParse(&lexer{text: text})
		took = time.Since(start)
	}
	fmt.Println(int64(took), len(nodes))
}
`
