package main

import (
	"io"

	"github.com/alecthomas/kong"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/shellcomplete"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
}

func (*completionCommand) Help() string {
	return `Example, in ~/.bashrc, ~/.zshrc (after compinit) and fish's config.fish:

	source <(glrgen completion bash)
	source <(glrgen completion zsh)
	glrgen completion fish | source`
}

func (s *completionCommand) Run(c *console, command *kong.Context) error {
	script := map[string]func(*kong.Application) string{"bash": shellcomplete.Bash, "zsh": shellcomplete.Zsh, "fish": shellcomplete.Fish}
	_, err := io.WriteString(c.out, script[s.Shell](command.Model))
	return err
}
