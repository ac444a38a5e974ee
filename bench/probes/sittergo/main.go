//go:build cgo

// Sittergo parses the Go files named on its standard input with tree-sitter, and prints the nanoseconds
// that this took and how many of the trees have errors. It is a program of its own because the binding
// that holds the Go grammar has its own copy of tree-sitter's C library.
package main

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"os"
	"time"

	sitter "github.com/smacker/go-tree-sitter"
	"github.com/smacker/go-tree-sitter/golang"
)

func main() {
	parser := sitter.NewParser()
	parser.SetLanguage(golang.GetLanguage())
	var elapsed time.Duration
	refused := 0
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		text, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		start := time.Now()
		tree, err := parser.ParseCtx(context.Background(), nil, text)
		if err != nil {
			log.Fatal(err)
		}
		if tree.RootNode().HasError() {
			refused++
		}
		tree.Close()
		elapsed += time.Since(start)
	}
	fmt.Println(elapsed.Nanoseconds(), refused)
}
