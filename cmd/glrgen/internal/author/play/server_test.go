package play

import (
	"context"
	"encoding/json"
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/glrgen/glrgen/runtime"
)

const (
	paperGrammar  = "../../../../../examples/paper/paper.glr"
	paperSentence = "det n v n det p n"
)

func newServer(t *testing.T, c Config) *Server {
	t.Helper()
	s, err := New(c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func write(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func newRequest(method, path, body string) *http.Request {
	return httptest.NewRequest(method, "http://localhost:8080"+path, strings.NewReader(body))
}

func send(s *Server, r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	s.ServeHTTP(w, r)
	return w
}

func decode[T any](t *testing.T, w *httptest.ResponseRecorder) (v T) {
	t.Helper()
	if err := json.Unmarshal(w.Body.Bytes(), &v); err != nil {
		t.Fatalf("status %d, %q: %v", w.Code, w.Body, err)
	}
	return v
}

func post[T any](t *testing.T, s *Server, path string, q question) T {
	t.Helper()
	body, _ := json.Marshal(q)
	return decode[T](t, send(s, newRequest(http.MethodPost, path, string(body))))
}

func TestParse(t *testing.T) {
	s := newServer(t, Config{Grammar: paperGrammar})
	a := post[answer](t, s, "/parse", question{Text: paperSentence})
	if !strings.Contains(a.Report, `"skipped":[{"text":"det","start":10,"end":13}]`) || len(a.Details) != maxParses {
		t.Fatalf("%d parses in %s", len(a.Details), a.Report)
	}
	var names []string
	for _, n := range a.Details[0].Tree {
		names = append(names, n.Name)
	}
	if got := strings.Join(names, " "); got != "S NP det n VP v NP NP n PP p NP n" {
		t.Errorf("the tree is %s", got)
	}
	if a.Details[0].Doubt != "" || !strings.Contains(a.Details[maxParses-1].Doubt, "tolerance") {
		t.Errorf("the doubts are %q and %q", a.Details[0].Doubt, a.Details[maxParses-1].Doubt)
	}
	for _, q := range []question{{paperSentence, "strict", nil}, {paperSentence, "", new(0)}} {
		if e := post[answer](t, s, "/parse", q).Syntax; e == nil || e.Offset != 10 || !slices.Contains(e.Expected, `"p"`) {
			t.Errorf("%+v gives the error %v", q, e)
		}
	}
}

func TestSwitchesOverrideFlags(t *testing.T) {
	s := newServer(t, Config{Grammar: paperGrammar, Options: func(*runtime.Parser) ([]runtime.Option, error) {
		return []runtime.Option{runtime.Beam(0)}, nil
	}})
	if post[answer](t, s, "/parse", question{Text: paperSentence}).Syntax == nil {
		t.Error("the flag had no effect")
	}
	if e := post[answer](t, s, "/parse", question{Text: paperSentence, Beam: new(-1)}).Syntax; e != nil {
		t.Errorf("with the beam lifted: %v", e)
	}
}

func TestDeepTreeIsNotDrawn(t *testing.T) {
	s := newServer(t, Config{Grammar: "../../../../../examples/json/json.glr"})
	a := post[answer](t, s, "/parse", question{Text: strings.Repeat("[", 4000) + strings.Repeat("]", 4000), Strategy: "strict"})
	if len(a.Details) != 1 || a.Details[0].Tree != nil {
		t.Errorf("%d parses in %.200s", len(a.Details), a.Report)
	}
}

func TestGuards(t *testing.T) {
	s := newServer(t, Config{Grammar: paperGrammar})
	const fine = `{"text": "n v n"}`
	for _, c := range []struct {
		name, method, path, body, host, header string
		want                                   int
	}{
		{"the page", "GET", "/", "", "", "", 200},
		{"a script", "GET", "/page/main.js", "", "127.0.0.1:9", "", 200},
		{"IPv6", "GET", "/", "", "[::1]:8080", "", 200},
		{"another file", "GET", "/page/server.go", "", "", "", 404},
		{"another host", "GET", "/grammar", "", "other.test:8080", "", 403},
		{"a host that begins well", "POST", "/parse", fine, "localhost.other.test", "", 403},
		{"the same origin", "POST", "/parse", fine, "", "Origin: http://localhost:8080", 200},
		{"another origin", "POST", "/parse", fine, "", "Origin: http://other.test", 403},
		{"another port", "POST", "/stack", fine, "", "Origin: http://localhost:8081", 403},
		{"an opaque origin", "POST", "/parse", fine, "", "Origin: null", 403},
		{"another site", "POST", "/parse", fine, "", "Sec-Fetch-Site: cross-site", 403},
		{"a search by GET", "GET", "/parse", "", "", "", 405},
		{"a long text", "POST", "/parse", `{"text": "` + strings.Repeat("n", maxText+1) + `"}`, "", "", 413},
		{"a long body", "POST", "/stack", fine + strings.Repeat(" ", maxRequest), "", "", 413},
		{"not JSON", "POST", "/parse", "n v n", "", "", 400},
		{"no such strategy", "POST", "/stack", `{"strategy": "guess"}`, "", "", 400},
	} {
		r := newRequest(c.method, c.path, c.body)
		if c.host != "" {
			r.Host = c.host
		}
		if name, value, ok := strings.Cut(c.header, ": "); ok {
			r.Header.Set(name, value)
		}
		if w := send(s, r); w.Code != c.want || w.Header().Get("Content-Security-Policy") != policy {
			t.Errorf("%s: status %d, want %d; headers %v", c.name, w.Code, c.want, w.Header())
		}
	}
}

func TestListensOnLoopback(t *testing.T) {
	l, err := Listen(0)
	if err != nil {
		t.Fatal(err)
	}
	if !l.Addr().(*net.TCPAddr).IP.IsLoopback() {
		t.Errorf("it listens on %v", l.Addr())
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := newServer(t, Config{Grammar: paperGrammar}).Serve(ctx, l); err != nil {
		t.Error(err)
	}
}

func TestHangingUpEndsTheSearch(t *testing.T) {
	s := newServer(t, Config{
		Grammar: write(t, t.TempDir(), "g.glr", `S = S S | S S S | "a" ;`),
		Options: func(*runtime.Parser) ([]runtime.Option, error) {
			return []runtime.Option{runtime.MaxSteps(1 << 30)}, nil
		},
	})
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	began := time.Now()
	w := send(s, newRequest(http.MethodPost, "/parse", `{"text": "`+strings.Repeat("a ", 4000)+`"}`).WithContext(ctx))
	if took := time.Since(began); w.Code != http.StatusServiceUnavailable || took > maxWait/2 || len(s.searches) > 0 {
		t.Errorf("status %d after %v, with %d searches running", w.Code, took, len(s.searches))
	}
}

func TestPageMakesNoMarkupAndNamesNoOtherSite(t *testing.T) {
	banned := regexp.MustCompile(`innerHTML|outerHTML|insertAdjacentHTML|document\.write|https?://[^"]*`)
	names, _ := fs.Glob(page, "page/*")
	for _, name := range names {
		text, _ := page.ReadFile(name)
		for _, found := range banned.FindAllString(string(text), -1) {
			if found != "http://www.w3.org/2000/svg" {
				t.Errorf("%s has %s", name, found)
			}
		}
	}
}
