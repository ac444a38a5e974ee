package yacc

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

type translator struct {
	*grammar
	file    *foreign.File
	report  foreign.Reporter
	isRule  map[symbol]bool
	words   map[symbol]string // by token
	needed  map[symbol]bool   // the tokens whose levels can matter
	leveled map[symbol]bool   // the tokens that have a level
}

func translate(g *grammar, f *foreign.File, report foreign.Reporter) {
	if len(g.rules) == 0 {
		return
	}
	x := &translator{g, f, report, map[symbol]bool{}, map[symbol]string{}, map[symbol]bool{}, map[symbol]bool{}}
	if len(g.starts) == 0 {
		g.starts = []token{g.rules[0].name}
	}
	g.resolveAliases()
	x.checkNames()
	x.dropErrorRules()
	x.spellTokens()
	x.addSettings()
	x.addLevels()
	x.addRules()
}

func (x *translator) add(d foreign.Decl) { x.file.Decls = append(x.file.Decls, d) }

func (x *translator) addSettings() {
	top := x.file.Source.At(0)
	x.add(foreign.NameDirective(top, "mode", foreign.Name{At: top, Text: "spaces"}))
	x.add(foreign.NameDirective(top, "conflicts", foreign.Name{At: top, Text: "yacc"}))
	if !x.file.Main {
		return
	}
	here := foreign.Span{From: top, To: top} // to yacc, an input that needs an edit is an error
	x.add(&foreign.Directive{Span: here, Keyword: foreign.Name{At: top, Text: "tolerance"}, Args: []foreign.Value{&foreign.Number{Span: here}}})
	start := x.starts[0]
	if !x.isRule[start.symbol] {
		x.report.Errorf(start.span.From, "the start symbol %s has no rules", start)
	}
	if len(x.starts) > 1 {
		x.report.Warnf(x.starts[1].span.From, "only the first start symbol, %s, is used", start)
	}
	x.add(foreign.NameDirective(top, "start", foreign.Name{At: start.span.From, Text: start.text}))
}

func (x *translator) addLevels() {
	for alt := range x.alternatives {
		if alt.prec != nil {
			x.needed[alt.prec.symbol] = true
		}
	}
	for _, l := range x.levels {
		d := &foreign.Directive{Span: l.directive.span, Keyword: foreign.Name{At: l.directive.span.From, Text: l.directive.text}}
		for _, t := range l.operators {
			x.leveled[t.symbol] = true
			if x.needed[t.symbol] || x.words[t.symbol] != "" {
				d.Args = append(d.Args, x.operator(t))
			}
		}
		if len(d.Args) > 0 {
			x.add(d)
		}
	}
}

// addRules joins the rules of one name only where they are neighbours, since their order settles conflicts.
func (x *translator) addRules() {
	var last *foreign.Rule
	for _, r := range x.rules {
		if last == nil || last.Name.Text != r.name.text {
			last = &foreign.Rule{Span: r.name.span, Name: foreign.Name{At: r.name.span.From, Text: r.name.text}}
			x.add(last)
			x.file.Comments = append(x.file.Comments, slices.DeleteFunc(r.comments, followsCode)...)
		}
		for _, alt := range r.alts {
			last.Alts = append(last.Alts, x.alternative(alt))
			last.To = alt.span.To
		}
	}
}

// followsCode reports whether a comment is indented or ends a line. It is then about the rule before.
func followsCode(c foreign.Comment) bool {
	return !strings.HasSuffix(c.From.Source.Text[:c.From.Offset], "\n")
}

func (x *translator) alternative(a *alternative) *foreign.Alt {
	alt := &foreign.Alt{Span: a.span}
	for _, t := range a.items {
		item := &foreign.Item{Span: t.span, Term: &foreign.Literal{Span: t.span, Text: x.words[t.symbol]}}
		if t.kind == code {
			item.Term = &foreign.Group{Span: t.span, Alts: []*foreign.Alt{{Span: t.span}}}
		} else if x.isRule[t.symbol] {
			item.Term = &foreign.Ref{Span: t.span, Name: t.text}
		}
		alt.Items = append(alt.Items, item)
	}
	if a.prec != nil {
		alt.Prec = x.operator(*a.prec)
	} else if x.noDefaultPrec && slices.ContainsFunc(a.items, x.hasLevel) {
		alt.Prec = &foreign.Ref{Span: a.span, Name: "no level"}
	}
	return alt
}

func (x *translator) hasLevel(t token) bool { return x.leveled[t.symbol] }
