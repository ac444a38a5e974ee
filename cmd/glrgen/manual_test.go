package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/glrgen/glrgen/golden/testkit"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	pageLink    = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	pageHeading = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN_ -]`)
	shellPrompt = regexp.MustCompile(`(?m)^\$ `)
	grammarName = regexp.MustCompile(` (\w+\.glr)`)
)

// TestManualLinks checks that each link within the repository leads to a file, and to a heading in it.
func TestManualLinks(t *testing.T) {
	for _, pattern := range []string{"README.md", "docs/*.md", "bench/*.md", "examples/*/*.md"} {
		pages, _ := filepath.Glob("../../" + pattern)
		if len(pages) == 0 {
			t.Errorf("no page matches %s", pattern)
		}
		for _, page := range pages {
			for _, l := range pageLink.FindAllStringSubmatch(codeSpan.ReplaceAllString(prose(t, page), ""), -1) {
				target := page
				if l[1] != "" {
					target = filepath.Join(filepath.Dir(page), l[1])
				}
				if _, err := os.Stat(target); err != nil {
					t.Errorf("%s: %v", page, err)
				} else if l[2] != "" && !slices.Contains(anchors(t, target), l[2]) {
					t.Errorf("%s: %s has no heading #%s", page, target, l[2])
				}
			}
		}
	}
}

// prose returns a page without its blocks of code.
func prose(t *testing.T, page string) string {
	t.Helper()
	return fencedBlock.ReplaceAllString(testkit.Read(t, page), "")
}

// anchors returns the names that GitHub gives to the headings of a page.
func anchors(t *testing.T, page string) (names []string) {
	t.Helper()
	for _, h := range pageHeading.FindAllStringSubmatch(prose(t, page), -1) {
		name := notInAnchor.ReplaceAllString(strings.ToLower(h[1]), "")
		names = append(names, strings.ReplaceAll(name, " ", "-"))
	}
	return names
}

// TestManualCommands runs the console blocks of some pages. Each command must print just what is shown.
// A grammar that is named with no folder is the glr block above the command.
func TestManualCommands(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("needs a shell")
	}
	for _, page := range []string{"README.md", "docs/phrases.md", "docs/repair.md", "docs/workbench.md"} {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			grammar := ""
			for _, block := range fencedBlock.FindAllStringSubmatch(testkit.Read(t, "../../"+page), -1) {
				switch block[1] {
				case "glr":
					grammar = block[2]
				case "console":
					for _, step := range shellPrompt.Split(block[2], -1)[1:] {
						runShown(t, step, grammar)
					}
				}
			}
		})
	}
}

// runShown runs the first line of a step, in which glrgen is this test's binary, and expects the rest.
func runShown(t *testing.T, step, grammar string) {
	t.Helper()
	command, want, _ := strings.Cut(step, "\n")
	cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
	cmd.Dir = "../.."
	if name := grammarName.FindStringSubmatch(command); name != nil {
		cmd.Dir = t.TempDir()
		appendTo(t, filepath.Join(cmd.Dir, name[1]), grammar)
	}
	out, _ := cmd.CombinedOutput() // several examples show a refusal, whose status is 1
	if diff := cmp.Diff(want, string(out)); diff != "" {
		t.Errorf("%s (-shown +printed):\n%s", command, diff)
	}
}
