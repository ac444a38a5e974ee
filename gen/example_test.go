package gen_test

import (
	"context"
	"fmt"

	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

func ExampleCompile() {
	file, diagnostics := grammarlang.Parse("lights.glr", []byte(`
		Command = "turn" action:("on" | "off") "the"? room:("hall" | "kitchen") "lights" ;
		filler "um" ;`))
	compiled, more := gen.Compile(&grammarlang.Grammar{Files: []*grammarlang.File{file}})
	diagnostics = append(diagnostics, more...)
	if diagnostics.HasErrors() {
		fmt.Print(diagnostics)
		return
	}
	result, err := runtime.NewParser(compiled.Tables()).Parse(context.Background(), "Turn off, um, the hall lights.")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(result.Value().Get("action").Text(), result.Value().Get("room").Text())
	// Output: off hall
}

func ExampleCompile_diagnostics() {
	file, _ := grammarlang.Parse("lights.glr", []byte(`Command = "turn" Powre ; Power = "on" | "off" ;`))
	_, diagnostics := gen.Compile(&grammarlang.Grammar{Files: []*grammarlang.File{file}})
	fmt.Print(diagnostics)
	// Output:
	// lights.glr:1:18: Powre is not defined; did you mean Power?
	// Command = "turn" Powre ; Power = "on" | "off" ;
	//                  ^
}
