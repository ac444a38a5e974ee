package cldr

import (
	"math"
	"regexp"
	"sort"
	"strconv"
	"strings"
)

// This file runs rule-based number formats, as Unicode Technical Standard #35 defines them. It departs
// from the standard in giving every plural form of a word, since the result is only used to read numbers.

// A locale holds rule sets by name.
type locale map[string]*ruleSet

type ruleSet struct {
	public  bool
	rules   []rule            // by base
	special map[string]string // the rules "-x", "x.x" and "0.x"
}

type rule struct {
	base, divisor int64
	text          string
}

// maxDepth stops a set that hands a number back to itself.
const maxDepth = 32

// A substitution spells what `<<` or `>>` stands for, by the rule's own set or one that it names.
type substitution func(*ruleSet) []string

// operands are what the signs in a rule's text stand for.
type operands struct {
	same, left, right substitution
	omitsOptional     bool
}

// spell returns nothing if the set has no words for n.
func (loc locale) spell(set *ruleSet, n float64, depth int) []string {
	if set == nil || depth > maxDepth {
		return nil
	}
	of := func(n float64) substitution {
		return func(set *ruleSet) []string { return loc.spell(set, n, depth+1) }
	}
	whole := math.Trunc(math.Abs(n))
	if text, ok := set.special["-x"]; ok && n < 0 {
		return loc.expand(set, text, operands{same: of(n), right: of(-n)})
	}
	if text, ok := set.special["x.x"]; ok && n > whole {
		if small, ok := set.special["0.x"]; ok && whole == 0 {
			text = small
		}
		_, digits, _ := strings.Cut(strconv.FormatFloat(n, 'f', -1, 64), ".")
		return loc.expand(set, text, operands{same: of(n), left: of(whole), right: func(named *ruleSet) []string {
			return loc.spellFraction(named, digits, named == set, depth+1)
		}})
	}
	i := sort.Search(len(set.rules), func(i int) bool { return float64(set.rules[i].base) > whole }) - 1
	if i < 0 {
		return nil
	}
	r, count := set.rules[i], int64(whole)
	if n != whole { // only a rule that hands the number on can serve
		if !strings.HasPrefix(r.text, "=") {
			return nil
		}
		return loc.expand(set, r.text, operands{same: of(n)})
	}
	if i > 0 && count%r.divisor == 0 && r.base%r.divisor != 0 && strings.Contains(r.text, ">") {
		r = set.rules[i-1]
	}
	rest := count % r.divisor
	return loc.expand(set, r.text, operands{of(n), of(float64(count / r.divisor)), of(float64(rest)), rest == 0})
}

// spellFraction spells the digits after the point: one by one, or by a set whose bases are denominators.
func (loc locale) spellFraction(set *ruleSet, digits string, oneByOne bool, depth int) []string {
	if oneByOne {
		ways := loc.spell(set, float64(digits[0]-'0'), depth)
		for _, digit := range digits[1:] {
			ways = product(product(ways, []string{" "}), loc.spell(set, float64(digit-'0'), depth))
		}
		return ways
	}
	numerator, _ := strconv.ParseFloat(digits, 64)
	for _, r := range set.rules {
		text, countsZeros := strings.CutSuffix(r.text, "<<")
		if float64(r.base) != math.Pow10(len(digits)) || countsZeros && digits[0] == '0' {
			continue
		}
		if countsZeros {
			text += "<"
		}
		return loc.expand(set, text, operands{left: func(set *ruleSet) []string { return loc.spell(set, numerator, depth) }})
	}
	return nil
}

var pluralForm = regexp.MustCompile(`\{([^}]*)\}`)

func (loc locale) expand(set *ruleSet, text string, o operands) []string {
	ways := []string{""}
	for {
		at := strings.IndexAny(text, "<>=[]$")
		if at < 0 {
			return product(ways, []string{text})
		}
		ways = product(ways, []string{text[:at]})
		sign := text[at : at+1]
		text = text[at+1:]
		switch sign {
		case "]":
		case "[":
			if o.omitsOptional {
				_, text, _ = strings.Cut(text, "]")
			}
		case "$":
			var choice string
			choice, text, _ = strings.Cut(text, "$")
			var forms []string
			for _, match := range pluralForm.FindAllStringSubmatch(choice, -1) {
				forms = append(forms, match[1])
			}
			ways = product(ways, forms)
		default:
			var name string
			name, text, _ = strings.Cut(text, sign)
			text = strings.TrimPrefix(text, ">") // ">>>" differs only in its spaces
			ways = product(ways, loc.substitute(set, name, o.of(sign)))
		}
	}
}

func (o *operands) of(sign string) substitution {
	switch sign {
	case "<":
		return o.left
	case ">":
		return o.right
	}
	return o.same
}

// substitute gives nothing for a format of digits, such as #,##0, which is no set's name.
func (loc locale) substitute(set *ruleSet, name string, s substitution) []string {
	if name != "" {
		set = loc[strings.TrimPrefix(name, "%")]
	}
	if set == nil || s == nil {
		return nil
	}
	return s(set)
}

func product(heads, tails []string) []string {
	all := make([]string, 0, len(heads)*len(tails))
	for _, head := range heads {
		for _, tail := range tails {
			all = append(all, head+tail)
		}
	}
	return all
}
