package chart_test

import (
	"context"
	"fmt"
	"testing/fstest"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
	"github.com/glrgen/glrgen/runtime/chart"
)

func ExampleExtension() {
	grammar, _ := grammarlang.LoadFS(fstest.MapFS{"trip.glr": {Data: []byte(`
		Trip = "fly" From To ;
		From = "from" City ;
		To   = "to" City ;
		City = "oslo" | "rome" ;`)}}, "trip.glr")
	compiled, _ := gen.Compile(grammar)
	parser := runtime.NewParser(compiled.Tables(), chart.Extension())

	res, _ := parser.Parse(context.Background(), "to rome from oslo", runtime.WithStrategy(runtime.Phrases))
	for _, part := range res.Parts() {
		fmt.Println(part)
	}
	// Output:
	// (To to (City rome))
	// (From from (City oslo))
}
