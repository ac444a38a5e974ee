package runtime_test

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func TestPositionsOfNodesAndEdits(t *testing.T) {
	p := testkit.Parser(t, `mode text ; ignore /\s+/ ; token word = /\pL+/ ; S = "(" a:word b:word ")" ;`)
	res, _ := p.Parse(t.Context(), "\uFEFF(\r\n größe ? b\n)")
	at := func(offset, line, column int) runtime.Position {
		return runtime.Position{Offset: offset, Line: line, Column: column}
	}
	for i, c := range [][2]runtime.Position{
		{res.Root().Pos(), at(3, 1, 1)},
		{res.Root().End(), at(20, 3, 2)},
		{res.Root().Child("a").End(), at(14, 2, 7)},
		{res.Position(res.Skipped()[0].Start), at(15, 2, 8)},
		{res.Position(-1), at(0, 1, 1)},
		{res.Position(99), at(20, 3, 2)},
		{res.Root().Child("none").Pos(), {}},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func TestPositionsAgreeWithCounting(t *testing.T) {
	p := testkit.Parser(t, `mode text ; ignore /[^x]+/ ; S = "x"* ;`)
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"x", " ", "é", "日", "😀", "\x80", "\xe6", strings.Repeat("ß", 200), "\n", "\r\n"}
	for round := range 20 {
		input := "x"
		for range 60 {
			input += pieces[random.IntN(len(pieces)-round%2*2)] // every other input is one line
		}
		res, err := p.Parse(t.Context(), input)
		if res == nil {
			t.Fatal(err)
		}
		for offset := range len(input) + 1 {
			lines := strings.Split(input[:offset], "\n")
			want := runtime.Position{Offset: offset, Line: len(lines), Column: 1 + utf8.RuneCountInString(lines[len(lines)-1])}
			if got := res.Position(offset); got != want {
				t.Fatalf("%q: got %v, want %v", input, got, want)
			}
		}
	}
}
