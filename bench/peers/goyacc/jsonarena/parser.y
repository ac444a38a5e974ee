%{
// Package jsonarena parses JSON to a flat array of nodes.
//
//nolint:staticcheck,wastedassign // goyacc's own code
package jsonarena

import "github.com/glrgen/glrgen/bench/peers/goyacc/lex"
%}

%union {
	first int32
}

%token <first> NUMBER STRING LITERAL '{' '['
%type <first> value

%%

value:
	NUMBER | STRING | LITERAL
|	'{' '}'          { yylex.(*lexer).finish($1) }
|	'{' members '}'  { yylex.(*lexer).finish($1) }
|	'[' ']'          { yylex.(*lexer).finish($1) }
|	'[' elements ']' { yylex.(*lexer).finish($1) }

members: STRING ':' value | members ',' STRING ':' value

elements: value | elements ',' value

%%

// A Node is a value or a key. Its descendants follow it, up to the index After.
type Node struct {
	Kind       int32 // a token of package lex, or the opening bracket
	Start, End int32
	After      int32
}

type lexer struct {
	lex.Scanner
	nodes []Node
}

func (l *lexer) Lex(v *yySymType) int {
	token := l.JSON()
	if token >= NUMBER || token == '{' || token == '[' {
		v.first = int32(len(l.nodes))
		l.nodes = append(l.nodes, Node{int32(token), int32(l.Start), int32(l.End), v.first + 1})
	}
	return token
}

// finish relies on goyacc's reducing at a closing bracket without reading ahead.
func (l *lexer) finish(at int32) {
	l.nodes[at].End, l.nodes[at].After = int32(l.End), int32(len(l.nodes))
}

// Parse returns the nodes of input, parents first.
func Parse(input string) ([]Node, error) {
	const bytesPerNode = 10 // just few enough that the benchmark's arena never grows
	l := &lexer{Scanner: lex.Scanner{Input: input}, nodes: make([]Node, 0, len(input)/bytesPerNode)}
	yyParse(l)
	return l.nodes, l.Err
}
