// Package lrtest makes plain grammars for tests of the stages that come after lowering.
package lrtest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/internal/table"
)

// Load reads a grammar from the public data, or skips the test.
func Load(t testing.TB, name string) *table.Grammar {
	t.Helper()
	dir := os.Getenv("GLRGEN_DATA")
	if dir == "" {
		t.Skip("GLRGEN_DATA is not set, and this grammar's licence keeps it out of the repository")
	}
	text, err := os.ReadFile(filepath.Join(dir, "grammars", name))
	if err != nil {
		t.Fatal(err)
	}
	return Read(string(text))
}

// Read reads lines such as `A -> B "c" | <d>`, in which "c" is a literal and <d> is a pattern.
// The start is the first rule, unless a line `%start A` names another.
func Read(text string) *table.Grammar {
	var lines [][]string
	start := ""
	for line := range strings.Lines(text) {
		switch words := strings.Fields(line); {
		case len(words) < 2 || words[0][0] == '#':
		case words[0] == "%start":
			start = words[1]
		default:
			lines = append(lines, words)
		}
	}
	if start == "" {
		start = lines[0][0]
	}
	lines = append([][]string{{"$accept", "->", start}}, lines...)

	g := &table.Grammar{Name: "test", Labels: []string{""}, Exprs: []table.Expression{{}}, Settings: table.DefaultSettings()}
	ids := map[string]table.Symbol{}
	symbol := func(word string, kind table.Kind) table.Symbol {
		if _, ok := ids[word]; !ok {
			ids[word] = table.Symbol(len(g.Symbols))
			g.Symbols = append(g.Symbols, table.SymbolInfo{Name: strings.Trim(word, `"<>`), Kind: kind})
		}
		return ids[word]
	}
	symbol("$end", table.Literal)
	for _, words := range lines {
		for _, word := range words[2:] {
			switch word[0] {
			case '"':
				symbol(word, table.Literal)
			case '<':
				symbol(word, table.Pattern)
			}
		}
	}
	g.Terminals = len(g.Symbols)
	symbol("$accept", table.Spliced)
	for _, words := range lines {
		rule := table.Production{LHS: symbol(words[0], table.Named)}
		for _, word := range words[2:] {
			if word == "|" {
				g.Rules, rule.RHS = append(g.Rules, rule), nil
			} else {
				rule.RHS = append(rule.RHS, table.Slot{Symbol: symbol(word, table.Named)})
			}
		}
		g.Rules = append(g.Rules, rule)
	}
	return g
}
