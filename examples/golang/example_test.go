package golang_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/examples/golang"
	"github.com/glrgen/glrgen/runtime"
)

const damaged = `package shapes

const sides = 4 // of a square

// Area returns the area of r.
// It is never negative.
func (r Rect) Area() int {
	return abs(r.w * r.h
}

// TODO: circles.

func abs(n int) int { return max(n, , -n) }

// Scale makes r larger.
func Scale(r *Rect, by int) { r.w, r.h = r.w*by, r.h*by }
`

// doc returns the comments that stand directly above a node, with no blank line between.
func doc(res *golang.Result, n runtime.Node) (lines []string) {
	line := n.Pos().Line
	for _, c := range slices.Backward(n.CommentsBefore()) {
		if res.Position(c.End).Line < line-1 {
			break
		}
		line = res.Position(c.Start).Line
		lines = slices.Insert(lines, 0, strings.TrimPrefix(c.Text, "// "))
	}
	return lines
}

// This lists the functions of a file that has two mistakes, with their doc comments.
func Example() {
	res, err := golang.Parse(damaged)
	if res == nil {
		fmt.Println(err)
		return
	}
	for _, decl := range res.Tree().Declarations() {
		if f, ok := decl.(golang.FunctionDeclNode); ok {
			header := f.Header()
			fmt.Printf("line %d: %s%s\n", f.Node().Pos().Line, header.Name().Text(), header.Signature().Node().Text())
			for _, line := range doc(res, f.Node()) {
				fmt.Println("   ", line)
			}
		}
	}
	fmt.Println("good:", res.Good())
	// Output:
	// line 7: Area() int
	//     Area returns the area of r.
	//     It is never negative.
	// line 13: abs(n int) int
	// line 16: Scale(r *Rect, by int)
	//     Scale makes r larger.
	// good: false
}

// This finds the calls of a file, but not those within function literals.
func ExampleTyped() {
	res, _ := golang.Parse(`package p; func f() { if ok(1, 2) { log.Print(func() { hidden() }) } }`)
	res.Root().Walk(func(n runtime.Node) bool {
		switch n := golang.Typed(n).(type) {
		case golang.CallExprNode:
			fmt.Println(n.Function().Node().Text(), len(n.Arguments()))
		case golang.FunctionLitNode:
			return false
		}
		return true
	}, nil)
	// Output:
	// ok 2
	// log.Print 1
}
