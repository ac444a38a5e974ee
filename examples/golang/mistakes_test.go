package golang_test

import (
	"flag"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/examples/golang"
	"github.com/glrgen/glrgen/golden/testkit/damage"
)

var (
	sampled = flag.Int("damaged", 150, "how many files to put mistakes in")
	seed    = flag.Uint64("seed", 1, "of the mistakes")
)

func TestEachMistakeIsOneErrorNearIt(t *testing.T) {
	const maxSize = 30 << 10
	for _, c := range []struct{ mistakes, files, percent int }{{1, *sampled, 96}, {3, *sampled / 3, 88}} {
		cases := damage.Sample(*seed, c.files, c.mistakes, maxSize)
		if cases == nil {
			t.Skip("no Go source under GOROOT")
		}
		found := 0
		for _, file := range cases {
			res, err := golang.Parse(file.Text)
			if res == nil {
				t.Fatalf("%s: %v", file.Path, err)
			}
			var lines []int
			for _, m := range res.Errors() {
				lines = append(lines, m.Line)
			}
			if file.Found(lines) {
				found++
			} else {
				t.Logf("%s: at %v, %v: %v", file.Path, file.Lines, file.Edits, res.Errors()[:min(len(lines), 5)])
			}
		}
		t.Logf("%d mistakes: right in %d of %d files", c.mistakes, found, len(cases))
		if 100*found < c.percent*len(cases) {
			t.Errorf("want %d%%", c.percent)
		}
	}
}

func TestMessages(t *testing.T) {
	elements := strings.Repeat("{a: 1}, ", 1000)
	for body, want := range map[string]string{
		"\tg(a b)\n":     `3:5: missing "," before "b" in the arguments`,
		"\tg(a, b\n":     `3:8: missing ")" after the arguments, to close the "(" at 3:3`,
		"\tg(a, , b)\n":  `3:7: expected an expression, found ","`,
		"\tg(a]\n":       `3:5: expected ")" to close the "(" at 3:3, found "]"`,
		"\tvar c chan\n": `3:12: expected a type, found end of line`,
		"\tretrun x\n":   `3:2: expected "return", found "retrun"`,
		"\tif x\n\t{}\n": `3:6: unexpected end of line before "{" in an if statement`,

		"\tif x {\n\t\tg()\n\th()\n\th()\n":            `5:1: missing "}" after the block, to close the "{" at 3:7`,
		"\tx = [2]T{ {a: 1, : 2}, " + elements + "}\n": `3:19: expected an expression, found ":"`,
	} {
		res, err := golang.Parse("package p\nfunc f() {\n" + body + "}\n\nfunc h() {}\n")
		if got := res.Errors(); len(got) != 1 || got[0].Error() != want || err.Error() != want {
			t.Errorf("%.40q:\n got %v\nwant %s", body, got[:min(len(got), 3)], want)
		}
	}
}
