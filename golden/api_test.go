package golden

import (
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/tools/go/packages"
)

const module = "github.com/glrgen/glrgen"

// TestAPI compares all that is exported, by glrgen and by its example packages, with the lists here.
// A line there is a promise: lines may be added, but none may change or go.
func TestAPI(t *testing.T) {
	compareExported(t, "api.txt", "./grammarlang", "./gen", "./runtime/...", "./examples/paper")
	compareExported(t, "examples.txt", "./examples/...")
}

func compareExported(t *testing.T, list string, patterns ...string) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: ".."}, patterns...)
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("the packages do not load: ", err)
	}
	var lines []string
	for _, p := range loaded {
		for _, name := range p.Types.Scope().Names() {
			if o := p.Types.Scope().Lookup(name); o.Exported() {
				lines = append(lines, describe(o)...)
			}
		}
	}
	slices.Sort(lines)
	got := strings.Join(lines, "\n") + "\n"
	if *update {
		if err := os.WriteFile(list, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(list)
	if diff := udiff.Unified(list, "exported", string(want), got); err != nil || diff != "" {
		t.Errorf("the API has changed; if it only grew, run go test ./golden -update\n%v\n%s", err, diff)
	}
}

func describe(o types.Object) (lines []string) {
	qualify := func(p *types.Package) string {
		if p == o.Pkg() {
			return ""
		}
		return p.Name()
	}
	add := func(format string, args ...any) {
		lines = append(lines, strings.TrimPrefix(o.Pkg().Path(), module+"/")+": "+fmt.Sprintf(format, args...))
	}
	named, isType := o.Type().(*types.Named)
	if c, ok := o.(*types.Const); ok {
		add("%s = %v", types.ObjectString(o, qualify), c.Val())
		return lines
	} else if _, ok := o.(*types.TypeName); !ok || !isType {
		add("%s", types.ObjectString(o, qualify))
		return lines
	}
	if fields, ok := named.Underlying().(*types.Struct); !ok {
		add("%s", types.ObjectString(o, qualify))
	} else {
		add("type %s struct", o.Name())
		for field := range fields.Fields() {
			if field.Exported() {
				add("field %s.%s %s", o.Name(), field.Name(), types.TypeString(field.Type(), qualify))
			}
		}
	}
	for method := range named.Methods() {
		if method.Exported() {
			add("%s", types.ObjectString(method, qualify))
		}
	}
	return lines
}

func TestParsersLinkOnlyWhatTheyNeed(t *testing.T) {
	linked := goCommand(t, "..", "list", "-deps", "./examples/json", "./examples/home")
	for path := range strings.Lines(linked) {
		for _, unwanted := range []string{"unify", "feature", "chart", "repair", "evolve", "train", "modelfile", "/gen", "grammarlang", "participle"} {
			if strings.Contains(strings.TrimPrefix(path, module), unwanted) && !strings.HasPrefix(path, "internal/") {
				t.Errorf("a parser with no features and no repair links %s", path)
			}
		}
	}
	if !strings.Contains(goCommand(t, "..", "list", "-deps", "./examples/scheduling"), module+"/internal/ondemand/repair\n") {
		t.Error("a parser with the strategy repair does not link it")
	}
	if !strings.Contains(linked, module+"/runtime\n") {
		t.Errorf("the list does not have the runtime:\n%s", linked)
	}
}
