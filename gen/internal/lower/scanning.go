package lower

import (
	"slices"

	"github.com/glrgen/glrgen/gen/internal/lexer"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// scanning is what a grammar declares of its tokens, beyond their patterns.
type scanning struct {
	pieces       map[string]*piece
	reservations []reservation
	caseless     wordSet
	regions      []*region

	// uses are the terminals that declarations name, which are looked up once all are defined.
	uses []*use

	lineEnd, indent, dedent *use // or nil
	after, contextual       []*use
	brackets                []*use // each opening one, then its closing one
}

// A use is a terminal as a declaration names it.
type use struct {
	grammarlang.Arg
	symbol *symbol // nil until it is looked up, and after an error
}

// number returns the terminal, or table.End if there is none.
func (u *use) number() table.Symbol {
	if u == nil || u.symbol == nil {
		return table.End
	}
	return u.symbol.number
}

// A region is the text between two tokens.
type region struct {
	open, close *use   // nil for the text outside all others
	only, also  []*use // its tokens, if it has its own; those of also are ordinary tokens too
}

// doneInTextMode is done for a declaration that only text mode has.
func (a *arguments) doneInTextMode() bool {
	if mode := a.l.out.Mode; a.done() && mode != table.Text {
		a.l.ds.Errorf(a.directive.From, "%s needs text mode, and the grammar is in %s mode; add mode text ;", a.directive.Keyword.Text, modeNames[mode])
		a.failed = true
	}
	return !a.failed
}

// atTerminal reports whether a literal is next, or a name that is none of the declaration's own words.
func (a *arguments) atTerminal(keywords ...string) bool {
	return a.at(grammarlang.StringArg) || a.at(grammarlang.NameArg) && !slices.Contains(keywords, a.rest[0].Text)
}

// terminal reads a literal or the name of a token.
func (a *arguments) terminal(keywords ...string) *use {
	if !a.atTerminal(keywords...) {
		a.fail("a literal or the name of a token")
		return nil
	}
	u := &use{Arg: a.next()}
	a.l.uses = append(a.l.uses, u)
	return u
}

// terminals reads one or more.
func (a *arguments) terminals(keywords ...string) []*use {
	uses := []*use{a.terminal(keywords...)}
	for a.atTerminal(keywords...) {
		uses = append(uses, a.terminal())
	}
	return uses
}

// layoutToken reads a literal, or defines a token that has no pattern.
func (a *arguments) layoutToken(sample string) *use {
	u := a.terminal()
	if u != nil && u.Kind == grammarlang.NameArg {
		a.l.define(table.Pattern, grammarlang.Name{At: u.From, Text: u.Text}).Sample = sample
	}
	return u
}

func applyNewline(a *arguments) {
	var after, brackets []*use
	var continuation grammarlang.Arg
	lineEnd := a.layoutToken("\n")
	if a.accept("after") {
		after = a.terminals("outside", "unless")
	}
	if a.accept("outside") {
		brackets = a.terminals("unless")
		if len(brackets)%2 != 0 {
			a.fail("a closing bracket for each opening one")
		}
	}
	if a.accept("unless") {
		continuation = a.take(grammarlang.StringArg, "text in quotes")
	}
	if !a.doneInTextMode() || !a.claim(a.directive) {
		return
	}
	l := a.l
	l.lineEnd, l.after, l.brackets = lineEnd, after, brackets
	l.out.Scanning.Continuation = continuation.Text
	l.ignoreText(a.directive.From, "\n", "\r\n")
	if continuation.Text != "" {
		l.ignoreText(continuation.From, continuation.Text+"\n", continuation.Text+"\r\n")
	}
}

func (l *lowerer) ignoreText(at grammarlang.Pos, texts ...string) {
	for _, text := range texts {
		l.ignores = append(l.ignores, &symbol{at: at, pattern: lexer.Literal(text)})
	}
}

func applyIndentation(a *arguments) {
	indent := a.layoutToken("")
	dedent := a.layoutToken("")
	if a.doneInTextMode() && a.claim(a.directive) {
		a.l.indent, a.l.dedent = indent, dedent
	}
}

// applyNested reads the rest of `ignore nested "/*" "*/"`.
func applyNested(a *arguments) {
	opening := a.take(grammarlang.StringArg, "the text that opens a comment, in quotes")
	closing := a.take(grammarlang.StringArg, "the text that closes a comment, in quotes")
	switch {
	case !a.doneInTextMode():
	case opening.Text == "" || closing.Text == "" || opening.Text == closing.Text:
		a.l.ds.Errorf(opening.From, "comments can nest only if one text opens them and another closes them")
	default:
		a.l.ignoreText(opening.From, opening.Text)
		a.l.out.Scanning.Comments = append(a.l.out.Scanning.Comments, table.Comment{Open: opening.Text, Close: closing.Text})
	}
}

func applyRegion(a *arguments) {
	r := new(region)
	if a.atTerminal("only") || len(a.rest) == 0 {
		r.open = a.terminal("only")
		r.close = a.terminal("only")
	}
	if a.accept("only") {
		r.only = a.terminals("also")
		if a.accept("also") {
			r.also = a.terminals()
		}
	}
	what := "the outermost region"
	if r.open != nil {
		what = "the region that " + r.open.Text + " opens"
	}
	if a.doneInTextMode() && a.l.claim(what, r, a.directive.From, a.l.file) {
		a.l.regions = append(a.l.regions, r)
	}
}

func applyContextual(a *arguments) {
	uses := a.terminals()
	if !a.doneInTextMode() {
		return
	}
	a.l.contextual = append(a.l.contextual, uses...)
	if len(a.l.contextual) > table.MostContextual {
		a.l.ds.Errorf(a.directive.From, "at most %d tokens can be contextual; the rules choose between a keyword and a name without it", table.MostContextual)
	}
}

// findUses looks up the terminals that declarations name.
func (l *lowerer) findUses() {
	for _, u := range l.uses {
		u.symbol = l.terminal(u.Arg)
	}
	if l.indent != nil && l.lineEnd == nil {
		l.ds.Errorf(l.indent.From, "indentation needs to know where lines end; add: newline eol ;")
	}
}

// terminal returns the literal or the token that a declaration names, and keeps it though no rule
// uses it. It returns nil after an error.
func (l *lowerer) terminal(arg grammarlang.Arg) *symbol {
	var s *symbol
	if arg.Kind == grammarlang.StringArg {
		s = l.literal(&grammarlang.Literal{Span: arg.Span, Text: arg.Text})
	} else {
		l.file = &grammarlang.File{Format: grammarlang.GLR} // no format lets this name be missing
		s = l.resolve(arg.Text, arg.From)
	}
	switch {
	case s.unknown:
		l.symbols = slices.DeleteFunc(l.symbols, func(other *symbol) bool { return other == s && s.file == nil })
		return nil
	case !s.isTerminal():
		l.ds.Errorf(arg.From, "%s is a %s, and the scanner knows only tokens and literals; list those", s.Name, noun(s))
		return nil
	case !slices.Contains(l.symbols, s):
		l.symbols = append(l.symbols, s)
	}
	return s
}

// storeScanning writes out the declarations, once the terminals have numbers and classes.
func (l *lowerer) storeScanning() {
	s := &l.out.Scanning
	s.LineEnd, s.Indent, s.Dedent = l.lineEnd.number(), l.indent.number(), l.dedent.number()
	for _, u := range l.after {
		s.After = append(s.After, u.number())
	}
	for pair := range slices.Chunk(l.brackets, 2) {
		s.Brackets = append(s.Brackets, table.Pair{Open: pair[0].number(), Close: pair[1].number()})
	}
	for _, u := range l.contextual {
		s.Contextual = append(s.Contextual, u.number())
	}
	// A keyword is preferred to a pattern.
	slices.SortStableFunc(s.Contextual, func(a, b table.Symbol) int { return int(l.out.Symbols[a].Kind - l.out.Symbols[b].Kind) })
	for _, class := range l.out.Classes {
		l.classOf(slices.DeleteFunc(slices.Clone(class), func(t table.Symbol) bool { return slices.Contains(s.Contextual, t) }))
	}
	for t := range table.Symbol(len(l.out.Symbols)) {
		if t == s.LineEnd || t == s.Indent || t == s.Dedent || slices.Contains(s.Contextual, t) {
			l.classOf([]table.Symbol{t})
		}
	}
}

// applyExternal defines a token that only the caller's own scanner gives.
func applyExternal(a *arguments, name grammarlang.Name) {
	a.l.define(table.Pattern, name).Sample = name.Text
	a.done()
}
