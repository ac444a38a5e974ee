package feature_test

import (
	"context"
	"fmt"
	"testing/fstest"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
	"github.com/glrgen/glrgen/runtime/feature"
)

func ExampleExtension() {
	grammar, _ := grammarlang.LoadFS(fstest.MapFS{"dogs.glr": {Data: []byte(`
		NP  = Det{num: ?n} N{num: ?n} -> { num: ?n } ;
		Det = "this" -> { num: "sg" } | "these" -> { num: "pl" } ;
		N   = "dog" -> { num: "sg" } | "dogs" -> { num: "pl" } ;`)}}, "dogs.glr")
	compiled, _ := gen.Compile(grammar)
	parser := runtime.NewParser(compiled.Tables(), feature.Extension())

	res, _ := parser.Parse(context.Background(), "this these dog")
	fmt.Println(res, res.Value())
	// Output: (NP (Det this) (N dog)) {"num":"sg"}
}
