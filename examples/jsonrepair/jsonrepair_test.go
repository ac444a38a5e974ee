package jsonrepair_test

import (
	"fmt"
	"testing"

	"github.com/glrgen/glrgen/examples/jsonrepair"
	"github.com/glrgen/glrgen/golden/testkit/replies"
)

const lossless, guess = false, true

var repairs = []struct {
	text, want string
	guessed    bool
}{
	{`{"note": "Rang the "boss", no answer."}`, `{"note": "Rang the \"boss\", no answer."}`, guess},
	{"{\"a\": \"one\ntwo\", \"b\": 1}", `{"a": "one\ntwo", "b": 1}`, lossless},
	{`{"path": "C:\Users\me", "b": 1}`, `{"path": "C:\\Users\\me", "b": 1}`, lossless},
	{`["C:\Users\new", "D:\tmp\"]`, `["C:\\Users\\new", "D:\\tmp\\"]`, guess},
	{`{"a": "{"b": [1, "c"]}"}`, `{"a": "{\"b\": [1, \"c\"]}"}`, guess},
	{`{"a": [1, 2 "b": 3}`, `{"a": [1, 2], "b": 3}`, guess},
	{`a: 1, b: {c: 2}`, `{"a": 1, "b": {"c": 2}}`, guess},
	{`{"re": "\d+\b"}`, `{"re": "\\d+\b"}`, guess},
	{`{"text":"Hello team,we hav`, `{"text":"Hello team,we hav"}`, guess},
	{`{"ok": tr`, `{"ok": true}`, guess},
	{`{"n": 12`, `{"n": 12}`, guess},
	{`{'ok': True, 'n': 3, 'note': None}`, `{"ok": true, "n": 3, "note": null}`, lossless},
	{`{items:[{id:"7"}]}`, `{"items":[{"id":"7"}]}`, lossless},
	{`{"t": -.5}`, `{"t": -0.5}`, lossless},
	{`{"n":7]`, `{"n":7}`, guess},
	{"[1, // was 5\n 2]", `[1, 2]`, lossless},
	{`{"share": 1/4}`, `{"share": "1/4"}`, guess},
	{`{"a": 1} 2`, `{"a": 1}`, guess},
	{"{\"a\": 1}\nb: 2", `{"a": 1}`, guess},
	{`{"tel": +4412345}`, `{"tel": 4412345}`, guess},
	{`1/4`, `"1/4"`, guess},
	{`{"sum": 2 + 3, "x": NaN, "y": -Infinity}`, `{"sum": "2 + 3", "x": "NaN", "y": "-Infinity"}`, guess},
	{`{"n": 1,000, "m": 2}`, `{"n": "1,000", "m": 2}`, guess},
	{`[1 2 3 true null]`, `[1, 2, 3, true, null]`, guess},
	{`["a""b"]`, `["a", "b"]`, guess},
	{"[#fff, #000\n]", `["#fff", "#000"]`, guess},
	{`{first name: 'Ada'}`, `{"first name": "Ada"}`, guess},
	{`{"a": (1, 2), "b": ObjectId("7")}`, `{"a": [1, 2], "b": "7"}`, guess},
	{`As in [1], the answer is {"a": 1}. See [2].`, `{"a": 1}`, guess},
	{`See [1]. The primes are [2, 3, 5], as in [4].`, `[2, 3, 5]`, guess},
	{`<think>{"a": 0, "b": [1, 2, 3]}</think>{"a": 1}`, `{"a": 1}`, lossless},
	{`Try {"a": 0, "b": [1, 2, 3], "c": 4}. No.</think> {"a": 1}`, `{"a": 1}`, lossless},
	{"Sure:\n```json\n{\"a\": 1,}\n```\nAnything else?", `{"a": 1}`, lossless},
	{"Given {\"x\": 1, \"y\": 2}, I get:\n```json\n{\"a\": 1}\n```", `{"a": 1}`, guess},
	{"```json\n42\n```", `42`, lossless},
	{`the 5" screen: {"a": 1}`, `{"a": 1}`, lossless},
	{`Like {"a": 0, "b": 0, "c": 0}, so: {"a": 1, "b": 2, "c": 3, "d": 4}`, `{"a": 1, "b": 2, "c": 3, "d": 4}`, guess},
	{"{\"a\": 1, \"b\": 2, \"c\": 3}\n{\"a\": 4}\n", `[{"a": 1, "b": 2, "c": 3}, {"a": 4}]`, guess},
	{"\uFEFF{\"a\": 1}\r\n", `{"a": 1}`, lossless},
	{"[\"caf\xe9\"]", "[\"caf\uFFFD\"]", guess},
}

func TestRepair(t *testing.T) {
	for _, c := range repairs {
		got, changes, err := jsonrepair.Repair(c.text)
		if !sameValue(got, c.want) || changes.Guessed() != c.guessed {
			t.Errorf("%q gives %q, guessed %v, %v; want %q, guessed %v", c.text, got, changes.Guessed(), err, c.want, c.guessed)
		}
	}
}

func TestNoValue(t *testing.T) {
	for _, text := range []string{"", " \n", "// nothing"} {
		if got, changes, err := jsonrepair.Repair(text); err == nil && !changes.Guessed() {
			t.Errorf("%q gives %q", text, got)
		}
	}
}

func ExampleRepair() {
	repaired, changes, _ := jsonrepair.Repair(`Sure! {'ok': True, "note": "a 5" screen"`)
	fmt.Println(repaired)
	for _, c := range changes {
		fmt.Printf("%d: %s (guess: %v)\n", c.Start, c.Reason, c.Guess)
	}
	// Output:
	// {"ok": true, "note": "a 5\" screen"}
	// 0: text before the document (guess: false)
	// 7: single quotes (guess: false)
	// 13: constant of another language (guess: false)
	// 27: quote inside a string (guess: true)
	// 40: object is not closed (guess: true)
}

func ExampleUnmarshal() {
	var order struct {
		Item  string
		Count int
	}
	changes, err := jsonrepair.Unmarshal([]byte("```json\n{item: 'tea', count: 2,}\n```"), &order)
	fmt.Println(order, changes.Guessed(), err)
	// Output: {tea 2} false <nil>
}

func BenchmarkRepair(b *testing.B) {
	var texts []string
	for seed := range 20 {
		texts = append(texts, replies.New(seed, 20_000, 5).Text)
	}
	for i := 0; b.Loop(); i++ {
		if _, _, err := jsonrepair.Repair(texts[i%len(texts)]); err != nil {
			b.Fatal(err)
		}
	}
}
