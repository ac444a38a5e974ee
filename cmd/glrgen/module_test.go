package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const userProgram = `package main

import (
	"fmt"

	"example.com/user/paper"
)

func main() {
	res, err := paper.Parse("det n v n det p n")
	fmt.Println(res.Skipped()[0].Start, err)
	greeting, err := GreetParse("Hello, um, World!")
	fmt.Println(greeting.Value().Who, err)
}
`

// TestOutsideModule does what the README tells a user to do, against a git repository of this tree.
// It needs no network: the module cache stands in for the proxy.
func TestOutsideModule(t *testing.T) {
	if testing.Short() {
		t.Skip("builds glrgen again")
	}
	t.Parallel()
	const module = "github.com/glrgen/glrgen"
	temp := t.TempDir()
	env := os.Environ()
	run := func(dir string, args ...string) string {
		t.Helper()
		cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
		cmd.Dir = dir
		cmd.Env = env
		cmd.Stderr = t.Output()
		out, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s: %v", strings.Join(args, " "), err)
		}
		return strings.TrimSpace(string(out))
	}
	write := func(path, text string) {
		t.Helper()
		path = filepath.Join(temp, path)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	clone := filepath.Join(temp, "clone")
	user := filepath.Join(temp, "user")
	run("../..", "go", "mod", "download")
	cache := filepath.ToSlash(filepath.Join(run(".", "go", "env", "GOMODCACHE"), "cache", "download"))
	run(temp, "git", "init", "-q", "--bare", clone)
	run("../..", "git", "--git-dir", clone, "--work-tree", ".", "add", ".")
	run("../..", "git", "--git-dir", clone, "--work-tree", ".", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Test")

	write("user/go.mod", "module example.com/user\n\ngo 1.26.0\n")
	write("user/main.go", userProgram)
	write("user/doc.go", "package main\n\n//go:generate go tool glrgen --prefix Greet greet.glr\n")
	write("user/greet.glr", `Greeting = "hello" who:("world" | "there") ; filler "um" ;`)
	write("user/paper/paper.cfg", "S -> NP VP\nNP -> 'det' 'n' | 'n' | NP PP\nVP -> 'v' NP\nPP -> 'p' NP\n")
	write("user/paper/doc.go", "package paper\n\n//go:generate go tool glrgen paper.cfg\n")
	env = append(env, "GOPRIVATE="+module, "GOPROXY=file://"+cache, "GOSUMDB=off", "GOWORK=off",
		"GOMODCACHE="+filepath.Join(temp, "modules"), "GOFLAGS=-modcacherw",
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://"+filepath.ToSlash(clone)+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module)
	run(user, "go", "get", "-tool", module+"/cmd/glrgen@HEAD")
	run(user, "go", "generate", "./...")
	run(user, "go", "tool", "glrgen", "--check", "paper/paper.cfg")
	if got, want := run(user, "go", "run", "."), "10 <nil>\nworld <nil>"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
