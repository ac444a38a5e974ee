package grammarlang

import (
	"strings"
	"unicode"
)

type jsgfKind int

const (
	jsgfEOF    jsgfKind = iota
	jsgfWord            // go
	jsgfQuoted          // "New York"
	jsgfName            // <rule>
	jsgfTag             // {tag}
	jsgfWeight          // /0.5/
	jsgfSign            // one of ;=|*+()[]>}
	jsgfBad             // already reported
)

type jsgfToken struct {
	Span
	kind jsgfKind
	text string // without delimiters or escapes
}

func (t jsgfToken) is(sign string) bool { return t.kind == jsgfSign && t.text == sign }

func (t jsgfToken) isWord(word string) bool { return t.kind == jsgfWord && t.text == word }

func (t jsgfToken) String() string {
	if t.kind == jsgfEOF {
		return "the end of the file"
	}
	text := clip(t.From.Source.Text[t.From.Offset:t.To.Offset])
	if t.kind == jsgfSign || t.kind == jsgfWord {
		return `"` + text + `"`
	}
	return text
}

type jsgfLexer struct {
	file *File
	text string
	pos  int
	ds   *Diagnostics
}

// header moves past "#JSGF V1.0 ...;", whose encoding has already been applied. Like other
// readers of JSGF, we do without it.
func (l *jsgfLexer) header() {
	l.pos = skipComments(l.file, 0, l.ds)
	if !strings.HasPrefix(l.text[l.pos:], "#JSGF") {
		return
	}
	l.pos = skipWhile(l.text, l.pos, func(r rune) bool { return r != ';' && r != '\n' })
	if strings.HasPrefix(l.text[l.pos:], ";") {
		l.pos++
	} else {
		l.ds.Errorf(l.file.Source.at(l.pos), `missing ";" after the #JSGF header`)
	}
}

func (l *jsgfLexer) next() jsgfToken {
	l.pos = skipComments(l.file, l.pos, l.ds)
	from := l.pos
	kind, text := l.scan()
	return jsgfToken{l.file.Source.span(from, l.pos), kind, text}
}

func (l *jsgfLexer) scan() (jsgfKind, string) {
	from := l.pos
	if from == len(l.text) {
		return jsgfEOF, ""
	}
	switch c := l.text[from]; {
	case c == '"':
		return l.delimited(jsgfQuoted, '"', "\n", "this quoted token has no closing quote on its line")
	case c == '{':
		return l.delimited(jsgfTag, '}', "", `this tag has no closing "}"`)
	case c == '<':
		return l.delimited(jsgfName, '>', "\n\t <`", `expected a rule name, with no spaces or backquotes, and then ">"`)
	case c == '/':
		return l.delimited(jsgfWeight, '/', "\n;|", `this weight has no closing "/"`)
	case strings.IndexByte(";=|*+()[]>}", c) >= 0:
		l.pos++
		return jsgfSign, string(c)
	}
	for {
		l.pos = skipWhile(l.text, l.pos, func(r rune) bool {
			return !unicode.IsSpace(r) && !strings.ContainsRune(`;=|*+()[]<>{}"/`, r)
		})
		// A slash inside a word, as in "and/or", begins no weight.
		rest := l.text[l.pos:]
		if !strings.HasPrefix(rest, "/") || strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") {
			return jsgfWord, l.text[from:l.pos]
		}
		l.pos++
	}
}

// delimited reads up to closing, unless one of the bytes in stops comes first.
func (l *jsgfLexer) delimited(kind jsgfKind, closing byte, stops, unclosed string) (jsgfKind, string) {
	from := l.pos
	escapes := kind == jsgfQuoted || kind == jsgfTag
	var text []byte
	for l.pos++; l.pos < len(l.text) && strings.IndexByte(stops, l.text[l.pos]) < 0; l.pos++ {
		c := l.text[l.pos]
		if c == closing {
			l.pos++
			return kind, string(text)
		}
		if c == '\\' && escapes && l.pos+1 < len(l.text) && (l.text[l.pos+1] == closing || l.text[l.pos+1] == '\\') {
			l.pos++
		}
		text = append(text, l.text[l.pos])
	}
	l.ds.Errorf(l.file.Source.at(from), "%s", unclosed)
	return jsgfBad, ""
}
