package emit

import (
	"cmp"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A kind is the nodes that have one name: that of their alternative, or else of their rule.
// It is a concrete Go type.
type kind struct {
	name      string
	goName    string
	rule      table.Symbol // the first that gives it
	rules     []table.Rule
	accessors []accessor
}

// A union is a rule that gives one node of several kinds. It is a Go interface.
type union struct {
	rule     table.Symbol
	goName   string
	members  []*kind
	declared bool // that of a hidden rule is only if an accessor returns it
}

func (u *union) holds(kinds []*kind) bool {
	return !slices.ContainsFunc(kinds, func(k *kind) bool { return !slices.Contains(u.members, k) })
}

// nodeTypes are the types of a grammar's tree.
type nodeTypes struct {
	kinds     []*kind
	kindOf    map[table.Rule]*kind // nil for a rule whose node has no name
	unions    []*union
	ruleNames map[table.Symbol]string // the Go name of each original, without the prefix and "Node"

	// Only a grammar that names an alternative or hides a rule has these, so others declare no new name.
	typedName, anyName, missingName string
}

// findKinds groups the rules by the names of their nodes.
func (e *emitter) findKinds() {
	g, byName := e.grammar, map[string]*kind{}
	e.kindOf = map[table.Rule]*kind{}
	for _, s := range g.Named {
		for _, r := range g.RulesOf[s] {
			if !g.Symbols[s].Shows() || g.LeavesNoNode(&g.Rules[r]) {
				continue
			}
			name := cmp.Or(g.Rules[r].Name, g.Symbols[s].Name)
			if byName[name] == nil {
				byName[name] = &kind{name: name, rule: s}
				e.kinds = append(e.kinds, byName[name])
			}
			e.kindOf[r] = byName[name]
			byName[name].rules = append(byName[name].rules, r)
		}
	}
	for _, s := range g.Named {
		if a := e.useOf(s); a.count == once && len(a.kinds) > 1 && !slices.Contains(a.kinds, nil) {
			e.unions = append(e.unions, &union{rule: s, members: a.kinds, declared: !g.Symbols[s].Hidden})
		}
	}
	for _, k := range e.kinds {
		k.accessors = e.accessorsOf(k.rules)
		for _, a := range k.accessors {
			if u := e.unionFor(a); u != nil {
				u.declared = true
			}
		}
	}
	e.unions = slices.DeleteFunc(e.unions, func(u *union) bool { return !u.declared })
}

// unionFor returns the smallest union that holds what a label can be on, if that is several kinds.
// Among equals, it is the one that the label is written on.
func (e *emitter) unionFor(a accessor) (best *union) {
	for _, u := range e.unions {
		switch {
		case len(a.kinds) < 2 || !u.holds(a.kinds):
		case best == nil, len(u.members) < len(best.members), len(u.members) == len(best.members) && u.rule == a.written:
			best = u
		}
	}
	return best
}

// nameRules goes before all other naming, so that nothing takes a rule's name.
func (e *emitter) nameRules() {
	g := e.grammar
	var shown []table.Symbol
	var texts []string
	for _, s := range g.Named {
		if g.Symbols[s].Shows() {
			shown, texts = append(shown, s), append(texts, g.Symbols[s].Name)
		}
	}
	e.ruleNames = map[table.Symbol]string{}
	for i, name := range (scope{}).names(texts) {
		e.ruleNames[shown[i]], e.names[name+"Node"] = name, true
	}
}

// nameKinds goes after all other naming, so that naming an alternative renames nothing else.
func (e *emitter) nameKinds() {
	g, used := e.grammar, e.stems("Node")
	goName := func(stem string) string { return e.public(stem + "Node") }
	stems := map[string]string{} // by the name of a rule
	for s, stem := range e.ruleNames {
		stems[g.Symbols[s].Name] = stem
	}
	for _, u := range e.unions {
		u.goName = goName(e.ruleNames[u.rule])
		delete(stems, g.Symbols[u.rule].Name)
	}
	var unnamed []*kind
	var texts []string
	for _, k := range e.kinds {
		isUnion := slices.ContainsFunc(e.unions, func(u *union) bool { return g.Symbols[u.rule].Name == k.name })
		switch stem, ok := stems[k.name]; {
		case ok:
			k.goName = goName(stem)
		case isUnion:
			unnamed, texts = append(unnamed, k), append(texts, "other_"+k.name)
		default:
			unnamed, texts = append(unnamed, k), append(texts, k.name)
		}
	}
	for i, stem := range used.names(texts) {
		unnamed[i].goName = goName(stem)
	}
	if g.HasOutline() {
		e.anyName, e.missingName = goName(used.numbered("Any")), goName(used.numbered("Missing"))
		e.typedName = e.public(e.names.numbered("Typed"))
	}
}
