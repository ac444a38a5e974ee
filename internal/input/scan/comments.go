package scan

import "github.com/glrgen/glrgen/internal/table"

// AppendComments appends the comments in input[from:to], which lies between two tokens. Start is the
// state of the DFA from which it matches comments alone. Parsing never calls this, and so pays nothing.
func (l *Lexicon) AppendComments(comments []Token, input string, from, to Offset, start int32) []Token {
	s := l.Scan(input[:to])
	for s.Seek(from); s.at < int(to); {
		end, class := s.slowToken(s.at)
		text := input[s.at:end]
		if class == table.Ignored && l.rules != nil {
			end, class = l.rules.extendComment(s.input, s.at, end)
		}
		if class == table.Ignored && l.text.ignores(uint32(start), text) {
			comments = append(comments, Token{Offset(s.at), Offset(end), class})
		}
		s.at = end
	}
	return comments
}

// ignores reports whether the whole of text leads from a state to one that ignores it.
func (a textAutomaton) ignores(state uint32, text string) bool {
	for i := range len(text) {
		state = a[state].next[text[i]]
	}
	return a[state].class == table.Ignored
}

// extendComment returns the end of the ignored text input[start:end], or of the nested comment that it opens.
func (r *rules) extendComment(input string, start, end int) (int, table.Class) {
	for _, comment := range r.Comments {
		if input[start:end] == comment.Open {
			return commentEnd(input, end, comment)
		}
	}
	return end, table.Ignored
}
