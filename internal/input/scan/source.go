package scan

import (
	"iter"

	"github.com/glrgen/glrgen/internal/table"
)

// A Source is the tokens of one input, as every gear reads them. A gear that goes back does so by
// a Checkpoint, so that none depends on what a scanner must remember in order to go on.
type Source struct {
	scanner Scanner
	batch   [batchSize]Token
}

// batchSize is how many tokens are scanned at a time. They fit in the processor's first cache.
const batchSize = 256

// A Checkpoint is a place between tokens, with all that is needed to read on from there.
type Checkpoint struct {
	Offset Offset
}

// Open starts to read input.
func (s *Source) Open(l *Lexicon, input string) { s.scanner = l.Scan(input) }

// Close lets go of the input.
func (s *Source) Close() { s.scanner = Scanner{} }

// Input returns the text that is being read.
func (s *Source) Input() string { return s.scanner.input }

// Checkpoint returns the place after the last token that was read.
func (s *Source) Checkpoint() Checkpoint { return Checkpoint{Offset(s.scanner.at)} }

// CheckpointAt returns the place at the start or the end of a token that was read before, or at
// the start of the input.
func (s *Source) CheckpointAt(at Offset) Checkpoint { return Checkpoint{at} }

// Restore goes back or forward to a checkpoint.
func (s *Source) Restore(c Checkpoint) { s.scanner.Seek(c.Offset) }

// Next reads one token. After the last it gives one of class table.EndClass.
func (s *Source) Next() Token { return s.scanner.Next() }

// Batch reads up to limit tokens, of which the last may be of class table.EndClass. The caller may
// change them, and they are valid until the next call.
func (s *Source) Batch(limit int) []Token { return s.scanner.Fill(s.batch[:min(limit, batchSize)]) }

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

// TokenAt reads again the token that starts at an offset.
func (s *Source) TokenAt(start Offset) Token {
	s.Restore(s.CheckpointAt(start))
	return s.Next()
}

// LookAhead returns the end of the count-th token after an offset that some terminal matches, and
// whether the input ends first.
func (s *Source) LookAhead(from Offset, count int) (end Offset, ended bool) {
	for t := s.TokenAt(from); ; t = s.Next() {
		if t.Class == table.EndClass {
			return t.End, true
		}
		if count == 0 {
			return end, false
		}
		end = t.End
		if t.Class > table.Unknown {
			count--
		}
	}
}
