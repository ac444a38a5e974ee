//go:build tools

// This file pins what go generate runs, for tools that do not read the tool lines of go.mod.
package glrgen

import _ "github.com/glrgen/glrgen/cmd/glrgen"
