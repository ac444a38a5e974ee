package lower

import (
	"slices"

	"github.com/glrgen/glrgen/gen/internal/suggest"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// A directive is a kind of declaration.
type directive struct {
	keyword string
	form    string // an example, shown when the arguments are wrong
	apply   func(*arguments)
}

var modeNames = [...]string{table.Words: "words", table.Spaces: "spaces", table.Text: "text"}

// directives lists every kind. Each reads its arguments, then acts if they were all in order.
var directives = []directive{
	{"include", `include "rooms.glr" ;`, func(*arguments) {}}, // grammarlang checks and follows these
	{"start", `start Command ; or start File Expr ;`, applyStart},
	{"model", `model "flights.model" ;`, applyModel},
	{"mode", `mode words ;`, applyMode},
	{"token", `token number = /[0-9]+/ ;`, applyToken},
	{"ignore", `ignore /[ \t\n]+/ ; or ignore nested "/*" "*/" ;`, applyIgnore},
	{"comment", `comment /#[^\n]*/ ; or comment nested "/*" "*/" ;`, applyComment},
	{"piece", pieceForm, func(*arguments) {}}, // declarePieces has read these
	{"reserved", `reserved "if" "else" ; or reserved "if" from name ;`, applyReserved},
	{"caseless", `caseless ; or caseless "select" "from" ;`, applyCaseless},
	{"contextual", `contextual ">>" regex ;`, applyContextual},
	{"newline", `newline ";" after name ")" ; or newline eol outside "(" ")" unless "\\" ;`, applyNewline},
	{"indentation", `indentation indent dedent ;`, applyIndentation},
	{"region", `region "{" "}" ; or region "'" "'" only text "{" also name ;`, applyRegion},
	{"decimal", `decimal comma ; or decimal point ;`, func(a *arguments) {
		set(a, &a.settings.DecimalComma, a.oneOf([]string{"comma", "point"}) == 0)
	}},
	{"language", `language "pt-BR" ;`, applyLanguage},
	{"unspaced", `unspaced ;`, applyUnspaced},
	{"prefer", `prefer literals ; or prefer list name ;`, applyPrefer},
	{"wildcard", `wildcard task ; or wildcard title trimmed ; or wildcard place unknown cost 0.5 ;`, applyWildcard},

	{"left", `left "+" "-" ;`, func(a *arguments) { applyLevel(a, left) }},
	{"right", `right "^" ;`, func(a *arguments) { applyLevel(a, right) }},
	{"nonassoc", `nonassoc "<" ">" ;`, func(a *arguments) { applyLevel(a, nonassoc) }},
	{"precedence", `precedence "else" ;`, func(a *arguments) { applyLevel(a, unassociated) }},
	{"conflicts", `conflicts yacc ;`, applyConflicts},

	{"skip", `skip cost 2 ; or skip "light" "lamp" cost 3 ;`, applySkip},
	{"filler", `filler "um" "you know" cost 0.1 ;`, func(a *arguments) {
		a.addPhrases(a.texts(), phrase{role: table.Filler, cost: a.optionalCost(table.FillerCost, anyCost)})
	}},
	{"keep", `keep "not" "apart from" ;`, func(a *arguments) { a.addPhrases(a.texts(), phrase{role: table.Keep}) }},
	{"negation", `negation "nicht" "kein" ;`, func(a *arguments) { a.addPhrases(a.texts(), phrase{role: table.Negation}) }},
	{"correction", `correction "no wait" cost 0.1 ;`, func(a *arguments) {
		a.addPhrases(a.texts(), phrase{role: table.Correction, cost: a.optionalCost(table.CorrectionCost, anyCost)})
	}},
	{"hesitation", `hesitation "um" "uh" ;`, applyHesitation},
	{"marker", `marker "no" "i mean" ;`, func(a *arguments) { a.addPhrases(a.texts(), phrase{role: table.Marker}) }},
	{"false_starts", `false_starts ;`, func(a *arguments) { applySpeech(a, &a.settings.FalseStarts) }},
	{"guard_slots", `guard_slots ;`, func(a *arguments) { applySpeech(a, &a.settings.GuardSlots) }},
	{"confuse", `confuse "like" "lite" -> "light" cost 0.4 ;`, applyConfuse},
	{"split", `split "." "?" ;`, func(a *arguments) { a.addPhrases(a.texts(), phrase{role: table.Split}) }},

	{"repeats", `repeats cost 0.1 ;`, func(a *arguments) {
		set(a, &a.settings.RepeatCost, a.optionalCost(table.RepeatCost, anyCost))
	}},
	{"slope", `slope ;`, func(a *arguments) { set(a, &a.settings.Slope, true) }},
	{"typos", `typos 1 cost 0.5 ;`, applyTypos},
	{"insert", `insert cost 1 ; or insert "," name cost 0.5 ;`, applyInsert},
	{"recover", `recover ;`, applyRecover},
	{"describe", `describe Expr Term as "an expression" ;`, applyDescribe},
	{"brackets", `brackets "begin" "end" ;`, applyBrackets},
	{"spelling", spellingForm, applySpelling},
	{"drop", dropForm, applyDrop},
	{"rewrite", rewriteForm, applyRewrite},
	{"fragment", `fragment Unit cost 1 ;`, applyFragment},
	{"atomic", `atomic Number Time ;`, applyAtomic},
	{"hidden", `hidden Arguments Operand ;`, applyHidden},
	{"dependent", `dependent Trace ; or dependent VP S {gap: true} ; or dependent {gap: ?any} ;`, applyDependent},
	{"tolerance", `tolerance 0.3 plus 0 ;`, applyTolerance},
	{"min_margin", `min_margin 0.5 ;`, func(a *arguments) { set(a, &a.settings.MinMargin, a.cost(anyCost)) }},
	{"recogniser", `recogniser weight 1 ;`, func(a *arguments) {
		a.expect("weight")
		set(a, &a.settings.RecogniserWeight, a.cost(anyCost))
	}},
	{"strategy", `strategy skip ;`, func(a *arguments) {
		set(a, &a.settings.Strategy, table.Strategy(a.oneOf(table.StrategyNames[:])))
	}},
	{"beam", `beam 5 ;`, func(a *arguments) { set(a, &a.settings.Beam, a.integer(0, maxInteger)) }},
	{"max_gap", `max_gap 3 ;`, func(a *arguments) { set(a, &a.settings.MaxGap, a.integer(0, maxInteger)) }},
	{"max_cost", `max_cost 4 ;`, func(a *arguments) { set(a, &a.settings.MaxCost, a.cost(totalCost)) }},

	{"max_states", `max_states 400000 ;`, func(a *arguments) { set(a, &a.l.out.MaxStates, int(a.integer(1, maxInteger))) }},
	{"max_token_states", `max_token_states 40000 ;`, func(a *arguments) {
		set(a, &a.l.maxTokenStates, int(a.integer(1, maxInteger)))
	}},
}

func (l *lowerer) applyDirective(d *grammarlang.Directive) {
	var keywords []string
	for _, kind := range directives {
		if kind.keyword == d.Keyword.Text {
			kind.apply(&arguments{l: l, settings: &l.out.Settings, directive: d, form: kind.form, rest: d.Args})
			return
		}
		keywords = append(keywords, kind.keyword)
	}
	hint := `; a rule needs "=" after its name`
	if near := suggest.Nearest(d.Keyword.Text, slices.Values(append(keywords, "test", "frame", "type"))); near != "" {
		hint = "; did you mean " + near + "?"
		if i := slices.Index(keywords, near); i >= 0 {
			hint += " Its form is: " + directives[i].form
		}
	}
	l.ds.Errorf(d.Keyword.At, "unknown declaration %s%s", d.Keyword.Text, hint)
}

// set gives a setting its value.
func set[T comparable](a *arguments, setting *T, value T) {
	if a.claim(value) {
		*setting = value
	}
}

// applyModel only checks the directive, since grammarlang has read the file.
func applyModel(a *arguments) {
	name := a.take(grammarlang.StringArg, "a file name in quotes")
	if a.done() && a.l.file == a.l.mainFile() && a.claim(name.Text) && name.Text == "" {
		a.l.ds.Errorf(name.From, "the model's file name cannot be empty")
	}
}

func applyMode(a *arguments) {
	l, mode := a.l, table.Mode(a.oneOf(modeNames[:]))
	if first, ok := l.claims["mode"]; ok && a.done() && first.file != l.file && mode != l.out.Mode {
		l.ds.Errorf(a.directive.From, "this file is in %s mode, but the grammar is in %s mode, set at %s; the two must agree",
			modeNames[mode], modeNames[l.out.Mode], first.at)
		return
	}
	set(a, &l.out.Mode, mode)
}

func applyToken(a *arguments) {
	name := a.name()
	if a.accept("external") {
		applyExternal(a, name)
		return
	}
	a.expect("=")
	pattern := a.take(grammarlang.PatternArg, "a pattern between slashes")
	ok := a.done()
	if name.Text == "" {
		return
	}
	if s := a.l.define(table.Pattern, name); ok {
		a.l.readPattern(s, pattern)
	}
}

func applyIgnore(a *arguments) {
	if a.accept("nested") {
		applyNested(a)
		return
	}
	pattern := a.take(grammarlang.PatternArg, "a pattern between slashes")
	if !a.done() {
		return
	}
	if mode := a.l.out.Mode; mode != table.Text {
		a.l.ds.Errorf(a.directive.From, "%s needs text mode, and the grammar is in %s mode; add mode text ; or use filler",
			a.directive.Keyword.Text, modeNames[mode])
		return
	}
	s := &symbol{at: pattern.From}
	a.l.readPattern(s, pattern)
	if s.pattern != nil {
		a.l.ignores = append(a.l.ignores, s)
	}
}

func applyWildcard(a *arguments) {
	name, kind := a.name(), table.AnyWord
	if a.accept("unknown") {
		kind = table.UnknownWord
	}
	trimmed := a.accept("trimmed") && kind == table.AnyWord // an unknown word is never a filler
	cost := a.optionalCost(table.WildcardCost, anyCost)
	a.done()
	if name.Text != "" {
		a.l.defineWildcard(name, kind, cost, trimmed)
	}
}

func applySkip(a *arguments) {
	var texts []grammarlang.Arg
	if a.at(grammarlang.StringArg) {
		texts = a.texts()
	}
	a.expect("cost")
	if cost := a.cost(anyCost); texts == nil {
		set(a, &a.settings.SkipCost, cost)
	} else {
		a.addPhrases(texts, phrase{role: table.Skip, cost: cost})
	}
}

func applyConfuse(a *arguments) {
	heard := a.texts()
	a.expect("->")
	meant := a.take(grammarlang.StringArg, "text in quotes")
	a.addPhrases(heard, phrase{role: table.Confusion, meant: meant, cost: a.optionalCost(table.ConfusionCost, anyCost)})
}

func applyTypos(a *arguments) {
	n, cost := a.integer(0, table.MostTypos), a.optionalCost(table.DefaultSettings().TypoCost, positiveCost)
	if a.done() && a.l.out.Mode == table.Text {
		a.l.ds.Errorf(a.directive.From, "typos needs words or spaces mode, and the grammar is in text mode; use confuse for each misspelling")
	} else if a.claim([2]any{n, cost}) {
		a.settings.Typos, a.settings.TypoCost = n, cost
	}
}

func applyFragment(a *arguments) {
	name, cost := a.name(), a.optionalCost(table.DefaultSettings().FragmentCost, positiveCost)
	if a.claim([2]any{name.Text, cost}) {
		a.l.fragment, a.settings.FragmentCost = name, cost
	}
}

func applyTolerance(a *arguments) {
	each, plus := a.cost(anyCost), table.Cost(0)
	if a.accept("plus") {
		plus = a.cost(totalCost)
	}
	if a.claim([2]any{each, plus}) {
		a.settings.Tolerance, a.settings.Allowance = each, plus
	}
}
