package hassil

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/yamlfile"
	"github.com/glrgen/glrgen/grammarlang"
)

const (
	// maxWork bounds the values and the bytes of templates that one import reads. A rule or a list is read
	// again for each block that uses it. German, the largest language that we know, needs 250,000.
	maxWork = 10_000_000
	// maxDiagnostics keeps a file in which everything is wrong from taking long.
	maxDiagnostics = 500
)

// A reader gathers the diagnostics of all the files.
type reader struct {
	ds     grammarlang.Diagnostics
	said   map[complaint]bool
	failed bool // some diagnostic is an error
	work   int
}

// A complaint is what tells one diagnostic from another.
type complaint struct {
	node    *yaml.Node
	message string
}

// An entry is a YAML node, and its file. The zero entry is one that is absent.
type entry struct {
	*yaml.Node
	source *grammarlang.Source
	reader *reader
}

// open returns the document of a file. It is absent if the file is empty, or after an error.
func (r *reader) open(path string) entry {
	e := entry{&yaml.Node{}, &grammarlang.Source{Name: path}, r}
	text, err := readFile(path)
	if err != nil {
		e.errorf("cannot read the file: %v", err)
		return entry{}
	}
	e.source.Text = text
	for line := range strings.Lines(text) {
		e.Line++
		if err := corpus.CheckEncoding(line); err != nil {
			e.errorf("%v", err)
			return entry{}
		}
	}
	roots, fault := yamlfile.Parse(text)
	switch {
	case fault != nil:
		e.Line, e.Column = fault.Line, fault.Column
		e.errorf("%v", fault)
		return entry{}
	case len(roots) == 0:
		return entry{}
	case len(roots) > 1:
		entry{roots[1], e.source, r}.errorf("the file goes on after its first document; give each document a file of its own")
	}
	return e.child(roots[0])
}

// readFile returns a file's text as a grammarlang.Source holds it.
func readFile(path string) (string, error) {
	text, err := corpus.WholeFile(path, yamlfile.MaxSize)
	if _, tooLong := errors.AsType[*corpus.TooLongError](err); tooLong {
		return "", fmt.Errorf("it is larger than %d MB", yamlfile.MaxSize>>20)
	} else if err != nil {
		return "", cmp.Or(errors.Unwrap(err), err)
	}
	if strings.Contains(text, "\x00") {
		return "", errors.New("it is not UTF-8 but perhaps UTF-16 or UTF-32; convert it")
	}
	return corpus.PlainLines(text), nil
}

func (e entry) present() bool { return e.Node != nil }

// spend counts some work, and reports whether it is within the limit.
func (e entry) spend(work int) bool {
	r := e.reader
	r.work += work
	if r.work > maxWork && r.work-work <= maxWork {
		e.errorf("the sentences come to more than %d values and bytes, with each rule and list counted for each block that uses it", maxWork)
	}
	return r.work <= maxWork
}

func (e entry) child(n *yaml.Node) entry {
	if !e.spend(1) || yamlfile.IsNull(n) {
		return entry{}
	}
	return entry{n, e.source, e.reader}
}

func (e entry) pos() grammarlang.Pos {
	rest := e.source.Text
	for line := 1; line < e.Line && rest != ""; line++ {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	for column := 1; column < e.Column && rest != ""; column++ {
		_, width := utf8.DecodeRuneInString(rest)
		rest = rest[width:]
	}
	return grammarlang.Pos{Source: e.source, Offset: len(e.source.Text) - len(rest)}
}

// report makes a diagnostic once, however many sentences lead to it. The first error is never left out.
func (e entry) report(warning bool, message string) {
	r, c := e.reader, complaint{e.Node, message}
	if r.said[c] || len(r.ds) > maxDiagnostics && (warning || r.failed) {
		return
	}
	if len(r.ds) == maxDiagnostics {
		message += "; later faults are not listed"
	}
	r.said[c] = true
	r.failed = r.failed || !warning
	r.ds = append(r.ds, grammarlang.Diagnostic{Pos: e.pos(), Warning: warning, Message: message})
}

func (e entry) errorf(format string, args ...any) { e.report(false, fmt.Sprintf(format, args...)) }

func (e entry) warnf(format string, args ...any) { e.report(true, fmt.Sprintf(format, args...)) }

func (e entry) is(kind yaml.Kind) bool { return e.present() && e.Kind == kind }

// fields iterates over a mapping's keys and values, those that "<<" merges in first.
func (e entry) fields() iter.Seq2[entry, entry] {
	return func(yield func(entry, entry) bool) {
		if e.present() && !e.is(yaml.MappingNode) {
			e.errorf("expected keys with values here, as in `key: value`")
			return
		}
		var mappings []entry
		for todo := []entry{e}; len(todo) > 0; todo = todo[1:] {
			for i := 0; todo[0].is(yaml.MappingNode) && i < len(todo[0].Content); i += 2 {
				if todo[0].Content[i].Tag == "!!merge" {
					todo = append(todo, e.child(todo[0].Content[i+1]).items()...)
				}
			}
			mappings = append(mappings, todo[0])
		}
		for i := len(mappings) - 1; i >= 0; i-- {
			for m, at := mappings[i], 0; m.is(yaml.MappingNode) && at < len(m.Content); at += 2 {
				key := entry{m.Content[at], e.source, e.reader}
				if key.Tag != "!!merge" && !yield(key, e.child(m.Content[at+1])) {
					return
				}
			}
		}
	}
}

func (e entry) get(name string) (value entry) {
	for key, v := range e.fields() {
		if key.Value == name {
			value = v
		}
	}
	return value
}

// items returns those of a list. Anything else is a list of one.
func (e entry) items() (items []entry) {
	if e.present() && !e.is(yaml.SequenceNode) {
		return []entry{e}
	}
	for i := 0; e.present() && i < len(e.Content); i++ {
		if item := e.child(e.Content[i]); item.present() {
			items = append(items, item)
		}
	}
	return items
}

func (e entry) text() string {
	if !e.present() {
		return ""
	}
	if !e.is(yaml.ScalarNode) {
		e.errorf("expected a text here; one that begins with [ or { needs quotes around it")
	}
	if !e.spend(len(e.Value)) {
		return ""
	}
	return e.Value
}

func (e entry) texts() (texts []string) {
	for _, item := range e.items() {
		texts = append(texts, item.text())
	}
	return texts
}

func (e entry) flag(otherwise bool) bool {
	if e.present() && (!e.is(yaml.ScalarNode) || e.Decode(&otherwise) != nil) {
		e.errorf("expected true or false here")
	}
	return otherwise
}

func (e entry) number(otherwise float64) float64 {
	if !e.present() {
		return otherwise
	}
	n, err := strconv.ParseFloat(e.Value, 64)
	if err != nil || math.IsInf(n, 0) || math.IsNaN(n) {
		e.errorf("expected a number here")
		return otherwise
	}
	return n
}

// value converts a constant.
func (e entry) value(depth int) grammarlang.Value {
	switch {
	case !e.present():
		return &grammarlang.Null{}
	case depth > maxNesting:
		e.errorf("this value is nested more than %d deep", maxNesting)
		return &grammarlang.Null{}
	case e.is(yaml.SequenceNode):
		list := new(grammarlang.List)
		for _, item := range e.items() {
			list.Items = append(list.Items, item.value(depth+1))
		}
		return list
	case e.is(yaml.MappingNode):
		object := new(grammarlang.Object)
		for key, v := range e.fields() {
			setField(object, key.Value, v.value(depth+1))
		}
		return object
	case e.Tag == "!!bool":
		return &grammarlang.Bool{Value: e.flag(false)}
	case e.Tag == "!!int", e.Tag == "!!float":
		return &grammarlang.Number{Value: e.number(0)}
	}
	return &grammarlang.Literal{Text: e.text()}
}

func setField(object *grammarlang.Object, key string, v grammarlang.Value) {
	for i := range object.Fields {
		if object.Fields[i].Key.Text == key {
			object.Fields[i].Value = v
			return
		}
	}
	object.Fields = append(object.Fields, grammarlang.Field{Key: grammarlang.Name{Text: key}, Value: v})
}
