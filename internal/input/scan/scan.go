// Package scan cuts text into tokens. Literals, lists and input all go through it, so they agree.
package scan

import (
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// An Offset counts bytes of the original input.
type Offset int32

// A Token is a stretch of the input and the terminals that it can be.
type Token struct {
	Start, End Offset
	Class      table.Class
}

// IsEmpty reports whether t has no text, as the end of an indented block has none. The end of the
// input does not count.
func (t Token) IsEmpty() bool { return t.Start == t.End && t.Class != table.EndClass }

// Free is the class of punctuation that the grammar does not mention. Skipping it is no edit.
const Free table.Class = -2

// ByteOrderMark is passed over at the start of a text.
const ByteOrderMark = "\uFEFF"

// A Lexicon holds a grammar's tokens in a form that is quick to look up.
type Lexicon struct {
	// NewFollower serves contextual terminals. Without it they are scanned as others are.
	NewFollower func(inputSize int) Follower

	mode     table.Mode
	unspaced bool
	dotlessI bool
	words    map[string]table.Class
	patterns *table.DFA
	// spellings is nil while a grammar is being compiled, when its words are not folded.
	spellings map[string]string
	text      textAutomaton
	rules     *rules // nil if a token can be scanned from its offset alone
}

// NewLexicon indexes the tokens of g.
func NewLexicon(g *table.Grammar) *Lexicon {
	l := &Lexicon{mode: g.Mode, unspaced: g.Language.Unspaced, dotlessI: g.Language.DotlessI, patterns: &g.DFA}
	if g.Mode == table.Text {
		l.text = expand(&g.DFA)
		if !g.Scanning.Stateless() {
			l.rules = newRules(g)
		}
		return l
	}
	l.words = make(map[string]table.Class, len(g.Words))
	for _, w := range g.Words {
		l.words[w.Text] = w.Class
	}
	if g.Mode == table.Words && len(g.Symbols) > 0 {
		l.spellings = spellings(g)
	}
	return l
}

// Normalise returns the form in which a token's text is compared.
func (l *Lexicon) Normalise(token string) string {
	if l.mode != table.Words {
		return token
	}
	if l.dotlessI {
		token = dotlessCapitals.Replace(token)
	}
	return l.respell(normalise(token))
}

// Classify returns the class of a normalised token.
func (l *Lexicon) Classify(word string) table.Class {
	if class, ok := l.words[word]; ok {
		return class
	}
	class := Match(l.patterns, word)
	if class == table.Ignored || class == table.Unknown && l.mode == table.Words && IsPunctuation(word) {
		return Free
	}
	return class
}

// Spells reports whether a normalised token is a word of some literal.
func (l *Lexicon) Spells(word string) bool {
	_, ok := l.words[word]
	return ok
}

// Match returns the class that dfa gives to the whole of word.
func Match(dfa *table.DFA, word string) table.Class {
	if len(dfa.States) < 2 {
		return table.Unknown
	}
	state := &dfa.States[1]
next:
	for i := range len(word) {
		for _, e := range state.Edges {
			if e.Low <= word[i] && word[i] <= e.High {
				state = &dfa.States[e.To]
				continue next
			}
		}
		return table.Unknown
	}
	return state.Class
}

// Split returns the normalised tokens of text in Words or Spaces mode, punctuation included.
func (l *Lexicon) Split(text string) []string {
	var words []string
	for start, end := l.nextWord(text, 0); start < end; start, end = l.nextWord(text, end) {
		words = append(words, l.Normalise(text[start:end]))
	}
	return words
}

// A Scanner reads tokens by their text alone. A Source also heeds what came before them.
type Scanner struct {
	lexicon *Lexicon
	input   string
	at      int
	dead    deadEnds
	first   uint32 // the state of the DFA in which a token starts
}

// Scan returns a scanner at the start of input.
func (l *Lexicon) Scan(input string) Scanner {
	s := Scanner{lexicon: l, input: input, first: startState}
	s.Seek(0)
	return s
}

// Seek moves to the start or the end of a token that was read before, or to the start of the input.
func (s *Scanner) Seek(at Offset) {
	s.at = int(at)
	if at == 0 && strings.HasPrefix(s.input, ByteOrderMark) {
		s.at = len(ByteOrderMark)
	}
}

// Fill reads tokens until buf is full or it holds the token of class table.EndClass, and returns
// the part of buf that it filled.
func (s *Scanner) Fill(buf []Token) []Token {
	if s.lexicon.mode == table.Text {
		return s.fillText(buf)
	}
	for i := range buf {
		start, end := s.lexicon.nextWord(s.input, s.at)
		s.at = end
		if start == end {
			buf[i] = s.endToken()
			return buf[:i+1]
		}
		buf[i] = s.lexicon.word(s.input, start, end)
		s.at = int(buf[i].End)
	}
	return buf
}

// Next reads one token.
func (s *Scanner) Next() Token {
	var buf [1]Token
	return s.Fill(buf[:])[0]
}

func (s *Scanner) endToken() Token {
	return Token{Offset(len(s.input)), Offset(len(s.input)), table.EndClass}
}

// classifyRaw spares most words their normalisation: they are in the vocabulary as they stand.
func (l *Lexicon) classifyRaw(token string) table.Class {
	if class, ok := l.words[token]; ok {
		return class
	}
	class := l.Classify(l.Normalise(token))
	if class == table.Unknown && l.mode == table.Words && !isASCII(token) {
		return max(class, Match(l.patterns, normalise(token))) // a pattern may be written for what folding changes
	}
	return class
}
