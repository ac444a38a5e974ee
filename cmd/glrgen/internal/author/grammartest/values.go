package grammartest

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

// evaluate works out an expected value as that of the grammar `S = -> v ;`, so that sums and nulls
// mean in a test just what they mean in a rule.
func evaluate(ctx context.Context, v grammarlang.Value) (runtime.Value, error) {
	rule := &grammarlang.Rule{Name: grammarlang.Name{Text: "S"}, Alts: []*grammarlang.Alt{{Value: v}}}
	file := &grammarlang.File{Source: v.Pos().Source, Decls: []grammarlang.Decl{rule}}
	compiled, diagnostics := gen.Compile(&grammarlang.Grammar{Files: []*grammarlang.File{file}})
	if compiled == nil {
		return runtime.Value{}, errors.New(diagnostics.String())
	}
	res, err := compiled.Parser().Parse(ctx, "")
	if err != nil {
		return runtime.Value{}, err
	}
	return res.Value(), nil
}

// spell writes a value as a grammar does.
func spell(v runtime.Value) string { return grammarlang.PrintValue(syntaxOf(v)) }

func syntaxOf(v runtime.Value) grammarlang.Value {
	switch v.Kind() {
	case runtime.BoolKind:
		return &grammarlang.Bool{Value: v.Bool()}
	case runtime.NumberKind:
		return &grammarlang.Number{Value: v.Number()}
	case runtime.TextKind:
		return &grammarlang.Literal{Text: v.Text()}
	case runtime.ListKind:
		list := new(grammarlang.List)
		for item := range v.Items() {
			list.Items = append(list.Items, syntaxOf(item))
		}
		return list
	case runtime.ObjectKind:
		object := new(grammarlang.Object)
		for key, field := range v.Fields() {
			object.Fields = append(object.Fields, grammarlang.Field{Key: grammarlang.Name{Text: key}, Value: syntaxOf(field)})
		}
		return object
	}
	return new(grammarlang.Null)
}

// diffValues shows both values, and then each place within them at which they differ.
func diffValues(want, got runtime.Value) []string {
	return append([]string{"want  " + spell(want), "got   " + spell(got)}, differences("", want, got)...)
}

func differences(path string, want, got runtime.Value) (lines []string) {
	wanted := slices.Collect(want.Items())
	given := slices.Collect(got.Items())
	switch {
	case want.Equal(got):
	case want.Kind() == runtime.ObjectKind && got.Kind() == runtime.ObjectKind:
		keys := maps.Collect(want.Fields())
		maps.Insert(keys, got.Fields())
		for _, key := range slices.Sorted(maps.Keys(keys)) {
			lines = append(lines, differences(strings.TrimPrefix(path+"."+key, "."), want.Get(key), got.Get(key))...)
		}
	case want.Kind() == runtime.ListKind && got.Kind() == runtime.ListKind && len(wanted) == len(given):
		for i := range wanted {
			lines = append(lines, differences(fmt.Sprintf("%s[%d]", path, i), wanted[i], given[i])...)
		}
	case path != "":
		lines = append(lines, fmt.Sprintf("at %s: want %s, got %s", path, spell(want), spell(got)))
	}
	return lines
}

// diffTrees shows both trees, and a caret where they part.
func diffTrees(want, got string) []string {
	same := 0
	for same < min(len(want), len(got)) && want[same] == got[same] {
		same++
	}
	column := utf8.RuneCountInString(strings.ToValidUTF8(got[:same], ""))
	return []string{"want  " + want, "got   " + got, strings.Repeat(" ", len("got   ")+column) + "^"}
}
