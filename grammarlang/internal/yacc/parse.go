package yacc

import (
	"slices"
	"strconv"

	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

type parser struct {
	*grammar
	lexer
	token token
}

func parse(source *foreign.Source, report foreign.Reporter) *grammar {
	p := &parser{
		grammar: &grammar{tokens: map[symbol]bool{}, aliases: map[symbol]token{}, ends: map[symbol]bool{{name, "YYEOF"}: true}},
		lexer:   lexer{source: source, text: source.Text, report: report},
	}
	p.take()
	p.declarationSection()
	if p.token.kind == end {
		if !report.HasErrors() {
			p.fail(len(p.text), `there is no "%%" line, after which the rules would begin`)
		}
		return p.grammar
	}
	opening := p.take()
	p.ruleSection()
	if len(p.rules) == 0 && !report.HasErrors() {
		p.fail(opening.span.From.Offset, `there are no rules after this "%%"`)
	}
	return p.grammar
}

// take returns the current token, and moves on.
func (p *parser) take() token {
	t := p.token
	p.token = p.next()
	return t
}

func (p *parser) atSectionEnd() bool { return p.token.kind == end || p.token.kind == separator }

func (p *parser) unexpected(want string) {
	p.report.Errorf(p.token.span.From, "expected %s, but found %s", want, p.token)
}

func (p *parser) declarationSection() {
	for !p.atSectionEnd() {
		switch {
		case p.token.kind == directive:
			p.declaration(false)
		case p.token.kind == prologue || p.token.is(";"):
			p.take()
		default:
			p.unexpected(`a declaration such as %token, or the "%%" before the rules`)
			for !p.atSectionEnd() && p.token.kind != directive {
				p.take()
			}
		}
	}
}

// declaration reads a directive and its arguments. One that does not bear on the language is passed over.
func (p *parser) declaration(amongRules bool) {
	d := p.take()
	var args []token
	for !p.atSectionEnd() && p.token.kind != directive && p.token.kind != prologue && !p.token.is(";") {
		if (amongRules || d.text != "error") && p.atRule() { // goyacc has `%error a b : "message"`
			break
		}
		args = append(args, p.take())
	}
	symbols := slices.DeleteFunc(slices.Clone(args), func(t token) bool { return !t.isSymbol() })
	switch d.text {
	case "token":
		p.declareTokens(args)
	case "left", "right", "nonassoc", "precedence":
		for _, t := range symbols {
			p.tokens[t.symbol] = true
		}
		p.levels = append(p.levels, level{d, symbols})
	case "start":
		p.starts = append(p.starts, symbols...)
	case "default-prec", "no-default-prec":
		p.noDefaultPrec = d.text == "no-default-prec"
	case "glr-parser":
		p.report.Warnf(d.span.From, `conflicts are settled as without %s; to keep every parse, import the grammar and remove "conflicts yacc"`, d)
	case "define":
		if len(symbols) > 1 && symbols[0].text == "lr.type" && symbols[1].text != "lalr" {
			p.report.Warnf(d.span.From, "conflicts are settled in the LALR(1) automaton, not that of %s", symbols[1])
		}
	default:
		if !slices.Contains(harmless, d.text) {
			p.report.Warnf(d.span.From, "%s is not a directive of bison or goyacc, and is passed over", d)
		}
	}
}

// harmless lists the directives that change neither the language nor the trees.
var harmless = []string{
	"code", "debug", "defines", "destructor", "error", "error-verbose", "expect", "expect-rr", "file-prefix",
	"fixed-output-files", "header", "ident", "initial-action", "language", "lex-param", "locations", "name-prefix", "no-lines",
	"nondeterministic-parser", "nterm", "output", "param", "parse-param", "printer", "pure-parser", "require", "skeleton",
	"token-table", "type", "union", "verbose", "yacc",
}

// maxAliased is the longest name that may have an alias, in bytes. Each use of the alias repeats the name.
const maxAliased = 256

// declareTokens reads `NAME 300 "alias"`, any number of times.
func (p *parser) declareTokens(args []token) {
	var last token // that may yet get a number or an alias
	for _, t := range args {
		switch {
		case t.kind == number:
			if n, err := strconv.ParseInt(t.text, 0, 64); err == nil && n == 0 {
				p.ends[last.symbol] = true
			}
		case t.kind == text && last.isSymbol():
			if len(last.text) > maxAliased {
				p.report.Errorf(last.span.From, "the name of a token with an alias may have at most %d bytes", maxAliased)
			} else if _, taken := p.aliases[t.symbol]; !taken {
				p.aliases[t.symbol] = last
			}
			last = token{}
		case t.kind == name || t.kind == character:
			p.tokens[t.symbol] = true
			last = t
		}
	}
}

// atRule reports whether the next tokens are `name :` or `name [reference] :`. Semicolons are optional.
func (p *parser) atRule() bool {
	if p.token.kind != name {
		return false
	}
	ahead := p.lexer
	ahead.report = silence{}
	t := ahead.next()
	if t.kind == reference {
		t = ahead.next()
	}
	return t.is(":")
}

// silence is the reporter for what will be read again.
type silence struct{}

func (silence) Errorf(foreign.Pos, string, ...any) {}
func (silence) Warnf(foreign.Pos, string, ...any)  {}
func (silence) HasErrors() bool                    { return false }

func (p *parser) ruleSection() {
	for !p.atSectionEnd() {
		switch {
		case p.atRule():
			comments := p.comments
			p.rules = append(p.rules, &rule{name: p.take(), comments: comments})
			if p.token.kind == reference {
				p.take()
			}
			p.alternative()
		case p.token.is("|") && len(p.rules) > 0:
			p.alternative()
		case p.token.is(";") || p.token.kind == prologue:
			p.take()
		case p.token.kind == directive:
			p.declaration(true)
		default:
			p.unexpected(`a rule, which begins with a name and ":"`)
			for !p.atSectionEnd() && !p.atRule() {
				p.take()
			}
		}
	}
}

// alternative reads a ":" or a "|" and what follows it.
func (p *parser) alternative() {
	alt := &alternative{span: p.take().span}
	r := p.rules[len(p.rules)-1]
	r.alts = append(r.alts, alt)
	var empty *token
	for !p.atSectionEnd() && !p.token.is("|") && !p.token.is(";") && !p.atRule() {
		t := p.token
		switch {
		case t.isSymbol() || t.kind == code:
			alt.items = append(alt.items, t)
		case t.kind == tag || t.kind == reference || t.is("=") || t.is(","):
		case t.kind != directive:
			p.unexpected(`a name, a token, an action, "|" or ";"`)
		case t.text == "empty":
			empty = &t
		default:
			p.annotation(alt)
			continue
		}
		alt.span.To = p.take().span.To
	}
	if last := len(alt.items) - 1; last >= 0 && alt.items[last].kind == code {
		alt.items = alt.items[:last]
	}
	if empty != nil && len(alt.items) > 0 {
		p.report.Errorf(empty.span.From, "%s stands in an alternative that is not empty", empty)
	}
}

// annotation reads a directive inside an alternative.
func (p *parser) annotation(alt *alternative) {
	switch d := p.token; d.text {
	case "prec":
		p.take()
		if !p.token.isSymbol() {
			p.unexpected("a token after %prec")
			return
		}
		alt.prec = new(p.take())
	case "dprec", "merge", "expect", "expect-rr":
		p.take()
		if p.token.kind == number {
			p.take()
		}
	default:
		p.declaration(true)
	}
}
