package outside

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const want = `speech: on hall <nil>
a language: [1:26: missing "," before "2" in the arguments]
a model's JSON: {"ok": true, "items": [1, 2]} false <nil>
another format: 10 <nil>
a prefix: world <nil>`

// TestOutsideModule does what the README tells a user to do, against a git repository of this tree.
// It needs no network: the module cache stands in for the proxy.
func TestOutsideModule(t *testing.T) {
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
	clone := filepath.Join(temp, "clone")
	user := filepath.Join(temp, "user")
	run("../..", "go", "mod", "download")
	cache := filepath.ToSlash(filepath.Join(run(".", "go", "env", "GOMODCACHE"), "cache", "download"))
	run(temp, "git", "init", "-q", "--bare", clone)
	run("../..", "git", "--git-dir", clone, "--work-tree", ".", "add", ".")
	run("../..", "git", "--git-dir", clone, "--work-tree", ".", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Test")

	if err := os.CopyFS(user, os.DirFS("testdata/user")); err != nil {
		t.Fatal(err)
	}
	env = append(env, "GOPRIVATE="+module, "GOPROXY=file://"+cache, "GOSUMDB=off", "GOWORK=off",
		"GOMODCACHE="+filepath.Join(temp, "modules"), "GOFLAGS=-modcacherw",
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://"+filepath.ToSlash(clone)+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module)
	run(user, "go", "get", "-tool", module+"/cmd/glrgen@HEAD")
	run(user, "go", "generate", "./...")
	run(user, "go", "tool", "glrgen", "--check", "paper/paper.cfg")
	if got := run(user, "go", "run", "."); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
