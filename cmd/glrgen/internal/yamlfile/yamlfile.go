// Package yamlfile parses YAML within limits. Aliases let a small file stand for a huge or an endless
// one, so a file is measured as if they were written out, and a walk of the result is then safe.
package yamlfile

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

const (
	// MaxSize is in bytes. It holds some 300,000 labelled examples.
	MaxSize = 32 << 20
	// MaxValues counts texts, lists and mappings, each of which takes 150 bytes of memory.
	MaxValues = 2_000_000
	// maxDepth lets a walk recurse. Real files are about ten deep.
	maxDepth = 100
	// maxKeys lets a key be looked up by going through its mapping.
	maxKeys = 5000
)

// An Error is a fault at a line and a column, both counted from 1.
type Error struct {
	Line, Column int
	Message      string
}

func (e *Error) Error() string { return e.Message }

func errorAt(n *yaml.Node, format string, args ...any) *Error {
	return &Error{n.Line, n.Column, fmt.Sprintf(format, args...)}
}

// Parse returns the root of each document that is not empty. Each alias is replaced by the node that it names.
func Parse(text string) (roots []*yaml.Node, _ *Error) {
	if len(text) > MaxSize {
		return nil, &Error{1, 1, fmt.Sprintf("a YAML file may have at most %d MB; split it", MaxSize>>20)}
	}
	var w walker
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return roots, nil
		} else if err != nil {
			return nil, explain(err, text)
		}
		if err := w.resolve(&document, 0); err != nil {
			return nil, err
		}
		if root := document.Content[0]; !IsNull(root) {
			roots = append(roots, root)
		}
	}
}

var syntaxError = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)

// explain adds the causes that an editor does not show.
func explain(err error, text string) *Error {
	parts := syntaxError.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(parts[1]) // some errors name none
	e := &Error{max(1, line), 1, "this is not YAML: " + parts[2]}
	if strings.Contains(text, "\n\t") {
		e.Message += "; indent with spaces, not tabs"
	}
	if strings.Contains(text, ":\u00A0") || strings.Contains(text, "\n\u00A0") {
		e.Message += "; the file has no-break spaces (U+00A0), which YAML takes for text"
	}
	return e
}

// IsNull reports whether a node is empty, or says null.
func IsNull(n *yaml.Node) bool { return n.Tag == "!!null" }

// A walker counts what it has passed, once for each way to reach it.
type walker struct{ values, bytes int }

// resolve replaces the aliases below n.
func (w *walker) resolve(n *yaml.Node, depth int) *Error {
	w.values++
	w.bytes += len(n.Value)
	switch {
	case depth > maxDepth:
		return errorAt(n, "this is nested more than %d deep, or holds an alias of itself", maxDepth)
	case w.values > MaxValues:
		return errorAt(n, "the file holds more than %d values, with its aliases written out", MaxValues)
	case w.bytes > MaxSize:
		return errorAt(n, "the file holds more than %d MB, with its aliases written out", MaxSize>>20)
	case n.Kind == yaml.MappingNode && len(n.Content) > 2*maxKeys:
		return errorAt(n, "this mapping has more than %d keys; split it", maxKeys)
	}
	for i, child := range n.Content {
		if child.Kind == yaml.AliasNode {
			n.Content[i] = child.Alias
		}
		if err := w.resolve(n.Content[i], depth+1); err != nil {
			return err
		}
	}
	return nil
}
