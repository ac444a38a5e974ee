package runtime

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

// A Position is a place in the input. Line and Column count from 1, and Column counts characters.
type Position struct {
	Offset, Line, Column int
}

func positionOf(input string, offset int) Position {
	before := input[:offset]
	line := strings.TrimPrefix(before[strings.LastIndexByte(before, '\n')+1:], scan.ByteOrderMark)
	return Position{offset, 1 + strings.Count(before, "\n"), 1 + utf8.RuneCountInString(line)}
}

// A SyntaxError says that the input has no parse, and where it stops being grammatical.
type SyntaxError struct {
	Position
	Found    string   // the token there; empty at the end of the input
	Expected []string // sorted: literals in quotes, names of tokens and lists, and "end of input"
	// Proved is false if Beam or MaxGap may have hidden a parse.
	Proved bool
	// Keep says that Found is a word that the grammar neither reads nor lets be skipped.
	Keep bool

	disagrees bool
	terminals []table.Symbol // that were expected
	request   *request
}

const endOfInput = "end of input"

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.message(e.Expected))
}

func (e *SyntaxError) message(expected []string) string {
	const mostShown, longestFound = 8, 40
	found := endOfInput
	if e.Found != "" {
		found = fmt.Sprintf("%.*q", longestFound, e.Found)
	}
	message := "unexpected " + found
	if !utf8.ValidString(e.Found) {
		message += ", which is not UTF-8"
	}
	if e.Keep {
		message += ", which may not be skipped"
	}
	if e.disagrees {
		message += ", after features that do not agree"
	}
	shown, last := expected, ""
	switch n := len(shown); {
	case n == 0:
		return message
	case n > mostShown:
		shown, last = shown[:mostShown-1], fmt.Sprintf(" or %d others", n-mostShown+1)
	case n > 1:
		shown, last = shown[:n-1], " or "+shown[n-1]
	}
	return message + "; expected " + strings.Join(shown, ", ") + last
}

// A LimitError says that the work or the input went past a limit.
type LimitError struct {
	Limit string // "steps" or "bytes"
	Max   int64
}

func (e *LimitError) Error() string {
	if e.Limit == "steps" {
		return fmt.Sprintf("the search went past its limit of %d steps; raise it with runtime.MaxSteps or --max-steps", e.Max)
	}
	return fmt.Sprintf("the input is past the limit of %d %s; parse it in parts", e.Max, e.Limit)
}

// An EncodingError says that natural text is not UTF-8.
type EncodingError struct {
	Position
	Guess string // the encoding that it looks like
}

func (e *EncodingError) Error() string {
	return fmt.Sprintf("%d:%d: the input is not UTF-8 but perhaps %s; convert it", e.Line, e.Column, e.Guess)
}

// translate turns an error of the search into one for users.
func (r *request) translate(err error) error {
	if e, ok := errors.AsType[*search.NoParseError](err); ok {
		return &SyntaxError{
			Position: positionOf(e.Input, int(e.At.Start)), Found: e.Input[e.At.Start:e.At.End], Expected: r.names(e.Expected),
			Proved: e.Proved, Keep: e.Keep, disagrees: e.Disagrees, terminals: e.Expected, request: r,
		}
	}
	if e, ok := errors.AsType[*search.EncodingError](err); ok {
		guess := "Latin-1 or Windows-1252"
		if strings.HasPrefix(e.Input, "\xFF\xFE") || strings.HasPrefix(e.Input, "\xFE\xFF") || strings.Contains(e.Input, "\x00") {
			guess = "UTF-16"
		}
		return &EncodingError{positionOf(e.Input, e.Offset), guess}
	}
	switch {
	case errors.Is(err, work.ErrBudget):
		return &LimitError{"steps", r.config.Steps}
	case errors.Is(err, search.ErrTooLong):
		return &LimitError{"bytes", search.MaxInput}
	}
	return err
}

func (r *request) names(terminals []table.Symbol) []string {
	names := make([]string, len(terminals))
	for i, t := range terminals {
		switch info := &r.core.Grammar.Symbols[t]; {
		case t == table.End:
			names[i] = endOfInput
		case info.Kind == table.Literal:
			names[i] = strconv.Quote(info.Name)
		case info.Kind == table.List:
			names[i] = "@" + info.Name
		default:
			names[i] = info.Name
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
