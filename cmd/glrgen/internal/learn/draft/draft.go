package draft

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing/fstest"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/result/value"
	"github.com/glrgen/glrgen/internal/search"
)

// A Draft is a grammar made from a corpus.
type Draft struct {
	Text                  []byte
	Intents, Open, Closed int
	Parser                *search.Parser
	Config                search.Config

	survey *survey
}

// New drafts a grammar whose model will be the file of that name.
func New(records []corpus.Record, model string) (*Draft, error) {
	library, plain, _, err := compile([]byte(`include "glrgen:spoken" ; S = "s" ;`))
	if err != nil {
		return nil, err
	}
	s, err := newSurvey(records, plain.Words)
	if err != nil {
		return nil, err
	}
	w := writer{survey: s}
	if s.isEnglish() {
		w.spoken = s.adapt(library)
	}
	w.write(model)
	file, diagnostics := grammarlang.Parse(draftName, []byte(w.text.String()))
	if diagnostics.HasErrors() {
		return nil, fmt.Errorf("the corpus gives a grammar that cannot be read:\n%v", diagnostics)
	}
	d := &Draft{Text: grammarlang.Print(file), Intents: len(s.intents), Open: w.open, Closed: w.closed, survey: s}
	_, d.Parser, d.Config, err = compile(d.Text)
	return d, err
}

const draftName = "draft.glr"

func compile(text []byte) (*grammarlang.Grammar, *search.Parser, search.Config, error) {
	grammar, diagnostics := grammarlang.LoadFS(fstest.MapFS{draftName: {Data: text}}, draftName)
	compiled, more := gen.Compile(grammar)
	diagnostics = append(diagnostics, more...)
	if diagnostics.HasErrors() {
		return nil, nil, search.Config{}, fmt.Errorf("the corpus gives a grammar that does not compile:\n%v", diagnostics)
	}
	parser, config, err := compiled.Parser().Internal()
	return grammar, parser, config, err
}

// Why says why the grammar cannot give a leaf of the value of a record.
func (d *Draft) Why(r corpus.Record, leaf score.Leaf) string {
	s := d.survey
	slot := s.slots[strings.TrimSuffix(leaf.Path, score.Separator)]
	switch said := s.said(&example{Record: r}, atom{text: leaf.Atom}); {
	case slot == nil:
		return "has a key that the frames cannot hold"
	case slot.implied:
		return "belongs to no rule that can read the text"
	case find(s.split(r.Text), s.split(said)) < 0:
		return "is not in the text"
	case !strings.Contains(r.Text, said):
		return "is spelled otherwise in the text"
	}
	return "is in the text, but not as whole words that are free to fill the slot"
}

// A writer writes a grammar, in any layout.
type writer struct {
	*survey
	spoken       *spoken // nil unless the corpus is English
	text         strings.Builder
	open, closed int
	wildcard     bool // some rule has it
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(&w.text, format+"\n", args...) }

// reservedRules are the draft's own names, and those of glrgen:english.
const reservedRules = "Request Refusal words numeral Number Whole Ordinal Time Date Duration"

func (w *writer) write(model string) {
	slots := w.nameRules()
	w.line("// Drafted by glrgen init from %d examples, and yours to edit. Run glrgen train after a change.", len(w.examples))
	w.line("model %q ;\n", model)
	w.writeFrames()
	w.line("\n// The model chooses the intent, and the words that fill each slot. The other words are skipped.")
	var rules []string
	for _, in := range w.intents {
		rules = append(rules, in.rule)
	}
	w.line("Request: Request = %s ;\n", strings.Join(rules, " | "))
	for _, in := range w.intents {
		w.writeIntent(in)
	}
	w.line("")
	for _, slot := range slots {
		w.writeSlot(slot)
	}
	w.line("")
	w.writeTokens(slots)
	w.line("\n// Most words are skipped, so it is the model's confidence that refuses a parse.\ntolerance 0 plus 100 ;")
	if w.spoken != nil {
		w.writeSpoken()
	}
	w.writeTests()
}

// nameRules names the intents and the slots that they have, and returns those slots.
func (w *writer) nameRules() []*slot {
	reserved := reservedRules
	if !slices.ContainsFunc(slices.Collect(maps.Values(w.slots)), isNumber) {
		reserved = "Request Refusal words"
	}
	names := newNamer(reserved)
	used := map[*slot]int{}
	for _, in := range w.intents {
		var words []string
		for _, a := range in.atoms {
			if a.kind == value.Bool {
				words = append(words, a.path)
			}
			words = append(words, a.text)
		}
		in.rule = names.name(strings.Join(words, " "), "Intent")
		maps.Copy(used, in.slots)
	}
	slots := slices.SortedFunc(maps.Keys(used), compareSlots)
	for _, slot := range slots {
		slot.rule = names.name(slot.path, "Slot")
	}
	return slots
}

func isNumber(s *slot) bool { return s.kind == value.Number }

func (w *writer) writeFrames() {
	names := newNamer("Request")
	var enums []string
	type frame struct {
		name  string
		depth int
		slots []*slot
	}
	for todo := []frame{{"Request", 0, slices.SortedFunc(maps.Values(w.slots), impliedFirst)}}; len(todo) > 0; todo = todo[1:] {
		f := todo[0]
		var fields []string
		inner := map[string]int{} // by key: a place in todo
		for _, slot := range f.slots {
			key := slot.keys()[f.depth]
			if len(slot.keys()) > f.depth+1 {
				if inner[key] == 0 {
					inner[key] = len(todo)
					todo = append(todo, frame{name: names.name(key, "Frame"), depth: f.depth + 1})
					fields = append(fields, label(key)+": "+todo[inner[key]].name)
				}
				todo[inner[key]].slots = append(todo[inner[key]].slots, slot)
				continue
			}
			kind := map[value.Kind]string{value.Text: "text", value.Number: "number", value.Bool: "bool"}[slot.kind]
			if members := w.members(slot); len(members) > 0 {
				kind = names.name(key, "Kind")
				enums = append(enums, fmt.Sprintf("type %s = %s ;", kind, strings.Join(quoteAll(members), " | ")))
			}
			if slot.multiple {
				kind += "*"
			}
			fields = append(fields, label(key)+": "+kind)
		}
		w.line("frame %s { %s } ;", f.name, strings.Join(fields, ", "))
	}
	w.line("%s", strings.Join(enums, "\n"))
}

func impliedFirst(a, b *slot) int {
	if a.implied == b.implied {
		return compareSlots(a, b)
	} else if a.implied {
		return -1
	}
	return 1
}

// members returns the texts that the intents imply for a slot.
func (w *writer) members(s *slot) (texts []string) {
	for _, in := range w.intents {
		for _, a := range in.atoms {
			if a.path == s.path && a.kind == value.Text {
				texts = append(texts, a.text)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(texts)))
}

func (a atom) literal() string {
	if a.kind == value.Text {
		return strconv.Quote(a.text)
	}
	return a.text
}

// nested puts a value under keys.
func nested(keys []string, v string) string {
	for _, key := range slices.Backward(keys) {
		v = "{ " + label(key) + ": " + v + " }"
	}
	return v
}

func (w *writer) writeIntent(in *intent) {
	var items, choices []string
	for _, a := range in.atoms {
		keys := w.slots[a.path].keys()
		items = append(items, label(keys[0])+":(-> "+nested(keys[1:], a.literal())+")")
	}
	for _, slot := range slices.SortedFunc(maps.Keys(in.slots), compareSlots) {
		choices = append(choices, label(slot.keys()[0])+":"+slot.rule)
	}
	if w.spoken != nil {
		choices = append(slices.Concat(choices, quoteAll(w.spoken.allowed[in])), "Refusal")
	}
	switch {
	case len(choices) == 1:
		items = append(items, choices[0]+"*")
	case len(choices) > 1:
		items = append(items, "("+strings.Join(choices, " | ")+")*")
	}
	w.line("%s = %s ;", in.rule, strings.Join(items, " "))
}

func (w *writer) writeSlot(s *slot) {
	closed := s.closed() && !isNumber(s)
	var choices []string
	listed := map[string]bool{}
	for _, f := range commonestFirst(s.fillings, func(a, b filling) int { return cmp.Or(cmp.Compare(a.words, b.words), cmp.Compare(a.atom, b.atom)) }) {
		words := strings.Join(w.split(f.words), " ")
		if f.words != f.atom && !listed[words] {
			choices = append(choices, strconv.Quote(f.words)+" -> "+atom{kind: s.kind, text: f.atom}.literal())
			listed[words] = true
		} else if closed && !listed[words] {
			choices = append(choices, strconv.Quote(f.words))
			listed[words] = true
		}
	}
	slices.Sort(choices)
	switch {
	case closed:
		w.closed++
	case isNumber(s) && w.spoken != nil:
		choices = append(choices, "Number")
		w.open++
	case isNumber(s):
		choices = append(choices, "n:numeral -> number(n)")
		w.open++
	default:
		choices = append(choices, "words")
		w.open++
		w.wildcard = true
	}
	body := strings.Join(choices, " | ")
	for _, key := range slices.Backward(s.keys()[1:]) {
		if body != "words" {
			body = "(" + body + ")"
		}
		body = label(key) + ":" + body
	}
	w.line("%s = %s ;", s.rule, body)
}

func (w *writer) writeTokens(slots []*slot) {
	if w.wildcard {
		w.line("wildcard words cost 1 ;")
	}
	switch {
	case !slices.ContainsFunc(slots, isNumber):
	case w.spoken != nil:
		w.line(`include "glrgen:english" ;`)
	default:
		w.line(`token numeral = /-?[0-9]+(\.[0-9]+)?/ ;`)
	}
}

func (w *writer) writeSpoken() {
	w.line("\n" + `include "glrgen:spoken" ;` + "\nguard_slots off ;")
	if !w.spoken.falseStarts {
		w.line(`false_starts off ; // the examples use markers such as "no" and "sorry" in earnest`)
	}
	w.line("\n// The library would not skip these like other words, but they are ordinary in these requests.")
	w.line("skip %s cost 1 ;", strings.Join(quoteAll(w.spoken.ordinary), " "))
	w.line("\n// One of these makes a parse doubtful, unless it is in a slot or the intent's rule lists it.")
	w.line("Refusal = (%s) [cost 0.5] -> reject ;", strings.Join(quoteAll(w.spoken.refused), " | "))
}
