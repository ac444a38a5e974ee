// Package input makes seeded inputs, each with what a correct parse of it must hold.
package input

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1993)) }

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

// A Tally counts the nodes of a JSON tree. Strings includes keys; Literals are true, false and null.
type Tally struct{ Objects, Arrays, Strings, Numbers, Literals int }

// A JSON is a document.
type JSON struct {
	Text   string
	Tally  Tally
	starts []int // of the tokens
}

var (
	names = []string{"Ada Byron", "Tomás Núñez", "Mei Lin", "Olu Adeyemi", "Søren Holm", "Priya Nair", "山田 花子", "Sam O'Neill"}
	towns = []string{"Pittsburgh", "São Paulo", "Kyoto", "Leeds", "Zürich", "Nairobi", "Wellington"}
	prose = strings.Fields(`order shipped late because the warehouse was closed please leave parcel at front door
		customer asked for a refund and then changed their mind about colour size delivery`)
	escapes = []string{`\"urgent\"`, `\n`, `\t`, `caf\u00e9`, `C:\\orders`, `\ud83d\ude00`}
)

// NewJSON returns an array of at least size bytes of records such as a web API sends, one a line.
func NewJSON(size int) *JSON {
	w := &jsonWriter{Rand: seeded(1)}
	w.token("[")
	w.Tally.Arrays++
	for id := 0; w.text.Len() < size; id++ {
		if id > 0 {
			w.token(",")
		}
		w.text.WriteString("\n  ")
		w.value(w.record(id))
	}
	w.token("]")
	w.Text = w.text.String()
	return &JSON{w.Text, w.Tally, w.starts}
}

type jsonWriter struct {
	JSON
	*rand.Rand
	text strings.Builder
}

type (
	object  []any // keys and values in turn
	array   []any
	number  string
	literal string
)

func (w *jsonWriter) record(id int) object {
	return object{
		"id", number(strconv.Itoa(100000 + id)),
		"uuid", fmt.Sprintf("%08x-%04x-%012x", w.Uint32(), w.IntN(1<<16), w.Int64N(1<<48)),
		"created_at", fmt.Sprintf("2024-%02d-%02dT%02d:%02d:00Z", 1+w.IntN(12), 1+w.IntN(28), w.IntN(24), w.IntN(60)),
		"paid", pick[literal](w.Rand, "true", "false"),
		"coupon", pick[any](w.Rand, literal("null"), literal("null"), "SPRING10"),
		"customer", object{
			"name", pick(w.Rand, names...),
			"url", fmt.Sprintf("https://shop.example/customers/%d", w.IntN(1e6)),
			"address", object{"city", pick(w.Rand, towns...), "location", array{w.decimal("%.5f", -90, 90), w.decimal("%.5f", -180, 180)}},
		},
		"items", w.list(4, func() any {
			return object{"sku", fmt.Sprintf("SKU-%05d", w.IntN(1e5)), "quantity", w.decimal("%.0f", 1, 20), "price", w.decimal("%.2f", 0, 500)}
		}),
		"tags", w.list(5, func() any { return pick(w.Rand, prose...) }),
		"risk", w.decimal("%.2e", 0, 0.01),
		"comment", w.comment(),
	}
}

func (w *jsonWriter) decimal(format string, from, to float64) number {
	return number(fmt.Sprintf(format, from+(to-from)*w.Float64()))
}

func (w *jsonWriter) list(below int, element func() any) array {
	list := make(array, w.IntN(below))
	for i := range list {
		list[i] = element()
	}
	return list
}

func (w *jsonWriter) comment() string {
	words := make([]string, w.IntN(20))
	for i := range words {
		words[i] = pick(w.Rand, prose...)
		if w.IntN(12) == 0 {
			words[i] = pick(w.Rand, escapes...)
		}
	}
	return strings.Join(words, " ")
}

func (w *jsonWriter) token(text string) {
	w.starts = append(w.starts, w.text.Len())
	w.text.WriteString(text)
}

func (w *jsonWriter) value(v any) {
	switch v := v.(type) {
	case object:
		w.Tally.Objects++
		w.sequence("{", v, "}", ",", ":")
	case array:
		w.Tally.Arrays++
		w.sequence("[", v, "]", ",")
	case string:
		w.Tally.Strings++
		w.token(`"` + v + `"`)
	case number:
		w.Tally.Numbers++
		w.token(string(v))
	case literal:
		w.Tally.Literals++
		w.token(string(v))
	}
}

func (w *jsonWriter) sequence(opener string, values []any, closer string, separators ...string) {
	w.token(opener)
	for i, v := range values {
		if i > 0 {
			w.token(separators[i%len(separators)])
			w.text.WriteByte(' ')
		}
		w.value(v)
	}
	w.token(closer)
}

// WithStrays returns the text with n tokens put in at random token boundaries. Each of the six
// punctuation marks, a string, a number, true and an unknown word is equally likely.
func (j *JSON) WithStrays(n, seed int) string {
	r := seeded(seed)
	places := make([]int, n)
	for i := range places {
		places[i] = pick(r, j.starts...)
	}
	slices.Sort(places)
	var b strings.Builder
	from := 0
	for _, at := range places {
		// No unknown word holds a piece that could scan as a token.
		stray := pick(r, "{", "}", "[", "]", ",", ":", `"stray"`, "42", "true", pick(r, "oops", "um", "okay"))
		b.WriteString(j.Text[from:at] + " " + stray + " ")
		from = at
	}
	return b.String() + j.Text[from:]
}

// WithDoubledColons returns the text with n of its colons, chosen at random, written twice.
func (j *JSON) WithDoubledColons(n, seed int) string {
	colons := slices.DeleteFunc(slices.Clone(j.starts), func(at int) bool { return j.Text[at] != ':' })
	seeded(seed).Shuffle(len(colons), func(a, b int) { colons[a], colons[b] = colons[b], colons[a] })
	var b strings.Builder
	from := 0
	for _, at := range slices.Sorted(slices.Values(colons[:n])) {
		b.WriteString(j.Text[from:at] + ":")
		from = at
	}
	return b.String() + j.Text[from:]
}
