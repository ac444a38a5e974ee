package corpus

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	bookText  = "fly to new york"
	bookValue = `{"intent":"book","to":{"city":"new york"}}`
)

var foreignForms = map[string]string{
	"markdown":       "<!-- - no [x](y) -->\n## intent:book\n- fly to [new york](to.city)\n\n## regex:zip\n- [0-9]{5}\n",
	"yaml":           "version: \"3.1\"\nnlu:\n- intent: book\n  examples: |\n    - fly to [new york](to.city)\n- lookup: city\n  examples: |\n    - oslo\n",
	"yaml with role": "nlu:\n- intent: book\n  examples:\n  - text: |\n      fly to [new york]{\"entity\": \"city\", \"role\": \"to\"}\n",
	"intent above":   "# intent = book\nfly O\nto O\nnew B-to.city\nyork I-to.city\n",
	"intent below":   "fly\tO\nto\tO\nnew\tB-to.city\nyork\tE-to.city\nbook\n\n",
	"numbered":       "# text: x\n# intent: book\n1\tfly\tbook\tO\n2\tto\tbook\tO\n3\tnew\tbook\tB-to.city\n4\tyork\tbook\tI-to.city",
	"one line":       "BOS fly to new york EOS\tO O O B-to.city I-to.city book\n",
	"three columns":  "fly to new york\tO O I-to.city I-to.city\tbook\n",
	"pairs":          "fly:O to:O new:B-to.city york:I-to.city <=> book\n",
}

func readText(t *testing.T, text string) ([]Record, error) {
	path := filepath.Join(t.TempDir(), "corpus")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return ReadFile(path)
}

func TestForeignForms(t *testing.T) {
	for name, text := range foreignForms {
		for _, saved := range []string{text, "\uFEFF\r\n" + strings.ReplaceAll(text, "\n", "\r\n")} {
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
		"## intent:a\n- ok\n- to [x](city\n":                 `:3:1: the mark after [x] has no ")"`,
		"nlu:\n- intent: a\n  examples: |\n    - b\n    c\n": `:5:1: an example must begin with "- "`,
		"nlu:\n- intent: [a]\n":                              ":2:1: this is not Rasa's YAML",
		"a O\nb city\n":                                      ":2:1: expected a word and then its tag",
		"a b c\tO O\tx\n":                                    ":1:1: the sentence has 3 words and 2 tags",
		"a B-x\nb B-x.y\n":                                   `:1:1: the slot "x.y" clashes`,
		"## intent:a\n- caf\xe9\n":                           ":2:1: the text is not UTF-8",
	} {
		if _, err := readText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzForeignForms(f *testing.F) {
	for _, text := range foreignForms {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		lines, format := splitForeign([]byte(text))
		if format == nil {
			return
		}
		eachForeign(lines, format, func(line Line, err error) bool {
			if _, bad := ParseRecord(line.Text); err == nil && bad != nil {
				t.Errorf("line %d became %s: %v", line.Number, line.Text, bad)
			}
			return true
		})
	})
}
