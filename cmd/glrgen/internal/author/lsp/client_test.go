package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glrgen/glrgen/internal/input/scan"

	"go.lsp.dev/protocol"

	"github.com/glrgen/glrgen/internal/overlay"
)

// trees spares each server from parsing the library again.
var trees = new(overlay.Cache)

type object = map[string]any

type message struct {
	ID     *int
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

type published struct {
	URI         string
	Version     int
	Diagnostics []struct {
		Range    protocol.Range
		Severity int
		Message  string
	}
}

// A client talks to a server through pipes, and keeps the texts as an editor would.
type client struct {
	testing.TB
	folder   string
	encoding protocol.PositionEncodingKind
	in       io.Writer
	out      chan message
	unread   []published
	texts    map[string]string
	version  int
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func readMessages(r io.Reader, each func(message)) error {
	for in := (stream{in: bufio.NewReader(r)}); ; {
		body, err := in.readBody()
		if err != nil {
			return err
		}
		var m message
		if err := json.Unmarshal(body, &m); err != nil && !json.Valid(body) {
			return err
		}
		each(m)
	}
}

// newClient saves files, given as pairs of name and text, in a folder whose name needs escapes.
func newClient(t testing.TB, encoding protocol.PositionEncodingKind, files ...string) *client {
	folder := filepath.Join(t.TempDir(), "my grammars é%41#")
	for file := range slices.Chunk(files, 2) {
		name := filepath.Join(folder, file[0])
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(file[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return connect(t, encoding, folder, trees)
}

func connect(t testing.TB, encoding protocol.PositionEncodingKind, folder string, trees *overlay.Cache) *client {
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c := &client{TB: t, folder: folder, encoding: encoding, in: in, out: make(chan message, 1000), texts: map[string]string{}}
	go func() { serverOut.CloseWithError(serve(t.Context(), serverIn, serverOut, trees)) }()
	go func() {
		_ = readMessages(out, func(m message) { c.out <- m })
		close(c.out)
	}()
	t.Cleanup(func() { _ = in.Close() })
	c.call("initialize", object{"rootUri": c.uri(""), "capabilities": object{"general": object{"positionEncodings": []any{"utf-7", encoding}}}}, nil)
	return c
}

func (c *client) uri(name string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(c.folder, name)), "/")}).String()
}

func (c *client) name(uri string) string {
	u, _ := url.Parse(uri)
	_, name, _ := strings.Cut(u.Path, filepath.Base(c.folder)+"/")
	return name
}

func (c *client) send(m object) {
	m["jsonrpc"] = "2.0"
	body, _ := json.Marshal(m)
	_, _ = io.WriteString(c.in, frame(string(body)))
}

func (c *client) receive() message {
	c.Helper()
	select {
	case m, ok := <-c.out:
		if !ok {
			c.Fatal("the server has gone")
		}
		if m.Method == "textDocument/publishDiagnostics" {
			var p published
			_ = json.Unmarshal(m.Params, &p)
			c.unread = append(c.unread, p)
		}
		return m
	case <-time.After(time.Minute):
		c.Fatal("the server says nothing")
		return message{}
	}
}

// call returns the message of an error, or "".
func (c *client) call(method string, params object, result any) string {
	c.Helper()
	c.send(object{"id": 1, "method": method, "params": params})
	m := c.receive()
	for m.ID == nil {
		m = c.receive()
	}
	if m.Error != nil {
		return m.Error.Message
	}
	if result != nil {
		if err := json.Unmarshal(m.Result, result); err != nil {
			c.Fatal(err)
		}
	}
	return ""
}

// text returns a file as the editor would show it.
func (c *client) text(name string) string {
	if text, ok := c.texts[name]; ok {
		return text
	}
	data, _ := os.ReadFile(filepath.Join(c.folder, name))
	data = bytes.ReplaceAll(bytes.TrimPrefix(data, []byte("\xff\xfe")), []byte{0}, nil)
	return strings.TrimPrefix(string(data), scan.ByteOrderMark)
}

// write opens a file or replaces its text, and returns the place that ^ marks.
func (c *client) write(name, marked string) object {
	before, after, _ := strings.Cut(marked, "^")
	c.put(name, before+after)
	return c.place(name, len(before))
}

func (c *client) put(name, text string) {
	c.version++
	document := object{"uri": c.uri(name), "version": c.version, "languageId": "glr", "text": text}
	if _, isOpen := c.texts[name]; isOpen {
		delete(document, "text")
		c.send(object{"method": "textDocument/didChange", "params": object{"textDocument": document, "contentChanges": []object{{"text": text}}}})
	} else {
		c.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": document}})
	}
	c.texts[name] = text
}

func (c *client) place(name string, offset int) object {
	p := newText(c.text(name), c.encoding).position(offset)
	return object{
		"textDocument": object{"uri": c.uri(name)}, "position": p, "range": protocol.Range{Start: p, End: p}, "newName": "New",
		"context": object{"includeDeclaration": true, "diagnostics": []any{}, "triggerKind": 1}, "options": object{"tabSize": 4, "insertSpaces": true},
	}
}

func (c *client) ask(method string, at object, result any) string {
	c.Helper()
	return c.call("textDocument/"+method, at, result)
}

func (c *client) textAt(uri string, r protocol.Range) string {
	t := newText(c.text(c.name(uri)), c.encoding)
	return t.text[t.offset(r.Start):t.offset(r.End)]
}

// diagnostics returns the first that are published for a file since the last edit, a line each.
func (c *client) diagnostics(name string) string {
	c.Helper()
	_, isOpen := c.texts[name]
	for {
		i := slices.IndexFunc(c.unread, func(p published) bool { return c.name(p.URI) == name })
		if i < 0 {
			c.receive()
			continue
		}
		p := c.unread[i]
		c.unread = slices.Delete(c.unread, i, i+1)
		if isOpen && p.Version == 0 {
			continue
		}
		var lines []string
		for _, d := range p.Diagnostics {
			first, _, _ := strings.Cut(d.Message, "\n")
			lines = append(lines, fmt.Sprintf("%d %s: %s", d.Range.Start.Line+1, c.textAt(p.URI, d.Range), first))
		}
		return strings.Join(lines, "\n")
	}
}

type workspaceEdit struct {
	Changes map[string][]protocol.TextEdit
}

// apply returns the files that an edit changes, in the order of their names.
func (c *client) apply(edit workspaceEdit) string {
	var files []string
	for uri, edits := range edit.Changes {
		text := c.text(c.name(uri))
		t := newText(text, c.encoding)
		slices.SortFunc(edits, func(a, b protocol.TextEdit) int { return t.offset(b.Range.Start) - t.offset(a.Range.Start) })
		for _, e := range edits {
			text = text[:t.offset(e.Range.Start)] + e.NewText + text[t.offset(e.Range.End):]
		}
		files = append(files, c.name(uri)+": "+text)
	}
	slices.Sort(files)
	return strings.Join(files, "\n")
}

// rename returns the changed files, or the refusal.
func (c *client) rename(at object) string {
	var edit workspaceEdit
	if refusal := c.ask("rename", at, &edit); refusal != "" {
		return refusal
	}
	return c.apply(edit)
}

func (c *client) hover(at object) string {
	var hover struct{ Contents struct{ Value string } }
	c.ask("hover", at, &hover)
	return hover.Contents.Value
}

func (c *client) expect(what, got, want string) {
	c.Helper()
	if got != want {
		c.Errorf("%s\ngot  %q\nwant %q", what, got, want)
	}
}
