package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/runtime"
)

// This file finds the inputs that show a need for the declarations reserved and contextual.

// scannedSamples is how many random sentences are scanned. Only those that are cut otherwise are parsed.
const scannedSamples = 2000

// miscuts reports, for each terminal that gets in the way, the shortest sentence that it found.
// It only states them, since many languages mean a--b to be an error.
func (c *checker) miscuts(ctx context.Context) {
	if c.Mode != table.Text {
		return
	}
	sampler, parser := sample.NewSampler(c.vocabulary, 1), c.compiled.Parser()
	var sentences [][]string
	for i := range scannedSamples {
		if tokens, ok := sampler.Narrow(i % maxSlack); ok {
			sentences = append(sentences, tokens)
		}
	}
	slices.SortStableFunc(sentences, func(a, b []string) int { return cmp.Compare(len(a), len(b)) })
	var details []string
	reported := map[table.Symbol]bool{}
	for _, tokens := range sentences {
		for _, tight := range [...]bool{false, true} {
			input, ends := c.write(tokens, tight)
			t, ok := c.firstOverrun(input, ends)
			if !ok || reported[c.Classes[t.Class][0]] || !stopsAt(ctx, parser, input, t) {
				continue
			}
			terminal := c.Classes[t.Class][0]
			reported[terminal] = true
			details = append(details, fmt.Sprintf("%v: %q has no parse, since %q is one token; to accept it, add: contextual %s ;",
				c.SymbolAt[terminal], input, input[t.Start:t.End], c.terminal(terminal)))
		}
	}
	if details != nil {
		c.addFact("scanning", "the longest match can be a token that the parser cannot take", details...)
	}
}

// write joins tokens, and returns where each ends. If tight, it parts only those that would make one word.
func (c *checker) write(tokens []string, tight bool) (string, []scan.Offset) {
	var text string
	var ends []scan.Offset
	isWordy := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '.' }
	for _, token := range tokens {
		last, _ := utf8.DecodeLastRuneInString(text)
		next, _ := utf8.DecodeRuneInString(token)
		if text == "" || tight && (!isWordy(last) || !isWordy(next)) {
			text += token
		} else {
			text = c.vocabulary.Join([]string{text, token})
		}
		ends = append(ends, scan.Offset(len(text)))
	}
	return text, ends
}

// firstOverrun returns the first token that differs from those that were meant, if it runs into the next.
func (c *checker) firstOverrun(input string, ends []scan.Offset) (scan.Token, bool) {
	var source scan.Source
	source.Open(c.core.Lexicon, input)
	for _, end := range ends {
		if t := source.Next(); t.End != end {
			return t, t.Start < end && t.End > end && t.Class > table.EndClass && !slices.Contains(c.Scanning.Contextual, c.Classes[t.Class][0])
		}
	}
	return scan.Token{}, false
}

func stopsAt(ctx context.Context, parser *runtime.Parser, input string, t scan.Token) bool {
	_, err := parser.Parse(ctx, input, runtime.NoModel(), runtime.WithStrategy(runtime.Strict), runtime.MaxSteps(parseSteps))
	e, ok := errors.AsType[*runtime.SyntaxError](err)
	return ok && e.Offset == int(t.Start)
}

// keywordAdvice names the declarations that would settle an ambiguity, if a word is a literal in one
// parse and a token in the other.
func keywordAdvice(w *witness) string {
	leaves := func(res *runtime.Result) []runtime.Node {
		return slices.DeleteFunc(slices.Collect(res.Root().Preorder()), func(n runtime.Node) bool { return !n.IsToken() })
	}
	first, second := leaves(w.first), leaves(w.second)
	for i := range min(len(first), len(second)) {
		keyword, name := first[i], second[i]
		if !strings.EqualFold(keyword.Name(), keyword.Text()) {
			keyword, name = name, keyword
		}
		if keyword.Text() == name.Text() && strings.EqualFold(keyword.Name(), keyword.Text()) && !strings.EqualFold(name.Name(), name.Text()) {
			return fmt.Sprintf("\n    %q is also read as %s; if it is a keyword, add: reserved %[1]q ;", keyword.Name(), name.Name())
		}
	}
	return ""
}

// writesAll reports whether there is a sample of each kind of token. Of a region's own there is only one each.
func (c *checker) writesAll() bool { return len(c.Scanning.Regions) == 0 }

// isScanned reports whether a token can have some class. The scanner chooses between a contextual
// terminal and the others that match its text.
func (c *checker) isScanned(class table.Class) bool {
	terminals := c.Classes[class]
	return len(terminals) == 1 || !slices.ContainsFunc(terminals, func(t table.Symbol) bool { return slices.Contains(c.Scanning.Contextual, t) })
}
