//go:build cgo

// Package treesitter parses JSON with tree-sitter's published grammar, which is laxer than RFC 8259.
package treesitter

import (
	"errors"

	sitter "github.com/tree-sitter/go-tree-sitter"
	grammar "github.com/tree-sitter/tree-sitter-json/bindings/go"

	"github.com/glrgen/glrgen/bench/internal/input"
)

// A JSON holds the latest tree, in memory that only Close frees.
type JSON struct{ tree *sitter.Tree }

// Parse frees the last tree, as the other parsers pay to have theirs collected, and makes the next.
func (j *JSON) Parse(text []byte) error {
	j.Close()
	parser := sitter.NewParser()
	defer parser.Close()
	if err := parser.SetLanguage(sitter.NewLanguage(grammar.Language())); err != nil {
		return err
	}
	// Parser.Parse would copy all the rest of the text for each read.
	const chunk = 64 << 10
	j.tree = parser.ParseWithOptions(func(at int, _ sitter.Point) []byte {
		return text[min(at, len(text)):min(at+chunk, len(text))]
	}, nil, nil)
	if j.tree == nil || j.tree.RootNode().HasError() {
		return errors.New("syntax error")
	}
	return nil
}

// Close frees the tree.
func (j *JSON) Close() {
	if j.tree != nil {
		j.tree.Close()
		j.tree = nil
	}
}

// Tally adds the nodes of the tree to t.
func (j *JSON) Tally(t *input.Tally) {
	counters := map[string]*int{
		"object": &t.Objects, "array": &t.Arrays, "string": &t.Strings, "number": &t.Numbers,
		"true": &t.Literals, "false": &t.Literals, "null": &t.Literals,
	}
	cursor := j.tree.Walk()
	defer cursor.Close()
	for {
		if n := counters[cursor.Node().Kind()]; n != nil {
			*n++
		}
		if cursor.GotoFirstChild() {
			continue
		}
		for !cursor.GotoNextSibling() {
			if !cursor.GotoParent() {
				return
			}
		}
	}
}
