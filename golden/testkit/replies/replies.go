// Package replies makes seeded replies of a language model: JSON with faults, inside prose.
package replies

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Reply is a text, and the JSON that its writer meant.
type Reply struct {
	Text, Meant string
	Faults      []string
}

// A token is a part of a document, as it was meant and as it is written.
type token struct {
	role        role
	meant, text string
	plain       string // of a string: its value
	space       string // that follows it
}

type role int

const (
	opener role = iota
	closer
	comma
	colon
	key
	text
	number
	constant
)

type writer struct {
	*rand.Rand
	tokens   []token
	indented bool
}

var (
	keys  = strings.Fields("id name title note tags items total ok city url score user_id createdAt summary path status")
	texts = []string{
		"Ada Byron", "São Paulo", "山田 花子", "Sam O'Neill", "it's done, isn't it?", "shipped", "", "12:30", "42", "true",
		"https://example.com/a?b=1#c", "Rang the \"boss\", no answer.", "the \"fast\" one", "a 5\" screen", "She said: \"go\"",
		"pick \"red\", \"green\" or none", "Dear team,\nwe are late.\n\nSam", "if (a[0]) {\n\treturn {b: 1};\n}", `C:\Users\me\new`,
		`^\d+\.\d+$`, "see [1], [2]", "eggs, milk, and tea", "note: none // yet", "use `x` or {y}", "<a href=\"/x\">link</a>", "😀 “so” good",
	}
	numbers = strings.Fields("0 1 7 42 -3 1250 0.5 -0.25 19.99 1e-7")
	before  = []string{
		"Sure! Here is the JSON you asked for:\n\n", "As in [1], the answer is ", "For the 5\" screen: ", "Here's the result (as JSON):\n",
		"I filled in {name} and \"city\", as asked.\n", "<think>\nMaybe {\"id\": 1, \"tags\": [\"draft\"]}? No, it's <b>wrong</b>.\n</think>\n\n",
		"<think>They want a list [a, b].</think>Okay:\n", "**Answer**\n\n1. Checked, 2 of 3 were true.\n\n", "",
	}
	after = []string{
		"\n\nLet me know if you'd like any changes!", ". See [2].", "\nNote: \"total\" is in euros, and 0 means none.", "\n\n(I left out {extra}.)", "\n", "",
	}
)

func pick[T any](w *writer, from ...T) T { return from[w.IntN(len(from))] }

// Document returns valid JSON of at least size bytes.
func Document(seed, size int) string { return newWriter(seed, size).write(true) }

// New returns a reply whose document has at least size bytes, and so many faults.
func New(seed, size, count int) Reply {
	w := newWriter(seed, size)
	r := Reply{Meant: w.write(true)}
	for len(r.Faults) < count {
		if f := pick(w, faults...); w.commit(f) {
			r.Faults = append(r.Faults, f.name)
		}
	}
	r.Text = w.write(false)
	if w.IntN(2) == 0 {
		r.Text = "\n```" + pick(w, "json", "") + "\n" + r.Text + "\n```\n"
	}
	r.Text = pick(w, before...) + r.Text + pick(w, after...)
	return r
}

func newWriter(seed, size int) *writer {
	w := &writer{Rand: rand.New(rand.NewPCG(uint64(seed), 8259))}
	w.indented = w.IntN(2) == 0
	if size == 0 && w.IntN(4) > 0 {
		w.object(0)
		return w
	}
	w.add(opener, "[", w.line(1))
	for written := 0; ; {
		from := len(w.tokens)
		w.object(1)
		for _, t := range w.tokens[from:] {
			written += len(t.text) + len(t.space)
		}
		if written >= size {
			break
		}
		w.add(comma, ",", w.line(1))
	}
	w.close("]", 0)
	return w
}

func (w *writer) add(r role, s, space string) {
	w.tokens = append(w.tokens, token{role: r, meant: s, text: s, space: space})
}

func (w *writer) line(depth int) string {
	if w.indented {
		return "\n" + strings.Repeat("  ", depth)
	}
	return " "
}

func (w *writer) close(bracket string, depth int) {
	w.tokens[len(w.tokens)-1].space = strings.TrimPrefix(w.line(depth), " ")
	w.add(closer, bracket, "")
}

func (w *writer) string(r role, s string) {
	var b strings.Builder
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	_ = e.Encode(s) // every string can be encoded
	w.add(r, strings.TrimSpace(b.String()), "")
	w.tokens[len(w.tokens)-1].plain = s
}

func (w *writer) object(depth int) {
	w.add(opener, "{", strings.TrimPrefix(w.line(depth+1), " "))
	for i, k := range w.Perm(len(keys))[:2+w.IntN(4)] {
		if i > 0 {
			w.add(comma, ",", w.line(depth+1))
		}
		w.string(key, keys[k])
		w.add(colon, ":", " ")
		w.value(depth + 1)
	}
	w.close("}", depth)
}

func (w *writer) value(depth int) {
	const deepest = 3
	switch n := w.IntN(10); {
	case n == 0 && depth < deepest:
		w.object(depth)
	case n == 1 && depth < deepest:
		w.add(opener, "[", strings.TrimPrefix(w.line(depth+1), " "))
		for i := range 1 + w.IntN(3) {
			if i > 0 {
				w.add(comma, ",", w.line(depth+1))
			}
			w.value(depth + 1)
		}
		w.close("]", depth)
	case n < 4:
		w.add(number, pick(w, numbers...), "")
	case n == 4:
		w.add(constant, pick(w, "true", "false", "null"), "")
	default:
		w.string(text, pick(w, texts...))
	}
}

func (w *writer) write(meant bool) string {
	var b strings.Builder
	for _, t := range w.tokens {
		if meant {
			fmt.Fprint(&b, t.meant, t.space)
		} else {
			fmt.Fprint(&b, t.text, t.space)
		}
	}
	return b.String()
}
