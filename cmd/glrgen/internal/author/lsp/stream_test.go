package lsp

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"testing"

	"go.lsp.dev/jsonrpc2"
)

func request(method, params string) string {
	if params != "" {
		params = `,"params":` + params
	}
	return frame(`{"jsonrpc":"2.0","id":1,"method":"` + method + `"` + params + `}`)
}

func notification(method, params string) string {
	return frame(`{"jsonrpc":"2.0","method":"` + method + `","params":` + params + `}`)
}

func opening(text string) string {
	return notification("textDocument/didOpen", `{"textDocument":{"uri":"untitled:a","languageId":"glr","version":1,"text":"`+text+`"}}`)
}

func hoverAt(position string) string {
	return request("textDocument/hover", `{"textDocument":{"uri":"untitled:a"},"position":`+position+`}`)
}

var (
	initialize = request("initialize", `{"capabilities":{}}`)
	shutdown   = request("shutdown", "")
	exit       = notification("exit", "null")
	opened     = initialize + opening(`S = \"a\" ;`)
)

type lockedBuffer struct {
	sync.Mutex
	bytes.Buffer
}

func (b *lockedBuffer) Write(data []byte) (int, error) {
	b.Lock()
	defer b.Unlock()
	return b.Buffer.Write(data)
}

// converse returns each answer, as "ok", "null" or the code of its error, and then how the server ended.
func converse(t *testing.T, input string) string {
	var out lockedBuffer
	err := serve(t.Context(), strings.NewReader(input), &out, trees)
	out.Lock()
	defer out.Unlock()
	var answers []string
	end := readMessages(&out.Buffer, func(m message) {
		switch {
		case m.Error != nil:
			answers = append(answers, fmt.Sprint(m.Error.Code))
		case string(m.Result) == "null":
			answers = append(answers, "null")
		case m.Method == "":
			answers = append(answers, "ok")
		}
	})
	if !errors.Is(end, io.EOF) {
		t.Errorf("the server's output is broken: %v", end)
	}
	if errors.Is(err, ErrNoShutdown) {
		return strings.Join(append(answers, "failure"), " ")
	}
	return strings.Join(append(answers, fmt.Sprint(err)), " ")
}

const tooLong = ": the length must be a number of bytes, up to the limit of 64 MB"

var conversations = [][2]string{
	{initialize + shutdown + exit + shutdown, "ok null <nil>"},
	{initialize + shutdown, "ok null <nil>"},
	{initialize + exit, "ok failure"},
	{exit, "failure"},
	{"", "failure"},
	{opening("S = ;") + hoverAt(`{"line":0,"character":0}`) + shutdown + initialize + hoverAt(`{"line":0,"character":0}`), "-32002 -32002 ok null failure"},
	{initialize + initialize + shutdown + shutdown + exit, "ok -32600 null -32600 <nil>"},
	{initialize + request("no/such", "") + request("$/such", "[]") + request("textDocument/foldingRange", "{}") + shutdown, "ok -32601 -32601 -32601 null <nil>"},
	{initialize + notification("no/such", "{}") + notification("$/cancelRequest", `{"id":7}`) + notification("textDocument/didOpen", "7") + shutdown, "ok null <nil>"},
	{frame("{") + frame("") + frame(strings.Repeat("[", 20_000)) + frame("[]") + frame("7") + frame("{}") + initialize, "-32700 -32700 -32700 -32600 -32600 -32600 ok failure"},
	{"\uFEFFcontent-length:2\nContent-Type: x\n\n{}\r\n\r\n" + initialize, "-32600 ok failure"},
	{opened + hoverAt(`{"line":0,"character":0}`) + hoverAt(`{"line":0,"character":4294967295}`), "ok ok null failure"},
	{opened + hoverAt(`{"line":2,"character":0}`) + hoverAt(`{"line":-1,"character":0}`) + hoverAt(`{"line":1e99,"character":0}`) + hoverAt(`"here"`), "ok -32602 -32602 -32602 -32602 failure"},
	{initialize + opening(`S = \"\ud83d\" \"`+"\xe9"+`\" ;`) + hoverAt(`{"line":0,"character":0}`), "ok ok failure"},
	{"Content-Length: -1\r\n\r\n", `"Content-Length: -1"` + tooLong},
	{"Content-Length: 67108865\r\n\r\n", `"Content-Length: 67108865"` + tooLong},
	{"Content-Length: 99999999999999999999\r\n\r\n", `"Content-Length: 99999999999999999999"` + tooLong},
	{"Content-Length: 67108864\r\n\r\n{}", "the input ends 2 bytes into a message whose Content-Length is 67108864"},
	{"Content-Length: 2\r\n", "the input ends within a message's header"},
	{"Content-Type: x\r\n\r\n{}", "a message's header has no Content-Length"},
	{"hello\n", `expected a header such as Content-Length: 120, found "hello"`},
	{strings.Repeat("x", 5000), "a line of a message's header is longer than the limit of 4 KB"},
}

func TestConversations(t *testing.T) {
	for _, c := range conversations {
		if got := converse(t, c[0]); got != c[1] {
			t.Errorf("%.600q\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

// FuzzMessages gives its bytes as they are, and then each of their lines as a message to a server that has a file open.
func FuzzMessages(f *testing.F) {
	for _, c := range conversations {
		if len(c[0]) < 1000 {
			f.Add(c[0])
		}
	}
	const at = `"position":{"line":0,"character":0},"range":{"start":{"line":0,"character":2},"end":{"line":1,"character":5}}`
	const document = `"textDocument":{"uri":"untitled:a","version":2}`
	for _, method := range requests {
		f.Add(`{"jsonrpc":"2.0","method":"textDocument/didChange","params":{` + document + `,"contentChanges":[{` + at + `,"text":"= a:B -> a ;"}]}}` + "\n" +
			`{"jsonrpc":"2.0","id":"x","method":"textDocument/` + method + `","params":{` + document + `,` + at + `,"newName":"T","context":{}}}`)
	}
	f.Fuzz(func(t *testing.T, input string) {
		framed := opened
		for line := range strings.Lines(input) {
			framed += frame(line)
		}
		for _, got := range []string{converse(t, input), converse(t, framed)} {
			if strings.Contains(got, fmt.Sprint(jsonrpc2.InternalError, " ")) || strings.Contains(got, "panicked") {
				t.Error(got)
			}
		}
	})
}
