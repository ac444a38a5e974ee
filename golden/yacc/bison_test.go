// Package yacc_test checks glrgen beside bison, whose automaton it runs as the reference.
package yacc_test

import (
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/runtime"
)

// An automaton is the report of bison --xml.
type automaton struct {
	Rules []struct {
		LHS string   `xml:"lhs"`
		RHS []string `xml:"rhs>symbol"`
	} `xml:"grammar>rules>rule"`
	States []struct {
		Transitions []action `xml:"actions>transitions>transition"`
		Errors      []action `xml:"actions>errors>error"`
		Reductions  []action `xml:"actions>reductions>reduction"`
	} `xml:"automaton>state"`
}

type action struct {
	Symbol  string `xml:"symbol,attr"`
	State   int    `xml:"state,attr"`
	Rule    string `xml:"rule,attr"`
	Enabled bool   `xml:"enabled,attr"`
}

// bison returns nil if bison refuses the grammar.
func bison(t *testing.T, grammar string) *automaton {
	t.Helper()
	if _, err := exec.LookPath("bison"); err != nil {
		t.Skip("bison is not installed, and it is the reference")
	}
	dir := t.TempDir()
	for name, text := range map[string]string{"g.y": grammar, "empty.m4": ""} { // a real skeleton takes most of bison's time
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), "bison", "-Wnone", "--xml=g.xml", "--skeleton=./empty.m4", "g.y")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); strings.Contains(string(out), "does not derive any sentence") {
		return nil
	} else if err != nil {
		t.Fatalf("%v: %s\n%s", err, out, grammar)
	}
	report, err := os.ReadFile(filepath.Join(dir, "g.xml"))
	if err != nil {
		t.Fatal(err)
	}
	a := new(automaton)
	if err := xml.Unmarshal(report, a); err != nil {
		t.Fatal(err)
	}
	return a
}

func find(actions []action, symbol string) (action, bool) {
	for _, a := range actions {
		if strings.Trim(a.Symbol, "'") == symbol && (a.Enabled || a.Rule == "") {
			return a, true
		}
	}
	return action{}, false
}

// maxReductions ends a run that would reduce for ever, as bison's parsers do with some cyclic grammars.
const maxReductions = 500

// parse returns the tree of some tokens, or "" if they are refused.
func (a *automaton) parse(tokens []string) string {
	states, trees := []int{0}, []string{""}
	for reductions := 0; reductions < maxReductions; {
		next, state := "$end", &a.States[states[len(states)-1]]
		if len(tokens) > 0 {
			next = tokens[0]
		}
		if _, refused := find(state.Errors, next); refused {
			return ""
		}
		if shift, ok := find(state.Transitions, next); ok {
			if len(tokens) == 0 {
				return trees[1][1:]
			}
			states, trees, tokens = append(states, shift.State), append(trees, " "+next), tokens[1:]
			reductions = 0
			continue
		}
		reduce, ok := find(state.Reductions, next)
		if !ok {
			reduce, ok = find(state.Reductions, "$default")
		}
		if !ok {
			return ""
		}
		reductions++
		number, _ := strconv.Atoi(reduce.Rule)
		rule := a.Rules[number]
		below, tree := len(states)-len(rule.RHS), ""
		if !strings.Contains(rule.LHS, "@") { // a mid-rule action has no node
			tree = " (" + rule.LHS + strings.Join(trees[below:], "") + ")"
		}
		to, _ := find(a.States[states[below-1]].Transitions, rule.LHS)
		states, trees = append(states[:below], to.State), append(trees[:below], tree)
	}
	return ""
}

// treeOf spells a tree as parse does, and returns its tokens.
func treeOf(root runtime.Node) (tree string, tokens []string) {
	var b strings.Builder
	var write func(n runtime.Node)
	write = func(n runtime.Node) {
		if n.IsToken() {
			tokens = append(tokens, n.Name())
			b.WriteString(" " + n.Name())
			return
		}
		b.WriteString(" (" + n.Name())
		for child := range n.Children() {
			write(child)
		}
		b.WriteString(")")
	}
	write(root)
	return b.String()[1:], tokens
}
