package lexer

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"unicode/utf8"
)

// Literal returns the pattern that matches text alone, or nothing if text is not UTF-8.
func Literal(text string) *syntax.Regexp {
	switch {
	case text == "":
		return &syntax.Regexp{Op: syntax.OpEmptyMatch}
	case !utf8.ValidString(text):
		return &syntax.Regexp{Op: syntax.OpNoMatch}
	}
	return &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune(text)}
}

// Parse reads a pattern in Go's syntax. It refuses what has no meaning under longest match:
// anchors, word boundaries and lazy repeats. Its errors are fit to show to the grammar's author.
func Parse(pattern string, foldCase bool) (*syntax.Regexp, error) {
	flags := syntax.Perl
	if foldCase {
		flags |= syntax.FoldCase
	}
	re, err := syntax.Parse(pattern, flags)
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, explain(e)
	} else if err != nil {
		return nil, err
	}
	if err := check(re); err != nil {
		return nil, err
	}
	return re, nil
}

func explain(e *syntax.Error) error {
	switch e.Code {
	case syntax.ErrMissingParen:
		return errors.New(`a "(" is never closed; write \( for the character itself`)
	case syntax.ErrUnexpectedParen:
		return errors.New(`a ")" closes nothing; write \) for the character itself`)
	case syntax.ErrMissingBracket:
		return errors.New(`a "[" is never closed; write \[ for the character itself`)
	case syntax.ErrMissingRepeatArgument:
		return fmt.Errorf(`%#q has nothing before it to repeat; write \%c for the character itself`, e.Expr, e.Expr[0])
	case syntax.ErrInvalidRepeatOp:
		return fmt.Errorf("%#q repeats a repeat; put the first in parentheses", e.Expr)
	case syntax.ErrInvalidRepeatSize:
		return fmt.Errorf("the count %#q must run from low to high, and nested counts may multiply to at most 1000", e.Expr)
	case syntax.ErrInvalidCharRange:
		return fmt.Errorf("%#q is neither a range from low to high nor the name of a class of characters", e.Expr)
	case syntax.ErrInvalidEscape:
		return fmt.Errorf("%#q is not an escape that patterns have", e.Expr)
	case syntax.ErrInvalidPerlOp, syntax.ErrInvalidNamedCapture:
		return fmt.Errorf("%#q is not a kind of group that patterns have; they cannot look ahead or behind", e.Expr)
	case syntax.ErrTrailingBackslash:
		return errors.New(`the pattern ends in a backslash; write \\ for the character itself`)
	case syntax.ErrInvalidUTF8:
		return errors.New("the pattern is not valid UTF-8")
	case syntax.ErrLarge, syntax.ErrNestingDepth:
		return errors.New("the pattern is too large; move some of it into rules")
	}
	return fmt.Errorf("%s: %#q", e.Code, e.Expr)
}

func check(re *syntax.Regexp) error {
	switch re.Op {
	case syntax.OpBeginLine, syntax.OpEndLine, syntax.OpBeginText, syntax.OpEndText:
		return errors.New(`a pattern always matches a whole token, so it takes no anchors; remove them, or write \^ or \$ for the character itself`)
	case syntax.OpWordBoundary, syntax.OpNoWordBoundary:
		return errors.New(`a pattern cannot see the text around its token, so it takes no word boundaries; remove \b and \B`)
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		if re.Flags&syntax.NonGreedy != 0 {
			return errors.New(`a token is always the longest match, so a repeat cannot be lazy; say what it may not hold, as in "[^"]*"`)
		}
	}
	for _, sub := range re.Sub {
		if err := check(sub); err != nil {
			return err
		}
	}
	return nil
}
