package yacc

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

// resolveAliases puts each token's name in the place of its alias.
func (g *grammar) resolveAliases() {
	resolve := func(t *token) {
		if named, ok := g.aliases[t.symbol]; ok {
			t.symbol = named.symbol
		}
	}
	for _, l := range g.levels {
		for i := range l.operators {
			resolve(&l.operators[i])
		}
	}
	for alt := range g.alternatives {
		for i := range alt.items {
			resolve(&alt.items[i])
		}
		if alt.prec != nil {
			resolve(alt.prec)
		}
	}
}

func (g *grammar) alternatives(yield func(*alternative) bool) {
	for _, r := range g.rules {
		for _, alt := range r.alts {
			if !yield(alt) {
				return
			}
		}
	}
}

func (t token) isError() bool { return t.kind == name && (t.text == "error" || t.text == "YYerror") }

// checkNames reports the names that are neither a token nor a rule, or both.
func (x *translator) checkNames() {
	for _, r := range x.rules {
		if x.tokens[r.name.symbol] || r.name.isError() {
			x.report.Errorf(r.name.span.From, "%s is a token, so it cannot have rules", r.name)
		}
		x.isRule[r.name.symbol] = true
	}
	reported := map[symbol]bool{{name, "YYUNDEF"}: true}
	for alt := range x.alternatives {
		if alt.prec != nil { // that declares it
			reported[alt.prec.symbol] = true
		}
	}
	for alt := range x.alternatives {
		for _, t := range alt.items {
			switch {
			case reported[t.symbol] || x.isRule[t.symbol] || t.isError():
			case x.ends[t.symbol]:
				x.report.Warnf(t.span.From, "%s is the end of the input to yacc; here it is a token like any other", t)
			case t.kind == name && !x.tokens[t.symbol]:
				x.report.Errorf(t.span.From, "%s is not defined; give it a rule, or declare it with %%token", t)
			}
			reported[t.symbol] = true
		}
	}
}

// dropErrorRules removes the alternatives that hold `error`, and those that need a rule which had no other.
func (x *translator) dropErrorRules() {
	type use struct {
		owner symbol
		alt   *alternative
	}
	left, uses := map[symbol]int{}, map[symbol][]use{}
	var queue []use
	for _, r := range x.rules {
		left[r.name.symbol] += len(r.alts)
		for _, alt := range r.alts {
			for _, t := range alt.items {
				uses[t.symbol] = append(uses[t.symbol], use{r.name.symbol, alt})
			}
			if slices.ContainsFunc(alt.items, token.isError) {
				queue = append(queue, use{r.name.symbol, alt})
			}
		}
	}
	if len(queue) == 0 {
		return
	}
	what := "this alternative is"
	if len(queue) > 1 {
		what = fmt.Sprintf("this alternative and %d more are", len(queue)-1)
	}
	x.report.Warnf(queue[0].alt.span.From, "%s dropped for using the token error; the parser recovers from errors by itself", what)
	dropped := map[*alternative]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if u := queue[0]; !dropped[u.alt] {
			dropped[u.alt] = true
			left[u.owner]--
			if left[u.owner] == 0 {
				queue = append(queue, uses[u.owner]...)
			}
		}
	}
	if start := x.starts[0]; x.isRule[start.symbol] && left[start.symbol] == 0 {
		x.report.Errorf(start.span.From, "the start rule %s has no alternative that does without the token error", start)
	}
	x.rules = slices.DeleteFunc(x.rules, func(r *rule) bool {
		r.alts = slices.DeleteFunc(r.alts, func(alt *alternative) bool { return dropped[alt] })
		return len(r.alts) == 0
	})
}

// spellTokens gives each token of the rules the word that stands for it in the input. Names come
// first, so that they keep theirs.
func (x *translator) spellTokens() {
	taken := map[string]bool{}
	for _, k := range [...]kind{name, character, text} {
		for alt := range x.alternatives {
			for _, t := range alt.items {
				if t.kind != k || x.isRule[t.symbol] || x.words[t.symbol] != "" {
					continue
				}
				word := visible(t.text)
				for taken[word] {
					word = "'" + word + "'"
				}
				if word != t.text {
					x.report.Warnf(t.span.From, "in the input, the token %s is written %s", t, word)
				}
				taken[word] = true
				x.words[t.symbol] = word
			}
		}
	}
}

// visible escapes what cannot be part of a word: '\n' is the two characters \n.
func visible(token string) string {
	var b strings.Builder
	for _, r := range token {
		switch {
		case r == ' ':
			b.WriteString(`\x20`)
		case unicode.IsSpace(r) || !unicode.IsPrint(r):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// operator returns a token as left, right and [prec ...] name it. One that no rule holds only names a level.
func (x *translator) operator(t token) foreign.Value {
	if word := x.words[t.symbol]; word != "" {
		return &foreign.Literal{Span: t.span, Text: word}
	}
	label := t.text
	if t.kind != name {
		quote := map[kind]string{character: "'", text: `"`}[t.kind]
		label = quote + strings.ReplaceAll(visible(t.text), "`", `\x60`) + quote
	}
	return &foreign.Ref{Span: t.span, Name: label}
}
