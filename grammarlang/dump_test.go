package grammarlang

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// dump gives a tree on one line, without positions. It shares no code with the printer.
func dump(node any) string {
	switch n := node.(type) {
	case *File:
		s := dumpAll(n.Decls, "; ")
		if n.Name.Text != "" {
			s = "grammar " + n.Name.Text + "; " + s
		}
		return s
	case *Rule:
		if n.Alts == nil {
			return n.Name.Text + " broken"
		}
		return strings.TrimSuffix(n.Name.Text+":"+n.Type.Text, ":") + " = " + dumpAll(n.Alts, " | ")
	case *Frame:
		return "frame " + n.Name.Text + "{" + dumpAll(n.Slots, ",") + "}"
	case Slot:
		return n.Key.Text + ":" + n.Type.Text + map[bool]string{true: "*"}[n.Multiple]
	case *Type:
		return "type " + n.Name.Text + "(" + dumpAll(n.Members, " ") + ")"
	case *Variable:
		return "?" + n.Name
	case *Alt:
		s := dumpAll(n.Items, " ")
		if s == "" {
			s = "ε"
		}
		if n.Cost != nil {
			s += " $" + dump(n.Cost)
		}
		if n.Prec != nil {
			s += " ^" + dump(*n.Prec)
		}
		if n.Value != nil {
			s += " -> " + dump(n.Value)
		}
		return s
	case *Item:
		s := dump(n.Term)
		if n.Pattern != nil {
			s += dump(n.Pattern)
		}
		s += []string{"", "?", "*", "+"}[n.Repeat]
		if n.Label.Text != "" {
			s = n.Label.Text + ":" + s
		}
		if n.Separator != nil {
			s += "%" + dump(n.Separator)
		}
		return s
	case *Ref:
		return "<" + n.Name + ">"
	case *Literal:
		return "'" + n.Text + "'"
	case *ListRef:
		return "@" + n.Name
	case *Group:
		return "(" + dumpAll(n.Alts, " | ") + ")"
	case *Number:
		return fmt.Sprint(n.Value)
	case *Bool:
		return fmt.Sprint(n.Value)
	case *Null:
		return "null"
	case *Object:
		return "{" + dumpAll(n.Fields, ",") + "}"
	case Field:
		return n.Key.Text + ":" + dump(n.Value)
	case *List:
		return "[" + dumpAll(n.Items, ",") + "]"
	case *Binary:
		return "(" + dump(n.Left) + string(n.Op) + dump(n.Right) + ")"
	case *Call:
		return n.Func.Text + "(" + dump(n.Arg) + ")"
	case *Directive:
		return n.Keyword.Text + "(" + dumpAll(n.Args, " ") + ")"
	case Arg:
		if n.Kind == FeaturesArg {
			return dump(n.Features)
		}
		if n.Kind == NumberArg {
			return fmt.Sprint("#", n.Number)
		}
		mark := []string{"", "'", "", "/", "!"}[n.Kind]
		return mark + n.Text + mark
	case *Test:
		s := "test " + dump(n.Input)
		if n.Reject {
			s += " reject"
		}
		if n.Value != nil {
			s += " -> " + dump(n.Value)
		}
		if n.Tree != nil {
			s += " tree " + dump(n.Tree)
		}
		if n.HasSkips {
			s += " skips(" + dumpAll(n.Skips, " ") + ")"
		}
		return s
	}
	panic(fmt.Sprintf("cannot dump %T", node))
}

func dumpAll[T any](nodes []T, separator string) string {
	parts := make([]string, len(nodes))
	for i, n := range nodes {
		parts[i] = dump(n)
	}
	return strings.Join(parts, separator)
}

// A readCase is a file's text, the dump of its tree, and the start of each diagnostic after the
// file's name.
type readCase struct {
	input, tree string
	errors      []string
}

func good(input, tree string) readCase { return readCase{input: input, tree: tree} }

func bad(input, tree string, errors ...string) readCase { return readCase{input, tree, errors} }

func checkCases(t *testing.T, name string, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		f, ds := Parse(name, []byte(c.input))
		if got := dump(f); got != c.tree {
			t.Errorf("%.200q\n got %.200s\nwant %s", c.input, got, c.tree)
		}
		if !matches(ds, name+":", c.errors) {
			t.Errorf("%.200q\n got %swant %q", c.input, ds, c.errors)
		}
	}
}

func matches(ds Diagnostics, prefix string, want []string) bool {
	if len(ds) != len(want) {
		return false
	}
	for i, d := range ds {
		if !strings.HasPrefix(d.String(), prefix+want[i]) {
			return false
		}
	}
	return true
}

func dataPath(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("GLRGEN_DATA")
	if dir == "" {
		t.Skip("GLRGEN_DATA is not set, and the public grammars cannot be committed")
	}
	// Tests run in the package's folder, but a relative path is meant from the module's.
	if !filepath.IsAbs(dir) {
		dir = filepath.Join("..", dir)
	}
	return filepath.Join(dir, name)
}
