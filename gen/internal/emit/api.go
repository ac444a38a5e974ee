package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/glrgen/glrgen/gen/internal/flow"
)

// apiNames returns the public names that every generated file declares.
func apiNames() scope {
	return scope{"Parse": true, "ParseContext": true, "ParseNBest": true, "ParseTokens": true, "ParseLattice": true, "Find": true, "Result": true}
}

func (e *emitter) result() *jen.Statement { return jen.Op("*").Id(e.public("Result")) }

// wrap gives a type to what a call of the runtime returns.
func (e *emitter) wrap(args ...jen.Code) jen.Code { return jen.Id(e.private("Wrap")).Call(args...) }

// wrapAll is wrap for an iterator.
func (e *emitter) wrapAll(call jen.Code) jen.Code { return jen.Id(e.private("WrapAll")).Call(call) }

func results(of jen.Code) *jen.Statement { return jen.Qual("iter", "Seq2").Types(of, jen.Error()) }

func contextParam() jen.Code { return jen.Id("ctx").Qual("context", "Context") }

func (e *emitter) writeFunctions() {
	ctx, opts := jen.Id("ctx"), jen.Id("opts").Op("...")
	optsParam := jen.Id("opts").Op("...").Add(rt("Option"))
	parser := func(method string, args ...jen.Code) jen.Code {
		return jen.Id(e.private("Parser")).Dot(method).Call(append(args, opts)...)
	}

	parse := e.declare(e.public("Parse"), "")
	e.doc("%s returns the cheapest reading of input as a sentence of the grammar %s.\n\n"+
		"The error is nil only if there is a parse and it is judged good. A doubtful parse comes with\n"+
		"both a result and an error; if there is no parse the result is nil.\n"+
		"Any number of goroutines may parse at once.", parse, mention(e.grammar.Name))
	e.file.Func().Id(parse).Params(jen.Id("input").String(), optsParam).Params(e.result(), jen.Error()).Block(
		jen.Return(e.wrap(parser("Parse", jen.Qual("context", "Background").Call(), jen.Id("input")))),
	)

	for _, f := range []struct {
		name, method, param string
		paramType           jen.Code
		doc                 string
	}{
		{"ParseContext", "Parse", "input", jen.String(), "but gives up when ctx is done"},
		{"ParseNBest", "ParseNBest", "hypotheses", jen.Index().Add(rt("Hypothesis")), "but chooses among a speech recogniser's hypotheses,\nweighing each one's score against the cost of its parse"},
		{"ParseTokens", "ParseTokens", "tokens", jen.Index().String(), "for input that is already cut into tokens"},
		{"ParseLattice", "ParseLattice", "arcs", jen.Index().Add(rt("Arc")), "but reads the cheapest path through a lattice of words"},
	} {
		name := e.declare(e.public(f.name), "")
		e.doc("%s is like [%s], %s.", name, parse, f.doc)
		e.file.Func().Id(name).Params(contextParam(), jen.Id(f.param).Add(f.paramType), optsParam).Params(e.result(), jen.Error()).Block(
			jen.Return(e.wrap(parser(f.method, ctx, jen.Id(f.param)))),
		)
	}

	find := e.declare(e.public("Find"), "")
	e.doc("%s iterates over the stretches of a text that are sentences of the grammar, from left to right.\n"+
		"A doubtful match comes with an error. An error with no result ends the iteration.", find)
	e.file.Func().Id(find).Params(contextParam(), jen.Id("text").String(), optsParam).Add(results(e.result())).Block(
		jen.Return(e.wrapAll(parser("Find", ctx, jen.Id("text")))),
	)
}

// writeComplete comes after every other name is given out. The first release had no such function, so
// it gives way to a frame or a function of the user's that has its name.
func (e *emitter) writeComplete() {
	name := e.names.numbered("Complete")
	for e.Taken[e.public(name)] {
		name = e.names.numbered("Complete")
	}
	name = e.public(name)
	e.doc("%s returns what can come after the text before a cursor, narrowed by a half-typed last word.", name)
	e.file.Func().Id(name).Params(contextParam(), jen.Id("text").String(), jen.Id("opts").Op("...").Add(rt("Option"))).
		Params(jen.Op("*").Add(rt("Completion")), jen.Error()).
		Block(jen.Return(jen.Id(e.private("Parser")).Dot("Complete").Call(jen.Id("ctx"), jen.Id("text"), jen.Id("opts").Op("..."))))
}

func (e *emitter) writeResult(value valueType) {
	name := e.declare(e.public("Result"), "")
	e.doc("%s is one parse. Its edits, its cost and the rest come from [runtime.Result].", name)
	e.file.Type().Id(name).Struct(jen.Op("*").Add(rt("Result")))
	method := func(name string) *jen.Statement { return e.file.Func().Params(jen.Id("r").Add(e.result())).Id(name) }
	untyped := func(name string) *jen.Statement { return jen.Id("r").Dot("Result").Dot(name) }

	root := e.nodeType(e.grammar.Original[e.grammar.Start()])
	e.doc("Tree returns the root of the parse tree.")
	method("Tree").Params().Add(root.code()).Block(jen.Return(root.of(jen.Id("r").Dot("Root").Call())))

	decoded, promise := untyped("Value").Call(), ""
	if value.kind == flow.Object {
		decoded, promise = jen.New(rt("Decode").Types(jen.Id(e.objectName(value))).Call(decoded)), ", and never nil"
	} else if value.kind != 0 {
		decoded = rt("Decode").Types(e.typeCode(value)).Call(decoded)
	}
	e.doc("Value returns the meaning of the parse%s. Whatever is absent or null has its zero value.", promise)
	method("Value").Params().Add(e.typeCode(value)).Block(jen.Return(decoded))

	for _, m := range [][2]string{
		{"Parses", "this parse and then the others of the same input, cheapest first.\nThere may be no end to them. One that is not good comes with a *runtime.DoubtError.\nAn error with no result means that the search gave up, and comes last"},
		{"Islands", "the sentences in the stretches that this parse skipped, as [" + e.public("Find") + "] does"},
	} {
		e.doc("%s iterates over %s.", m[0], m[1])
		method(m[0]).Params(contextParam()).Add(results(e.result())).Block(jen.Return(e.wrapAll(untyped(m[0]).Call(jen.Id("ctx")))))
	}
	e.writeWrappers()
}

func (e *emitter) writeWrappers() {
	res, err, untyped := jen.Id("res"), jen.Id("err"), jen.Op("*").Add(rt("Result"))
	e.file.Line()
	e.file.Func().Id(e.declare(e.private("Wrap"), "")).Params(jen.Add(res, untyped), jen.Add(err).Error()).Params(e.result(), jen.Error()).Block(
		jen.If(jen.Add(res).Op("==").Nil()).Block(jen.Return(jen.Nil(), err)),
		jen.Return(jen.Op("&").Id(e.public("Result")).Values(res), err),
	)
	e.file.Line()
	e.file.Func().Id(e.declare(e.private("WrapAll"), "")).Params(jen.Id("all").Add(results(untyped))).Add(results(e.result())).Block(
		jen.Return(jen.Func().Params(jen.Id("yield").Func().Params(e.result(), jen.Error()).Bool()).Block(
			jen.For(jen.List(res, err).Op(":=").Range().Id("all")).Block(
				jen.If(jen.Op("!").Id("yield").Call(e.wrap(res, err))).Block(jen.Return()),
			),
		)),
	)
}
