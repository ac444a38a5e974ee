// Package lsp is a language server for grammars.
//
// Requests are answered from the syntax tree, which is quick to make and survives errors. Compiling
// and running the tests happen in the background, once typing pauses.
package lsp

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/glrgen/glrgen/gen"
)

type server struct {
	protocol.UnimplementedServer
	client protocol.Client
	exit   context.CancelFunc
	edited chan struct{} // has a value while the diagnostics are out of date

	mu       sync.Mutex // guards the rest
	encoding protocol.PositionEncodingKind
	files    workspace
	compiled map[string]*gen.Compiled // by main file: the last that had no errors
	shown    report
	shutDown bool
}

// ErrNoShutdown says that the client left without asking the server to shut down.
var ErrNoShutdown = errors.New("the client did not ask for a shutdown")

// Serve answers one client until it exits.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, exit := context.WithCancel(ctx)
	defer exit()
	conn := jsonrpc2.NewConn(jsonrpc2.NewStream(pipe{in, out}), jsonrpc2.WithCodec(codec{}))
	s := &server{
		client: protocol.ClientDispatcher(conn), exit: exit, edited: make(chan struct{}, 1),
		encoding: protocol.PositionEncodingKindUTF16, files: workspace{open: map[string]string{}}, compiled: map[string]*gen.Compiled{},
	}
	// protocol.NewServer would handle messages side by side, but a request must see the edits before it.
	conn.Go(ctx, protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler))
	go s.diagnoseWhenEdited(ctx)
	select {
	case <-ctx.Done():
	case <-conn.Done():
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.shutDown {
		return ErrNoShutdown
	}
	return nil
}

type pipe struct {
	io.Reader
	io.Writer
}

func (pipe) Close() error { return nil }

// codec knows the protocol's unions.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

func (s *server) Initialize(_ context.Context, p *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if general := p.Capabilities.General; general != nil {
		if i := slices.IndexFunc(general.PositionEncodings, isKnownEncoding); i >= 0 {
			s.encoding = general.PositionEncodings[i]
		}
	}
	yes := protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "glrgen"},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding:   s.encoding,
			TextDocumentSync:   &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: yes},
			CompletionProvider: &protocol.CompletionOptions{},
			HoverProvider:      yes, DefinitionProvider: yes, ReferencesProvider: yes, RenameProvider: yes,
			DocumentSymbolProvider: yes, CodeActionProvider: yes, DocumentFormattingProvider: yes,
			SemanticTokensProvider: &protocol.SemanticTokensOptions{
				Legend: protocol.SemanticTokensLegend{TokenTypes: tokenTypes[:], TokenModifiers: []string{"definition"}}, Full: yes,
			},
		},
	}, nil
}

func (*server) Initialized(context.Context, *protocol.InitializedParams) error { return nil }

func (s *server) Shutdown(context.Context) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.shutDown = true
	return nil
}

func (s *server) Exit(context.Context) error {
	s.exit()
	return nil
}

// edit changes the open files, and has the diagnostics made again.
func (s *server) edit(change func(open map[string]string)) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(s.files.open)
	select {
	case s.edited <- struct{}{}:
	default:
	}
	return nil
}

func (s *server) DidOpen(_ context.Context, p *protocol.DidOpenTextDocumentParams) error {
	return s.edit(func(open map[string]string) { open[s.files.nameOf(p.TextDocument.URI)] = p.TextDocument.Text })
}

func (s *server) DidChange(_ context.Context, p *protocol.DidChangeTextDocumentParams) error {
	return s.edit(func(open map[string]string) {
		name := s.files.nameOf(p.TextDocument.URI)
		for _, change := range p.ContentChanges {
			switch change := change.(type) {
			case *protocol.TextDocumentContentChangeWholeDocument:
				open[name] = change.Text
			case *protocol.TextDocumentContentChangePartial:
				t := newText(open[name], s.encoding)
				from := t.offset(change.Range.Start)
				open[name] = t.text[:from] + change.Text + t.text[max(from, t.offset(change.Range.End)):]
			}
		}
	})
}

func (s *server) DidSave(context.Context, *protocol.DidSaveTextDocumentParams) error {
	return s.edit(func(map[string]string) {})
}

func (s *server) DidClose(_ context.Context, p *protocol.DidCloseTextDocumentParams) error {
	return s.edit(func(open map[string]string) { delete(open, s.files.nameOf(p.TextDocument.URI)) })
}
