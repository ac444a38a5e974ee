// Package yacc reads the grammars of goyacc and bison. It keeps what decides the language and the
// trees: rules, tokens, precedence and the places of mid-rule actions. It passes over all code.
//
// The reader does not recurse, and takes time in proportion to the file.
package yacc

import "github.com/glrgen/glrgen/grammarlang/internal/foreign"

// Extensions are those of a yacc file.
var Extensions = []string{".y", ".yy"}

// Read is the foreign.Reader for yacc.
func Read(files []*foreign.File, host foreign.Host) {
	for _, f := range files {
		translate(parse(f.Source, host), f, host)
	}
}

// A grammar is a file as it was written.
type grammar struct {
	tokens  map[symbol]bool  // those that are declared
	aliases map[symbol]token // by string: the token that it stands for
	ends    map[symbol]bool  // tokens with the number 0
	levels  []level
	starts  []token
	rules   []*rule

	noDefaultPrec bool // only %prec gives a rule a level
}

// A symbol is a name, a character or a string.
type symbol struct {
	kind kind
	text string // without quotes and escapes
}

// A level is a line such as `%left '+' '-'`.
type level struct {
	directive token
	operators []token
}

// A rule is a name and the alternatives after its colon. One name may have several.
type rule struct {
	name     token
	comments []foreign.Comment // on the lines before it
	alts     []*alternative
}

type alternative struct {
	span  foreign.Span
	items []token // symbols, and the code of mid-rule actions
	prec  *token
}
