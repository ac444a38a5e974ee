package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/play"
	"github.com/glrgen/glrgen/runtime"
)

type playCommand struct {
	Grammar string `arg:"" help:"The grammar. It is read again whenever it is saved."`
	Port    uint16 `placeholder:"N" help:"The port on 127.0.0.1. The default is any that is free."`
	searchFlags
}

func (*playCommand) Help() string {
	return `Skips are red, substitutions amber and insertions green. The page parses again when you save the
grammar, a file that it includes, its model or a list. While the grammar has errors, the last
version that compiled stays in use. The page needs a browser from mid-2024 or later.

The stepper draws the parser's stacks token by token. A circle is a state, filled if it is still
active; choose one to see its rules in progress. A box is the token or rule that was read. A dashed
red edge is a skip, and a heavy edge is part of the cheapest parse. sh3, r2 and acc mean shift to
state 3, reduce by rule 2, and accept. The drawing comes from a search of its own, with no model,
and shows the strategy skip in place of repair or phrases. A large stack is pruned to its cheapest
readings.

A sentence may have 16 KB, and a request may take 10 seconds. A tree is drawn up to 1,500 nodes, and
a stack up to about 60 tokens.

The server listens only on 127.0.0.1, and the page makes no outside request. It refuses requests
that name another host, and posts from other sites, but it works through ssh -L. There is no
password, so other users of the same machine can open it.

Example:

	glrgen play home.glr --port 8080`
}

func (p *playCommand) Run(c *console) error {
	options := func(parser *runtime.Parser) ([]runtime.Option, error) { return p.options(c, parser) }
	server, err := play.New(play.Config{Grammar: p.Grammar, Options: options, Lists: p.List})
	if err != nil {
		return err
	}
	listener, err := play.Listen(p.Port)
	if err != nil {
		return fmt.Errorf("%w; choose another --port, or leave it out", err)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	_, _ = fmt.Fprintf(c.out, "http://%s/\n", listener.Addr())
	c.complain("Open that address to play with %s. Press Ctrl-C to stop.", p.Grammar)
	return server.Serve(ctx, listener)
}
