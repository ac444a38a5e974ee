// Package golang parses Go source files.
package golang

//go:generate go tool glrgen golang.glr
