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
	return `Example:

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
