// Package cldr knows how languages write numbers, from the Unicode Common Locale Data Repository.
// Only the generator uses it: a parser holds just the words of its own ranges.
package cldr

//go:generate go run ./extract

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"
)

//go:embed spellout.txt
var spellout string

// A Language is a language, perhaps with a script and a region.
type Language struct {
	tag     language.Tag
	locales []locale // its own, then the more general ones
}

// Find returns the language of a code such as "pt-BR", or false if that is no code.
func Find(code string) (*Language, bool) {
	tag, err := language.Parse(code)
	if err != nil || tag.IsRoot() {
		return nil, false
	}
	var codes []string
	for t := tag; !t.IsRoot(); t = t.Parent() {
		codes = append(codes, t.String())
	}
	l := &Language{tag: tag}
	codes = append(codes, l.Base())
	if l.Base() == "nb" {
		codes = append(codes, "no")
	}
	for _, code := range slices.Compact(codes) {
		if _, rest, ok := strings.Cut(spellout, "\n@"+code+"\n"); ok {
			lines, _, _ := strings.Cut(rest, "\n@")
			l.locales = append(l.locales, readLocale(lines))
		}
	}
	return l, true
}

// Base returns the code without its script and region.
func (l *Language) Base() string {
	base, _ := l.tag.Base()
	return base.String()
}

// DecimalComma reports whether a half is written 0,5.
func (l *Language) DecimalComma() bool {
	const half = 0.5
	return strings.Contains(message.NewPrinter(l.tag).Sprint(number.Decimal(half)), ",")
}

// DotlessI reports whether I is the capital of ı.
func (l *Language) DotlessI() bool { return l.Base() == "tr" || l.Base() == "az" }

// Spells reports whether CLDR has the language's number words.
func (l *Language) Spells() bool { return len(l.locales) > 0 }

// Spell returns the ways to spell a number, in every gender and case.
func (l *Language) Spell(n float64) (ways []string) {
	for _, loc := range l.locales {
		for _, set := range loc {
			if set.public {
				ways = append(ways, loc.spell(set, n, 0)...)
			}
		}
	}
	slices.Sort(ways)
	return slices.Compact(ways)
}

func readLocale(lines string) locale {
	loc := locale{}
	for line := range strings.Lines(lines) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), ";")
		name, helper := strings.CutPrefix(fields[0], "%")
		set := &ruleSet{public: !helper, special: map[string]string{}}
		for _, field := range fields[1:] {
			key, text, _ := strings.Cut(field, ":")
			baseText, radixText, _ := strings.Cut(key, "/")
			base, err := strconv.ParseInt(baseText, 10, 64)
			if err != nil {
				set.special[key] = text
				continue
			}
			radix, err := strconv.ParseInt(radixText, 10, 64)
			if err != nil {
				radix = 10
			}
			r := rule{base: base, divisor: 1, text: text}
			for r.divisor*radix <= base {
				r.divisor *= radix
			}
			set.rules = append(set.rules, r)
		}
		loc[name] = set
	}
	return loc
}
