package lower

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// buildTokens numbers the terminals, and builds what the scanner needs to find them.
func (l *lowerer) buildTokens() {
	l.numberSymbol(&symbol{SymbolInfo: table.SymbolInfo{Name: "$end"}, at: grammarlang.Pos{Source: l.mainFile().Source}})
	l.classOf(nil)
	l.classOf([]table.Symbol{table.End})
	l.addReservedWords()
	l.findUses()
	var literals, matched []*symbol
	for _, s := range l.symbols {
		switch {
		case s.Kind == table.Literal && l.out.Mode != table.Text:
			literals = append(literals, s)
		case s.isTerminal():
			l.numberSymbol(s)
			if s.pattern != nil || s.Kind == table.Literal && s.Name != "" {
				matched = append(matched, s)
			}
		}
	}
	l.buildAutomata(matched)
	l.splitLiterals(literals)
	l.storeScanning()
	l.out.Terminals = len(l.out.Symbols)
}

// classOf returns the class of a sorted set of terminals.
func (l *lowerer) classOf(terminals []table.Symbol) table.Class {
	var k key
	for _, t := range terminals {
		k = k.number(int64(t))
	}
	class, ok := l.classes[string(k)]
	if !ok {
		class = table.Class(len(l.out.Classes))
		l.classes[string(k)], l.out.Classes = class, append(l.out.Classes, terminals)
	}
	return class
}

// split cuts text as the input is cut, punctuation included.
func (l *lowerer) split(text string) []string {
	if l.out.Mode == table.Text && text != "" {
		return []string{text}
	}
	return l.bareLexicon().Split(text)
}

// isBlank first looks for a plain letter, since to split each literal took a tenth of all lowering.
func (l *lowerer) isBlank(text string) bool {
	return (text == "" || text[0] < 'a' || text[0] > 'z') && len(l.split(text)) == 0
}

// isFree reports whether a normalised word is punctuation that the grammar does not mention.
func (l *lowerer) isFree(word string) bool {
	return l.out.Mode == table.Words && scan.IsPunctuation(word) &&
		!l.mentioned[word] && scan.Match(&l.out.DFA, word) == table.Unknown
}

func allPunctuation(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !scan.IsPunctuation(word) })
}

// splitLiterals builds the vocabulary, and puts the words of each literal in its place.
func (l *lowerer) splitLiterals(literals []*symbol) {
	for _, literal := range literals {
		if words := l.split(literal.Name); allPunctuation(words) {
			for _, word := range words {
				l.mentioned[word] = true
			}
		}
	}
	v := vocabulary{
		lowerer: l, lexicon: l.bareLexicon(),
		terminals: map[string]*symbol{}, words: map[*symbol][]slot{}, groups: map[*symbol]*symbol{},
	}
	for _, literal := range literals {
		v.words[literal] = v.cut(literal)
		l.checkEdges(literal)
	}
	v.storeJoins()
	slices.SortFunc(l.out.Words, func(a, b table.Word) int { return strings.Compare(a.Text, b.Text) })
	if len(literals) == 0 {
		return
	}
	for _, s := range l.symbols {
		l.owner = s
		if s.owner != nil {
			l.owner = s.owner
		}
		for i := range s.rules {
			s.rules[i].rhs = v.replace(s.rules[i].rhs)
		}
	}
}

// checkEdges warns of a mark that looks as if it mattered, as in "/ban" and "c#". Marks between
// words, and those that end a sentence or an abbreviation, are only spelling.
func (l *lowerer) checkEdges(literal *symbol) {
	words := l.split(strings.TrimRight(literal.Name, ".,:;!?'’"))
	if len(words) == 0 || literal.at.Source != l.mainFile().Source || l.mainFile().Format != grammarlang.GLR {
		return
	}
	for _, mark := range [...]string{words[0], words[len(words)-1]} {
		if l.isFree(mark) && !strings.ContainsAny(mark, "'’¿¡") {
			l.ds.Warnf(literal.at, "%q also matches without its %q, since punctuation is free to skip; to require it, write %q as a literal of its own",
				literal.Name, mark, mark)
			return
		}
	}
}

// A vocabulary turns literals into words.
type vocabulary struct {
	*lowerer
	lexicon   *scan.Lexicon
	terminals map[string]*symbol  // by normalised word
	words     map[*symbol][]slot  // by literal
	groups    map[*symbol]*symbol // by literal: the helper that lets its words have one label
}

func (v *vocabulary) cut(literal *symbol) (words []slot) {
	text := literal.Name
	scanner := v.lexicon.Scan(text)
	for t := scanner.Next(); t.Class != table.EndClass; t = scanner.Next() {
		written := text[t.Start:t.End]
		if word := v.lexicon.Normalise(written); !v.isFree(word) {
			words = append(words, slot{symbol: v.terminal(word, written, literal.at), continued: len(words) > 0})
		}
	}
	if len(words) > 0 && words[0].Name != text {
		words[0].spelling = text
	}
	return words
}

func (v *vocabulary) terminal(word, written string, at grammarlang.Pos) *symbol {
	if v.terminals[word] == nil {
		s := v.newSymbol(table.Literal, written, at)
		v.numberSymbol(s)
		// The literal is the newest terminal, so the class stays sorted.
		class := v.reserve(append(slices.Clone(v.out.Classes[scan.Match(&v.out.DFA, word)]), s.number))
		v.terminals[word], v.out.Words = s, append(v.out.Words, table.Word{Text: word, Class: class})
	}
	return v.terminals[word]
}

func (v *vocabulary) replace(rhs []slot) []slot {
	replaced := make([]slot, 0, len(rhs))
	for _, s := range rhs {
		switch words := v.words[s.symbol]; {
		case len(words) == 0:
			replaced = append(replaced, s)
		case len(words) > 1 && s.label != "":
			if v.groups[s.symbol] == nil {
				v.groups[s.symbol] = v.newHelper(table.Group, s.at)
				v.groups[s.symbol].addRules(rule{rhs: words})
			}
			s.symbol = v.groups[s.symbol]
			replaced = append(replaced, s)
		default:
			for _, word := range words {
				word.label, word.level = s.label, s.level
				replaced = append(replaced, word)
			}
		}
	}
	return replaced
}
