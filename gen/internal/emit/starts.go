package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/glrgen/glrgen/internal/table"
)

// An otherStart is a start rule after the first, and the names that it is given.
type otherStart struct {
	rule          string
	root          nodeType
	parse, result string
}

func startName(g *table.Grammar) string { return g.Symbols[g.Start()].Name }

func (e *emitter) nameStarts() {
	for _, g := range e.Others {
		s := otherStart{rule: startName(g)}
		s.parse = e.public(e.names.numbered("Parse" + exported(s.rule)))
		s.result = e.public(e.names.numbered(exported(s.rule) + "Result"))
		if i := slices.IndexFunc(e.typed, func(x table.Symbol) bool { return e.grammar.Symbols[x].Name == s.rule }); i >= 0 {
			s.root = e.nodeType(e.typed[i])
		}
		e.starts = append(e.starts, s)
	}
}

func (e *emitter) writeStarts() {
	res, err := jen.Id("res"), jen.Id("err")
	for _, s := range e.starts {
		parse, result := e.declare(s.parse, s.rule), e.declare(s.result, s.rule)
		options := jen.Append(jen.Index().Add(rt("Option")).Values(rt("StartAt").Call(jen.Lit(s.rule))), jen.Id("opts").Op("..."))
		e.doc("%s is like [%s], but reads input as the rule %s.", parse, e.public("ParseContext"), mention(s.rule))
		e.file.Func().Id(parse).Params(contextParam(), jen.Id("input").String(), jen.Id("opts").Op("...").Add(rt("Option"))).
			Params(jen.Op("*").Id(result), jen.Error()).Block(
			jen.List(res, err).Op(":=").Id(e.private("Parser")).Dot("Parse").Call(jen.Id("ctx"), jen.Id("input"), options.Op("...")),
			jen.If(jen.Add(res).Op("==").Nil()).Block(jen.Return(jen.Nil(), err)),
			jen.Return(jen.Op("&").Id(result).Values(res), err),
		)
		e.doc("%s is one parse from [%s].", result, parse)
		e.file.Type().Id(result).Struct(jen.Op("*").Add(rt("Result")))
		e.doc("Tree returns the root of the parse tree.")
		e.file.Func().Params(jen.Id("r").Op("*").Id(result)).Id("Tree").Params().Add(s.root.code()).
			Block(jen.Return(s.root.of(jen.Id("r").Dot("Root").Call())))
	}
}
