%{
// Package jsontree parses JSON to a tree of pointers.
//
//nolint:staticcheck,wastedassign // goyacc's own code
package jsontree

import "github.com/glrgen/glrgen/bench/peers/goyacc/lex"
%}

%union {
	node, last *Node // a list runs from node to last
}

%token <node> NUMBER STRING LITERAL
%type <node> value members elements

%%

text: value { yylex.(*lexer).root = $1 }

value:
	NUMBER | STRING | LITERAL
|	'{' '}'          { $$ = &Node{Kind: '{'} }
|	'{' members '}'  { $$ = &Node{Kind: '{', Child: $2} }
|	'[' ']'          { $$ = &Node{Kind: '['} }
|	'[' elements ']' { $$ = &Node{Kind: '[', Child: $2} }

members:
	STRING ':' value             { $1.Next, $<last>$ = $3, $3 }
|	members ',' STRING ':' value { $<last>1.Next, $3.Next, $<last>$ = $3, $5, $5 }

elements:
	value              { $<last>$ = $1 }
|	elements ',' value { $<last>1.Next, $<last>$ = $3, $3 }

%%

// A Node is a value or a key. An object's children are its keys and values in turn.
type Node struct {
	Kind        int // a token of package lex, or the opening bracket
	Text        string
	Child, Next *Node
}

type lexer struct {
	lex.Scanner
	root *Node
}

func (l *lexer) Lex(v *yySymType) int {
	token := l.JSON()
	if token >= NUMBER {
		v.node = &Node{Kind: token, Text: l.Text()}
	}
	return token
}

// Parse returns the tree of input.
func Parse(input string) (*Node, error) {
	l := &lexer{Scanner: lex.Scanner{Input: input}}
	yyParse(l)
	return l.root, l.Err
}
