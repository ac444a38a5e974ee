package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/glrgen/glrgen/gen/internal/flow"
)

// nameStructs serves the rules first, so that a field never takes a rule's name.
func (e *emitter) nameStructs(structs []*structType) {
	var ofRules []*structType
	var texts []string
	for _, s := range structs {
		if s.isRule {
			ofRules, texts = append(ofRules, s), append(texts, e.grammar.Symbols[s.rule].Name)
		}
	}
	used, stems := e.stems("Value"), map[*structType]string{}
	for i, stem := range used.names(texts) {
		stems[ofRules[i]] = stem
	}
	e.structNames = map[*structType]string{}
	for _, s := range structs {
		switch rule := e.grammar.Symbols[s.rule].Name; {
		case s.isRule:
		case s.frame != nil:
			stems[s] = used.numbered(exported(s.frame.Name + "_" + s.key))
		case s.holder == nil:
			stems[s] = used.numbered(exported(rule + "_item"))
		case used[exported(s.key)]:
			stems[s] = used.numbered(exported(rule + "_" + s.key))
		default:
			stems[s] = used.numbered(exported(s.key))
		}
		e.structNames[s] = e.public(stems[s] + "Value")
	}
}

func (e *emitter) writeStructs(structs []*structType) {
	for _, s := range structs {
		rule := e.grammar.Symbols[s.rule].Name
		name := e.declare(e.structNames[s], rule)
		switch {
		case s.isRule:
			e.doc("%s is an object that the rule %s gives.", name, mention(rule))
		case s.frame != nil:
			e.doc("%s is any of the frames under the key %s of [%s].", name, mention(s.key), s.frame.name)
		case s.holder == nil:
			e.doc("%s is an object in the list that the rule %s gives.", name, mention(rule))
		default:
			e.doc("%s is an object under the key %s of [%s].", name, mention(s.key), e.structNames[s.holder])
		}
		e.file.Type().Id(name).StructFunc(func(g *jen.Group) { e.writeFields(g, s.fields, scope{}) })
	}
}

func (e *emitter) writeFields(g *jen.Group, fields []field, used scope) {
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	for i, name := range used.names(keys) {
		f, option := fields[i], ",omitempty"
		if f.typ.kind == 0 {
			option = ",omitzero" // a runtime.Value is a struct, which is never empty
		}
		g.Id(name).Add(e.typeCode(f.typ)).Tag(map[string]string{"json": f.key + option})
	}
}

func (e *emitter) typeCode(t valueType) *jen.Statement {
	switch t.kind {
	case flow.Bool:
		return jen.Op("*").Bool()
	case flow.Number:
		return jen.Op("*").Float64()
	case flow.Text:
		if t.declared != nil {
			return jen.Id(t.declared.name)
		}
		return jen.String()
	case flow.Object:
		return jen.Op("*").Id(e.objectName(t))
	case flow.List:
		switch t.element.kind { // the pointer of these is for null, which no list holds
		case flow.Bool:
			return jen.Index().Bool()
		case flow.Number:
			return jen.Index().Float64()
		}
		return jen.Index().Add(e.typeCode(*t.element))
	}
	return rt("Value")
}

func (e *emitter) objectName(t valueType) string {
	if t.declared != nil {
		return t.declared.name
	}
	return e.structNames[t.object]
}
