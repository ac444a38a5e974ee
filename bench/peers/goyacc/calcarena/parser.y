%{
// Package calcarena parses arithmetic to a flat array of nodes.
//
//nolint:staticcheck,wastedassign // goyacc's own code
package calcarena

import "github.com/glrgen/glrgen/bench/peers/goyacc/lex"
%}

%union {
	node int32
}

%token <node> NUMBER
%type <node> expr

%left '+' '-'
%left '*' '/'
%right NEGATION
%right '^'

%%

expr:
	NUMBER
|	expr '+' expr           { $$ = yylex.(*lexer).add('+', $1, $3) }
|	expr '-' expr           { $$ = yylex.(*lexer).add('-', $1, $3) }
|	expr '*' expr           { $$ = yylex.(*lexer).add('*', $1, $3) }
|	expr '/' expr           { $$ = yylex.(*lexer).add('/', $1, $3) }
|	expr '^' expr           { $$ = yylex.(*lexer).add('^', $1, $3) }
|	'-' expr %prec NEGATION { $$ = yylex.(*lexer).add('-', -1, $2) }
|	'(' expr ')'            { $$ = $2 }

%%

// A Node is an operation on the nodes at Left and Right or, with no Op, the number between those
// offsets. A negation has -1 for Left.
type Node struct {
	Op          byte
	Left, Right int32
}

type lexer struct {
	lex.Scanner
	nodes []Node
}

func (l *lexer) Lex(v *yySymType) int {
	token := l.Calc()
	if token == NUMBER {
		v.node = l.add(0, int32(l.Start), int32(l.End))
	}
	return token
}

func (l *lexer) add(op byte, left, right int32) int32 {
	l.nodes = append(l.nodes, Node{op, left, right})
	return int32(len(l.nodes) - 1)
}

// Parse returns the nodes of input, with the root last.
func Parse(input string) ([]Node, error) {
	const bytesPerNode = 3 // just few enough that the benchmark's arena never grows
	l := &lexer{Scanner: lex.Scanner{Input: input}, nodes: make([]Node, 0, len(input)/bytesPerNode)}
	yyParse(l)
	return l.nodes, l.Err
}
