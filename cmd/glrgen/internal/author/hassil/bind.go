package hassil

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/glrgen/glrgen/grammarlang"
)

// A shape is what the neighbours of a node need to know of it.
type shape struct {
	words        bool     // it can match some word
	empty        bool     // it can match nothing at all, not even a space
	starts, ends bool     // it can begin, or end, with a letter that would touch its neighbour
	slots        []string // that it can fill
	// depends lists the definitions below it that are not the same in every block.
	depends []string
}

// A definition is an expansion rule or a list, as some blocks see it. One that differs between
// blocks, as a rule with {name} in it does, gives several.
type definition struct {
	shape
	original, suffix string // its name in the YAML, and what tells it from the others of that name
	name             string // in the grammar
	isList           bool
	touched          sides // by the neighbours that it has anywhere

	// One of these says what it is.
	body     *node
	values   []listValue
	numbers  *numbers
	wildcard bool
	supplied *grammarlang.Object // the pattern of a list that the caller supplies
}

type listValue struct {
	in  *node
	out grammarlang.Value
}

// A binder looks up the references of templates.
type binder struct {
	*sentences
	shared map[string]*definition // by what makes each differ
	order  []*definition          // each after those that it uses

	block *block
	seen  map[string]*definition // in this block, by reference; nil while it is being bound
	depth int                    // of the references that are being bound
}

// maxReferences bounds a chain of rules and lists that use each other, over which the binder recurses.
const maxReferences = 100

// A fault is why a template cannot be carried over.
type fault struct {
	at  entry
	err error
}

func (f *fault) Error() string { return f.err.Error() }

// template parses and binds the text of an entry. An error is a *fault.
func (b *binder) template(e entry) (*node, error) {
	n, err := parseTemplate(e.text())
	if err == nil {
		err = b.bind(n)
	}
	if _, located := errors.AsType[*fault](err); err != nil && !located {
		err = &fault{e, err}
	}
	return n, err
}

func (b *binder) bind(n *node) (err error) {
	for _, child := range n.children {
		if err := b.bind(child); err != nil {
			return err
		}
		n.words = n.words || child.words
		n.slots, n.depends = union(n.slots, child.slots), union(n.depends, child.depends)
	}
	switch n.kind {
	case textNode:
		n.shape = b.textShape(n)
	case spaceNode:
		n.empty = b.unspaced
	case sequenceNode:
		n.empty = !slices.ContainsFunc(n.children, func(child *node) bool { return !child.empty })
		n.starts, n.ends = canStart(n.children), canEnd(n.children)
	case choiceNode:
		n.empty = n.optional
		for _, child := range n.children {
			n.empty, n.starts, n.ends = n.empty || child.empty, n.starts || child.starts, n.ends || child.ends
		}
	case permutationNode:
		n.empty = n.optional // hassil puts a space on each side of each item
		if len(n.children) > maxUnordered {
			return fmt.Errorf("it has more than %d items in any order", maxUnordered)
		}
	case rangeNode:
		n.shape, err = b.openShape(), n.numbers.check()
	case ruleNode, listNode:
		n.target, err = b.lookUp(n)
		if err == nil {
			n.shape = n.target.shape
		}
	}
	if n.slot != "" {
		n.slots = []string{n.slot}
	}
	return err
}

const maxUnordered = 10

func (r *numbers) check() error {
	if r.from > r.to || r.step <= 0 || !r.digits && !r.words {
		return errors.New("its range holds no number")
	}
	return nil
}

func union(a, b []string) []string {
	for _, s := range b {
		if !slices.Contains(a, s) {
			a = append(slices.Clip(a), s)
		}
	}
	return a
}

// canStart reports whether a run of nodes can begin with a letter, and canEnd whether it can end with one.
func canStart(nodes []*node) bool {
	i := slices.IndexFunc(nodes, func(n *node) bool { return n.starts || !n.empty })
	return i >= 0 && nodes[i].starts
}

func canEnd(nodes []*node) bool {
	for _, n := range slices.Backward(nodes) {
		if n.ends || !n.empty {
			return n.ends
		}
	}
	return false
}

// textShape has nothing touch where spaces are ignored, since each letter is then a token. A mark is not.
func (b *binder) textShape(n *node) shape {
	if n.isApostrophe() {
		return shape{empty: true}
	}
	first, _ := utf8.DecodeRuneInString(n.text)
	return shape{words: true, starts: !b.unspaced || unicode.IsMark(first), ends: true}
}

func (b *binder) openShape() shape { return shape{words: true, starts: !b.unspaced, ends: true} }

func (b *binder) lookUp(n *node) (*definition, error) {
	reference, own, common := "<"+n.text+">", b.block.rules, b.rules
	if n.kind == listNode {
		reference, own, common = "{"+n.text+"}", b.block.lists, b.lists
	}
	if d, ok := b.seen[reference]; ok && d == nil {
		return nil, fmt.Errorf("%s refers to itself", reference)
	} else if ok {
		return d, nil
	}
	d := &definition{original: n.text, isList: n.kind == listNode}
	e, isOwn := own[n.text]
	if !isOwn {
		e = common[n.text]
	}
	if b.depth == maxReferences {
		return nil, fmt.Errorf("%s is reached through more than %d rules and lists", reference, maxReferences)
	}
	b.seen[reference] = nil
	b.depth++
	err := b.define(d, e)
	b.depth--
	if err != nil {
		delete(b.seen, reference)
		return nil, err
	}
	if isOwn {
		d.depends = union(d.depends, []string{fmt.Sprintf("%s\x00%p", b.block.intent, e.Node)})
	}
	key := reference + strings.Join(d.depends, "\n")
	if b.shared[key] == nil {
		for _, difference := range d.depends {
			label, _, _ := strings.Cut(difference, "\x00")
			d.suffix += "_" + label
		}
		b.shared[key], b.order = d, append(b.order, d)
	}
	b.seen[reference] = b.shared[key]
	return b.shared[key], nil
}

// define fills in d from its entry, which may be absent.
func (b *binder) define(d *definition, e entry) (err error) {
	switch {
	case !d.isList && !e.present():
		return fmt.Errorf("the rule <%s> is not defined", d.original)
	case !d.isList:
		d.body, err = b.template(e)
		if err == nil {
			d.shape = d.body.shape
		}
		return err
	}
	d.shape = b.openShape()
	switch {
	case !e.present():
		b.defineSupplied(d)
	case e.get("wildcard").flag(false):
		d.wildcard = true
	case e.get("range").present():
		return d.defineRange(e.get("range"))
	case e.get("values").present():
		return b.defineValues(d, e.get("values"))
	default:
		return &fault{e, fmt.Errorf("the list {%s} has no values, range or wildcard", d.original)}
	}
	return nil
}

func (d *definition) defineRange(e entry) error {
	d.numbers = &numbers{
		from: e.get("from").number(0), to: e.get("to").number(-1), step: e.get("step").number(1),
		multiplier: e.get("multiplier").number(1), digits: e.get("digits").flag(true), words: e.get("words").flag(true),
	}
	if fractions := e.get("fractions"); fractions.present() {
		d.numbers.step = map[string]float64{"halves": 0.5, "tenths": 0.1}[fractions.text()]
	}
	if other := e.get("words_language"); other.present() {
		other.warnf("words_language is left out: numbers are read in the language of the grammar")
	}
	if err := d.numbers.check(); err != nil {
		return &fault{e, errors.New("a range needs from and to, the lower first, a step above zero, and fractions of halves or tenths")}
	}
	return nil
}

func (b *binder) defineValues(d *definition, values entry) error {
	d.shape = shape{words: true}
	for _, e := range values.items() {
		in, out, context := e, e, entry{}
		if e.is(yaml.MappingNode) {
			in, out, context = e.get("in"), e.get("out"), e.get("context")
		}
		if !in.present() {
			return &fault{e, errors.New("a list's value needs `in`")}
		}
		if !out.present() {
			out = in
		}
		if !b.admits(d, context) {
			continue
		}
		n, err := b.template(in)
		if err != nil {
			return err
		}
		if !n.words {
			in.warnf("this value is left out: it has no words")
			continue
		}
		d.values = append(d.values, listValue{n, out.value(0)})
		d.empty, d.starts, d.ends = d.empty || n.empty, d.starts || n.starts, d.ends || n.ends
		d.depends = union(d.depends, n.depends)
	}
	if len(d.values) == 0 {
		return fmt.Errorf("the list {%s} has no value that fits here", d.original)
	}
	return nil
}

// admits reports whether the block lets a value of a list have some context.
func (b *binder) admits(d *definition, context entry) bool {
	for _, c := range b.block.conditions {
		value := context.get(c.key)
		if c.ofName && d.original != namesList || !value.present() && (c.excluded || !b.givesContext(d.original, c.key)) {
			continue
		}
		d.depends = union(d.depends, []string{c.signature()})
		if fits := value.present() && (len(c.values) == 0 || slices.Contains(c.values, value.Value)); fits == c.excluded {
			return false
		}
	}
	return true
}

// givesContext reports whether some value of a list has a key in its context.
func (b *binder) givesContext(list, key string) bool {
	e, ok := b.block.lists[list]
	if !ok {
		e = b.lists[list]
	}
	return slices.ContainsFunc(e.get("values").items(), func(v entry) bool {
		return v.is(yaml.MappingNode) && v.get("context").get(key).present()
	})
}

// signature tells a condition from others. Up to its NUL it is fit for a name.
func (c *condition) signature() string {
	const named = 2
	label := strings.Join(c.values[:min(len(c.values), named)], "_")
	if len(c.values) > named {
		label += "_etc"
	}
	if c.excluded {
		label = "not_" + label
	}
	return fmt.Sprintf("%s\x00%q%q", label, c.key, c.values)
}

// namesList is the caller's list of devices, the only one whose entries have a context.
const namesList = "name"

func (b *binder) defineSupplied(d *definition) {
	d.supplied = new(grammarlang.Object)
	for _, c := range b.block.conditions {
		if d.original != namesList || len(c.values) == 0 || !c.ofName && !c.excluded && b.othersGiveContext(c.key) {
			continue
		}
		list := new(grammarlang.List)
		for _, v := range c.values {
			list.Items = append(list.Items, &grammarlang.Literal{Text: v})
		}
		var wanted grammarlang.Value = &grammarlang.Call{Func: grammarlang.Name{Text: "any"}, Arg: list}
		if c.excluded {
			wanted = &grammarlang.Call{Func: grammarlang.Name{Text: "none"}, Arg: list}
		} else if len(list.Items) == 1 {
			wanted = list.Items[0]
		}
		d.supplied.Fields = append(d.supplied.Fields, grammarlang.Field{Key: grammarlang.Name{Text: c.key}, Value: wanted})
		d.depends = append(d.depends, c.signature())
	}
}

// othersGiveContext reports whether a list that the block's templates name gives a key of the context.
func (b *binder) othersGiveContext(key string) bool {
	return slices.ContainsFunc(b.block.templates, func(e entry) bool {
		n, err := parseTemplate(e.text())
		return err == nil && n.hasList(func(name string) bool { return b.givesContext(name, key) }, map[*definition]bool{})
	})
}

// hasList reports whether a template has a list that is wanted. It looks into the rules that are bound.
func (n *node) hasList(wanted func(name string) bool, visited map[*definition]bool) bool {
	if n.kind == listNode {
		return wanted(n.text)
	}
	if n.target != nil && !visited[n.target] {
		visited[n.target] = true
		return n.target.body.hasList(wanted, visited)
	}
	return slices.ContainsFunc(n.children, func(child *node) bool { return child.hasList(wanted, visited) })
}

// unmet returns a condition that nothing in a template can meet, or nil.
func (b *binder) unmet(n *node) *condition {
	for i, c := range b.block.conditions {
		gives := func(list string) bool {
			return b.givesContext(list, c.key) || list == namesList && b.seen["{"+namesList+"}"].supplied != nil
		}
		if !c.ofName && !c.excluded && !n.hasList(gives, map[*definition]bool{}) {
			return &b.block.conditions[i]
		}
	}
	return nil
}
