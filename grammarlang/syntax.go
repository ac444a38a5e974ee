package grammarlang

import (
	"errors"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// This file is the syntax of one .glr declaration, as participle reads it. The parsers never
// backtrack, so time is linear and an error is at the first token that cannot fit.

type ruleSyntax struct {
	Name lexer.Token  `parser:"@(Name | Label)"`
	Type *lexer.Token `parser:"(':' @Name)? '='"`
	Alts []*altSyntax `parser:"@@ ('|' @@)* End"`
}

type frameSyntax struct {
	Name  lexer.Token   `parser:"'frame' @Name"`
	Slots []*slotSyntax `parser:"'{' (@@ ((?! ',' '}') ',' @@)* ','?)? '}' End"`
}

type slotSyntax struct {
	Key      lexer.Token `parser:"@(Label | Name | String) ':'"`
	Type     lexer.Token `parser:"@Name"`
	Multiple bool        `parser:"@'*'?"`
}

type typeSyntax struct {
	Name    lexer.Token     `parser:"'type' @Name '='"`
	Members []*memberSyntax `parser:"@@ ('|' @@)* End"`
}

type memberSyntax struct {
	Token lexer.Token `parser:"@(Name | String)"`
}

type altSyntax struct {
	Tokens []lexer.Token
	Items  []*itemSyntax `parser:"((?! Stop) @@)*"`
	Notes  []*noteSyntax `parser:"@@*"`
	Value  *sumSyntax    `parser:"('->' @@)?"`
}

type noteSyntax struct {
	Tokens []lexer.Token
	Cost   *numberSyntax `parser:"'[' ( 'cost' @@"`
	Prec   *lexer.Token  `parser:"    | 'prec' @(Name | String)"`
	Name   *lexer.Token  `parser:"    | 'as' @Name ) ']'"`
}

type itemSyntax struct {
	Tokens    []lexer.Token
	Bare      bool          `parser:"@Bare |"`
	Link      *lexer.Token  `parser:"@('~' | '&')?"`
	Label     *lexer.Token  `parser:"(@Label ':')?"`
	Term      *termSyntax   `parser:"@@"`
	Pattern   *objectSyntax `parser:"@@?"`
	Repeat    string        `parser:"( @'?' | @('*' | '+')"`
	Separator *termSyntax   `parser:"         ('%' @@)? )?"`
}

type termSyntax struct {
	Tokens []lexer.Token
	Atom   *lexer.Token  `parser:"  @(Name | String)"`
	List   *lexer.Token  `parser:"| '@' @Name"`
	Low    *numberSyntax `parser:"| @@"`
	High   *numberSyntax `parser:"  '..' @@"`
	Group  []*altSyntax  `parser:"| '(' @@ ('|' @@)* ')'"`
}

type numberSyntax struct {
	Tokens []lexer.Token
	Text   string `parser:"@Number | @'-' @Number"`
}

// A sumSyntax is operands with an operator before each but the first. Precedence is applied when
// the tree is built.
type sumSyntax struct {
	First *operandSyntax     `parser:"@@"`
	Rest  []*operationSyntax `parser:"@@*"`
}

type operationSyntax struct {
	Op      string         `parser:"@('+' | '-' | '*' | '/')"`
	Operand *operandSyntax `parser:"@@"`
}

type operandSyntax struct {
	Tokens   []lexer.Token
	Number   *numberSyntax `parser:"  @@"`
	String   *lexer.Token  `parser:"| @String"`
	Name     *lexer.Token  `parser:"| @Name"`
	Arg      *sumSyntax    `parser:"  ('(' @@ ')')?"`
	Inner    *sumSyntax    `parser:"| '(' @@ ')'"`
	Variable *lexer.Token  `parser:"| '?' @Name"`
	Object   *objectSyntax `parser:"| @@"`
	Items    []*sumSyntax  `parser:"| '[' (@@ ((?! ',' ']') ',' @@)* ','?)? ']'"`
}

type objectSyntax struct {
	Tokens []lexer.Token
	Fields []*fieldSyntax `parser:"'{' (@@ ((?! ',' '}') ',' @@)* ','?)? '}'"`
}

type fieldSyntax struct {
	Key   lexer.Token `parser:"@(Label | Name | String) ':'"`
	Value *sumSyntax  `parser:"@@"`
}

type directiveSyntax struct {
	Keyword lexer.Token  `parser:"@Name"`
	Args    []*argSyntax `parser:"@@* End"`
}

type argSyntax struct {
	Number   *numberSyntax `parser:"  @@"`
	Features *objectSyntax `parser:"| @@"`
	Other    *lexer.Token  `parser:"| @(Name | String | Pattern | '=' | '->')"`
}

type testSyntax struct {
	Input  lexer.Token   `parser:"'test' @String"`
	Arrow  *lexer.Token  `parser:"( @'->'"`
	Reject *lexer.Token  `parser:"  ( @'reject'"`
	Value  *sumSyntax    `parser:"  | (?! 'tree' | 'skips') @@ )? )?"`
	Tree   *lexer.Token  `parser:"('tree' @String)?"`
	Skips  []lexer.Token `parser:"@('skips' String*)? End"`
}

// The parsers are built on first use, so that a program that reads no .glr does not pay for them.
var (
	ruleParser      = sync.OnceValue(buildParser[ruleSyntax])
	frameParser     = sync.OnceValue(buildParser[frameSyntax])
	typeParser      = sync.OnceValue(buildParser[typeSyntax])
	directiveParser = sync.OnceValue(buildParser[directiveSyntax])
	testParser      = sync.OnceValue(buildParser[testSyntax])
)

func buildParser[T any]() *participle.Parser[T] {
	return participle.MustBuild[T](participle.Lexer(tokenKinds{}), participle.UseLookahead(0))
}

// parseTokens runs a parser over the tokens of one declaration.
func parseTokens[T any](p *participle.Parser[T], tokens []lexer.Token) (*T, error) {
	stream := tokenStream(tokens)
	peeker, err := lexer.Upgrade(&stream)
	if err != nil {
		return nil, err
	}
	return p.ParseFromLexer(peeker)
}

// withHints marks, in the tokens of a rule, the items that are only a name or a string, and the signs
// that end a run of items. Participle allocates for each choice that it tries, and these spare it most.
func withHints(tokens []lexer.Token) []lexer.Token {
	hinted := slices.Clone(tokens)
	amongItems := true
	for i := 1; i < len(tokens)-1; i++ {
		switch t := tokens[i]; {
		case t.Value == "|", t.Value == ")":
			hinted[i].Type = stopToken
			amongItems = amongItems || t.Value == "|"
		case t.Value == "->", t.Value == "[", t.Value == "{":
			amongItems = false
		case amongItems && (t.Type == nameToken || t.Type == stringToken):
			if !strings.Contains("~&:%@", tokens[i-1].Value) && !strings.Contains("?*+{:", tokens[i+1].Value) {
				hinted[i].Type = bareToken
			}
		}
	}
	return hinted
}

// tokenKinds tells participle the names of the kinds of token.
type tokenKinds struct{}

func (tokenKinds) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Name": nameToken, "Label": labelToken, "String": stringToken,
		"Number": numberToken, "Pattern": patternToken, "End": endToken, "Bare": bareToken, "Stop": stopToken,
	}
}

func (tokenKinds) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

type tokenStream []lexer.Token

func (s *tokenStream) Next() (lexer.Token, error) {
	if len(*s) == 0 {
		return lexer.Token{Type: lexer.EOF}, nil
	}
	t := (*s)[0]
	*s = (*s)[1:]
	return t, nil
}
