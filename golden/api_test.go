package golden

import (
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/tools/go/packages"
)

const module = "github.com/glrgen/glrgen"

// TestAPI compares all that is exported, by glrgen and by its example packages, with the lists here.
// A line there is a promise: lines may be added, but none may change or go, even with -update.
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
	want := testkit.Read(t, list)
	lost := false
	for line := range strings.Lines(want) {
		if _, found := slices.BinarySearch(lines, strings.TrimSpace(line)); !found {
			t.Errorf("%s promises what has changed or gone: %s", list, line)
			lost = true
		}
	}
	switch {
	case got == want || lost:
	case *update:
		if err := os.WriteFile(list, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("the API has grown; to promise this, run go test ./golden -update\n%s", udiff.Unified(list, "exported", want, got))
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
