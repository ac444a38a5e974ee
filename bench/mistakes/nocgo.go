//go:build !cgo

package main

// tree-sitter needs cgo.
var peers []parser
