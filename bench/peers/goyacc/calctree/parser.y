%{
// Package calctree parses arithmetic to a tree of pointers.
//
//nolint:staticcheck,wastedassign // goyacc's own code
package calctree

import "github.com/glrgen/glrgen/bench/peers/goyacc/lex"
%}

%union {
	node *Node
}

%token <node> NUMBER
%type <node> expr

%left '+' '-'
%left '*' '/'
%right NEGATION
%right '^'

%%

text: expr { yylex.(*lexer).root = $1 }

expr:
	NUMBER
|	expr '+' expr           { $$ = &Node{Op: '+', Left: $1, Right: $3} }
|	expr '-' expr           { $$ = &Node{Op: '-', Left: $1, Right: $3} }
|	expr '*' expr           { $$ = &Node{Op: '*', Left: $1, Right: $3} }
|	expr '/' expr           { $$ = &Node{Op: '/', Left: $1, Right: $3} }
|	expr '^' expr           { $$ = &Node{Op: '^', Left: $1, Right: $3} }
|	'-' expr %prec NEGATION { $$ = &Node{Op: '-', Right: $2} }
|	'(' expr ')'            { $$ = $2 }

%%

// A Node is an operation or, with no Op, a number. A negation has no Left.
type Node struct {
	Op          byte
	Text        string
	Left, Right *Node
}

type lexer struct {
	lex.Scanner
	root *Node
}

func (l *lexer) Lex(v *yySymType) int {
	token := l.Calc()
	if token == NUMBER {
		v.node = &Node{Text: l.Text()}
	}
	return token
}

// Parse returns the tree of input.
func Parse(input string) (*Node, error) {
	l := &lexer{Scanner: lex.Scanner{Input: input}}
	yyParse(l)
	return l.root, l.Err
}
