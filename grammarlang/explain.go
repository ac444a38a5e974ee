package grammarlang

import (
	"errors"
	"fmt"
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
)

// explain reports a parser's error in the terms of the manual. Only the place is taken from
// participle, whose messages name our types. It returns whether that place is the declaration's end.
func (r *glrReader) explain(tokens []lexer.Token, err error) (atEnd bool) {
	unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err)
	if !ok {
		r.errorf(tokens[0], "this declaration is too long; split it into several")
		return false
	}
	i := max(0, slices.Index(tokens, unexpected.Unexpected))
	found := tokens[i]
	if found.Type == badToken {
		return false
	}
	c := contextAt(tokens, i)
	switch hint := c.hint(); {
	case c.kind == frameDecl:
		r.errorf(found, "unexpected %s; a frame is written: frame Respond { type: Polarity, when: Time* } ;", r.describe(found))
	case c.kind == typeDecl:
		r.errorf(found, `unexpected %s; a type is written: type When = Time | Day ; or type Polarity = "yes" | "no" ;`, r.describe(found))
	case c.afterLoneNumber():
		r.errorf(c.last, "a number to match is written in quotes, as in %q, or as a range, as in 0..100", chars.Clip(c.last.Value))
	case hint != "":
		r.errorf(found, "%s", hint)
	case found.Type == endToken && len(c.open) > 0 && c.needed() == "":
		open := c.open[len(c.open)-1].token
		r.errorf(open, "this %q has no closing %q", open.Value, closerOf(open.Value))
	case c.needed() != "":
		r.errorf(found, "expected %s, found %s", c.needed(), r.describe(found))
	default:
		r.errorf(found, "expected %s, found %s", c.allowed(), r.describe(found))
	}
	return found.Type == endToken
}

func (r *glrReader) describe(t lexer.Token) string {
	switch {
	case t.Type == endToken && t.Value == "":
		if r.peek(0).EOF() {
			return "the end of the file"
		}
		if r.atToken() {
			return "the token " + chars.Clip(r.peek(1).Value)
		}
		return "the rule " + chars.Clip(r.peek(0).Value)
	case t.Type == labelToken:
		return "the label " + chars.Clip(t.Value)
	case t.Type == nameToken:
		return "the name " + chars.Clip(t.Value)
	case t.Type == stringToken:
		return "the string " + chars.Clip(t.Value)
	case t.Type == numberToken:
		return "the number " + chars.Clip(t.Value)
	case t.Type == patternToken:
		return "the pattern " + chars.Clip(t.Value)
	}
	return fmt.Sprintf("%q", t.Value)
}

// An errorContext is where in a declaration the parser stopped.
type errorContext struct {
	kind             declKind
	tokens           []lexer.Token
	first            bool // found is the first token
	beforeLast, last lexer.Token
	found            lexer.Token
	open             []bracket
	inValue          bool
}

type bracket struct {
	token      lexer.Token
	inValue    bool // it is part of a value or a pattern
	afterwards bool // the text around it is
}

func closerOf(open string) string { return map[string]string{"(": ")", "[": "]", "{": "}"}[open] }

// contextAt works out the context of tokens[i]. The tokens before it have been accepted, so their
// brackets match.
func contextAt(tokens []lexer.Token, i int) errorContext {
	c := errorContext{kind: kindOf(tokens), tokens: tokens, first: i == 0, found: tokens[i]}
	for _, t := range tokens[:i] {
		c.beforeLast, c.last = c.last, t
		switch t.Value {
		case "->":
			c.inValue = c.kind != directiveDecl
		case "|":
			c.inValue = false
		case "(", "[", "{":
			c.open = append(c.open, bracket{t, c.inValue || t.Value == "{", c.inValue})
			c.inValue = c.inValue || t.Value == "{" // a pattern is written as a value is
		case ")", "]", "}":
			c.inValue = c.open[len(c.open)-1].afterwards
			c.open = c.open[:len(c.open)-1]
		}
	}
	return c
}

// inside returns the innermost open bracket, or "".
func (c errorContext) inside() string {
	if len(c.open) == 0 {
		return ""
	}
	return c.open[len(c.open)-1].token.Value
}

// hint recognises the slips that people make, mostly habits from other notations.
func (c errorContext) hint() string {
	found, last := c.found.Value, c.last.Value
	switch {
	case c.first && c.found.Type == endToken:
		return `stray ";" with no declaration before it`
	case c.first && found == "|":
		return `"|" cannot begin a declaration; if it continues the rule above, remove the ";" before it`
	case c.kind == directiveDecl && meantAsRule(c.tokens):
		return fmt.Sprintf(`a rule needs "=" after its name, as in: %s = ... ;`, chars.Clip(c.tokens[0].Value))
	case c.kind == directiveDecl && c.last.Type == patternToken && tokenEnd(c.last) == c.found.Pos.Offset:
		return `the pattern ended at the "/" before this; write \/ for a slash inside it`
	case len(c.open) == 0 && (found == ")" || found == "]" || found == "}") && c.needed() == "":
		return fmt.Sprintf("this %q closes nothing", found)
	case c.kind != ruleDecl:
		return ""
	case c.inValue && found == "[" && c.needed() == "" && c.inside() != "[" && c.inside() != "{":
		return `[cost ...], [prec ...] and [as ...] go before "->"`
	case c.inValue || c.inside() == "[" && last != "[":
		return ""
	case last == "[":
		return `expected "cost", "prec" or "as" after "["; an optional part is written ( ... )?`
	case found == "{":
		return `unexpected "{"; a repetition is written ( ... )*, a value comes after "->", and a pattern directly after a name`
	case c.found.Type == patternToken:
		return fmt.Sprintf("a pattern cannot stand in a rule; declare it and use its name: token NAME = %s ;", chars.Clip(found))
	case last == "..":
		return "a range needs an upper bound, as in 0..100"
	case last == "~" || last == "&":
		return fmt.Sprintf("%q stands between two items, and none follows this one", last)
	case found == "%" && last != "%":
		return `"%" gives the separator of a repetition, so it must follow "*" or "+"`
	case isRepeat(found) && isRepeat(last):
		return fmt.Sprintf("an item takes one of ?, * and +; to combine them write (...%s)%s", last, found)
	}
	return ""
}

// afterLoneNumber reports whether the last token is a number that stands as an item, and ends no range.
func (c errorContext) afterLoneNumber() bool {
	if c.kind != ruleDecl || c.inValue || c.inside() == "[" || c.last.Type != numberToken {
		return false
	}
	before := c.tokens[:max(0, slices.Index(c.tokens, c.last))]
	return !slices.ContainsFunc(before[max(0, len(before)-2):], func(t lexer.Token) bool { return t.Value == ".." })
}

func isRepeat(sign string) bool { return sign == "?" || sign == "*" || sign == "+" }

// needed names what must come next, where the last token leaves something unfinished.
func (c errorContext) needed() string {
	last := c.last.Value
	switch {
	case c.first:
		return "a rule, a declaration or a test"
	case c.kind == directiveDecl && !c.inValue:
		if last == "-" {
			return `a number after "-"`
		}
	case c.kind == testDecl && last == "test" && c.last == c.tokens[0]:
		return `the input in double quotes after "test"`
	case c.kind == testDecl && last == "tree" && len(c.open) == 0:
		return `the tree in double quotes after "tree"`
	case c.inValue:
		return c.neededInValue()
	case c.inside() == "[" && c.beforeLast.Value == "[" && last == "prec":
		return `the name or literal of a precedence level after "prec"`
	case c.inside() == "[" && c.beforeLast.Value == "[" && last == "as":
		return `a name for the alternative after "as"`
	case c.inside() == "[" && (c.beforeLast.Value == "[" || last == "-"):
		return `a number after "cost"`
	case last == "@":
		return `the name of a list after "@"`
	case last == ":":
		return "a name, a string, a list or a group after the label " + chars.Clip(c.beforeLast.Value)
	case last == "%":
		return `a separator after "%"`
	}
	return ""
}

func (c errorContext) neededInValue() string {
	startsField := func(t lexer.Token) bool { return c.inside() == "{" && (t.Value == "{" || t.Value == ",") }
	switch {
	case startsField(c.last):
		return `a key or "}"`
	case startsField(c.beforeLast) && c.last.Type != signToken:
		return `":" after the key ` + chars.Clip(c.last.Value)
	case c.last.Value == "?":
		return `the name of a variable after "?"`
	case c.last.Value == "-" && needsOperand(c.beforeLast.Value):
		return `a number after "-"`
	case needsOperand(c.last.Value):
		return fmt.Sprintf("a value after %q", c.last.Value)
	}
	return ""
}

func needsOperand(sign string) bool {
	return slices.Contains([]string{"->", "+", "-", "*", "/", ":", ",", "(", "["}, sign)
}

// allowed names what may come next, where nothing is unfinished.
func (c errorContext) allowed() string {
	closer := `";"`
	if len(c.open) > 0 {
		closer = fmt.Sprintf("%q", closerOf(c.inside()))
	}
	bracketed := len(c.open) > 0 && c.open[len(c.open)-1].inValue
	switch {
	case c.kind == directiveDecl && !bracketed:
		return `a name, a string, a number, a pattern or ";"`
	case bracketed && c.inside() != "(":
		return `"," or ` + closer
	case bracketed, c.inside() == "[":
		return closer
	case c.kind == testDecl && !c.inValue && c.beforeLast == c.tokens[0]:
		return `"->", "tree", "skips" or ";"`
	case c.kind == testDecl:
		return `";" to end the test, whose parts go in the order: value, tree, skips`
	case c.inValue:
		return `"|" or ` + closer + " after the value"
	case c.last.Value == "]":
		return `"->", "|" or ` + closer + " after [...], which ends an alternative"
	}
	return `a name, a string, a group, "|" or ` + closer
}
