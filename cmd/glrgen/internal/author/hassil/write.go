package hassil

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/language"

	"github.com/glrgen/glrgen/grammarlang"
)

const header = `// Home Assistant's sentences, imported by glrgen. The value is {intent: NAME, ...slots}.
// The caller supplies the lists that begin with @, and gives each entry of @name its domain.
`

const settings = `
// Nothing but a filler may be skipped in a good parse, so a sentence that denies or asks is no command.
skip cost 100 ;
`

// A writer writes the grammar of some sentences.
type writer struct {
	binder
	converter
	bytes.Buffer
	bound map[*block][]*node
	taken map[string]int // by name: the last number that was put after it, or 1
	// freeText names the one wildcard that all lists of free text share, since each wildcard is more arcs for each word.
	freeText string
}

func (s *sentences) write() []byte {
	w := &writer{
		binder:    binder{sentences: s, shared: map[string]*definition{}},
		converter: converter{s.unspaced, map[*definition]bool{}},
		bound:     map[*block][]*node{}, taken: map[string]int{},
	}
	if tag, err := language.Parse(s.language); err != nil || tag.IsRoot() {
		s.origin.errorf("%q is not the code of a language, such as de or pt-BR", s.language)
	}
	for _, b := range s.blocks {
		w.bindBlock(b)
	}
	s.blocks = slices.DeleteFunc(s.blocks, func(b *block) bool { return len(w.bound[b]) == 0 })
	if len(s.blocks) == 0 && !s.ds.HasErrors() {
		s.origin.errorf("there are no sentences here; a file has them under intents, then a name, then data")
	}
	if s.ds.HasErrors() {
		return nil
	}
	w.nameDefinitions()
	intents := w.intentRules()
	rules, lists := w.definitions()
	w.writeSettings()
	w.section("Intents", intents)
	w.section("Expansion rules", rules)
	w.section("Lists", lists)
	if w.freeText != "" {
		fmt.Fprintf(&w.Buffer, "\nwildcard %s trimmed cost 0 ;\n", w.freeText)
	}
	return w.Bytes()
}

func (w *writer) bindBlock(b *block) {
	w.block, w.seen = b, map[string]*definition{}
	for _, e := range b.templates {
		n, err := w.template(e)
		if f, ok := errors.AsType[*fault](err); ok {
			w.leaveOut(f)
		} else if c := w.unmet(n); c != nil {
			e.warnf("this sentence is left out: it requires the context %s, which none of its lists gives", c.key)
		} else if !n.words {
			e.warnf("this sentence is left out: it has no words")
		} else {
			w.bound[b] = append(w.bound[b], n)
			w.checkSupplied(e, n)
		}
	}
}

func (w *writer) leaveOut(f *fault) {
	if w.lenient {
		f.at.warnf("this is left out, with any sentence that uses it: %v", f)
	} else {
		f.at.errorf("this cannot be imported: %v", f)
	}
}

// checkSupplied warns of a list that is not defined, and is none of those that Home Assistant supplies.
func (w *writer) checkSupplied(e entry, n *node) {
	n.hasList(func(name string) bool {
		if w.seen["{"+name+"}"].supplied != nil && name != namesList && name != "area" && name != "floor" {
			e.warnf("the list {%s} is not defined, so the caller must supply it as @%[1]s", name)
		}
		return false
	}, map[*definition]bool{})
}

// newName returns a name that nothing else has.
func (w *writer) newName(wanted string) string {
	wanted = strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.L, unicode.M, unicode.N) {
			return r
		}
		return '_'
	}, cmp.Or(wanted, "_"))
	name := wanted
	for w.taken[name] > 0 {
		w.taken[wanted]++
		name = wanted + "_" + strconv.Itoa(w.taken[wanted])
	}
	w.taken[name] = 1
	return name
}

// nameDefinitions gives rules their own names before lists, and adds a suffix only where one has several forms.
func (w *writer) nameDefinitions() {
	type identity struct {
		name   string
		isList bool
	}
	forms := map[identity]int{}
	for _, d := range w.order {
		forms[identity{d.original, d.isList}]++
	}
	for _, lists := range []bool{false, true} {
		for _, d := range w.order {
			if d.isList != lists {
				continue
			}
			name := d.original
			if lists && forms[identity{d.original, false}] > 0 {
				name += "_list"
			}
			if forms[identity{d.original, lists}] > 1 {
				name += d.suffix
			}
			d.name = w.newName(name)
		}
	}
}

// intentRules returns the start rule, a rule for each intent, and one for each of its combinations of slots.
func (w *writer) intentRules() []*grammarlang.Rule {
	rules := map[[2]string]*grammarlang.Rule{}
	start := &grammarlang.Rule{Name: grammarlang.Name{Text: w.newName("Sentence")}}
	decls := []*grammarlang.Rule{start}
	below := func(parent *grammarlang.Rule, key [2]string, name string) *grammarlang.Rule {
		if rules[key] == nil {
			rules[key] = &grammarlang.Rule{Name: grammarlang.Name{Text: w.newName(name)}}
			parent.Alts = append(parent.Alts, &grammarlang.Alt{Items: []*grammarlang.Item{{Term: &grammarlang.Ref{Name: rules[key].Name.Text}}}})
			decls = append(decls, rules[key])
		}
		return rules[key]
	}
	for _, b := range w.blocks {
		rule := below(start, [2]string{b.intent}, b.intent)
		if b.combination != "" {
			rule = below(rule, [2]string{b.intent, b.combination}, b.intent+"_"+b.combination)
		}
		rule.Alts = append(rule.Alts, w.blockAlt(b))
	}
	return decls
}

// blockAlt returns `slots:(templates) -> { intent: NAME, fixed slots } + slots`.
func (w *writer) blockAlt(b *block) *grammarlang.Alt {
	const label = "slots"
	group := new(grammarlang.Group)
	item := &grammarlang.Item{Term: group}
	fixed := new(grammarlang.Object)
	setField(fixed, "intent", &grammarlang.Literal{Text: b.intent})
	for _, f := range b.slots.Fields {
		setField(fixed, f.Key.Text, f.Value)
	}
	alt := &grammarlang.Alt{Items: []*grammarlang.Item{item}, Value: fixed}
	for _, n := range w.bound[b] {
		group.Alts = append(group.Alts, w.alternatives(n, sides{})...)
		if len(n.slots) > 0 {
			item.Label.Text = label
			alt.Value = &grammarlang.Binary{Op: '+', Left: fixed, Right: &grammarlang.Ref{Name: label}}
		}
	}
	return alt
}

// definitions converts those that are used. Each comes after all its users, which say where it is touched.
func (w *writer) definitions() (rules, lists []*grammarlang.Rule) {
	for _, d := range slices.Backward(w.order) {
		switch {
		case !w.used[d]:
		case d.isList:
			lists = append(lists, w.list(d))
		default:
			rules = append(rules, &grammarlang.Rule{Name: grammarlang.Name{Text: d.name}, Alts: w.alternatives(d.body, d.touched)})
		}
	}
	byName := func(a, b *grammarlang.Rule) int { return strings.Compare(a.Name.Text, b.Name.Text) }
	slices.SortFunc(rules, byName)
	slices.SortFunc(lists, byName)
	return rules, lists
}

func (w *writer) list(d *definition) *grammarlang.Rule {
	rule := &grammarlang.Rule{Name: grammarlang.Name{Text: d.name}}
	switch {
	case d.wildcard:
		if w.freeText == "" {
			w.freeText = w.newName("free_text")
		}
		rule.Alts = []*grammarlang.Alt{{Items: []*grammarlang.Item{{Term: &grammarlang.Ref{Name: w.freeText}}}}}
	case d.supplied != nil:
		rule.Alts = []*grammarlang.Alt{{Items: []*grammarlang.Item{d.listItem()}}}
	case d.numbers != nil:
		alt := &grammarlang.Alt{Items: []*grammarlang.Item{d.numbers.item()}}
		if d.numbers.multiplier != 1 {
			alt.Items[0].Label.Text = "n"
			alt.Value = &grammarlang.Binary{Op: '*', Left: &grammarlang.Ref{Name: "n"}, Right: &grammarlang.Number{Value: d.numbers.multiplier}}
		}
		rule.Alts = []*grammarlang.Alt{alt}
	}
	for _, v := range d.values {
		alts := w.alternatives(v.in, d.touched)
		if len(alts) > 1 {
			alts = []*grammarlang.Alt{{Items: []*grammarlang.Item{{Term: &grammarlang.Group{Alts: alts}}}}}
		}
		alts[0].Value = v.out
		rule.Alts = append(rule.Alts, alts[0])
	}
	return rule
}

// maxSkipPhrases bounds what one skip word with optional parts stands for.
const maxSkipPhrases = 100

func (w *writer) writeSettings() {
	fmt.Fprintf(&w.Buffer, "%sgrammar intents\n\nlanguage %q ;\n", header, w.language)
	if w.unspaced {
		w.WriteString("unspaced ;\n")
	}
	w.WriteString("\n// Among several matches, choose as hassil does.\n")
	if slices.ContainsFunc(w.order, func(d *definition) bool { return d.original == namesList && d.supplied != nil }) {
		w.WriteString("prefer list name ;\n")
	}
	w.WriteString("prefer literals ;\n" + settings)
	base, _, _ := strings.Cut(strings.ToLower(w.language), "-")
	if words, ok := negations[base]; ok {
		fmt.Fprintf(&w.Buffer, "negation \"%s\" ;\n", strings.ReplaceAll(words, "|", `" "`))
	}
	fillers := &grammarlang.Directive{Keyword: grammarlang.Name{Text: "filler"}}
	listed := map[string]bool{"": true}
	for _, e := range w.skipWords {
		var phrases []string
		n, err := parseTemplate(e.text())
		if err == nil {
			phrases, _ = n.phrases(maxSkipPhrases)
		}
		if phrases == nil {
			e.warnf("this skip word is left out: it must be a text, or a choice of at most %d", maxSkipPhrases)
		}
		for _, phrase := range phrases {
			arg := grammarlang.Arg{Kind: grammarlang.StringArg, Text: strings.Join(strings.Fields(phrase), " ")}
			if !listed[arg.Text] {
				listed[arg.Text] = true
				fillers.Args = append(fillers.Args, arg)
			}
		}
	}
	if len(fillers.Args) > 0 {
		w.WriteString(grammarlang.PrintDecl(fillers) + "\n")
	}
}

func (w *writer) section(title string, decls []*grammarlang.Rule) {
	if len(decls) > 0 {
		fmt.Fprintf(&w.Buffer, "\n// %s\n", title)
	}
	for _, d := range decls {
		fmt.Fprintf(&w.Buffer, "\n%s\n", grammarlang.PrintDecl(d))
	}
}
