// Package goyacc holds LALR parsers for JSON and arithmetic, each with a tree of pointers and with
// a presized arena. They accept just what glrgen's examples accept, and like them they leave strings
// and numbers undecoded.
package goyacc

//go:generate go tool goyacc -l -v "" -o jsontree/parser.go jsontree/parser.y
//go:generate go tool goyacc -l -v "" -o jsonarena/parser.go jsonarena/parser.y
//go:generate go tool goyacc -l -v "" -o calctree/parser.go calctree/parser.y
//go:generate go tool goyacc -l -v "" -o calcarena/parser.go calcarena/parser.y
