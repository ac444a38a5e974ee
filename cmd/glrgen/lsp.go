package main

import (
	"context"
	"errors"
	"runtime/debug"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/lsp"
)

// gcPercent trades memory for quick answers: the server keeps little, and each keystroke makes much garbage.
const gcPercent = 400

type lspCommand struct {
	Stdio bool `hidden:""` // some clients always pass it
}

func (*lspCommand) Help() string {
	return `An editor starts this itself: see docs/editors.md.

Example:

	glrgen lsp`
}

func (*lspCommand) Run(c *console) error {
	debug.SetGCPercent(gcPercent)
	err := lsp.Serve(context.Background(), c.in, c.out)
	if errors.Is(err, lsp.ErrNoShutdown) {
		return failed // as the protocol asks
	}
	return err
}
