package scan

import (
	"iter"
	"slices"
	"sort"

	"github.com/glrgen/glrgen/internal/table"
)

// A Source is the tokens of one input, as every gear reads them. A gear that goes back does so by
// a Checkpoint, so that none depends on what a scanner must remember in order to go on.
//
// Most grammars' tokens can be scanned from any offset, and are, a batch at a time. Tokens that
// depend on what came before them are listed once, as are a caller's own, so that every gear reads
// the same ones. Only listed tokens can be empty, and so share an offset.
type Source struct {
	scanner Scanner
	batch   [batchSize]Token

	list []Token // ends with the token of class table.EndClass; empty if the scanner is in use
	next int     // in list
}

// batchSize is how many tokens are scanned at a time. They fit in the processor's first cache.
const batchSize = 256

// maxKeptTokens keeps one long input from holding its memory for ever. It is 12 MB.
const maxKeptTokens = 1 << 20

// A Checkpoint is a place between tokens, with all that is needed to read on from there.
// The zero value is the start of the input.
type Checkpoint struct {
	Offset Offset
	next   int
}

// Open starts to read input.
func (s *Source) Open(l *Lexicon, input string) { s.open(l, input, false) }

// OpenUnfinished is Open for text that is still being typed, whose end closes no line and no block.
func (s *Source) OpenUnfinished(l *Lexicon, input string) { s.open(l, input, true) }

func (s *Source) open(l *Lexicon, input string, unfinished bool) {
	s.scanner, s.list, s.next = l.Scan(input), s.list[:0], 0
	if l.rules != nil {
		s.list = l.appendTokens(s.list, input, unfinished, s.batch[:])
	}
}

// OpenTokens starts to read the tokens that a caller found in input.
func (s *Source) OpenTokens(l *Lexicon, input string, tokens []Token) {
	s.scanner, s.next = l.Scan(input), 0
	s.list = append(append(s.list[:0], tokens...), s.scanner.endToken())
}

// Close lets go of the input.
func (s *Source) Close() {
	s.scanner = Scanner{}
	if cap(s.list) > maxKeptTokens {
		s.list = nil
	}
}

// Input returns the text that is being read.
func (s *Source) Input() string { return s.scanner.input }

func (s *Source) isListed() bool { return len(s.list) > 0 }

// Listed returns a copy of the tokens in a stretch of the input, or nil if scanning the stretch
// would find them.
func (s *Source) Listed(from, to Offset) []Token {
	if !s.isListed() {
		return nil
	}
	return slices.Clone(Within(s.list[:len(s.list)-1], from, to))
}

// Within returns the part of some tokens that lies in a stretch of the input.
func Within(tokens []Token, from, to Offset) []Token {
	tokens = tokens[sort.Search(len(tokens), func(i int) bool { return tokens[i].Start >= from }):]
	return tokens[:sort.Search(len(tokens), func(i int) bool { return tokens[i].End > to })]
}

// Checkpoint returns the place after the last token that was read.
func (s *Source) Checkpoint() Checkpoint {
	if s.isListed() {
		return Checkpoint{s.list[s.next].Start, s.next}
	}
	return Checkpoint{Offset: Offset(s.scanner.at)}
}

// CheckpointAt returns the place at the start or the end of a token that was read before, or at
// the start of the input. Empty tokens at that offset lie after it.
func (s *Source) CheckpointAt(at Offset) Checkpoint {
	return Checkpoint{at, sort.Search(len(s.list)-1, func(i int) bool { return s.list[i].Start >= at })}
}

// Restore goes back or forward to a checkpoint.
func (s *Source) Restore(c Checkpoint) {
	s.next = c.next
	s.scanner.Seek(c.Offset)
}

// Project returns what an amount that the input up to a token took would come to for all of it.
func (s *Source) Project(amount int64, upTo Token) int64 {
	if s.isListed() { // tokens tell more than bytes, many of which may be comments
		return amount * int64(len(s.list)) / int64(s.CheckpointAt(upTo.Start).next+1)
	}
	return amount * int64(len(s.Input())+1) / (int64(upTo.End) + 1)
}

// Next reads one token. After the last it gives one of class table.EndClass.
func (s *Source) Next() Token {
	if s.isListed() {
		return s.Batch(1)[0]
	}
	return s.scanner.Next()
}

// Batch reads up to limit tokens, of which the last may be of class table.EndClass. They are valid
// until the next call, and the caller may delete the Free ones from among them.
func (s *Source) Batch(limit int) []Token {
	if !s.isListed() {
		return s.scanner.Fill(s.batch[:min(limit, batchSize)])
	}
	batch := s.list[s.next:min(s.next+min(limit, batchSize), len(s.list))]
	s.next = min(s.next+len(batch), len(s.list)-1)
	return batch
}

// Batches iterates over all the tokens after a checkpoint, without the one that ends the input.
// It says of each batch whether it is the last.
func (s *Source) Batches(from Checkpoint) iter.Seq2[[]Token, bool] {
	return func(yield func([]Token, bool) bool) {
		s.Restore(from)
		for {
			batch := s.Batch(batchSize)
			last := len(batch) - 1
			if batch[last].Class == table.EndClass {
				yield(batch[:last], true)
				return
			}
			if !yield(batch, false) {
				return
			}
		}
	}
}

// TokenAt reads again the first token that starts at or after an offset.
func (s *Source) TokenAt(start Offset) Token {
	s.Restore(s.CheckpointAt(start))
	return s.Next()
}

// TextAt is TokenAt for the first token that is not empty, or else the end of the input.
func (s *Source) TextAt(start Offset) Token {
	t := s.TokenAt(start)
	for t.IsEmpty() {
		t = s.Next()
	}
	return t
}

// LookAhead returns the end of the count-th token after an offset that has text which some terminal
// matches, and whether the input ends first.
func (s *Source) LookAhead(from Offset, count int) (end Offset, ended bool) {
	for t := s.TokenAt(from); ; t = s.Next() {
		switch {
		case t.Class == table.EndClass:
			return t.End, true
		case t.IsEmpty():
			continue
		case count == 0:
			return end, false
		}
		end = t.End
		if t.Class > table.Unknown {
			count--
		}
	}
}
