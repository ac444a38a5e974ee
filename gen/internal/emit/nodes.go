package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/glrgen/glrgen/internal/table"
)

// reservedMethods may not be accessors: our own, and those whose signatures go vet prescribes.
var reservedMethods = scope{
	"Node": true, "String": true,
	"GobDecode": true, "GobEncode": true, "MarshalJSON": true, "MarshalXML": true, "UnmarshalJSON": true, "UnmarshalXML": true,
	"ReadByte": true, "ReadRune": true, "UnreadByte": true, "UnreadRune": true, "WriteByte": true,
}

func (e *emitter) nameNodes() {
	g := e.grammar
	var texts []string
	for _, s := range g.Named {
		if g.Symbols[s].Shows() {
			e.typed, texts = append(e.typed, s), append(texts, g.Symbols[s].Name)
		}
	}
	e.nodeNames = map[table.Symbol]string{}
	for i, name := range (scope{}).names(texts) {
		e.nodeNames[e.typed[i]], e.names[name+"Node"] = e.public(name+"Node"), true
	}
}

// A nodeType is the name of a rule's node type, or "" for runtime.Node.
type nodeType string

// nodeType returns the type of a node that is one of these originals.
func (e *emitter) nodeType(symbols ...table.Symbol) nodeType {
	if len(symbols) > 1 {
		return ""
	}
	return nodeType(e.nodeNames[symbols[0]])
}

func (t nodeType) code() *jen.Statement {
	if t == "" {
		return rt("Node")
	}
	return jen.Id(string(t))
}

// of converts a runtime.Node.
func (t nodeType) of(node jen.Code) jen.Code {
	if t == "" {
		return node
	}
	return t.code().Call(node)
}

// writeNodes gives the methods Node and String only to the types that callers are handed, or that have other
// methods. A large grammar has thousands of others, and methods take most of the compiler's memory.
func (e *emitter) writeNodes() {
	g := e.grammar
	accessorsByRule := map[table.Symbol][]accessor{}
	handedOut := map[nodeType]bool{e.nodeType(g.Original[g.Start()]): true}
	for _, s := range e.starts {
		handedOut[s.root] = true
	}
	for _, s := range e.typed {
		if !e.Opaque[s] {
			accessorsByRule[s] = accessorsOf(g, s)
		}
		for _, a := range accessorsByRule[s] {
			handedOut[e.nodeType(a.symbols...)] = true
		}
	}
	for _, s := range e.typed {
		name := e.declare(e.nodeNames[s], g.Symbols[s].Name)
		e.doc("%s is a node of the rule %s.", name, mention(g.Symbols[s].Name))
		e.file.Type().Id(name).Add(rt("Node"))
		accessors := accessorsByRule[s]
		if accessors == nil && !handedOut[nodeType(name)] {
			continue
		}
		e.doc("Node returns n without its type, for its text, span and children.")
		e.file.Func().Params(jen.Id("n").Id(name)).Id("Node").Params().Add(rt("Node")).
			Values(jen.Return(rt("Node").Call(jen.Id("n"))))
		e.doc("String returns the subtree as text.")
		e.file.Func().Params(jen.Id("n").Id(name)).Id("String").Params().String().
			Values(jen.Return(jen.Id("n").Dot("Node").Call().Dot("String").Call()))

		texts := make([]string, len(accessors))
		for i, a := range accessors {
			if texts[i] = g.Labels[a.label]; reservedMethods[exported(texts[i])] {
				texts[i] += "_child"
			}
		}
		for i, method := range (scope{}).names(texts) {
			e.writeAccessor(name, method, accessors[i])
		}
	}
}

func (e *emitter) writeAccessor(receiver, method string, a accessor) {
	label, t, child := e.grammar.Labels[a.label], e.nodeType(a.symbols...), jen.Id("child")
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
		e.file.Add(signature).Params(t.code(), jen.Bool()).Block(
			jen.Add(child).Op(":=").Add(find("Child")),
			jen.Return(t.of(child), jen.Add(child).Dot("Exists").Call()),
		)
	default:
		e.doc("%s returns the child labelled %s.", method, mention(label))
		e.file.Add(signature).Add(t.code()).Block(jen.Return(t.of(find("Child"))))
	}
}
