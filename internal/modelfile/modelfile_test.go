package modelfile_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/runtime"
)

const grammar = `Trip = Leg+ ; Leg = from:City | to:City ; City = "oslo" | "rome" ; fragment Leg cost 1 ;`

// sample has each kind of line, as Bytes writes it but for the tabs.
var sample = strings.ReplaceAll(`glrgen model|2
grammar|0123456789abcdef
setting|0.1|actions
setting|0.1|saliency
setting|0.1|boundaries
setting|-0.5|skips
setting|0|substitutions
setting|0|fragments
setting|3|recogniser
setting|0.3|tolerance
setting|1|allowance
setting|0.25|margin
word|"\""
word|"a\tb"
word|to
saliency|-1.5|to
boundary|0.7|left|oslo
confusion|0.9|row|m|is read as|rome
state|Leg = from:City . ; Leg = to:City .
|2.3|other
|0.105|reduce Leg = to:City
head|(hypothesis)
|-2|says|to|rome|< edge >
head|Leg = to:City
|0.001|always
|-1.25|left|to
threshold|0.25
signal|4|related|always
signal|5|said|always
signal|1|text|always
signal|0.7|text|lead
signal|0|list|always
wording|0.5|-0.1|to
wording|1|0|to|to
end
`, "|", "\t")

func TestReadThenWriteGivesTheSameText(t *testing.T) {
	for _, text := range []string{sample, strings.ReplaceAll(sample, "\n", "\r\n"), strings.ReplaceAll(sample, "\nhead", "\n\nhead")} {
		f, err := modelfile.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := string(f.Bytes()); got != sample {
			t.Errorf("got:\n%s", got)
		}
	}
}

func TestOnlyAModelWithSignalsGivesAConfidence(t *testing.T) {
	first, _, _ := strings.Cut(strings.Replace(sample, "model\t2", "model\t1", 1), "threshold")
	for text, want := range map[string]bool{sample: true, first + "end\n": false} {
		p, diagnostics := testkit.TryModel(grammar, []byte(text))
		if p == nil {
			t.Fatal(diagnostics.String())
		}
		res, err := p.Parse(t.Context(), "oslo to rome")
		if res == nil {
			t.Fatal(err)
		}
		if _, ok := res.Confidence(); ok != want {
			t.Errorf("%.14q gives a confidence: %v", text, ok)
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	for n := range len(sample) - 1 {
		_, err := modelfile.Parse(sample[:n])
		if err == nil || n > len("glrgen model\t1") && !strings.Contains(err.Message, "cut short") {
			t.Errorf("cut after %q: %v", sample[max(0, n-20):n], err)
		}
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for _, c := range []struct{ old, fault, want string }{
		{"glrgen model\t2", `{"weights": []}`, "test.model:1:1: this is not a glrgen model"},
		{"model\t2", "model\t3", `test.model:1:1: the model has version "3", and this glrgen reads versions 1 and 2`},
		{"threshold\t0.25", "threshold\t25", `test.model:27:1: the threshold "25" is not between 0 and 1`},
		{"text\tlead", "text\tluck", `test.model:31:1: there is no signal "luck" of an estimate "text"`},
		{"0.5\t-0.1\tto", "0.5\tto\trome", `test.model:33:1: "to" is not a number`},
		{"-1.25", "NaN", `test.model:26:1: "NaN" is not a number`},
		{"-1.25", "1e9", `test.model:26:1: "1e9" is not a number between`},
		{"left\tto", "beside\tto", "test.model:26:1: a model has no such line"},
		{"0.3\ttolerance", "-1\ttolerance", "test.model:10:1: a model has no such line"},
		{"word\tto", "<<<<<<< HEAD", "test.model:15:1: a model has no such line"},
		{"word\tto", "word\t\"to", "test.model:15:1: a quoted field is not closed"},
		{"end\n", "end\nword\tto\n", `test.model:36:1: there is more after the line "end"`},
		{"end\n", "", "test.model:35:1: the model is cut short"},
	} {
		p, diagnostics := testkit.TryModel(grammar, []byte(strings.Replace(sample, c.old, c.fault, 1)))
		if said := diagnostics.String(); p != nil || !strings.Contains(said, c.want) || !strings.Contains(said, "run glrgen train") {
			t.Errorf("want %s, got %s", c.want, said)
		}
	}
}

// FuzzParse checks that whatever is read can be written, read again, bound and parsed with.
func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add("glrgen model\t1\nend\n")
	f.Fuzz(func(t *testing.T, text string) {
		file, problem := modelfile.Parse(text)
		if problem != nil {
			if problem.Offset > len(text) {
				t.Fatalf("the fault is at %d of %d bytes", problem.Offset, len(text))
			}
			return
		}
		written := file.Bytes()
		again, problem := modelfile.Parse(string(written))
		if problem != nil || !bytes.Equal(again.Bytes(), written) {
			t.Fatalf("%v on reading:\n%s", problem, written)
		}
		p, diagnostics := testkit.TryModel(grammar, written)
		if p == nil {
			t.Fatal(diagnostics.String())
		}
		if res, err := p.ParseNBest(t.Context(), []runtime.Hypothesis{{Text: "oslo to row m"}, {Text: "to rome", Score: -1}}); res == nil {
			t.Fatal(err)
		}
	})
}
