package main

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/runtime"
)

type completeCommand struct {
	Grammar string   `arg:"" help:"The grammar."`
	Files   []string `arg:"" optional:"" name:"file" help:"Lines of text, each up to the cursor. None, or -, is standard input."`
	searchFlags
	JSON bool `name:"json" help:"Print one JSON object a line, for every input, in order."`
}

func (*completeCommand) Help() string {
	return `Example:

	echo "turn on the k" | glrgen complete lights.glr`
}

// A completed is the JSON for one line.
type completed struct {
	Next     []suggested `json:"next"`
	Complete bool        `json:"complete"`
	Start    int         `json:"start"`
	Error    string      `json:"error,omitempty"`
}

type suggested struct {
	Text string            `json:"text,omitempty"`
	Name string            `json:"name,omitempty"`
	Kind runtime.TokenKind `json:"kind"`
}

func (p *completeCommand) Run(c *console) error {
	compiled, err := c.compile(p.Grammar)
	if err != nil {
		return err
	}
	parser := compiled.Parser()
	options, err := p.options(c, parser)
	if err != nil {
		return err
	}
	var worst status
	for in := range readInputs(c, p.Files, eachLine, corpus.MaxLimit) {
		if in.unreadable {
			return in.err
		}
		line := complete(parser, in, options)
		if line.Error != "" {
			c.complain("%s", line.Error)
			worst = failed
		}
		if err := p.print(c, line); err != nil {
			return err
		}
	}
	return worst.orNil()
}

func complete(parser *runtime.Parser, in input, options []runtime.Option) completed {
	line := completed{Next: []suggested{}}
	found, err := (*runtime.Completion)(nil), in.err
	if err == nil {
		found, err = parser.Complete(context.Background(), in.text, options...)
	}
	if err != nil {
		line.Error = in.locate(err, eachLine)
		return line
	}
	line.Complete, line.Start = found.Complete, found.Start
	for _, next := range found.Next {
		line.Next = append(line.Next, suggested{next.Text, next.Name, next.Kind})
	}
	return line
}

func (p *completeCommand) print(c *console, line completed) error {
	if p.JSON {
		out := json.NewEncoder(c.out)
		out.SetEscapeHTML(false)
		return out.Encode(line)
	}
	var items []string
	for _, next := range line.Next {
		switch {
		case next.Text != "":
			items = append(items, strconv.Quote(next.Text))
		case next.Kind == runtime.ListToken:
			items = append(items, "@"+next.Name)
		default:
			items = append(items, next.Name)
		}
	}
	if line.Complete {
		items = append(items, "(or nothing more)")
	}
	_, err := fmt.Fprintln(c.out, strings.Join(items, " "))
	return err
}
