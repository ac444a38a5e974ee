package lower

import (
	"unicode/utf8"

	"github.com/glrgen/glrgen/gen/internal/cldr"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// wording is what a grammar says about how its words are written.
type wording struct {
	language   *cldr.Language // or nil
	languageAt grammarlang.Pos
	preferred  grammarlang.Name // a list

	filters   map[*symbol][]table.Filter
	ranges    map[*symbol]table.Range
	terminals map[grammarlang.Term]*symbol // of each list and range that was written
	seams     []seam
	spaces    []*grammarlang.Literal
}

func newWording() wording {
	return wording{filters: map[*symbol][]table.Filter{}, ranges: map[*symbol]table.Range{}, terminals: map[grammarlang.Term]*symbol{}}
}

func applyLanguage(a *arguments) {
	code := a.take(grammarlang.StringArg, "a language's code in quotes")
	if !a.claim(code.Text) {
		return
	}
	language, ok := cldr.Find(code.Text)
	if !ok {
		a.l.ds.Errorf(code.From, `%q is not the code of a language; write one such as "de", "pt-BR" or "sr-Latn"`, code.Text)
		return
	}
	a.l.language, a.l.languageAt = language, code.From
	a.l.out.Language.Code = code.Text
	a.l.out.Language.DotlessI = language.DotlessI()
}

func applyUnspaced(a *arguments) {
	if a.l.needsWords(a.directive.From, "unspaced") {
		set(a, &a.l.out.Language.Unspaced, true)
	}
}

func applyPrefer(a *arguments) {
	l := a.l
	if a.oneOf([]string{"literals", "list"}) == 0 {
		l.out.Language.PreferLiterals = a.done()
		return
	}
	if name := a.name(); a.claim(name.Text) {
		l.preferred = name
		l.out.Language.PreferList = name.Text
	}
}

func (l *lowerer) needsWords(at grammarlang.Pos, what string) bool {
	if l.out.Mode != table.Words {
		l.ds.Errorf(at, "%s needs words mode, and the grammar is in %s mode", what, modeNames[l.out.Mode])
	}
	return l.out.Mode == table.Words
}

// bareLexicon cuts and normalises as the parser will, but knows no word.
func (l *lowerer) bareLexicon() *scan.Lexicon {
	return scan.NewLexicon(&table.Grammar{Mode: l.out.Mode, Language: l.out.Language})
}

// storeLanguage writes out all but the joins, once the terminals have their numbers.
func (l *lowerer) storeLanguage() {
	if _, declared := l.claims["decimal"]; !declared && l.language != nil {
		l.out.Settings.DecimalComma = l.language.DecimalComma()
	}
	listed := false
	for _, s := range l.symbols {
		listed = listed || s.Kind == table.List && s.Name == l.preferred.Text
		for _, f := range l.filters[s] {
			f.Symbol = s.number
			l.out.Language.Filters = append(l.out.Language.Filters, f)
		}
	}
	if l.preferred.Text != "" && !listed {
		l.ds.Warnf(l.preferred.At, "this has no effect, since no rule has the list @%s", l.preferred.Text)
	}
	l.storeRanges()
}

// The costs of `prefer literals` that belong to rules. Those of letters are in package lattice.
const (
	wildcardPenalty   = table.Unit / 10
	valueLetterCost   = 2
	leastValueLetters = 1
)

// preferLiterals charges for each wildcard, and for the literals that stand for a value, as names do.
func (l *lowerer) preferLiterals() {
	if !l.out.Language.PreferLiterals {
		return
	}
	for _, s := range l.symbols {
		for i := range s.rules {
			r := &s.rules[i]
			if s.Kind == table.Wildcard {
				r.cost += wildcardPenalty
			}
			if r.value == nil || r.value.op != table.OpText && r.value.op != table.OpNumber && r.value.op != table.OpList {
				continue
			}
			letters := 0
			for _, child := range r.rhs {
				if child.Kind == table.Literal {
					letters += utf8.RuneCountInString(child.Name)
				}
			}
			r.cost += valueLetterCost * table.Cost(max(letters, leastValueLetters))
		}
	}
}
