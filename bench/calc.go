package main

import (
	"errors"

	"github.com/glrgen/glrgen/bench/internal/input"
	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/bench/peers/goyacc/calcarena"
	"github.com/glrgen/glrgen/bench/peers/goyacc/calctree"
	"github.com/glrgen/glrgen/examples/calc"
	"github.com/glrgen/glrgen/runtime"
)

func calcPeers(b *bench) ([]entry, error) {
	text, want := input.Calc(b.size(2e6, 50e3))
	check := func(got input.Digest) error {
		if got != want {
			return errors.New("the tree is not that of the expression")
		}
		return nil
	}
	return []entry{
		measure.Call("glrgen",
			func() (*calc.Result, error) { return calc.Parse(text) },
			func(res *calc.Result) (string, error) { return "", check(digestNodes(res.Result.Root())) },
		).Over(text),
		measure.Call("goyacc, pointer tree",
			func() (*calctree.Node, error) { return calctree.Parse(text) },
			func(root *calctree.Node) (string, error) { return "", check(digestPointers(root)) },
		).Over(text).Noting("keeps no parentheses or positions"),
		measure.Call("goyacc, arena",
			func() ([]calcarena.Node, error) { return calcarena.Parse(text) },
			func(nodes []calcarena.Node) (string, error) {
				return "", check(digestArena(text, nodes, int32(len(nodes)-1)))
			},
		).Over(text).Noting("keeps no parentheses; the arena is sized for this input"),
	}, nil
}

func digestNodes(n runtime.Node) input.Digest {
	if op := n.Child("op"); op.Exists() {
		return input.Apply(op.Text()[0], digestNodes(n.Child("left")), digestNodes(n.Child("right")))
	}
	if operand := n.Child("negated"); operand.Exists() {
		return input.Apply('-', 0, digestNodes(operand))
	}
	if inner := n.Child("inner"); inner.Exists() {
		return digestNodes(inner)
	}
	return input.Number(n.Text())
}

func digestPointers(n *calctree.Node) input.Digest {
	switch {
	case n == nil:
		return 0
	case n.Op == 0:
		return input.Number(n.Text)
	}
	return input.Apply(n.Op, digestPointers(n.Left), digestPointers(n.Right))
}

func digestArena(text string, nodes []calcarena.Node, at int32) input.Digest {
	if at < 0 {
		return 0
	}
	n := nodes[at]
	if n.Op == 0 {
		return input.Number(text[n.Left:n.Right])
	}
	return input.Apply(n.Op, digestArena(text, nodes, n.Left), digestArena(text, nodes, n.Right))
}
