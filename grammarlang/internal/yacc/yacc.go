package yacc

import "github.com/glrgen/glrgen/grammarlang/internal/foreign"

// Extensions are those of a yacc file.
var Extensions = []string{".y", ".yy"}

// Read is the foreign.Reader for yacc.
func Read(files []*foreign.File, host foreign.Host) {
	for _, f := range files {
		report := &limited{Reporter: host}
		translate(parse(f.Source, report), f, report)
	}
}

// maxDiagnostics is the most errors in a file, and the most warnings. Each byte of a wrong file can be one.
const maxDiagnostics = 500

// limited is a reporter that stops at maxDiagnostics.
type limited struct {
	foreign.Reporter
	errors, warnings int
}

func (l *limited) Errorf(at foreign.Pos, format string, args ...any) {
	limit(&l.errors, l.Reporter.Errorf, at, format, args)
}

func (l *limited) Warnf(at foreign.Pos, format string, args ...any) {
	limit(&l.warnings, l.Reporter.Warnf, at, format, args)
}

func limit(count *int, report func(foreign.Pos, string, ...any), at foreign.Pos, format string, args []any) {
	*count++
	if *count <= maxDiagnostics {
		report(at, format, args...)
	} else if *count == maxDiagnostics+1 {
		report(at, "after %d such faults, the rest are not listed", maxDiagnostics)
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
