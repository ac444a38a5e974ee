package corpus

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"

	"golang.org/x/text/encoding/unicode"
)

const (
	bookText  = "fly to new york"
	bookValue = `{"intent":"book","to":{"city":"new york"}}`
)

var foreignForms = map[string]string{
	"markdown":          "<!-- - no [x](y) -->\n## intent:book\n- fly to [new york](to.city)\n\n## regex:zip\n- [0-9]{5}\n",
	"yaml":              "version: \"3.1\"\nnlu:\n- intent: book\n  examples: |\n    - fly to [new york](to.city)\n- lookup: city\n  examples: |\n    - oslo\n",
	"yaml with role":    "nlu:\n- intent: book\n  examples:\n  - text: |\n      fly to [new york]{\"entity\": \"city\", \"role\": \"to\"}\n",
	"yaml with aliases": "x: &x |\n  - fly to [new york](to.city)\ny: &y {intent: book}\nnlu:\n- <<: *y\n  examples: *x\n",
	"yaml in documents": "version: \"3.1\"\nnlu:\n---\n## intent: a comment\nnlu:\n- intent: book\n  examples: [\"fly to [new york](to.city)\"]\n",
	"markdown, joined":  "## intent:other\n\uFEFF##\u00A0Intent: book\u00A0\n\u00A0* fly to [new york](to.city)\n",
	"spaces in a word":  "book\nfly\tO\nto\tO\nnew york\tB-to.city\t\n",
	"numbered from 0":   "# intent: book\n0 fly O\n1 to O\n2 new B-to.city\n3 york I-to.city",
	"one line below":    "# intent: book\nfly to new york\tO O B-to.city I-to.city\n",
	"intent above":      "# intent = book\nfly O\nto O\nnew B-to.city\nyork I-to.city\n",
	"intent below":      "fly\tO\nto\tO\nnew\tB-to.city\nyork\tE-to.city\nbook\n\n",
	"numbered":          "# text: x\n# intent: book\n1\tfly\tbook\tO\n2\tto\tbook\tO\n3\tnew\tbook\tB-to.city\n4\tyork\tbook\tI-to.city",
	"one line":          "BOS fly to new york EOS\tO O O B-to.city I-to.city book\n",
	"three columns":     "fly to new york\tO O I-to.city I-to.city\tbook\n",
	"pairs":             "fly:O to:O new:B-to.city york:I-to.city <=> book\n",
}

func readText(t *testing.T, text string) ([]Record, error) {
	path := filepath.Join(t.TempDir(), "corpus")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return ReadFile(path)
}

// resaved returns a text with other line ends, and in other encodings.
func resaved(text string) []string {
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	return []string{scan.ByteOrderMark + windows, wide, strings.ReplaceAll(text, "\n", "\r\r\n")}
}

func TestForeignForms(t *testing.T) {
	for name, text := range foreignForms {
		for _, saved := range append(resaved(text), text, "\n \n"+text+"\n\n") {
			records, err := readText(t, saved)
			if err != nil || len(records) != 1 || records[0].Text != bookText || string(records[0].Value) != bookValue {
				t.Errorf("%s: got %+v, %v", name, records, err)
			}
		}
	}
}

func TestParallelFiles(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{"seq.in": bookText + "\n", "seq.out": "O O B-to.city I-to.city\n", "label": "book"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	records, err := ReadFile(folder)
	if err != nil || len(records) != 1 || string(records[0].Value) != bookValue {
		t.Errorf("got %+v, %v", records, err)
	}
}

func TestSynonymsAndRepeatedSlots(t *testing.T) {
	records, err := readText(t, "## intent:go\n- [NYC](city) or [LA](city:los angeles) [sic]\n## synonym:new york\n- nyc\n")
	if err != nil {
		t.Fatal(err)
	}
	r := records[0]
	if r.Text != "NYC or LA [sic]" || string(r.Value) != `{"city":["new york","los angeles"],"intent":"go"}` || r.Synonyms["LA"] != "los angeles" || r.Line != 2 {
		t.Errorf("got %+v", r)
	}
}

func TestFaultsInForeignForms(t *testing.T) {
	for text, want := range map[string]string{
		"## intent:a\n- ok\n- to [x](city\n":                   `:3:1: the mark after [x] has no ")"`,
		"nlu:\n- intent: a\n  examples: |\n    - b\n    c\n":   `:5:1: an example must begin with "- "`,
		"nlu:\n- intent: [a]\n":                                ":2:1: this is not Rasa's YAML",
		"nlu:\n- intent: a\n  examples: >\n    - b\n    - c\n": `:3:1: ">" joins the examples`,
		"nlu:\n- intnet: a\n  examples: [b]\n":                 ":2:1: this is not Rasa's YAML: these examples are of no intent",
		"nlu: &a [*a]\n":                                       ":1:1: this is nested more than 100 deep",
		"## intent:a\nA note.\n• to [x](y)\n":                  `:3:1: an example must begin with "- "`,
		"a b\tO B-x\x00\tc\n":                                  `:1:1: "B-x\x00" is not a tag`,
		"nlu:\n- intent: a\n  examples:\n\t- b\n":              `:4:1: this is not YAML: found character that cannot start any token; indent with spaces`,
		"## intent:\n- a\n":                                    ":2:1: the intent above this line has no name",
		"## intent:a\n- " + strings.Repeat("[x](y)", 2000) + "\n## synonym:" + strings.Repeat("z", 1000) + "\n- x": ":2:1: the example has more than 1 MB",
		"a O\nb\nc O\n":            ":2:1: expected a word and then its tag",
		"a O\n O\n":                ":2:1: expected a word and then its tag",
		"a O\nb city\n":            ":2:1: expected a word and then its tag",
		"a b c\tO O\tx\n":          ":1:1: the sentence has 3 words and 2 tags",
		"a B-x\nb B-x.y\n":         `:1:1: the slot "x.y" clashes`,
		"## intent:a\n- caf\xe9\n": ":2:1: the text is not UTF-8",
	} {
		if _, err := readText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q: got %v, want %s", text, err, want)
		}
	}
}

func TestRecordsShareTheirLists(t *testing.T) {
	const lamp, fan = `{"text": "a", "lists": {"name": ["lamp"]}}` + "\n", `{"text": "a", "lists": {"name": ["fan"]}}`
	r, err := readText(t, lamp+lamp+fan)
	if err != nil || r[0].Lists != r[1].Lists || r[2].Lists.Named()[0].List.Entries[0].Name != "fan" {
		t.Errorf("got %+v, %v", r, err)
	}
}

// readAll returns the records of a text that is in another tool's format, each checked, and any error.
func readAll(t *testing.T, text string) string {
	var all strings.Builder
	for line, err := range Records(strings.NewReader(text), MaxLimit) {
		if _, bad := new(RecordParser).Parse(line.Text); err == nil && bad != nil {
			t.Errorf("line %d became %s: %v", line.Number, line.Text, bad)
		}
		fmt.Fprintln(&all, line, err)
	}
	return all.String()
}

// fuzzFormat checks that a file of one format gives records or an error, and the same however it is saved.
func fuzzFormat(f *testing.F, matches func([]string) bool) {
	for _, text := range foreignForms {
		if matches(foreignLines(text)) {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = "#\n" + text // so that it begins neither as JSON nor as UTF-16
		if !matches(foreignLines(text)) {
			return
		}
		want := readAll(t, text)
		if !utf8.ValidString(text) || strings.Contains(text, "\r") {
			return
		}
		for _, saved := range resaved(text) {
			if got := readAll(t, saved); got != want {
				t.Errorf("%q gives\n%swant\n%s", saved, got, want)
			}
		}
	})
}

func FuzzRasaYAML(f *testing.F)     { fuzzFormat(f, isRasaYAML) }
func FuzzRasaMarkdown(f *testing.F) { fuzzFormat(f, isRasaMarkdown) }
func FuzzTagged(f *testing.F)       { fuzzFormat(f, isTagged) }
