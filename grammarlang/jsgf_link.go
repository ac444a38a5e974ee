package grammarlang

import (
	"iter"
	"slices"
	"strconv"
)

// A jsgfLinker makes JSGF files self-contained: it copies in the rules that they import and removes
// what .glr has no form for. JSGF has a name space for each file and .glr has one in all, so it
// runs once, when every file of the grammar has been read.
type jsgfLinker struct {
	resolver *jsgfResolver
	ds       *Diagnostics
	rules    []*jsgfRule // those in use
	targets  map[*Ref]*jsgfRule
	unknown  map[string]*jsgfRule // stand-ins for references that are in error
	taken    map[string]bool      // names
}

func linkJSGF(l *loader) {
	k := &jsgfLinker{
		resolver: newJSGFResolver(l), ds: &l.ds,
		targets: map[*Ref]*jsgfRule{}, unknown: map[string]*jsgfRule{}, taken: declaredNames(l.grammar.Files),
	}
	for _, g := range l.jsgf {
		k.resolver.scope(g) // a bad import is an error even if it is not used
		for _, rule := range g.rules {
			k.use(rule, g.file)
		}
	}
	k.resolve()
	k.removeVoid()
	k.rename()
	if main := l.jsgf[0]; main.file == l.grammar.Files[0] {
		k.addStart(main)
	}
	k.applyTags()
	for _, rule := range k.rules {
		if !rule.void {
			rule.home.Decls = append(rule.home.Decls, rule.Rule)
		}
	}
}

func declaredNames(files []*File) map[string]bool {
	names := map[string]bool{}
	for _, f := range files {
		for _, d := range f.Decls {
			switch d := d.(type) {
			case *Rule:
				names[d.Name.Text] = true
			case *Directive:
				if (d.Keyword.Text == "token" || d.Keyword.Text == "wildcard") && len(d.Args) > 0 {
					names[d.Args[0].Text] = true
				}
			}
		}
	}
	return names
}

// allItems yields the items of alts, and of the groups among them.
func allItems(alts []*Alt) iter.Seq[*Item] {
	return func(yield func(*Item) bool) { walkItems(alts, yield) }
}

func walkItems(alts []*Alt, yield func(*Item) bool) bool {
	for _, alt := range alts {
		for _, item := range alt.Items {
			if !yield(item) {
				return false
			}
			if group, ok := item.Term.(*Group); ok && !walkItems(group.Alts, yield) {
				return false
			}
		}
	}
	return true
}

func (k *jsgfLinker) use(rule *jsgfRule, home *File) {
	if rule.home == nil {
		rule.home = home
		k.rules = append(k.rules, rule)
	}
}

// resolve finds the target of every reference, and adds imported rules to k.rules as it meets them.
func (k *jsgfLinker) resolve() {
	for i := 0; i != len(k.rules); i++ {
		rule := k.rules[i]
		for item := range allItems(rule.Alts) {
			ref, ok := item.Term.(*Ref)
			if !ok || ref.Name == voidRule {
				continue
			}
			target := k.resolver.rule(rule.grammar, ref)
			if target == nil {
				target = k.standIn(rule.grammar, ref)
			}
			k.use(target, rule.home)
			k.targets[ref] = target
			if n := len(target.users); n == 0 || target.users[n-1] != rule {
				target.users = append(target.users, rule)
			}
		}
	}
}

// standIn gives a rule with no body, so that the generator does not report ref a second time.
func (k *jsgfLinker) standIn(g *jsgfGrammar, ref *Ref) *jsgfRule {
	if k.unknown[ref.Name] == nil {
		k.unknown[ref.Name] = &jsgfRule{Rule: &Rule{Span: ref.Span, Name: Name{ref.From, ref.Name}}, grammar: g, written: ref.Name}
	}
	return k.unknown[ref.Name]
}

// removeVoid drops whatever needs <VOID>, up to whole rules and so on through their users.
func (k *jsgfLinker) removeVoid() {
	queue := slices.Clone(k.rules)
	queued := map[*jsgfRule]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		rule := queue[0]
		queued[rule] = false
		if len(rule.Alts) == 0 {
			continue
		}
		if rule.Alts = k.withoutVoid(rule.grammar, rule.Alts); len(rule.Alts) > 0 {
			continue
		}
		rule.void = true
		for _, user := range rule.users {
			if !queued[user] {
				queued[user], queue = true, append(queue, user)
			}
		}
	}
}

func (k *jsgfLinker) withoutVoid(g *jsgfGrammar, alts []*Alt) []*Alt {
	return slices.DeleteFunc(alts, func(alt *Alt) (void bool) {
		alt.Items = slices.DeleteFunc(alt.Items, func(item *Item) bool {
			switch {
			case !k.isVoid(g, item.Term):
				return false
			case item.Repeat == Once || item.Repeat == OneOrMore:
				void = true
			case g.tags[item] != nil: // it matches nothing, but its tag still counts
				item.Term, item.Repeat = emptyGroup(item.Span, nil), Once
				return false
			}
			return true
		})
		return void
	})
}

// isVoid reports whether t can never match. It prunes a group to find out.
func (k *jsgfLinker) isVoid(g *jsgfGrammar, t Term) bool {
	switch t := t.(type) {
	case *Ref:
		return t.Name == voidRule || k.targets[t].void
	case *Group:
		t.Alts = k.withoutVoid(g, t.Alts)
		return len(t.Alts) == 0
	}
	return false
}

// rename gives each rule a name of its own. The public rules of a file in the grammar keep theirs,
// since other files may use them; the rest do if they can.
func (k *jsgfLinker) rename() {
	fixed := func(rule *jsgfRule) bool { return rule.public && rule.home == rule.grammar.file }
	for _, rule := range k.rules {
		if fixed(rule) {
			k.taken[rule.written] = true
		}
	}
	var clashing []*jsgfRule
	for _, rule := range k.rules {
		if !fixed(rule) && k.taken[rule.written] {
			clashing = append(clashing, rule)
		}
		k.taken[rule.written] = true
	}
	for _, rule := range clashing {
		rule.Name.Text = k.freeName(rule.grammar.file.Name.Text + "_" + rule.written)
	}
	for ref, target := range k.targets {
		ref.Name = target.Name.Text
	}
}

func (k *jsgfLinker) freeName(base string) string {
	name := base
	for n := 2; k.taken[name]; n++ {
		name = base + strconv.Itoa(n)
	}
	k.taken[name] = true
	return name
}

// addStart makes every public rule of g a way to start.
func (k *jsgfLinker) addStart(g *jsgfGrammar) {
	public := slices.DeleteFunc(slices.Clone(g.rules), func(rule *jsgfRule) bool { return !rule.public || rule.void })
	if len(public) == 0 {
		if i := slices.IndexFunc(g.rules, func(rule *jsgfRule) bool { return rule.public }); i >= 0 {
			k.ds.Errorf(g.rules[i].Name.At, "no public rule can ever match: each needs <VOID> or a weight of zero")
		} else if !k.ds.HasErrors() {
			k.ds.Errorf(g.file.Source.at(0), `the grammar has no public rule to start from; write "public" before one`)
		}
		return
	}
	// What is made up stands just after the header, so that comments stay with their rules.
	top := g.file.Source.at(g.file.Name.At.Offset)
	start := public[0]
	if len(public) > 1 {
		start = &jsgfRule{Rule: &Rule{Span: Span{top, top}, Name: Name{top, k.freeName("Start")}}, grammar: g, home: g.file}
		for _, rule := range public {
			span := Span{rule.Name.At, rule.Name.At}
			ref := &Ref{span, rule.Name.Text}
			start.Alts = append(start.Alts, &Alt{Span: span, Items: []*Item{{Span: span, Term: ref}}})
			k.targets[ref], rule.users = rule, append(rule.users, start)
		}
		k.rules = slices.Insert(k.rules, 0, start)
	}
	g.file.Decls = append(g.file.Decls, nameDirective(top, "start", start.Name))
}
