package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/glrgen/glrgen/golden/testkit"
)

// TestTutorial does what the tutorial says, in an empty folder. A block that follows a file's name is
// added to that file. In a console block each command must print just what is shown, but that the go
// command's own chatter is not shown. It needs only the module cache, and no network.
func TestTutorial(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || testing.Short() {
		t.Skip("needs a shell, and builds glrgen again")
	}
	t.Parallel()
	clone, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	follow(t, "tutorial.md", append(os.Environ(), "GLRGEN="+clone, "GOPROXY=off", "GOSUMDB=off", "GOWORK=off"))
}

// TestTutorialFromExamples runs the glrgen that TestMain puts on the path.
func TestTutorialFromExamples(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("needs a shell")
	}
	t.Parallel()
	follow(t, "tutorial-examples.md", os.Environ())
}

func follow(t *testing.T, page string, env []string) {
	t.Helper()
	dir := t.TempDir()
	blocks := regexp.MustCompile("(?s)(?:`([\\w.]+)`:\n\n)?```(\\w*)\n(.*?)```\n")
	chatter := regexp.MustCompile(`(?m)^go: .*\n`)
	commands := 0
	for _, block := range blocks.FindAllStringSubmatch(testkit.Read(t, "../../docs/"+page), -1) {
		file := block[1]
		language := block[2]
		text := block[3]
		if language != "console" {
			appendTo(t, filepath.Join(dir, file), text)
			continue
		}
		for _, step := range regexp.MustCompile(`(?m)^\$ `).Split(text, -1)[1:] {
			command, want, _ := strings.Cut(step, "\n")
			cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
			cmd.Dir = dir
			cmd.Env = env
			commands++
			out, err := cmd.CombinedOutput()
			if fails := strings.Contains(want, " failed;") && !strings.Contains(want, " 0 failed;"); fails != (err != nil) {
				t.Fatalf("%s: %v\n%s", command, err, out)
			}
			if diff := cmp.Diff(want, chatter.ReplaceAllString(string(out), "")); diff != "" {
				t.Errorf("%s (-shown +printed):\n%s", command, diff)
			}
		}
	}
	if commands == 0 {
		t.Error("the tutorial has no commands")
	}
}

func appendTo(t *testing.T, path, text string) {
	t.Helper()
	before, _ := os.ReadFile(path) // the first block makes the file
	if err := os.WriteFile(path, append(before, text...), 0o644); err != nil {
		t.Fatal(err)
	}
}
