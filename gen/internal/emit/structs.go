package emit

import "github.com/dave/jennifer/jen"

// nameStructs serves the rules first, so that a field never takes a rule's name.
func (e *emitter) nameStructs(structs []*structType) {
	var ofRules []*structType
	var texts []string
	for _, s := range structs {
		if s.isRule {
			ofRules, texts = append(ofRules, s), append(texts, e.grammar.Symbols[s.rule].Name)
		}
	}
	used, stems := scope{}, map[*structType]string{}
	for i, stem := range used.names(texts) {
		stems[ofRules[i]] = stem
	}
	e.structNames = map[*structType]string{}
	for _, s := range structs {
		switch rule := e.grammar.Symbols[s.rule].Name; {
		case s.isRule:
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
		case s.holder == nil:
			e.doc("%s is an object in the list that the rule %s gives.", name, mention(rule))
		default:
			e.doc("%s is an object under the key %s of [%s].", name, mention(s.key), e.structNames[s.holder])
		}
		keys := make([]string, len(s.fields))
		for i, f := range s.fields {
			keys[i] = f.key
		}
		e.file.Type().Id(name).StructFunc(func(fields *jen.Group) {
			for i, name := range (scope{}).names(keys) {
				f, option := s.fields[i], ",omitempty"
				if f.typ.kind == 0 {
					option = ",omitzero" // a runtime.Value is a struct, which is never empty
				}
				fields.Id(name).Add(e.typeCode(f.typ)).Tag(map[string]string{"json": f.key + option})
			}
		})
	}
}

func (e *emitter) typeCode(t valueType) *jen.Statement {
	switch t.kind {
	case boolKind:
		return jen.Bool()
	case numberKind:
		return jen.Op("*").Float64()
	case textKind:
		return jen.String()
	case objectKind:
		return jen.Op("*").Id(e.structNames[t.object])
	case listKind:
		if t.element.kind == numberKind {
			return jen.Index().Float64() // the pointer is for null, which no list holds
		}
		return jen.Index().Add(e.typeCode(*t.element))
	}
	return rt("Value")
}
