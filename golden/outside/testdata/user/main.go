package main

import (
	"fmt"

	"example.com/user/lights"
	"example.com/user/paper"
	"github.com/glrgen/glrgen/examples/golang"
	"github.com/glrgen/glrgen/examples/jsonrepair"
)

//go:generate go tool glrgen --prefix Greet greet.glr

func main() {
	command, err := lights.Parse("um turn on the kitchen no the hall lights")
	fmt.Println("speech:", command.Value().Action, command.Value().Room, err)

	file, _ := golang.Parse("package p; func f() { g(1 2) }")
	fmt.Println("a language:", file.Errors())

	repaired, changes, err := jsonrepair.Repair("Sure! {'ok': True, items: [1, 2,]}")
	fmt.Println("a model's JSON:", repaired, changes.Guessed(), err)

	sentence, err := paper.Parse("det n v n det p n")
	fmt.Println("another format:", sentence.Skipped()[0].Start, err)

	greeting, err := GreetParse("Hello, um, World!")
	fmt.Println("a prefix:", greeting.Value().Who, err)
}
