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
	goDoc       = regexp.MustCompile("`go doc (?:\\.|glrgen)/([\\w/]+)")
	pageHeading = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN_ -]`)
	shellPrompt = regexp.MustCompile(`(?m)^\$ `)
	savedAs     = regexp.MustCompile(`^// (\w+\.\w+)\n`)
)

// TestManualLinks checks that each link within the repository leads to a file, and to a heading in it,
// and that each go doc command names a package.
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
			for _, command := range goDoc.FindAllStringSubmatch(prose(t, page), -1) {
				if files, _ := filepath.Glob(filepath.Join("../..", command[1], "*.go")); len(files) == 0 {
					t.Errorf("%s: %s is no package", page, command[1])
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

// manual returns the paths of the README and the pages of docs.
func manual(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob("../../docs/*.md")
	if len(pages) == 0 {
		t.Fatal("the manual has no pages", err)
	}
	return append(pages, "../../README.md")
}

// guides returns the manual without the tutorials, whose blocks are steps that tutorial_test.go follows.
func guides(t *testing.T) []string {
	t.Helper()
	return slices.DeleteFunc(manual(t), func(page string) bool {
		return strings.HasPrefix(filepath.Base(page), "tutorial")
	})
}

// blocksOf returns the text of each block of a page that is in a language.
func blocksOf(t *testing.T, page, language string) (texts []string) {
	t.Helper()
	for _, block := range fencedBlock.FindAllStringSubmatch(testkit.Read(t, page), -1) {
		if block[1] == language {
			texts = append(texts, block[2])
		}
	}
	return texts
}

// savedFiles returns a new folder with each block of a page that opens with a file's name, as in "// lights.glr".
func savedFiles(t *testing.T, page string) string {
	t.Helper()
	dir := t.TempDir()
	for _, block := range fencedBlock.FindAllStringSubmatch(testkit.Read(t, page), -1) {
		if name := savedAs.FindStringSubmatch(block[2]); name != nil {
			appendTo(t, filepath.Join(dir, name[1]), block[2])
		}
	}
	return dir
}

// TestManualCommands runs the console blocks of each page among its saved files, with this test's binary
// as glrgen. Each command must print just what is shown.
func TestManualCommands(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("needs a shell")
	}
	for _, page := range guides(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := savedFiles(t, page)
			for _, step := range shellPrompt.Split(strings.Join(blocksOf(t, page, "console"), ""), -1)[1:] {
				command, want, _ := strings.Cut(step, "\n")
				cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
				cmd.Dir = dir
				out, _ := cmd.CombinedOutput() // several examples show a refusal, whose status is 1
				if diff := cmp.Diff(want, string(out)); diff != "" {
					t.Errorf("%s (-shown +printed):\n%s", command, diff)
				}
			}
		})
	}
}

// TestManualHasEveryFlag looks for each flag, in either form, in the reference. That leaves the flags of
// train and eval to their own pages.
func TestManualHasEveryFlag(t *testing.T) {
	for _, command := range newApp(new(console)).Model.Children {
		text := testkit.Read(t, "../../docs/cli.md")
		if command.Name == "train" || command.Name == "eval" {
			text += testkit.Read(t, "../../docs/training.md") + testkit.Read(t, "../../docs/evaluation.md")
		}
		for _, flag := range command.Flags {
			forms := "--" + flag.Name
			if flag.Short != 0 {
				forms += "|-" + string(flag.Short)
			}
			if !flag.Hidden && !regexp.MustCompile("[` ]("+forms+")[` =\n]").MatchString(text) {
				t.Errorf("the manual lacks glrgen %s --%s", command.Name, flag.Name)
			}
		}
	}
}
