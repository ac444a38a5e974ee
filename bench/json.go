package main

import (
	stdjson "encoding/json"
	"errors"
	"fmt"

	"github.com/glrgen/glrgen/bench/internal/input"
	"github.com/glrgen/glrgen/bench/internal/measure"
	"github.com/glrgen/glrgen/bench/peers/goyacc/jsonarena"
	"github.com/glrgen/glrgen/bench/peers/goyacc/jsontree"
	"github.com/glrgen/glrgen/bench/peers/goyacc/lex"
	"github.com/glrgen/glrgen/bench/peers/participle"
	"github.com/glrgen/glrgen/bench/peers/treesitter"
	"github.com/glrgen/glrgen/examples/json"
	"github.com/glrgen/glrgen/runtime"
)

func (b *bench) jsonSize() int { return b.size(2e6, 50e3) }

func (b *bench) jsonStrays() int { return b.size(100, 3) }

func jsonPeers(b *bench) ([]entry, error) {
	doc := input.NewJSON(b.jsonSize())
	text, data := doc.Text, []byte(doc.Text)
	combinators, sitter := participle.NewJSON(), new(treesitter.JSON)
	return []entry{
		cleanJSON("glrgen", doc),
		jsonEntry("goyacc, pointer tree", doc, func() (*jsontree.Node, error) { return jsontree.Parse(text) }, tallyPointers),
		jsonEntry("goyacc, arena", doc, func() ([]jsonarena.Node, error) { return jsonarena.Parse(text) }, tallyArena).
			Noting("the arena is sized for this input"),
		jsonEntry("encoding/json", doc, func() (v any, err error) { err = stdjson.Unmarshal(data, &v); return }, tallyValues).
			Noting("also decodes strings and numbers, and fills maps; lets bad UTF-8 through"),
		jsonEntry("tree-sitter", doc, func() (*treesitter.JSON, error) { return sitter, sitter.Parse(data) },
			func(tree *treesitter.JSON, t *input.Tally) { tree.Tally(t); tree.Close() }).
			Noting("its tree can be edited; laxer than RFC 8259; memory in C is not counted"),
		jsonEntry("participle", doc, func() (*participle.Value, error) { return combinators.ParseString("", text) }, (*participle.Value).Tally).
			Noting("does not check UTF-8"),
	}, nil
}

func jsonNoisy(b *bench) ([]entry, error) {
	doc := input.NewJSON(b.jsonSize())
	entries := []entry{cleanJSON("clean", doc)}
	for seed := range b.size(7, 3) {
		entries = append(entries, noisyJSON(fmt.Sprint(b.jsonStrays(), " strays"), doc, b.jsonStrays(), seed))
	}
	for seed := range b.size(3, 1) {
		entries = append(entries, mendedJSON(fmt.Sprint(b.jsonStrays(), " doubled colons"), doc.WithDoubledColons(b.jsonStrays(), seed), b.jsonStrays(), seed))
	}
	return entries, nil
}

func jsonGrowth(b *bench) ([]entry, error) {
	const scale = 10
	small, large := input.NewJSON(b.jsonSize()), input.NewJSON(scale*b.jsonSize())
	from, to := measure.Size(float64(b.jsonSize())), measure.Size(float64(scale*b.jsonSize()))
	entries := []entry{cleanJSON("clean "+from, small), cleanJSON("clean "+to, large).Grown("clean "+from, scale)}
	for seed := range b.size(3, 1) {
		entries = append(entries,
			noisyJSON("noisy "+from, small, b.jsonStrays(), seed),
			noisyJSON("noisy "+to, large, scale*b.jsonStrays(), seed).Grown("noisy "+from, scale))
	}
	return entries, nil
}

func jsonEntry[T any](name string, doc *input.JSON, parse func() (T, error), tally func(T, *input.Tally)) entry {
	return measure.Call(name, parse, func(tree T) (string, error) {
		var got input.Tally
		tally(tree, &got)
		if got != doc.Tally {
			return "", fmt.Errorf("the tree has %+v, not %+v", got, doc.Tally)
		}
		return "", nil
	}).Over(doc.Text)
}

func cleanJSON(name string, doc *input.JSON) entry {
	return jsonEntry(name, doc, func() (*json.Result, error) { return json.Parse(doc.Text) }, tallyNodes)
}

func noisyJSON(name string, doc *input.JSON, strays, seed int) entry {
	return mendedJSON(name, doc.WithStrays(strays, seed), strays, seed)
}

func mendedJSON(name, text string, strays, seed int) entry {
	parse := func() (*runtime.Result, error) {
		res, err := json.Parse(text)
		if res == nil {
			return nil, fmt.Errorf("seed %d: %w", seed, err)
		}
		return res.Result, nil
	}
	return measure.Call(name, parse, func(res *runtime.Result) (string, error) {
		skipped := len(res.Skipped())
		note := fmt.Sprintf("seed %d: skipped %d tokens for %d strays", seed, skipped, strays)
		switch {
		case !stdjson.Valid([]byte(res.Repaired())):
			return note, errors.New("what it kept is not JSON")
		case skipped > 10*strays: // it need not be optimal, but to drop whole stretches is to do less
			return note, errors.New("it skipped over ten tokens for each stray")
		}
		return note, nil
	}).Over(text)
}

func tallyNodes(res *json.Result, t *input.Tally) {
	counters := map[string]*int{
		"Object": &t.Objects, "Array": &t.Arrays, "string": &t.Strings, "number": &t.Numbers,
		"true": &t.Literals, "false": &t.Literals, "null": &t.Literals,
	}
	for node := range res.Result.Root().Preorder() {
		if n := counters[node.Name()]; n != nil {
			*n++
		}
	}
}

func tallyKind(kind int, t *input.Tally) {
	switch kind {
	case '{':
		t.Objects++
	case '[':
		t.Arrays++
	case lex.String:
		t.Strings++
	case lex.Number:
		t.Numbers++
	case lex.Literal:
		t.Literals++
	}
}

func tallyPointers(node *jsontree.Node, t *input.Tally) {
	for ; node != nil; node = node.Next {
		tallyKind(node.Kind, t)
		tallyPointers(node.Child, t)
	}
}

func tallyArena(nodes []jsonarena.Node, t *input.Tally) {
	for _, node := range nodes[:nodes[0].After] {
		tallyKind(int(node.Kind), t)
	}
}

func tallyValues(v any, t *input.Tally) {
	switch v := v.(type) {
	case map[string]any:
		t.Objects++
		t.Strings += len(v)
		for _, child := range v {
			tallyValues(child, t)
		}
	case []any:
		t.Arrays++
		for _, child := range v {
			tallyValues(child, t)
		}
	case string:
		t.Strings++
	case float64:
		t.Numbers++
	default:
		t.Literals++
	}
}
