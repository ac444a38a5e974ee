// Package lsp is a language server for grammars.
//
// Work is done at three speeds, and none waits for a slower one. Requests are answered from syntax
// trees, which survive errors and are made again only for a file that has changed. After each edit the
// checker looks at names and types. If those are in order, a verifier builds the tables and runs the tests.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/glrgen/glrgen/internal/overlay"
)

// A phase is how far a session has come.
type phase int

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	protocol.UnimplementedServer
	client protocol.Client
	exit   context.CancelFunc
	edited chan struct{} // has a value while the checker is behind

	mu       sync.Mutex // guards the rest
	phase    phase
	files    workspace
	checked  chan struct{}       // closed, and made nil, when the checker has seen the latest edit
	meanings map[string]*meaning // by main file: of the last version that had no errors
	shown    map[string]report   // by file
}

// ErrNoShutdown says that the client left without asking the server to shut down.
var ErrNoShutdown = errors.New("the client did not ask for a shutdown")

// Serve answers one client until it exits.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	return serve(ctx, in, out, new(overlay.Cache))
}

func serve(ctx context.Context, in io.Reader, out io.Writer, trees *overlay.Cache) error {
	ctx, exit := context.WithCancel(ctx)
	defer exit()
	conn := jsonrpc2.NewConn(newStream(in, out, exit), jsonrpc2.WithCodec(codec{}))
	s := &server{
		client: protocol.ClientDispatcher(conn), exit: exit, edited: make(chan struct{}, 1),
		files: newWorkspace(trees), meanings: map[string]*meaning{}, shown: map[string]report{},
	}
	// protocol.NewServer would handle messages side by side, but a request must see the edits before it.
	conn.Go(ctx, s.handle)
	go newChecker(s).run(ctx)
	<-ctx.Done()
	if err := conn.Err(); err != nil {
		return err
	}
	if s.currentPhase() != shutDown {
		return ErrNoShutdown
	}
	return nil
}

func (s *server) currentPhase() phase {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.phase
}

// handle never fails on a notification, since the library would then hang up.
func (s *server) handle(ctx context.Context, r *jsonrpc2.Request) (result any, err error) {
	if r.Method() == protocol.MethodExit {
		s.exit()
		return nil, nil
	}
	err = s.currentPhase().admit(r.Method())
	switch {
	case err != nil:
	case r.Method() == protocol.MethodTextDocumentDidOpen:
		err = s.open(r.Params())
	default:
		result, err = protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler)(ctx, r)
	}
	if errors.Is(err, jsonrpc2.ErrParse) { // the library's word for parameters of the wrong shape
		err = jsonrpc2.Errorf(jsonrpc2.InvalidParams, "bad parameters for %.60s: %v", r.Method(), err)
		if !r.IsCall() {
			_ = s.client.LogMessage(ctx, &protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: err.Error()}) // it fails only if the client has gone
		}
	}
	if !r.IsCall() {
		return nil, nil
	}
	return result, err
}

func (p phase) admit(method string) error {
	switch first := method == protocol.MethodInitialize; {
	case p == starting && !first:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case p == running && first:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	case p == shutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
	}
	return nil
}

// refuse returns the error for a request that was understood, and cannot be met.
func refuse(format string, args ...any) error {
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), fmt.Sprintf(format, args...))
}

func (s *server) Initialize(_ context.Context, p *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.phase = running
	if general := p.Capabilities.General; general != nil {
		if i := slices.IndexFunc(general.PositionEncodings, isKnownEncoding); i >= 0 {
			s.files.encoding = general.PositionEncodings[i]
		}
	}
	s.files.roots = rootsOf(p)
	s.files.list()
	s.files.readLibrary()
	yes := protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "glrgen"},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding:   s.files.encoding,
			TextDocumentSync:   &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes},
			CompletionProvider: &protocol.CompletionOptions{TriggerCharacters: []string{"@"}},
			HoverProvider:      yes, DefinitionProvider: yes, ReferencesProvider: yes, RenameProvider: yes,
			DocumentSymbolProvider: yes, CodeActionProvider: yes, DocumentFormattingProvider: yes,
			SemanticTokensProvider: &protocol.SemanticTokensOptions{
				Legend: protocol.SemanticTokensLegend{TokenTypes: tokenTypes[:], TokenModifiers: []string{"definition"}}, Full: yes,
			},
		},
	}, nil
}

func rootsOf(p *protocol.InitializeParams) (roots []string) {
	folders, _ := p.WorkspaceFolders.Get()
	for _, folder := range folders {
		roots = append(roots, nameOf(folder.URI))
	}
	if root := p.RootURI; roots == nil && root != nil { //nolint:staticcheck // older clients send nothing else
		roots = append(roots, nameOf(*root))
	}
	return roots
}

func (s *server) Shutdown(context.Context) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.phase = shutDown
	return nil
}

// snapshot returns the files as they are now.
func (s *server) snapshot() *snapshot {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.files.snapshot()
}

// edit changes the workspace, and wakes the checker.
func (s *server) edit(change func(*workspace)) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(&s.files)
	s.files.edits++
	if s.checked == nil {
		s.checked = make(chan struct{})
	}
	select {
	case s.edited <- struct{}{}:
	default:
	}
	return nil
}

// open reads its own parameters. The library would respell the URI, and some clients know it only as they wrote it.
func (s *server) open(params []byte) error {
	var p struct {
		TextDocument struct {
			URI, Text string
			Version   int32
		}
	}
	if err := json.Unmarshal(params, &p); err != nil {
		return fmt.Errorf("%w: %w", jsonrpc2.ErrParse, err)
	}
	u, err := uri.Parse(p.TextDocument.URI)
	if err != nil {
		return fmt.Errorf("%w: %w", jsonrpc2.ErrParse, err)
	}
	return s.edit(func(w *workspace) {
		w.documents[nameOf(u)] = document{uri: uri.URI(p.TextDocument.URI)}
		w.put(u, p.TextDocument.Version, p.TextDocument.Text)
	})
}

func (s *server) DidChange(_ context.Context, p *protocol.DidChangeTextDocumentParams) error {
	return s.edit(func(w *workspace) {
		content, isOpen := w.texts[nameOf(p.TextDocument.URI)]
		for _, change := range p.ContentChanges {
			switch change := change.(type) {
			case *protocol.TextDocumentContentChangeWholeDocument:
				content, isOpen = change.Text, true
			case *protocol.TextDocumentContentChangePartial:
				content = newText(content, w.encoding).replace(change.Range, change.Text)
			}
		}
		if isOpen {
			w.put(p.TextDocument.URI, p.TextDocument.Version, content)
		}
	})
}

func (s *server) DidSave(context.Context, *protocol.DidSaveTextDocumentParams) error {
	return s.edit((*workspace).list)
}

func (s *server) DidChangeWatchedFiles(context.Context, *protocol.DidChangeWatchedFilesParams) error {
	return s.edit((*workspace).list)
}

func (s *server) DidClose(_ context.Context, p *protocol.DidCloseTextDocumentParams) error {
	return s.edit(func(w *workspace) { w.close(p.TextDocument.URI) })
}
