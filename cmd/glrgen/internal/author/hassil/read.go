package hassil

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/glrgen/glrgen/grammarlang"
)

// sentences is all that was read for one language.
type sentences struct {
	*reader
	definitions
	origin    entry // where to report what concerns the whole
	language  string
	unspaced  bool
	skipWords []entry
	blocks    []*block
	// lenient says that a faulty template is left out with a warning. A repository is not the user's to mend.
	lenient bool
}

// definitions are expansion rules and lists, by name.
type definitions struct{ rules, lists map[string]entry }

func newDefinitions() definitions { return definitions{map[string]entry{}, map[string]entry{}} }

// A block is templates that have one meaning.
type block struct {
	definitions         // its own
	intent, combination string
	templates           []entry
	slots               *grammarlang.Object
	conditions          []condition
	repeats             bool // it is only a part of another block, for speech_to_phrase
}

// A condition is what a block asks of the context of the list values that match.
type condition struct {
	at       entry
	key      string
	values   []string // none stands for any
	excluded bool
	copied   bool // the context's value is also a slot
	ofName   bool // it comes from name_domains, so it concerns only the list of names
}

// Import returns the grammar for the repository or the single file at a path, or nil after an error.
// A file that names its language needs none.
func Import(path, language string) ([]byte, grammarlang.Diagnostics) {
	r := &reader{said: map[complaint]bool{}}
	s := &sentences{reader: r, definitions: newDefinitions(), origin: entry{&yaml.Node{}, &grammarlang.Source{Name: path}, r}}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		s.readFolder(path, language)
	} else {
		s.readDocument(r.open(path))
		s.language = cmp.Or(language, s.language)
	}
	if s.language == "" && !r.ds.HasErrors() {
		s.origin.errorf("the file names no language; add a line such as `language: en`, or give --language")
	}
	var text []byte
	if !r.ds.HasErrors() {
		text = s.write()
	}
	r.ds.Sort()
	if r.ds.HasErrors() {
		return nil, r.ds
	}
	return text, r.ds
}

// children returns the names of a folder's YAML files, or else of its folders.
func children(path string, folders bool) (names []string) {
	entries, _ := os.ReadDir(path) // a language need not have rules or lists
	for _, e := range entries {
		info, err := os.Stat(filepath.Join(path, e.Name()))
		isFolder := err == nil && info.IsDir()
		if !strings.HasPrefix(e.Name(), ".") && isFolder == folders && (folders || IsYAML(e.Name())) {
			names = append(names, e.Name())
		}
	}
	return names
}

// IsYAML reports whether a file is named as YAML.
func IsYAML(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".yaml" || extension == ".yml"
}

func (s *sentences) readFolder(root, language string) {
	s.lenient = true
	known := children(filepath.Join(root, "sentences"), true)
	i := slices.IndexFunc(known, func(code string) bool { return strings.EqualFold(code, strings.ReplaceAll(language, "_", "-")) })
	switch {
	case len(known) == 0:
		s.origin.errorf("this is not laid out as Home Assistant's intents are: it has no folder sentences/LANGUAGE")
		return
	case i < 0:
		s.origin.errorf("give one of the folder's languages with --language: %s", strings.Join(known, ", "))
		return
	}
	own := filepath.Join("sentences", known[i])
	for _, folder := range []string{"lists", "rules", filepath.Join("lists", known[i]), filepath.Join("rules", known[i]), own} {
		for _, name := range children(filepath.Join(root, folder), false) {
			s.readDocument(s.open(filepath.Join(root, folder, name)))
		}
	}
	s.language = known[i]
	intents := s.open(filepath.Join(root, "intents.yaml"))
	for _, intent := range children(filepath.Join(root, own), true) {
		combinations := intents.get(intent).get("slot_combinations")
		for _, name := range children(filepath.Join(root, own, intent), false) {
			combination := strings.TrimSuffix(name, filepath.Ext(name))
			s.readData(s.open(filepath.Join(root, own, intent, name)), intent, combination, combinations.get(combination))
		}
	}
}

func (s *sentences) readDocument(document entry) {
	for key, v := range document.fields() {
		switch key.Value {
		case "language":
			s.language = v.text()
		case "skip_words":
			s.skipWords = append(s.skipWords, v.items()...)
		case "settings":
			s.unspaced = v.get("ignore_whitespace").flag(s.unspaced)
		case "intents":
			for intent, data := range v.fields() {
				s.readData(data, intent.text(), "", entry{})
			}
		case "responses":
			if !s.lenient {
				key.warnf("responses are left out: a grammar only understands")
			}
		default:
			s.define(key, v)
		}
	}
}

// define reads expansion rules or lists, and warns of any other key.
func (d definitions) define(key, value entry) {
	into := map[string]map[string]entry{"expansion_rules": d.rules, "lists": d.lists}[key.Value]
	if into == nil {
		key.warnf("%s is left out: a grammar has nothing like it", key.Value)
		return
	}
	for name, v := range value.fields() {
		if !v.present() {
			name.warnf("%s is left out: it is empty", name.Value)
			continue
		}
		into[name.Value] = v
	}
}

// readData reads the blocks of one intent or combination. About is what intents.yaml says of that.
func (s *sentences) readData(data entry, intent, combination string, about entry) {
	var blocks []*block
	for key, v := range data.fields() {
		switch key.Value {
		case "language":
		case "data":
			for _, item := range v.items() {
				b := readBlock(item, about)
				b.intent, b.combination = intent, combination
				blocks = append(blocks, b)
			}
		default:
			s.define(key, v)
		}
	}
	if slices.ContainsFunc(blocks, func(b *block) bool { return !b.repeats }) {
		blocks = slices.DeleteFunc(blocks, func(b *block) bool { return b.repeats })
	}
	s.blocks = append(s.blocks, blocks...)
}

func readBlock(e, about entry) *block {
	b := &block{definitions: newDefinitions(), slots: new(grammarlang.Object)}
	for key, v := range e.fields() {
		switch key.Value {
		case "example", "response", "required_keywords", "settings": // none changes what is matched
		case "sentences":
			b.templates = v.items()
		case "speech_to_phrase":
			b.repeats = v.flag(false)
		case "slots":
			for slot, value := range v.fields() {
				setField(b.slots, slot.Value, value.value(0))
			}
		case "inferred_domain":
			setField(b.slots, "domain", v.value(0))
		case "name_domains":
			if group := about.get("name_domain_groups").get(nameIn(v)); group.present() {
				v = group
			}
			b.conditions = append(b.conditions, condition{at: key, key: "domain", values: v.texts(), ofName: true})
		case "requires_context", "excludes_context":
			b.readConditions(v, key.Value == "excludes_context")
		default:
			b.define(key, v)
		}
	}
	if len(b.templates) == 0 {
		e.warnf("this block is left out: it has no sentences")
	}
	if about.get("context_area").flag(false) {
		setField(b.slots, "context_area", &grammarlang.Bool{Value: true})
	}
	return b
}

// nameIn returns a value if it is one name, and not a list of them.
func nameIn(v entry) string {
	if v.is(yaml.ScalarNode) {
		return v.Value
	}
	return ""
}

func (b *block) readConditions(e entry, excluded bool) {
	for key, v := range e.fields() {
		c := condition{at: key, key: key.Value, excluded: excluded}
		if v.is(yaml.MappingNode) {
			c.copied = v.get("slot").present() && v.get("slot").Value != "false"
			v = v.get("value")
		}
		c.values = v.texts()
		if c.key == "area" && len(c.values) == 0 && !excluded {
			setField(b.slots, "context_area", &grammarlang.Bool{Value: true})
			continue
		}
		if c.copied && len(c.values) == 1 {
			setField(b.slots, c.key, v.items()[0].value(0))
		} else if c.copied {
			key.warnf("the context's %s is left out of the value: give it as a slot of the sentence", c.key)
		}
		b.conditions = append(b.conditions, c)
	}
}
