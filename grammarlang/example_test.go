package grammarlang_test

import (
	"fmt"
	"testing/fstest"

	"github.com/glrgen/glrgen/grammarlang"
)

func ExampleParse() {
	file, diagnostics := grammarlang.Parse("home.glr", []byte(`Command = "lights" Power
Power = ("on" | "off" ;
`))
	fmt.Print(diagnostics)
	fmt.Println(len(file.Decls), "declarations")
	// Output:
	// home.glr:1:25: missing ";" before the rule Power
	// Command = "lights" Power
	//                         ^
	// home.glr:2:9: this "(" has no closing ")"
	// Power = ("on" | "off" ;
	//         ^
	// 2 declarations
}

func ExamplePrint() {
	grammar, diagnostics := grammarlang.LoadFS(fstest.MapFS{
		"home.gram": {Data: []byte(`#JSGF V1.0;
grammar home;
import <polite.*>;
public <command> = [<please>] lights <power>;
<power> = /3/ on {ON} | /1/ off {OFF};`)},
		"polite.gram": {Data: []byte(`#JSGF V1.0; grammar polite; public <please> = please | kindly;`)},
	}, "home.gram")
	fmt.Print(diagnostics)
	fmt.Printf("%s", grammarlang.Print(grammar.Files[0]))
	// Output:
	// grammar home
	//
	// start command ;
	//
	// command = please? "lights" power:power ;
	// power   = "on" [cost 0.003] -> "ON" | "off" [cost 0.014] -> "OFF" ;
	//
	// please = "please" | "kindly" ;
}
