package play

import (
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/glrgen/glrgen/runtime"
)

func statusOf(t *testing.T, s *Server) status {
	t.Helper()
	return decode[status](t, send(s, newRequest(http.MethodGet, "/grammar", "")))
}

func TestReload(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "main.glr", `include "words.glr" ; S = "go" Word ; test "go up" -> "go up" ;`)
	write(t, dir, "words.glr", `Word = "up" ;`)
	for _, name := range []string{"main.glr", "words.glr"} {
		if err := os.Chtimes(filepath.Join(dir, name), time.Time{}, time.Now().Add(-time.Hour)); err != nil {
			t.Fatal(err)
		}
	}
	s := newServer(t, Config{Grammar: filepath.Join(dir, "main.glr")})
	check := func(when string, broken bool, sentence string) status {
		t.Helper()
		got := statusOf(t, s)
		if e := post[answer](t, s, "/parse", question{Text: sentence}).Syntax; e != nil || got.Broken != broken {
			t.Fatalf("%s: %q gives %v, and the status is %+v", when, sentence, e, got)
		}
		return got
	}

	first := check("at first", false, "go up")
	if samples := first.Summary.Samples; len(samples) != 1 || samples[0].Text != "go up" {
		t.Errorf("the samples are %v", samples)
	}
	if w := send(s, newRequest(http.MethodGet, "/grammar?known="+first.Version, "")); w.Code != http.StatusNoContent {
		t.Errorf("with no change, status %d", w.Code)
	}
	write(t, dir, "words.glr", `Word = "in" ;`)
	check("after a change that keeps the size", false, "go in")

	write(t, dir, "words.glr", `Word = Wrod ;`)
	p := check("after a mistake", true, "go in").Problems[0]
	if !strings.HasSuffix(p.Place, "words.glr:1:8") || !strings.Contains(p.Message, "Wrod") || p.Excerpt != "Word = Wrod ;\n       ^" {
		t.Errorf("the problem is %+v", p)
	}
	write(t, dir, "words.glr", `include "new.glr" ;`)
	check("before an included file is there", true, "go in")
	write(t, dir, "new.glr", `Word = "out" ;`)
	check("once it is", false, "go out")

	if err := os.Remove(filepath.Join(dir, "main.glr")); err != nil {
		t.Fatal(err)
	}
	check("while an editor replaces the file", true, "go out")
}

func TestStartingBadly(t *testing.T) {
	dir := t.TempDir()
	if _, err := New(Config{Grammar: filepath.Join(dir, "absent.glr")}); err == nil {
		t.Error("a missing grammar is served")
	}
	unfit := errors.New("no such list")
	options := func(*runtime.Parser) ([]runtime.Option, error) { return nil, unfit }
	if _, err := New(Config{Grammar: paperGrammar, Options: options}); !errors.Is(err, unfit) {
		t.Errorf("with flags that do not fit: %v", err)
	}
	for _, text := range []string{"S = ( ;", ""} {
		s := newServer(t, Config{Grammar: write(t, dir, "g.glr", text)})
		if got := statusOf(t, s); !got.Broken || got.Summary != nil || len(got.Problems) == 0 {
			t.Errorf("for %q the status is %+v", text, got)
		}
		if w := send(s, newRequest(http.MethodPost, "/parse", "{}")); w.Code != http.StatusConflict {
			t.Errorf("with no parser, status %d", w.Code)
		}
	}
}
