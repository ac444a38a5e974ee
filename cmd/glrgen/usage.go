package main

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/alecthomas/kong"
)

const description = `Generate Go parsers that find the cheapest way to read noisy text.

Example:

	glrgen test home.glr
	echo "um turn the uh kitchen lights off" | glrgen parse home.glr
	glrgen home.glr`

// version is the module's version, which the go command derives from the commit if there is no tag.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "glrgen (unknown)"
	}
	module := &info.Main
	if module.Replace != nil {
		module = module.Replace
	}
	if module.Version == "" {
		return "glrgen (devel) " + info.GoVersion
	}
	return "glrgen " + module.Version + " " + info.GoVersion
}

// knownCommand refuses a first argument that is neither a command nor a grammar, which has an
// extension. The default command would otherwise take a mistyped one for its grammar.
func knownCommand(app *kong.Application, word string) error {
	if strings.HasPrefix(word, "-") || strings.ContainsAny(word, `./\`) {
		return nil
	}
	hint := ""
	least := max(2, len(word)/2) + 1
	for _, command := range app.Children {
		if command.Name == word {
			return nil
		}
		d := distance(strings.ToLower(word), command.Name)
		if len(word) > 1 && strings.HasPrefix(command.Name, word) {
			d = 1
		}
		if d < least {
			hint = "; did you mean " + command.Name + "?"
			least = d
		}
	}
	if word == "version" {
		hint = "; did you mean --version?"
	}
	return fmt.Errorf("unknown command %q%s", word, hint)
}

// distance counts the letters of a and b that are not in their longest common subsequence.
func distance(a, b string) int {
	common := make([]int, len(b)+1)
	for i := range len(a) {
		diagonal := 0
		for j := range len(b) {
			above := common[j+1]
			common[j+1] = max(above, common[j])
			if a[i] == b[j] {
				common[j+1] = diagonal + 1
			}
			diagonal = above
		}
	}
	return len(a) + len(b) - 2*common[len(b)]
}
