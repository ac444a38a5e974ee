//go:build cgo

package main

import (
	"context"

	sitter "github.com/smacker/go-tree-sitter"
	grammar "github.com/smacker/go-tree-sitter/golang"
)

var peers = []parser{{"tree-sitter", treeSitter}}

// treeSitter counts each missing node as an error, and each outermost ERROR node.
func treeSitter(text string) []int {
	p := sitter.NewParser()
	defer p.Close()
	p.SetLanguage(grammar.GetLanguage())
	tree, err := p.ParseCtx(context.Background(), nil, []byte(text))
	if err != nil {
		return nil
	}
	defer tree.Close()
	return appendErrors(nil, tree.RootNode())
}

func appendErrors(lines []int, n *sitter.Node) []int {
	if !n.HasError() {
		return lines
	}
	before := len(lines)
	for i := 0; i < int(n.ChildCount()) && !n.IsError(); i++ {
		lines = appendErrors(lines, n.Child(i))
	}
	if len(lines) == before {
		lines = append(lines, 1+int(n.StartPoint().Row))
	}
	return lines
}
