package hassil

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding/unicode"

	"github.com/glrgen/glrgen/grammarlang"
)

const (
	// maxFileSize is a hundred times that of the largest file in Home Assistant's repository.
	maxFileSize = 16 << 20
	// maxNodes bounds what is read in all, since YAML's aliases let a small file stand for a huge one.
	maxNodes = 2_000_000
)

// A reader gathers the diagnostics of all the files.
type reader struct {
	ds    grammarlang.Diagnostics
	said  map[grammarlang.Diagnostic]bool
	nodes int
}

// An entry is a YAML node, and its file. The zero entry is one that is absent.
type entry struct {
	*yaml.Node
	source *grammarlang.Source
	reader *reader
}

var yamlFault = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

// open returns the document of a file. It is absent if the file is empty, or after an error.
func (r *reader) open(path string) entry {
	e := entry{&yaml.Node{}, &grammarlang.Source{Name: path}, r}
	data, err := readFile(path)
	if err != nil {
		e.errorf("cannot read the file: %v", err)
		return entry{}
	}
	e.source.Text = string(data)
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	if err := decoder.Decode(e.Node); errors.Is(err, io.EOF) {
		return entry{}
	} else if err != nil {
		if match := yamlFault.FindStringSubmatch(err.Error()); match != nil {
			e.Line, _ = strconv.Atoi(match[1])
		}
		e.errorf("this is not YAML: %s", yamlFault.ReplaceAllString(err.Error(), ""))
		return entry{}
	}
	if more := new(yaml.Node); !errors.Is(decoder.Decode(more), io.EOF) && (len(more.Content) == 0 || e.child(more.Content[0]).present()) {
		entry{more, e.source, r}.errorf("the file goes on after its first document; give each document a file of its own")
	}
	return e.child(e.Content[0])
}

func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	switch {
	case err != nil:
		return nil, errors.Unwrap(err)
	case len(data) > maxFileSize:
		return nil, errors.New("it is larger than 16 MB")
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(data)
	case bytes.Contains(data, []byte{0}):
		return nil, errors.New("it is not UTF-8 but perhaps UTF-16; convert it")
	case !utf8.Valid(data):
		return nil, errors.New("it is not UTF-8 but perhaps Latin-1 or Windows-1252; convert it")
	}
	return bytes.TrimPrefix(data, []byte("\uFEFF")), nil
}

func (e entry) present() bool { return e.Node != nil }

func (e entry) child(n *yaml.Node) entry {
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	e.reader.nodes++
	if e.reader.nodes == maxNodes {
		e.errorf("the files hold more than %d values, with their aliases written out", maxNodes)
	}
	if n.Tag == "!!null" || e.reader.nodes >= maxNodes {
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

// maxDiagnostics keeps a file in which everything is wrong from taking long.
const maxDiagnostics = 500

// report makes a diagnostic once, however many sentences lead to it.
func (e entry) report(add func(*grammarlang.Diagnostics, grammarlang.Pos, string, ...any), format string, args ...any) {
	r := e.reader
	if len(r.ds) >= maxDiagnostics && r.ds.HasErrors() {
		return
	}
	add(&r.ds, e.pos(), format, args...)
	if last := r.ds[len(r.ds)-1]; r.said[last] {
		r.ds = r.ds[:len(r.ds)-1]
	} else {
		r.said[last] = true
	}
}

func (e entry) errorf(format string, args ...any) {
	e.report((*grammarlang.Diagnostics).Errorf, format, args...)
}

func (e entry) warnf(format string, args ...any) {
	e.report((*grammarlang.Diagnostics).Warnf, format, args...)
}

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
	return &grammarlang.Literal{Text: e.Value}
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
