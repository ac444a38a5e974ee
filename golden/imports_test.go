package golden

import (
	"slices"
	"strings"
	"testing"
)

// layers lists the folders of the module, lowest first. A package belongs to the longest folder that
// holds it, and may import from its own layer and those before it.
var layers = [][]string{
	{"internal/table", "internal/work", "internal/overlay"},
	{"internal/input", "internal/lowered"},
	{"internal/parsers", "internal/result"},
	{"internal/search"},
	{"internal/ondemand", "internal/modelfile"},
	{"runtime"},
	{"grammarlang"},
	{"gen"},
	{"cmd/glrgen/internal"},
	{"cmd/glrgen"},
	{"examples", "golden"},
}

type dependency struct{ from, to string }

// upwardImports are the exceptions.
var upwardImports = []dependency{
	{"internal/lowered", "grammarlang"}, // the released API names types of both
}

// layerOf returns the index in layers of a package, or -1.
func layerOf(path string) int {
	layer, longest := -1, 0
	for i, folders := range layers {
		for _, folder := range folders {
			if strings.HasPrefix(path+"/", folder+"/") && len(folder) > longest {
				layer, longest = i, len(folder)
			}
		}
	}
	return layer
}

// Tests may import what they like, so only the other files count.
func TestImportsRunDownward(t *testing.T) {
	listing := goCommand(t, "..", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		from := strings.TrimPrefix(paths[0], module+"/")
		if layerOf(from) < 0 {
			t.Errorf("%s is in no layer: move it, or add its folder to layers", from)
			continue
		}
		for _, path := range paths[1:] {
			to, ours := strings.CutPrefix(path, module+"/")
			if ours && layerOf(to) > layerOf(from) && !slices.Contains(upwardImports, dependency{from, to}) {
				t.Errorf("%s imports %s, which is in a higher layer", from, to)
			}
		}
	}
}
