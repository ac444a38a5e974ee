package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"
)

// docWidth is where a list of names in a comment is broken.
const docWidth = 100

// marker is the method that only the members of u have.
func (u *union) marker() string { return "is" + u.goName }

// writeUnions writes the interfaces, and what turns a runtime.Node into one.
func (e *emitter) writeUnions() {
	if e.typedName == "" {
		return
	}
	e.doc("%s is a node of any type.", e.declare(e.anyName, ""))
	e.file.Type().Id(e.anyName).Interface(jen.Id("Node").Params().Add(rt("Node")), jen.Id("String").Params().String())
	for _, u := range e.unions {
		e.writeUnion(u)
	}
	e.doc("%s stands for a phrase that the input lacks, which the parser assumed. It has no text and no children.",
		e.declare(e.missingName, ""))
	e.file.Type().Id(e.missingName).Add(rt("Node"))
	e.writeNodeMethods(e.missingName)
	e.writeMarkers(e.missingName)
	e.writeTyped()
}

// writeUnion gives u the markers of the unions that hold all of it too, so that it can be assigned to those.
func (e *emitter) writeUnion(u *union) {
	rule := e.grammar.Symbols[u.rule].Name
	var members strings.Builder
	column := 0
	for _, k := range u.members {
		column += len(k.goName) + len("[], ")
		if column > docWidth {
			members.WriteByte('\n')
			column = len(k.goName)
		}
		members.WriteString("[" + k.goName + "], ")
	}
	e.doc("%s is a node that the rule %s gives. Its type is one of\n%sor [%s].", e.declare(u.goName, rule), mention(rule), &members, e.missingName)
	e.file.Type().Id(u.goName).InterfaceFunc(func(g *jen.Group) {
		g.Id(e.anyName)
		for _, outer := range e.unions {
			if outer.holds(u.members) {
				g.Id(outer.marker()).Params()
			}
		}
	})
}

// writeMarkers makes a type a member of each union that holds these kinds.
func (e *emitter) writeMarkers(receiver string, kinds ...*kind) {
	for _, u := range e.unions {
		if u.holds(kinds) {
			e.file.Line()
			e.file.Func().Params(jen.Id(receiver)).Id(u.marker()).Params().Block()
		}
	}
}

func (e *emitter) writeTyped() {
	n := func(method string) *jen.Statement { return jen.Id("n").Dot(method).Call() }
	param := jen.Id("n").Add(rt("Node"))
	e.doc("%s returns n with its type, for a type switch. It returns nil for a token, a wildcard or a group.", e.declare(e.typedName, ""))
	e.file.Func().Id(e.typedName).Params(param).Id(e.anyName).Block(
		jen.If(n("IsToken")).Block(jen.Return(jen.Nil())),
		jen.If(jen.Op("!").Add(n("Exists")).Op("||").Add(n("Inserted"))).Block(jen.Return(jen.Id(e.missingName).Call(jen.Id("n")))),
		jen.Switch(n("Name")).BlockFunc(func(g *jen.Group) {
			for _, k := range e.kinds {
				g.Case(jen.Lit(k.name)).Block(jen.Return(jen.Id(k.goName).Call(jen.Id("n"))))
			}
		}),
		jen.Return(jen.Nil()),
	)
	if len(e.unions) == 0 {
		return
	}
	e.file.Line()
	e.file.Func().Id(e.declare(e.private("As"), "")).Types(jen.Id("union").Id(e.anyName)).Params(param).Id("union").Block(
		jen.List(jen.Id("member"), jen.Id("_")).Op(":=").Id(e.typedName).Call(jen.Id("n")).Assert(jen.Id("union")),
		jen.Return(jen.Id("member")),
	)
}
