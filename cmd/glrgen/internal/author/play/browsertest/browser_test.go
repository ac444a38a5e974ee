package browsertest

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

const (
	root     = "../../../../../.."
	patience = 20 * time.Second
)

// glrgen is the path of the command, built once for all the tests.
var glrgen string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "glrgen")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	glrgen = filepath.Join(dir, "glrgen.exe")
	if out, err := exec.Command("go", "build", "-C", root, "-o", glrgen, "./cmd/glrgen").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, out))
	}
	m.Run()
}

// A tab shows a playground of its own. Anything on its console fails the test, and that includes
// exceptions and breaches of the Content-Security-Policy.
type tab struct {
	*testing.T
	ctx context.Context
}

func open(t *testing.T, dir string, args ...string) *tab {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("this test needs chromium on PATH")
	}
	url := serve(t, dir, args)
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // as root it does not start with one
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, cancel := chromedp.NewContext(ctx)
	messages := chromedp.Console(ctx)
	drained := make(chan struct{})
	go func() {
		defer close(drained)
		for m, err := range messages {
			if err != nil {
				return
			}
			t.Errorf("on the console: %v", m)
		}
	}()
	t.Cleanup(func() { cancel(); <-drained })
	ctx, expire := context.WithTimeout(ctx, 10*patience)
	t.Cleanup(expire)
	b := &tab{t, ctx}
	b.do(chromedp.EmulateViewport(1200, 900), chromedp.Navigate(url))
	return b
}

// serve runs glrgen play until the test ends, and returns the URL that it prints.
func serve(t *testing.T, dir string, args []string) string {
	t.Helper()
	cmd := exec.Command(glrgen, append([]string{"play"}, args...)...)
	cmd.Dir = dir
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Process.Kill(); _ = cmd.Wait() })
	url, err := bufio.NewReader(out).ReadString('\n')
	if !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Fatalf("glrgen play printed %q: %v", url, err)
	}
	return strings.TrimSpace(url)
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b *tab) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func (b *tab) press(selector, keys string) {
	b.Helper()
	b.do(chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent(keys))
}

// enter types a sentence in place of the last.
func (b *tab) enter(sentence string) {
	b.Helper()
	b.do(chromedp.Evaluate[chromedp.Void](`document.getElementById("sentence").select()`))
	b.press("#sentence", sentence)
}

// await waits until an expression gives a text that passes. chromedp.Poll needs eval, which the
// page forbids.
func (b *tab) await(expression, want string, passes func(got, want string) bool) {
	b.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(25 * time.Millisecond) {
		got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
		if err == nil && passes(got, want) {
			return
		}
		if err != nil || time.Now().After(deadline) {
			b.Fatalf("%s\n got %q (error: %v)\nwant %q", expression, got, err, want)
		}
	}
}

func textOf(selector string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent).join("|")`, selector)
}

func equal(got, want string) bool { return got == want }

// shows waits until the visible elements that match have these texts, joined by "|".
func (b *tab) shows(selector, want string) {
	b.Helper()
	b.await(textOf(selector), want, equal)
}

func (b *tab) mentions(selector, want string) {
	b.Helper()
	b.await(textOf(selector), want, strings.Contains)
}

func save(t *testing.T, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}
