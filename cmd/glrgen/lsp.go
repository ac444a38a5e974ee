package main

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/lsp"
)

// The server keeps little, and each keystroke makes much garbage. To collect it less often, the heap
// is given a ballast, which is never touched. With these, the first hover on home takes a third less time.
const (
	gcPercent   = 200
	ballastSize = 16 << 20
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
	debug.SetGCPercent(gcPercent)
	defer runtime.KeepAlive(make([]byte, ballastSize))
	err := lsp.Serve(context.Background(), c.in, c.out)
	if errors.Is(err, lsp.ErrNoShutdown) {
		return failed // as the protocol asks
	}
	return err
}
