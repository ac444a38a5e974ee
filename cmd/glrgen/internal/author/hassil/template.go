package hassil

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
)

const (
	// maxNesting leaves room, within what .glr allows, for the groups that are added around a template.
	maxNesting = 30
	// maxTemplate is in bytes. The slots of a template are gathered in quadratic time.
	maxTemplate = 16 << 10
)

type kind int

const (
	textNode kind = iota
	spaceNode
	sequenceNode
	choiceNode
	permutationNode
	ruleNode
	listNode
	rangeNode
)

// A node is a part of a template. The children of a choice or a permutation are sequences.
type node struct {
	kind     kind
	text     string // or the name of the rule or list
	slot     string // that a list or a range fills, if any
	optional bool
	children []*node
	numbers  numbers

	// Binding fills these in.
	shape
	target *definition
}

// numbers is a range.
type numbers struct {
	from, to, step, multiplier float64
	digits, words              bool
}

type templateParser struct {
	rest  string
	depth int
}

// parseTemplate returns a choice or a permutation.
func parseTemplate(text string) (*node, error) {
	if len(text) > maxTemplate {
		return nil, fmt.Errorf("it is longer than %d KB", maxTemplate>>10)
	}
	p := templateParser{rest: text}
	return p.group("")
}

// group reads up to a closing bracket, or to the end if there is none to look for.
func (p *templateParser) group(closer string) (*node, error) {
	defer func(depth int) { p.depth = depth }(p.depth)
	p.depth++
	group := &node{kind: choiceNode}
	for {
		if p.depth > maxNesting {
			return nil, fmt.Errorf("its brackets are nested more than %d deep", maxNesting)
		}
		sequence, err := p.sequence()
		if err != nil {
			return nil, err
		}
		group.children = append(group.children, sequence)
		sign := p.rest[:min(1, len(p.rest))]
		p.rest = p.rest[len(sign):]
		switch {
		case sign == closer:
			group.optional = closer == "]"
			return group, nil
		case sign == "":
			return nil, fmt.Errorf("it lacks a %q", closer)
		case sign != "|" && sign != ";":
			return nil, fmt.Errorf("its %q closes nothing", sign)
		case len(group.children) > 1 && group.kind != separators[sign]: // (a|b;c) is ((a|b);c)
			p.depth++
			group = &node{children: []*node{{kind: sequenceNode, children: []*node{group}}}}
		}
		group.kind = separators[sign]
	}
}

var separators = map[string]kind{"|": choiceNode, ";": permutationNode}

var closers = map[byte]string{'(': ")", '[': "]", '<': ">", '{': "}"}

func (p *templateParser) sequence() (*node, error) {
	var items []*node
	for {
		items = append(items, textNodes(p.text())...)
		if p.rest == "" || closers[p.rest[0]] == "" {
			return &node{kind: sequenceNode, children: attachApostrophes(items)}, nil
		}
		closer := closers[p.rest[0]]
		p.rest = p.rest[1:]
		read := p.group
		if closer == ">" || closer == "}" {
			read = p.reference
		}
		item, err := read(closer)
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
}

func (p *templateParser) text() string {
	var text strings.Builder
	for p.rest != "" && !strings.Contains("()[]<{|;", p.rest[:1]) {
		if p.rest[0] == '\\' && len(p.rest) > 1 {
			p.rest = p.rest[1:]
		}
		text.WriteByte(p.rest[0])
		p.rest = p.rest[1:]
	}
	return text.String()
}

var inlineRange = regexp.MustCompile(`^(-?\d{1,15})\.\.(-?\d{1,15})(?:,\s*([1-9]\d{0,14}))?$`)

func (p *templateParser) reference(closer string) (*node, error) {
	inside, rest, closed := strings.Cut(p.rest, closer)
	if !closed {
		return nil, fmt.Errorf("it lacks a %q", closer)
	}
	p.rest = rest
	if closer == ">" {
		return &node{kind: ruleNode, text: strings.TrimSpace(inside)}, nil
	}
	name, slot, _ := strings.Cut(inside, ":")
	name = strings.TrimSpace(name)
	n := &node{kind: listNode, text: strings.TrimPrefix(name, "@"), slot: cmp.Or(strings.TrimSpace(slot), name)}
	if n.text == "" || strings.ContainsAny(inside, "`\n") {
		return nil, fmt.Errorf("%q names no list", "{"+inside+"}")
	}
	if strings.HasPrefix(n.slot, "@") || strings.HasPrefix(name, "@") {
		n.slot = ""
	}
	if match := inlineRange.FindStringSubmatch(n.text); match != nil {
		n.kind, n.numbers = rangeNode, numbers{multiplier: 1, digits: true, words: true}
		n.numbers.from, _ = strconv.ParseFloat(match[1], 64)
		n.numbers.to, _ = strconv.ParseFloat(match[2], 64)
		n.numbers.step, _ = strconv.ParseFloat(cmp.Or(match[3], "1"), 64)
	}
	return n, nil
}

// percentSigns are the only punctuation that a sentence must have. The rest is free to skip.
const percentSigns = "%％٪"

// innerMarks are the punctuation that stands within Catalan, Hebrew and Armenian words.
const innerMarks = "·׳״՛՜՞"

// parts reports whether a character, at the edge of a text, keeps two words apart.
func parts(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || unicode.IsPunct(r) && !scan.IsApostrophe(r) && !strings.ContainsRune(innerMarks, r)
}

// isSilent reports whether a character makes no difference within a word, as an Arabic vowel does not.
func isSilent(r rune) bool {
	return r > unicode.MaxASCII && !parts(r) && !scan.IsApostrophe(r) && (unicode.Is(unicode.Cf, r) || scan.Letters("a"+string(r)) == "a")
}

// textNodes cuts a text into its words, its percent signs, and the spaces around those.
func textNodes(text string) (nodes []*node) {
	for at := strings.IndexAny(text, percentSigns); at >= 0; at = strings.IndexAny(text, percentSigns) {
		_, width := utf8.DecodeRuneInString(text[at:])
		nodes = append(append(nodes, textNodes(text[:at]+" ")...), &node{text: text[at : at+width]})
		text = " " + text[at+width:]
	}
	text = strings.TrimLeftFunc(text, isSilent)
	words := strings.TrimFunc(text, parts)
	if !strings.ContainsFunc(words, func(r rune) bool { return !parts(r) && !isSilent(r) }) {
		words = ""
	}
	if text != "" && (words == "" || !strings.HasPrefix(text, words)) {
		nodes = append(nodes, &node{kind: spaceNode})
	}
	if words != "" {
		nodes = append(nodes, &node{text: strings.Join(strings.Fields(words), " ")})
	}
	if words != "" && !strings.HasSuffix(text, words) {
		nodes = append(nodes, &node{kind: spaceNode})
	}
	return nodes
}

func (n *node) isApostrophe() bool {
	return n.kind == textNode && strings.TrimFunc(n.text, func(r rune) bool { return scan.IsApostrophe(r) || parts(r) }) == ""
}

// attachApostrophes moves an apostrophe that stands alone to the text beside it, where .glr writes it:
// (l|d)' becomes (l'|d'), and l('|a ) becomes (l'|la ).
func attachApostrophes(items []*node) []*node {
	beginsWithOne := func(sequence *node) bool { return len(sequence.children) > 0 && sequence.children[0].isApostrophe() }
	for i := 0; i < len(items); i++ {
		item := items[i]
		switch {
		case i > 0 && item.isApostrophe() && items[i-1].extend("", "'"),
			i+1 < len(items) && item.isApostrophe() && items[i+1].extend("'", ""):
			items = slices.Delete(items, i, i+1)
			i--
		case i > 0 && items[i-1].kind == textNode && item.kind == choiceNode && slices.ContainsFunc(item.children, beginsWithOne) &&
			len(items[i-1].text)*len(item.children) <= maxTemplate: // each alternative gets a copy
			item.prepend(items[i-1].text)
			items = slices.Delete(items, i-1, i)
			i--
		}
	}
	return items
}

// prepend begins each alternative of a choice with a text.
func (n *node) prepend(text string) {
	if n.optional {
		n.children, n.optional = append(n.children, &node{kind: sequenceNode}), false
	}
	for _, sequence := range n.children {
		if len(sequence.children) > 0 && sequence.children[0].kind == textNode {
			sequence.children[0].text = text + sequence.children[0].text
		} else {
			sequence.children = slices.Insert(sequence.children, 0, &node{text: text})
		}
	}
}

// extend adds to a text, or to each of a choice of texts, and reports whether n is one of those.
func (n *node) extend(before, after string) bool {
	texts := []*node{n}
	if n.kind == choiceNode && !n.optional {
		texts = nil
		for _, sequence := range n.children {
			if len(sequence.children) != 1 {
				return false
			}
			texts = append(texts, sequence.children[0])
		}
	}
	if slices.ContainsFunc(texts, func(n *node) bool { return n.kind != textNode }) {
		return false
	}
	for _, text := range texts {
		text.text = before + text.text + after
	}
	return true
}

// phrases returns what a template with no references can be, or false if that is more than most.
func (n *node) phrases(most int) (all []string, ok bool) {
	switch n.kind {
	case textNode:
		return []string{n.text}, true
	case spaceNode:
		return []string{" "}, true
	case sequenceNode:
		all = []string{""}
	case choiceNode:
		if n.optional {
			all = []string{""}
		}
	default:
		return nil, false
	}
	for _, child := range n.children {
		tails, ok := child.phrases(most)
		if n.kind == sequenceNode {
			heads := all
			all = nil
			for _, head := range heads {
				for _, tail := range tails {
					all = append(all, head+tail)
				}
			}
		} else {
			all = append(all, tails...)
		}
		if !ok || len(all) > most {
			return nil, false
		}
	}
	return all, true
}
