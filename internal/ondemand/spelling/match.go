package spelling

import (
	"strings"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/table"
)

// This file matches patterns, parts and bodies against the text.

const (
	noMatch = -1
	// bytesPerStep is about how many bytes an automaton reads in the time of a step of the parser.
	bytesPerStep = 4

	dead, start = 0, 1
)

// An automaton is a DFA with a full row for each state.
type automaton []struct {
	next  [256]int32
	class table.Class
}

func expand(dfa *table.DFA) automaton {
	a := make(automaton, max(len(dfa.States), start+1))
	for i, s := range dfa.States {
		a[i].class = s.Class
		for _, e := range s.Edges {
			for b := int(e.Low); b <= int(e.High); b++ {
				a[i].next[b] = e.To
			}
		}
	}
	return a
}

// canStart reports whether there can be a match at a byte, or at endOfInput.
func (a automaton) canStart(c int) bool {
	return a[start].class != table.Unknown || c != endOfInput && a[start].next[c] != dead
}

// longest returns the end and the class of the longest match at an offset.
func (r *reader) longest(a automaton, from int) (end int, class table.Class) {
	text, at, id := r.text, from, int32(start)
	end, class = noMatch, table.Unknown
	for {
		state := &a[id]
		for at < len(text) && state.next[text[at]] == id {
			at++
		}
		if state.class != table.Unknown {
			end, class = at, state.class
		}
		if at == len(text) {
			break
		}
		id = state.next[text[at]]
		if id == dead {
			break
		}
		at++
	}
	r.budget.Spend(1 + (at-from)/bytesPerStep)
	return end, class
}

// follows reports whether a pattern, if there is one, matches some of the text at an offset.
func (r *reader) follows(pattern table.PatternID, from int) bool {
	if pattern == 0 {
		return true
	}
	a, at, id := r.patterns[pattern], from, int32(start)
	for ; id != dead && a[id].class == table.Unknown && at < len(r.text)+len(table.EndMark); at++ {
		if at < len(r.text) {
			id = a[id].next[r.text[at]]
		} else {
			id = a[id].next[table.EndMark[at-len(r.text)]]
		}
	}
	r.budget.Spend(1 + (at-from)/bytesPerStep)
	return a[id].class != table.Unknown
}

// token returns the proper token after an offset. Its class is table.Unknown if there is none.
func (r *reader) token(from int) (begin, end int, class table.Class) {
	for begin = from; begin < len(r.text); begin = end {
		end, class = r.longest(r.tokens, begin)
		if class != table.Ignored {
			return begin, end, class
		}
	}
	return begin, begin, table.EndClass
}

// formsAt returns the spellings that may read the text at an offset.
func (r *reader) formsAt(at int) []*form {
	if at == len(r.text) {
		return r.starting[endOfInput]
	}
	return r.starting[r.text[at]]
}

// parts returns where some parts end, or noMatch.
func (r *reader) parts(parts []table.Part, at int) int {
	for i := 0; i < len(parts) && at != noMatch; i++ {
		if pattern := parts[i].Pattern; pattern != 0 {
			at, _ = r.longest(r.patterns[pattern], at)
		}
	}
	return at
}

// tail returns where a spelling ends if its body ends at an offset, or noMatch.
func (r *reader) tail(f *form, at int) int {
	end := r.parts(f.Tail, at)
	if end == noMatch || !r.follows(f.Before, end) {
		return noMatch
	}
	return end
}

// Patterns match only UTF-8, so every body has these rewrites for other bytes.
var (
	badByte = table.Rewrite{
		Part:  table.Part{Conversion: table.Replaced, Text: string(utf8.RuneError)},
		Terms: table.Terms{Cost: table.Unit / 10, Guess: true, Message: "text that is not UTF-8"},
	}
	cutCharacter = table.Rewrite{
		Part:  table.Part{Conversion: table.Replaced},
		Terms: table.Terms{Cost: table.Unit / 10, Guess: true, Message: "the text ends within a character"},
	}
)

// rewrite returns the first rewrite of a body that reads something at an offset, or nil, and its end.
func (r *reader) rewrite(b *body, at int) (*table.Rewrite, int) {
	if at == len(r.text) {
		return nil, noMatch
	}
	for _, rewrite := range b[r.text[at]] {
		if end, _ := r.longest(r.patterns[rewrite.Pattern], at); end > at && r.follows(rewrite.Before, end) {
			return rewrite, end
		}
	}
	switch c, size := utf8.DecodeRuneInString(r.text[at:]); {
	case c != utf8.RuneError || size > 1:
		return nil, noMatch
	case utf8.FullRuneInString(r.text[at:]):
		return &badByte, at + 1
	}
	return &cutCharacter, len(r.text)
}

// costOf returns the cost of a rewrite that reads so many bytes. Of two guesses, the shorter is preferred.
func costOf(rewrite *table.Rewrite, size int) table.Cost {
	const bytesPerCost = 4
	if rewrite.Guess {
		return rewrite.Cost + table.Cost(size/bytesPerCost)
	}
	return rewrite.Cost
}

// A cut is a stretch of the text, read by a spelling.
type cut struct {
	form                *form
	begin, bodyEnd, end int
	cost                table.Cost
}

// firstCut returns the shortest way to read the text at an offset by a spelling, if there is one.
func (r *reader) firstCut(f *form, begin int, mayGuess bool) (c cut, ok bool) {
	c = cut{form: f, begin: begin, bodyEnd: r.parts(f.Head, begin), cost: f.Cost}
	for c.bodyEnd != noMatch && !r.budget.Spent() {
		c.end = r.tail(f, c.bodyEnd)
		if c.end > begin || c.end == begin && f.body == nil {
			return c, true
		}
		if f.body == nil {
			break
		}
		rewrite, end := r.rewrite(f.body, c.bodyEnd)
		if rewrite == nil || rewrite.Guess && !mayGuess {
			break
		}
		c.cost += costOf(rewrite, end-c.bodyEnd)
		c.bodyEnd = end
	}
	return c, false
}

// convert writes what a part makes of the text that it read.
func convert(b *strings.Builder, p *table.Part, text string) {
	switch p.Conversion {
	case table.Verbatim:
		b.WriteString(text)
	case table.Replaced:
		b.WriteString(p.Text)
	case table.Lowered:
		b.WriteString(strings.ToLower(text))
	case table.Escaped:
		escape(b, text)
	case table.Unescaped:
		for i := 0; i < len(text); i++ {
			if text[i] == '\\' && i+1 < len(text) {
				i++
			}
			b.WriteByte(text[i])
		}
	}
}

func escape(b *strings.Builder, text string) {
	const named, names, hex = "\"\\\b\f\n\r\t", `"\bfnrt`, "0123456789abcdef"
	for _, c := range []byte(text) {
		switch i := strings.IndexByte(named, c); {
		case i >= 0:
			b.Write([]byte{'\\', names[i]})
		case c < ' ':
			b.Write([]byte{'\\', 'u', '0', '0', hex[c>>4], hex[c&0xF]})
		default:
			b.WriteByte(c)
		}
	}
}
