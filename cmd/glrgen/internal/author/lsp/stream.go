package lsp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/internal/input/scan"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

const (
	// maxMessageSize is the limit on a grammar file, which a message must be able to hold.
	maxMessageSize = 64 << 20
	// maxHeaderLine is many times the longest line that the protocol defines.
	maxHeaderLine = 4 << 10
)

// A stream is the library's, with another reader. The library's allocates whatever length a header
// claims, and hangs up on a message that is not JSON.
type stream struct {
	jsonrpc2.Stream
	in *bufio.Reader
}

func newStream(in io.Reader, out io.Writer, hangUp func()) stream {
	return stream{jsonrpc2.NewStream(pipe{in, out, hangUp}), bufio.NewReaderSize(in, maxHeaderLine)}
}

type pipe struct {
	io.Reader
	io.Writer
	hangUp func()
}

func (p pipe) Close() error {
	p.hangUp()
	return nil
}

// Read answers a bad message itself, and goes on. After a bad header it cannot find the next message, and fails.
func (s stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for ctx.Err() == nil {
		body, err := s.readBody()
		if err != nil {
			return nil, 0, err
		}
		message, err := decode(body)
		if err == nil {
			return message, int64(len(body)), nil
		}
		if _, err := s.Write(ctx, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, err)); err != nil {
			return nil, 0, err
		}
	}
	return nil, 0, ctx.Err()
}

func (s stream) readBody() ([]byte, error) {
	length, err := s.readHeader()
	if err != nil {
		return nil, err
	}
	body, err := io.ReadAll(io.LimitReader(s.in, length))
	if err == nil && int64(len(body)) < length {
		err = fmt.Errorf("the input ends %d bytes into a message whose Content-Length is %d", len(body), length)
	}
	return body, err
}

// readHeader returns the length of the message that follows.
func (s stream) readHeader() (int64, error) {
	length, begun := int64(-1), false
	for {
		raw, err := s.in.ReadSlice('\n')
		line := strings.TrimSpace(strings.TrimPrefix(string(raw), scan.ByteOrderMark))
		name, value, isField := strings.Cut(line, ":")
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
			return 0, fmt.Errorf("a line of a message's header is longer than the limit of %d KB", maxHeaderLine>>10)
		case errors.Is(err, io.EOF) && (begun || line != ""):
			return 0, errors.New("the input ends within a message's header")
		case err != nil:
			return 0, err
		case line == "" && length >= 0:
			return length, nil
		case line == "" && begun:
			return 0, errors.New("a message's header has no Content-Length")
		case line != "" && !isField:
			return 0, fmt.Errorf("expected a header such as Content-Length: 120, found %.40q", line)
		case strings.EqualFold(name, "Content-Length"):
			length, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64)
			if err != nil || length < 0 || length > maxMessageSize {
				return 0, fmt.Errorf("%.60q: the length must be a number of bytes, up to the limit of %d MB", line, maxMessageSize>>20)
			}
		}
		begun = begun || line != ""
	}
}

func decode(body []byte) (jsonrpc2.Message, error) {
	body = bytes.TrimPrefix(body, []byte(scan.ByteOrderMark))
	// This also refuses brackets nested over 10,000 deep, on which the library would recurse.
	if err := json.Unmarshal(body, new(json.RawMessage)); err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.ParseError, "the message is not JSON: %v", err)
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "the message is not a request, a response or a notification of JSON-RPC 2.0")
	}
	// The library reads the parameters before it finds that it does not know a method.
	if call, ok := message.(*jsonrpc2.Call); ok && len(call.Params()) == 0 {
		message = jsonrpc2.NewCall(call.ID(), call.Method(), []byte("{}"))
	}
	return message, nil
}

// codec knows the protocol's unions.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
