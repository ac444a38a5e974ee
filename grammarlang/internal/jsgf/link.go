package jsgf

import (
	"iter"
	"slices"
	"strconv"

	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

// A linker makes JSGF files self-contained: it copies in the rules that they import and removes
// what .glr has no form for. JSGF has a name space for each file and .glr has one in all, so it
// runs once, when every file of the grammar has been read.
type linker struct {
	resolver *resolver
	ds       foreign.Reporter
	rules    []*definition // those in use
	targets  map[*foreign.Ref]*definition
	unknown  map[string]*definition // placeholders for references that are in error
	taken    map[string]bool        // names
}

func link(grammars []*grammar, host foreign.Host) {
	k := &linker{
		resolver: newResolver(grammars, host), ds: host,
		targets: map[*foreign.Ref]*definition{}, unknown: map[string]*definition{}, taken: host.DeclaredNames(),
	}
	for _, g := range grammars {
		k.resolver.scope(g) // a bad import is an error even if it is not used
		for _, rule := range g.rules {
			k.use(rule, g.file)
		}
	}
	k.resolve()
	k.removeVoid()
	k.rename()
	if main := grammars[0]; main.file.Main {
		k.addStart(main)
	}
	k.applyTags()
	for _, rule := range k.rules {
		if !rule.void {
			rule.home.Decls = append(rule.home.Decls, rule.Rule)
		}
	}
}

// allItems yields the items of alts, and of the groups among them.
func allItems(alts []*foreign.Alt) iter.Seq[*foreign.Item] {
	return func(yield func(*foreign.Item) bool) { walkItems(alts, yield) }
}

func walkItems(alts []*foreign.Alt, yield func(*foreign.Item) bool) bool {
	for _, alt := range alts {
		for _, item := range alt.Items {
			if !yield(item) {
				return false
			}
			if group, ok := item.Term.(*foreign.Group); ok && !walkItems(group.Alts, yield) {
				return false
			}
		}
	}
	return true
}

func (k *linker) use(rule *definition, home *foreign.File) {
	if rule.home == nil {
		rule.home = home
		k.rules = append(k.rules, rule)
	}
}

// resolve finds the target of every reference, and adds imported rules to k.rules as it meets them.
func (k *linker) resolve() {
	for i := 0; i != len(k.rules); i++ {
		rule := k.rules[i]
		for item := range allItems(rule.Alts) {
			ref, ok := item.Term.(*foreign.Ref)
			if !ok || ref.Name == voidRule {
				continue
			}
			target := k.resolver.rule(rule.grammar, ref)
			if target == nil {
				target = k.placeholder(rule.grammar, ref)
			}
			k.use(target, rule.home)
			k.targets[ref] = target
			if n := len(target.users); n == 0 || target.users[n-1] != rule {
				target.users = append(target.users, rule)
			}
		}
	}
}

// placeholder gives a rule with no body, so that the generator does not report ref a second time.
func (k *linker) placeholder(g *grammar, ref *foreign.Ref) *definition {
	if k.unknown[ref.Name] == nil {
		k.unknown[ref.Name] = &definition{Rule: &foreign.Rule{Span: ref.Span, Name: foreign.Name{At: ref.From, Text: ref.Name}}, grammar: g, written: ref.Name}
	}
	return k.unknown[ref.Name]
}

// removeVoid drops whatever needs <VOID>, up to whole rules and so on through their users.
func (k *linker) removeVoid() {
	queue := slices.Clone(k.rules)
	queued := map[*definition]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		rule := queue[0]
		queued[rule] = false
		if len(rule.Alts) == 0 {
			continue
		}
		rule.Alts = k.withoutVoid(rule.grammar, rule.Alts)
		if len(rule.Alts) > 0 {
			continue
		}
		rule.void = true
		for _, user := range rule.users {
			if !queued[user] {
				queued[user] = true
				queue = append(queue, user)
			}
		}
	}
}

func (k *linker) withoutVoid(g *grammar, alts []*foreign.Alt) []*foreign.Alt {
	return slices.DeleteFunc(alts, func(alt *foreign.Alt) (void bool) {
		alt.Items = slices.DeleteFunc(alt.Items, func(item *foreign.Item) bool {
			switch {
			case !k.isVoid(g, item.Term):
				return false
			case item.Repeat == foreign.Once || item.Repeat == foreign.OneOrMore:
				void = true
			case g.tags[item] != nil: // it matches nothing, but its tag still counts
				item.Term, item.Repeat = emptyGroup(item.Span, nil), foreign.Once
				return false
			}
			return true
		})
		return void
	})
}

// isVoid reports whether t can never match. It prunes a group to find out.
func (k *linker) isVoid(g *grammar, t foreign.Term) bool {
	switch t := t.(type) {
	case *foreign.Ref:
		return t.Name == voidRule || k.targets[t].void
	case *foreign.Group:
		t.Alts = k.withoutVoid(g, t.Alts)
		return len(t.Alts) == 0
	}
	return false
}

// rename gives each rule a name of its own. The public rules of a file in the grammar keep theirs,
// since other files may use them; the rest do if they can.
func (k *linker) rename() {
	fixed := func(rule *definition) bool { return rule.public && rule.home == rule.grammar.file }
	for _, rule := range k.rules {
		if fixed(rule) {
			k.taken[rule.written] = true
		}
	}
	var clashing []*definition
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

func (k *linker) freeName(base string) string {
	name := base
	for n := 2; k.taken[name]; n++ {
		name = base + strconv.Itoa(n)
	}
	k.taken[name] = true
	return name
}

// addStart makes every public rule of g a way to start.
func (k *linker) addStart(g *grammar) {
	public := slices.DeleteFunc(slices.Clone(g.rules), func(rule *definition) bool { return !rule.public || rule.void })
	if len(public) == 0 {
		if i := slices.IndexFunc(g.rules, func(rule *definition) bool { return rule.public }); i >= 0 {
			k.ds.Errorf(g.rules[i].Name.At, "no public rule can ever match: each needs <VOID> or a weight of zero")
		} else if !k.ds.HasErrors() {
			k.ds.Errorf(g.file.Source.At(0), `the grammar has no public rule to start from; write "public" before one`)
		}
		return
	}
	// What is made up stands just after the header, so that comments stay with their rules.
	top := g.file.Source.At(g.file.Name.At.Offset)
	start := public[0]
	if len(public) > 1 {
		start = &definition{Rule: &foreign.Rule{Span: foreign.Span{From: top, To: top}, Name: foreign.Name{At: top, Text: k.freeName("Start")}}, grammar: g, home: g.file}
		for _, rule := range public {
			span := foreign.Span{From: rule.Name.At, To: rule.Name.At}
			ref := &foreign.Ref{Span: span, Name: rule.Name.Text}
			start.Alts = append(start.Alts, &foreign.Alt{Span: span, Items: []*foreign.Item{{Span: span, Term: ref}}})
			k.targets[ref] = rule
			rule.users = append(rule.users, start)
		}
		k.rules = slices.Insert(k.rules, 0, start)
	}
	g.file.Decls = append(g.file.Decls, foreign.NameDirective(top, "start", start.Name))
}
