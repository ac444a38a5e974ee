package jsonrepair_test

import (
	"encoding/json"
	"errors"
	"flag"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/glrgen/glrgen/examples/jsonrepair"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/golden/testkit/replies"
	"github.com/glrgen/glrgen/runtime"
)

var (
	firstSeed = flag.Int("seed", 0, "the first seed of the generated replies")
	large     = flag.Bool("large", false, "try hostile inputs of 10 MB")
)

func decode(text string) (v any, ok bool) {
	err := json.Unmarshal([]byte(text), &v)
	return v, err == nil
}

func sameValue(a, b string) bool {
	x, isJSON := decode(a)
	y, _ := decode(b)
	return isJSON && reflect.DeepEqual(x, y)
}

// A tally counts repairs. One that is wrong must be called a guess.
type tally struct{ right, all int }

func (c *tally) try(t *testing.T, text, meant string) (unflagged bool) {
	t.Helper()
	got, changes, err := jsonrepair.Repair(text)
	c.all++
	if sameValue(got, meant) {
		c.right++
		return false
	}
	t.Logf("%q\n gives %q, %v", text, got, err)
	return err == nil && !changes.Guessed()
}

func (c *tally) require(t *testing.T, percent int) {
	t.Helper()
	t.Logf("%d of %d are right", c.right, c.all)
	if 100*c.right < percent*c.all {
		t.Errorf("that is less than %d%%", percent)
	}
}

func TestRepliesWithSeveralFaults(t *testing.T) {
	var c tally
	for i := range 2000 {
		r := replies.New(*firstSeed+i, 0, 2+i%3)
		if c.try(t, r.Text, r.Meant) {
			t.Errorf("%q is wrong, and no change is called a guess", r.Text)
		}
	}
	c.require(t, 98)
}

func TestSuitesOfOtherLibraries(t *testing.T) {
	var c tally
	for line := range strings.Lines(testkit.Read(t, testkit.Data(t, "broken-json.jsonl"))) {
		var record struct{ Text, Repaired string }
		if err := json.Unmarshal([]byte(line), &record); err != nil {
			t.Fatal(err)
		}
		c.try(t, record.Text, record.Repaired) // some expect a taste of their own
	}
	c.require(t, 85)
}

func TestValidJSONIsUnchanged(t *testing.T) {
	for seed := range 300 {
		text := " \n"[:seed%3] + replies.Document(seed, seed%5*200) + "\r\n"[:seed%3]
		if got, changes, err := jsonrepair.Repair(text); got != text || changes != nil || err != nil {
			t.Fatalf("%q gives %q, %v, %v", text, got, changes, err)
		}
	}
}

// survives reports whether got holds all that the decoder reads in full before its text ends.
func survives(d *json.Decoder, text string, got any) (ok, ended bool) {
	token, err := d.Token()
	if _, isNumber := token.(float64); err != nil || isNumber && int(d.InputOffset()) == len(text) {
		return true, true
	}
	if token != json.Delim('{') && token != json.Delim('[') {
		return token == got, false
	}
	members, _ := got.(map[string]any)
	elements, _ := got.([]any)
	for i := 0; d.More(); i++ {
		var child any
		if token == json.Delim('{') {
			key, err := d.Token()
			if err != nil {
				return true, true
			}
			child = members[key.(string)]
		} else if i < len(elements) {
			child = elements[i]
		}
		if ok, ended := survives(d, text, child); !ok || ended {
			return ok, ended
		}
	}
	_, err = d.Token()
	return true, err != nil
}

func TestCutDocumentKeepsCompleteMembers(t *testing.T) {
	for seed := range 36 {
		whole := replies.Document(*firstSeed+seed, 0)
		for size := 1; size < len(whole); size++ {
			text := whole[:size]
			repaired, changes, err := jsonrepair.Repair([]string{"", "Here it is:\n```json\n", "Sure: "}[seed%3] + text)
			got, isJSON := decode(repaired)
			if ok, _ := survives(json.NewDecoder(strings.NewReader(text)), text, got); !ok || !isJSON || !changes.Guessed() {
				t.Errorf("%q gives %q, %v", text, repaired, err)
				break
			}
		}
	}
}

// checkAny checks what holds of any input: it gives JSON or an error, and the changes tell how.
func checkAny(t *testing.T, text string) {
	t.Helper()
	got, changes, err := jsonrepair.Repair(text)
	if err != nil {
		_, noValue := errors.AsType[*runtime.SyntaxError](err)
		if _, limited := errors.AsType[*runtime.LimitError](err); !noValue && !limited {
			t.Fatalf("%.200q: %v", text, err)
		}
		return
	}
	if _, err := jsonrepair.Parse(got, runtime.WithStrategy(runtime.Strict)); err != nil || len(got) < 10_000 && !json.Valid([]byte(got)) {
		t.Fatalf("%.200q gives %.200q, which is not JSON", text, got)
	}
	if json.Valid([]byte(text)) && utf8.ValidString(text) && got != text {
		t.Fatalf("%.200q is valid, and gives %.200q", text, got)
	}
	var replayed strings.Builder
	from := 0
	for _, c := range changes {
		replayed.WriteString(text[from:c.Start] + c.As)
		from = c.End
	}
	replayed.WriteString(text[from:])
	// Repaired trims the ends of a text that it edits, and may put a space between pieces.
	bare := func(s string) string { return strings.ReplaceAll(strings.Trim(s, " \t\r\n"), " ", "") }
	if bare(replayed.String()) != bare(got) {
		t.Fatalf("%.200q gives %.200q, but its changes give %.200q", text, got, replayed.String())
	}
}

var scraps = []string{
	`{`, `}`, `[`, `]`, `,`, `:`, `"`, `'`, `\`, "\n", " ", "a", "1", "-", ".", "true", "/*", "//", "“", "```", "<think>", "(", "\xff", "\x00",
	`"a"`, `{"a":`, `'a':`, `\"`, `[1] `, `"a" + `,
}

func TestAnyInputGivesJSONOrAnError(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		var b strings.Builder
		for range r.IntN(14) {
			b.WriteString(scraps[r.IntN(len(scraps))])
		}
		checkAny(t, b.String())
	}
}

// With next to no steps of its own, a parse has only those that the length of its input earns.
func TestStepsAreLinear(t *testing.T) {
	const few = 10_000
	for _, size := range []int{20 << 10, 400 << 10} {
		r := replies.New(1, size, size>>12)
		res, err := jsonrepair.Parse(r.Text, runtime.MaxSteps(few))
		if res == nil || !json.Valid([]byte(res.Repaired())) {
			t.Errorf("%d bytes: %v", size, err)
		}
	}
}

func TestHostileInputs(t *testing.T) {
	size := 1 << 10
	if *large {
		size = 10 << 20
	}
	for _, scrap := range scraps {
		t.Run(scrap, func(t *testing.T) { checkAny(t, "["+strings.Repeat(scrap, size/len(scrap))) })
	}
}

func FuzzRepair(f *testing.F) {
	for seed := range 20 {
		f.Add(replies.New(seed, 0, 3).Text)
	}
	for _, c := range repairs {
		f.Add(c.text)
	}
	f.Add("{\x00\xff\": 0one\ntwo\", \"\x00\x00d}")
	f.Fuzz(checkAny)
}
