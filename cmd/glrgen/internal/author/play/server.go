// Package play is the playground: a web server for one person on one machine, and its page.
//
// The page polls /grammar, which compiles the grammar again if one of its files has changed, and
// posts each sentence to /parse and /stack. The server does nothing between requests.
package play

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/glrgen/glrgen/internal/table"
)

const (
	// maxText is far more than fits on a page, and little enough to be searched as a whole.
	maxText = 16 << 10
	// maxRequest leaves room for a text in which JSON escapes every byte.
	maxRequest = 6*maxText + 1<<10
	maxHeader  = 64 << 10
	// maxSearches bounds memory: one search may take a few hundred megabytes.
	maxSearches = 2
	// maxWait ends a request whatever the budget of steps is.
	maxWait = 10 * time.Second
)

// policy allows the page its own files and nothing else. With no trusted type, a browser that
// knows of them refuses to turn any string into markup.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

//go:embed page
var page embed.FS

// A Server is the playground of one grammar.
type Server struct {
	watcher  watcher
	handler  http.Handler
	searches chan struct{}
}

// New returns a server for the grammar that c names. Errors in the grammar are for the page to
// show; New fails only if the file cannot be read, or the flags do not fit it.
func New(c Config) (*Server, error) {
	s := &Server{watcher: watcher{config: c}, searches: make(chan struct{}, maxSearches)}
	if err := s.watcher.current().fatal; err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", serveFile)
	mux.HandleFunc("GET /page/{name}", serveFile)
	mux.HandleFunc("GET /grammar", s.serveGrammar)
	mux.Handle("POST /parse", s.searching((*parser).parse))
	mux.Handle("POST /stack", s.searching((*parser).stack))
	s.handler = http.NewCrossOriginProtection().Handler(mux)
	return s, nil
}

// Listen binds a port of the loopback interface, or any free one if port is 0.
func Listen(port uint16) (net.Listener, error) {
	return net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(port))))
}

// Serve answers requests until ctx ends.
func (s *Server) Serve(ctx context.Context, l net.Listener) error {
	server := &http.Server{Handler: s, ReadTimeout: 3 * maxWait, MaxHeaderBytes: maxHeader}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	h.Set("Content-Security-Policy", policy)
	h.Set("Cross-Origin-Resource-Policy", "same-origin")
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("Cache-Control", "no-store")
	if !isLoopback(r.Host) {
		http.Error(w, "the playground answers only as localhost or 127.0.0.1", http.StatusForbidden)
		return
	}
	s.handler.ServeHTTP(w, r)
}

// isLoopback keeps out a site whose name has been pointed at this machine. Any port will do, so
// that one can be forwarded.
func isLoopback(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	return slices.Contains([]string{"127.0.0.1", "localhost", "::1", "[::1]"}, strings.ToLower(host))
}

func serveFile(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("name")
	if name == "" {
		name = "index.html"
	}
	// Some systems register a wrong type for scripts, and browsers then refuse modules.
	if path.Ext(name) == ".js" {
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
	}
	http.ServeFileFS(w, r, page, "page/"+name)
}

func (s *Server) serveGrammar(w http.ResponseWriter, r *http.Request) {
	if status := s.watcher.current(); status.Version == r.URL.Query().Get("known") {
		w.WriteHeader(http.StatusNoContent)
	} else {
		reply(w, status)
	}
}

func reply(w http.ResponseWriter, answer any) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(answer) // it fails only if the page has gone
}

// A question is a sentence, and the switches that the user has moved.
type question struct {
	Text     string `json:"text"`
	Strategy string `json:"strategy"`
	Beam     *int   `json:"beam"` // negative for none
}

func (s *Server) searching(search func(*parser, context.Context, question) any) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		q, code, err := readQuestion(w, r)
		if err != nil {
			http.Error(w, err.Error(), code)
			return
		}
		p := s.watcher.current().parser
		if p == nil {
			http.Error(w, "the grammar has errors", http.StatusConflict)
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), maxWait)
		defer cancel()
		select {
		case s.searches <- struct{}{}:
			defer func() { <-s.searches }()
			if answer := search(p, ctx, q); ctx.Err() == nil {
				reply(w, answer)
				return
			}
		case <-ctx.Done():
		}
		http.Error(w, fmt.Sprintf("the search was stopped: it may take at most %v", maxWait), http.StatusServiceUnavailable)
	}
}

func readQuestion(w http.ResponseWriter, r *http.Request) (q question, code int, err error) {
	// Reading to the end is also what makes net/http notice that the page has hung up.
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequest))
	if err == nil {
		err = json.Unmarshal(body, &q)
	}
	switch _, tooLarge := errors.AsType[*http.MaxBytesError](err); {
	case tooLarge || len(q.Text) > maxText:
		return q, http.StatusRequestEntityTooLarge, fmt.Errorf("the playground takes at most %d KB; use glrgen parse for more", maxText>>10)
	case err == nil && q.Strategy != "" && !slices.Contains(table.StrategyNames[:], q.Strategy):
		err = fmt.Errorf("there is no strategy %q", q.Strategy)
	}
	return q, http.StatusBadRequest, err
}
