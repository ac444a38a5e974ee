package lower

import (
	"fmt"
	"slices"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// starts are the rules that an input may be. Each is lowered by itself, but keeps the tokens and
// the rules of all the others, so that they scan alike and one set of types serves them all.
type starts struct {
	startNames    []grammarlang.Name
	startFeatures *expr // of the first, or nil
	chosenStart   int
	start         grammarlang.Name // the chosen one
}

func applyStart(a *arguments) {
	names := []grammarlang.Name{a.name()}
	texts := []string{names[0].Text}
	var features *expr
	if a.at(grammarlang.FeaturesArg) {
		features = a.l.feature(a.next().Features)
	}
	for a.at(grammarlang.NameArg) {
		name := a.name()
		if slices.Contains(texts, name.Text) {
			a.l.ds.Errorf(name.At, "%s is already a start rule", name.Text)
		}
		names, texts = append(names, name), append(texts, name.Text)
	}
	if a.done() && a.l.file == a.l.mainFile() && a.claim([2]any{fmt.Sprintf("%q", texts), features}) {
		a.l.startNames = names
		if a.l.chosenStart == 0 {
			a.l.startFeatures = features
		}
	}
}

// findStart adds the rule `$accept = Start`, and reports whether it could. Until the rules are
// numbered, $accept has one more for each of the other start rules.
func (l *lowerer) findStart() bool {
	if l.startNames == nil {
		if len(l.bodies) == 0 {
			l.ds.Errorf(grammarlang.Pos{Source: l.mainFile().Source}, `the grammar has no rules; write one, as in: Greeting = "hello" ;`)
			return false
		}
		l.startNames = []grammarlang.Name{l.bodies[0].Name}
	}
	l.out.Starts = len(l.startNames)
	l.start = l.startNames[l.chosenStart]
	var rules []rule
	for _, name := range slices.Concat(l.startNames[l.chosenStart:], l.startNames[:l.chosenStart]) {
		start := l.resolveRule(name, "start")
		if start == nil {
			return false
		}
		rules = append(rules, rule{rhs: []slot{{symbol: start}}, at: start.at})
	}
	l.accept = l.newSymbol(table.Spliced, "$accept", rules[0].at)
	l.accept.rules = rules
	return true
}
