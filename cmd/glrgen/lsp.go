package main

import (
	"context"
	"errors"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/lsp"
)

type lspCommand struct {
	Stdio bool `hidden:""` // some clients always pass it
}

func (*lspCommand) Help() string {
	return `An editor starts this itself: see docs/editors.md.

Example:

	glrgen lsp`
}

func (*lspCommand) Run(c *console) error {
	err := lsp.Serve(context.Background(), c.in, c.out)
	if errors.Is(err, lsp.ErrNoShutdown) {
		return failed // as the protocol asks
	}
	return err
}
