package play

import (
	"context"
	"errors"
	"slices"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/report"
	"github.com/glrgen/glrgen/runtime"
)

const (
	// maxParses is how many parses the page lists.
	maxParses = 6
	// maxTreeNodes is the most that a browser draws between two keystrokes.
	maxTreeNodes = 1500
)

// An answer is what was found for a sentence.
type answer struct {
	// Report is the line that glrgen parse --json prints. It travels as a string, because
	// encoding/json refuses to pass on a value as deep as a sentence can make one.
	Report      string               `json:"report"`
	Details     []detail             `json:"details"` // for each of the report's parses
	Syntax      *runtime.SyntaxError `json:"syntax,omitempty"`
	Suggestions []suggestion         `json:"suggestions"`
	Unfinished  string               `json:"unfinished,omitempty"`
}

// A detail is what the page needs of a parse and the report does not have.
type detail struct {
	Doubt string     `json:"doubt,omitempty"`
	Tree  []treeNode `json:"tree"` // parents first; nil if it is too large
}

type treeNode struct {
	Parent   int    `json:"parent"`
	Name     string `json:"name"`
	Label    string `json:"label,omitempty"`
	Token    bool   `json:"token,omitempty"`
	Inserted bool   `json:"inserted,omitempty"`
	Start    int    `json:"start"`
	End      int    `json:"end"`
}

func (p *parser) parse(ctx context.Context, q question) any {
	best, err := p.public.Parse(ctx, q.Text, slices.Concat(p.options, q.options())...)
	r := report.New(ctx, []byte("1"), best, err, report.Options{Best: maxParses, Repaired: true})
	a := answer{Report: string(r.AppendJSON(nil))}
	a.Suggestions = p.suggest(ctx, q)
	a.Syntax, _ = errors.AsType[*runtime.SyntaxError](r.Err)
	if r.Unfinished != nil {
		a.Unfinished = r.Unfinished.Error()
	}
	for _, res := range r.Parses {
		d := detail{Tree: flatten(res.Root())}
		if doubt, ok := errors.AsType[*runtime.DoubtError](res.Err()); ok {
			d.Doubt = doubt.Reason
		}
		a.Details = append(a.Details, d)
	}
	return a
}

func flatten(root runtime.Node) (nodes []treeNode) {
	type visit struct {
		runtime.Node
		parent int
	}
	for todo := []visit{{root, -1}}; len(todo) > 0; {
		if len(nodes) == maxTreeNodes {
			return nil
		}
		n := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		for _, child := range slices.Backward(slices.Collect(n.Children())) {
			todo = append(todo, visit{child, len(nodes)})
		}
		start, end := n.Span()
		nodes = append(nodes, treeNode{n.parent, n.Name(), n.Label(), n.IsToken(), n.Inserted(), start, end})
	}
	return nodes
}
