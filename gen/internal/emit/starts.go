package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/glrgen/glrgen/internal/table"
)

// An otherStart is a start rule after the first, and the names that it is given.
type otherStart struct {
	rule          string
	parse, result string
}

func startName(g *table.Grammar) string { return g.Symbols[g.Start()].Name }

func (e *emitter) nameStarts() {
	for _, g := range e.Others {
		s := otherStart{rule: startName(g)}
		s.parse = e.public(e.names.numbered("Parse" + exported(s.rule)))
		s.result = e.public(e.names.numbered(exported(s.rule) + "Result"))
		e.starts = append(e.starts, s)
	}
}

// rootOf returns the type of the trees of s.
func (e *emitter) rootOf(s otherStart) nodeType {
	g := e.grammar
	if i := slices.IndexFunc(g.Named, func(x table.Symbol) bool { return g.Symbols[x].Name == s.rule }); i >= 0 {
		return e.nodeType(g.Named[i])
	}
	return nodeType{}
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
		e.file.Func().Params(jen.Id("r").Op("*").Id(result)).Id("Tree").Params().Add(e.rootOf(s).code()).
			Block(jen.Return(e.rootOf(s).of(jen.Id("r").Dot("Root").Call())))
	}
}
