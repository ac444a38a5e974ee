package gen

import (
	"go/token"
	"go/types"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/gen/internal/emit"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// Options say what a generated file must fit in with. The zero value suits a package of its own.
type Options struct {
	// Package is the package that the file joins. If it has no name, the grammar's is used.
	Package Package
	// Prefix begins every exported name, so that one package can hold several parsers.
	Prefix string
}

// Source returns the Go file for the grammar, or nil and the errors.
// Its bytes depend on nothing but the grammar and opts.
func (c *Compiled) Source(opts Options) (_ []byte, ds grammarlang.Diagnostics) {
	target := emit.Options{Package: opts.Package.Name, Prefix: opts.Prefix, Taken: map[string]bool{}, Opaque: map[table.Symbol]bool{}}
	target.Others = c.others
	for s, at := range c.grammar.SymbolAt {
		if lowered.InLibrary(at.Source) {
			target.Opaque[table.Symbol(s)] = true
		}
	}
	if target.Package == "" {
		target.Package = packageName(c.grammar.Name)
	}
	for name := range opts.Package.Declared {
		target.Taken[name] = true
	}
	source, clashes, err := emit.Source(c.grammar.Grammar, target)
	if err != nil {
		ds.Errorf(c.definition(""), "%v", err)
	}
	reported := map[string]bool{} // a file that holds another parser clashes in every name
	for _, clash := range clashes {
		if file := opts.Package.Declared[clash.Name].Filename; strings.HasSuffix(file, "_glr.go") && reported[file] {
			continue
		}
		reported[opts.Package.Declared[clash.Name].Filename] = true
		user, fix := "the generated code", "rename that, or give the generated names a prefix with --prefix"
		if clash.Rule != "" {
			user = "rule " + clash.Rule
		} else if types.Universe.Lookup(clash.Name) != nil {
			fix = "rename that, or generate into another package"
		}
		ds.Errorf(c.definition(clash.Rule), "%s needs the name %s, which package %s already declares at %s; %s",
			user, clash.Name, target.Package, opts.Package.Declared[clash.Name], fix)
	}
	ds.Sort()
	return source, ds
}

// definition returns where a rule is defined, or else the top of the grammar.
func (c *Compiled) definition(rule string) grammarlang.Pos {
	for s, info := range c.grammar.Symbols {
		if info.Kind == table.Named && info.Name == rule {
			return c.grammar.SymbolAt[s]
		}
	}
	main := c.grammar.Syntax.Files[0]
	return grammarlang.Pos{Source: main.Source, Offset: main.Name.At.Offset}
}

// packageName makes the name of an importable package from a grammar's: My-Lights gives mylights.
func packageName(grammar string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, grammar)
	if !token.IsIdentifier(name) || name == "main" || name == "init" {
		return "grammar" + name
	}
	return name
}
