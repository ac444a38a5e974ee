package lower

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// mistakes is what a grammar declares about repairing mistakes and reporting them.
type mistakes struct {
	prices       []price
	descriptions []description
	pairs        []*use // each opening bracket, then its closing one
}

type price struct {
	*use
	cost table.Cost
}

type description struct {
	*use
	text string
}

func applyRecover(a *arguments) {
	if a.doneInTextMode() {
		set(a, &a.l.out.Mistakes.Recover, true)
	}
}

// subjects reads literals and names, up to the word that ends them.
func (a *arguments) subjects(until string) (uses []*use) {
	for a.atTerminal(until) {
		uses = append(uses, &use{Arg: a.next()})
	}
	return uses
}

// claimEach reports whether a declaration is the one of its kind that counts for a subject.
func (a *arguments) claimEach(u *use, value any) bool {
	subject := u.Text
	if u.Kind == grammarlang.StringArg {
		subject = `"` + subject + `"`
	}
	return a.done() && a.l.claim(a.directive.Keyword.Text+" "+subject, value, u.From, a.l.file)
}

func applyInsert(a *arguments) {
	uses := a.subjects("cost")
	if uses == nil {
		set(a, &a.settings.InsertCost, a.optionalCost(table.DefaultSettings().InsertCost, positiveCost))
		return
	}
	a.expect("cost")
	cost := a.cost(positiveCost)
	for _, u := range uses {
		if a.claimEach(u, cost) {
			a.l.prices = append(a.l.prices, price{u, cost})
		}
	}
}

func applyDescribe(a *arguments) {
	uses := a.subjects("as")
	if uses == nil {
		a.fail("a rule, a token or a literal")
	}
	a.expect("as")
	text := a.take(grammarlang.StringArg, "text in quotes")
	if a.done() && (strings.TrimSpace(text.Text) == "" || strings.ContainsFunc(text.Text, unicode.IsControl)) {
		a.l.ds.Errorf(text.From, `a description is a few words on one line, such as "an expression"`)
		return
	}
	for _, u := range uses {
		if a.claimEach(u, text.Text) {
			a.l.descriptions = append(a.l.descriptions, description{u, text.Text})
		}
	}
}

func applyBrackets(a *arguments) {
	uses := a.subjects("")
	if len(uses) == 0 || len(uses)%2 != 0 {
		a.fail("an opening bracket and its closing one")
	}
	if a.done() {
		a.l.pairs = append(a.l.pairs, uses...)
	}
}

// findSubjects looks up what the declarations name.
func (l *lowerer) findSubjects() {
	for _, d := range l.descriptions {
		l.findSubject(d.use)
	}
	terminals := slices.Clone(l.pairs)
	for _, p := range l.prices {
		terminals = append(terminals, p.use)
	}
	for _, u := range terminals {
		l.findSubject(u)
		if u.symbol != nil && !u.symbol.isTerminal() {
			l.ds.Errorf(u.From, "%s is a %s; list tokens and literals here", u.Text, noun(u.symbol))
		}
	}
	for pair := range slices.Chunk(l.pairs, 2) {
		if pair[0].symbol != nil && pair[0].symbol == pair[1].symbol {
			l.ds.Errorf(pair[1].From, "a bracket cannot close itself")
		}
	}
}

func (l *lowerer) findSubject(u *use) {
	if u.Kind == grammarlang.StringArg {
		u.symbol = l.literals[u.Text]
		if u.symbol == nil || !u.symbol.isTerminal() {
			u.symbol = nil
			l.ds.Errorf(u.From, "no rule has %q as one token", u.Text)
		}
		return
	}
	l.file = &grammarlang.File{Format: grammarlang.GLR} // no format lets this name be missing
	if s := l.resolve(u.Text, u.From); !s.unknown {
		u.symbol = s
	}
}

// storeMistakes writes out the declarations, once the symbols have numbers. What no rule uses is left out.
func (l *lowerer) storeMistakes() {
	m := &l.out.Mistakes
	type identity struct {
		name string
		kind table.Kind
	}
	texts := map[identity]string{} // the copies that precedence makes of a rule share its description
	for _, d := range l.descriptions {
		texts[identity{d.symbol.Name, d.symbol.Kind}] = d.text
	}
	for x, info := range l.out.Symbols {
		if text, ok := texts[identity{info.Name, info.Kind}]; ok {
			m.Descriptions = append(m.Descriptions, table.Description{Symbol: table.Symbol(x), Text: text})
		}
	}
	for _, p := range l.prices {
		if p.number() != table.End {
			m.Prices = append(m.Prices, table.Price{Symbol: p.number(), Cost: p.cost})
		}
	}
	slices.SortStableFunc(m.Prices, func(a, b table.Price) int { return cmp.Compare(a.Symbol, b.Symbol) })
	for pair := range slices.Chunk(l.pairs, 2) {
		if p := (table.Pair{Open: pair[0].number(), Close: pair[1].number()}); p.Open != table.End && p.Close != table.End {
			m.Brackets = append(m.Brackets, p)
		}
	}
}
