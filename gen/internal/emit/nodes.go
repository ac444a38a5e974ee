package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/glrgen/glrgen/internal/table"
)

// reservedMethods may not be accessors: our own, and those whose signatures go vet prescribes.
var reservedMethods = scope{
	"Node": true, "String": true,
	"GobDecode": true, "GobEncode": true, "MarshalJSON": true, "MarshalXML": true, "UnmarshalJSON": true, "UnmarshalXML": true,
	"ReadByte": true, "ReadRune": true, "UnreadByte": true, "UnreadRune": true, "WriteByte": true,
}

// A nodeType is the Go type of a child. The zero value is runtime.Node.
type nodeType struct {
	name string
	as   string // of an interface: the function that converts to it
}

// nodeType returns the type of the nodes of an original.
func (e *emitter) nodeType(symbol table.Symbol) nodeType { return e.typeOf(e.useOf(symbol)) }

func (e *emitter) typeOf(a accessor) nodeType {
	if u := e.unionFor(a); u != nil {
		return nodeType{u.goName, e.private("As")}
	}
	if len(a.kinds) == 1 && a.kinds[0] != nil {
		return nodeType{name: a.kinds[0].goName}
	}
	return nodeType{}
}

func (t nodeType) code() *jen.Statement {
	if t.name == "" {
		return rt("Node")
	}
	return jen.Id(t.name)
}

// of converts a runtime.Node.
func (t nodeType) of(node jen.Code) jen.Code {
	switch {
	case t.name == "":
		return node
	case t.as != "":
		return jen.Id(t.as).Types(t.code()).Call(node)
	}
	return t.code().Call(node)
}

// writeNodes gives the methods Node and String only to the types that callers are handed, or that have other
// methods. A large grammar has thousands of others, and methods take most of the compiler's memory.
func (e *emitter) writeNodes() {
	g := e.grammar
	handedOut := map[string]bool{e.nodeType(g.Original[g.Start()]).name: true}
	for _, s := range e.starts {
		handedOut[e.rootOf(s).name] = true
	}
	for _, k := range e.kinds {
		for _, a := range k.accessors {
			handedOut[e.typeOf(a).name] = true
		}
	}
	e.writeUnions()
	for _, k := range e.kinds {
		e.writeKind(k)
		if k.accessors != nil || handedOut[k.goName] || e.typedName != "" {
			e.writeNodeMethods(k.goName)
			e.writeAccessors(k)
			e.writeMarkers(k.goName, k)
		}
	}
}

func (e *emitter) writeKind(k *kind) {
	g := e.grammar
	name := e.declare(k.goName, g.Symbols[k.rule].Name)
	switch {
	case slices.ContainsFunc(k.rules, func(r table.Rule) bool { return g.Rules[r].Name != "" }):
		e.doc("%s is a node named %s.", name, mention(k.name))
	case len(k.rules) < len(g.RulesOf[k.rule]):
		e.doc("%s is a node of the rule %s, by an alternative that has no name.", name, mention(k.name))
	default:
		e.doc("%s is a node of the rule %s.", name, mention(k.name))
	}
	e.file.Type().Id(name).Add(rt("Node"))
}

func (e *emitter) writeNodeMethods(receiver string) {
	e.doc("Node returns n without its type, for its text, span and children.")
	e.file.Func().Params(jen.Id("n").Id(receiver)).Id("Node").Params().Add(rt("Node")).
		Values(jen.Return(rt("Node").Call(jen.Id("n"))))
	e.doc("String returns the subtree as text.")
	e.file.Func().Params(jen.Id("n").Id(receiver)).Id("String").Params().String().
		Values(jen.Return(jen.Id("n").Dot("Node").Call().Dot("String").Call()))
}

func (e *emitter) writeAccessors(k *kind) {
	texts := make([]string, len(k.accessors))
	for i, a := range k.accessors {
		texts[i] = e.grammar.Labels[a.label]
		if reservedMethods[exported(texts[i])] {
			texts[i] += "_child"
		}
	}
	for i, method := range (scope{}).names(texts) {
		e.writeAccessor(k.goName, method, k.accessors[i])
	}
}

func (e *emitter) writeAccessor(receiver, method string, a accessor) {
	label, t, child := e.grammar.Labels[a.label], e.typeOf(a), jen.Id("child")
	find := func(how string) jen.Code { return jen.Id("n").Dot("Node").Call().Dot(how).Call(jen.Lit(label)) }
	signature := jen.Func().Params(jen.Id("n").Id(receiver)).Id(method).Params()
	switch {
	case a.count&often != 0:
		e.doc("%s returns the children labelled %s, in order.", method, mention(label))
		e.file.Add(signature).Index().Add(t.code()).Block(
			jen.Var().Id("all").Index().Add(t.code()),
			jen.For(jen.Add(child).Op(":=").Range().Add(find("All"))).Block(
				jen.Id("all").Op("=").Append(jen.Id("all"), t.of(child)),
			),
			jen.Return(jen.Id("all")),
		)
	case a.count&never != 0:
		e.doc("%s returns the child labelled %s, and whether there is one.", method, mention(label))
		e.file.Add(signature).Params(t.code(), jen.Bool()).BlockFunc(func(g *jen.Group) {
			exists := jen.Add(child).Dot("Exists").Call()
			g.Add(child).Op(":=").Add(find("Child"))
			if t.as != "" {
				g.If(jen.Op("!").Add(exists)).Block(jen.Return(jen.Nil(), jen.Id(e.declare("false", ""))))
			}
			g.Return(t.of(child), exists)
		})
	default:
		e.doc("%s returns the child labelled %s.", method, mention(label))
		e.file.Add(signature).Add(t.code()).Block(jen.Return(t.of(find("Child"))))
	}
}
