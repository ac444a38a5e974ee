package lower

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/gen/internal/cldr"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// maxSpelled is the most steps in a range that reads words. The tables hold every spelling of each.
const maxSpelled = 10_000

// numberRange returns a group whose value is the number that a range matches. The options may be nil.
func (l *lowerer) numberRange(t *grammarlang.Range, options *grammarlang.Object) *symbol {
	l.needsWords(t.From, "a range")
	r := table.Range{From: t.Low.Value, To: t.High.Value, Step: 1, Digits: true, Words: true}
	if options != nil {
		for _, f := range options.Fields {
			l.rangeOption(&r, f)
		}
	}
	switch {
	case r.From > r.To:
		l.ds.Errorf(t.From, "this range is empty; write the lower bound first")
	case !r.Digits && !r.Words:
		l.ds.Errorf(t.From, "this range takes neither digits nor words, so it can never match")
	}
	k := fmt.Sprint(r)
	if l.lists[k] == nil {
		s := l.newSymbol(table.Pattern, rangeName(r), t.From)
		s.Sample = decimal(r.From)
		l.lists[k], l.ranges[s] = s, r
	}
	l.terminals[t] = l.lists[k]
	const label = "n"
	value := l.intern(expr{op: table.OpToNumber, args: []*expr{l.intern(expr{op: table.OpLabel, text: label})}})
	return l.helper(table.Group, []rule{{rhs: []slot{{symbol: l.lists[k], label: label}}, value: value}}, t.From)
}

func decimal(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

func rangeName(r table.Range) string {
	name := decimal(r.From) + ".." + decimal(r.To)
	if r.Step != 1 {
		name += "{step: " + decimal(r.Step) + "}"
	}
	return name
}

func (l *lowerer) rangeOption(r *table.Range, f grammarlang.Field) {
	number, isNumber := f.Value.(*grammarlang.Number)
	flag, isFlag := f.Value.(*grammarlang.Bool)
	switch key := f.Key.Text; {
	case key == "step" && isNumber && number.Value > 0:
		r.Step = number.Value
	case key == "digits" && isFlag:
		r.Digits = flag.Value
	case key == "words" && isFlag:
		r.Words = flag.Value
	default:
		l.ds.Errorf(f.Key.At, "a range takes a step above zero, and digits or words as true or false, as in: 0..100{step: 5, words: false}")
	}
}

// storeRanges writes out the ranges in use, and the words of their numbers.
func (l *lowerer) storeRanges() {
	language := l.language
	numbers := map[float64]bool{}
	for _, s := range l.symbols {
		r, ok := l.ranges[s]
		if !ok {
			continue
		}
		if language == nil {
			language, _ = cldr.Find("en")
		}
		steps := (r.To - r.From) / r.Step
		switch {
		case !r.Words:
		case !language.Spells():
			l.ds.Warnf(l.languageAt, "CLDR has no number words for %q, so ranges read only digits", l.out.Language.Code)
		case steps > maxSpelled:
			l.ds.Warnf(s.at, "this range has more than %d steps, so it reads only digits; narrow it, or add {words: false}", maxSpelled)
			r.Words = false
		default:
			const precision = 1e9 // three tenths are then 0.3
			for i := 0.0; i < steps+1; i++ {
				numbers[math.Round((r.From+i*r.Step)*precision)/precision] = true
			}
		}
		r.Symbol = s.number
		l.out.Language.Ranges = append(l.out.Language.Ranges, r)
	}
	if len(l.out.Language.Ranges) > 0 {
		l.out.Language.Numbers = l.spellNumbers(language, numbers)
	}
}

// landmarks have, with the numbers up to a hundred, the words that most others are made of.
var landmarks = []float64{-1, 1.5, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 2000, 1e4, 1e5, 1e6, 2e6, 1e9}

// spellNumbers gives the spellings of some numbers. It adds the words of others as partial ones, so
// that the parser does not skip "thousand" and read "two".
func (l *lowerer) spellNumbers(language *cldr.Language, numbers map[float64]bool) (words []table.NumberWord) {
	lexicon := l.bareLexicon()
	letters := func(text string) string {
		return scan.Letters(strings.Join(slices.DeleteFunc(lexicon.Split(text), scan.IsPunctuation), ""))
	}
	known := map[string]bool{"": true}
	for n := range numbers {
		for _, text := range language.Spell(n) {
			w := table.NumberWord{Letters: letters(text), Value: n}
			words, known[w.Letters] = append(words, w), true
		}
	}
	others := slices.Clone(landmarks)
	for n := 0.0; n <= 100; n++ {
		if !numbers[n] {
			others = append(others, n)
		}
	}
	for _, n := range others {
		for field := range strings.FieldsSeq(strings.Join(language.Spell(n), " ")) {
			if w := letters(field); !known[w] {
				words, known[w] = append(words, table.NumberWord{Letters: w, Partial: true}), true
			}
		}
	}
	slices.SortFunc(words, func(a, b table.NumberWord) int {
		return cmp.Or(strings.Compare(a.Letters, b.Letters), cmp.Compare(a.Value, b.Value))
	})
	return slices.Compact(words)
}
