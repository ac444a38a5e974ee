package lower

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/gen/internal/suggest"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// A rank counts levels from 1. Higher ones bind tighter.
type rank int32

type associativity = lowered.Associativity

const (
	left         = lowered.Left
	right        = lowered.Right
	nonassoc     = lowered.Nonassoc
	unassociated = lowered.Unassociated
)

// A level is one left, right, nonassoc or precedence line.
type level struct {
	rank
	associativity
}

// lowered gives the zero Level for nil.
func (l *level) lowered() lowered.Level {
	if l == nil {
		return lowered.Level{}
	}
	return lowered.Level{Rank: int32(l.rank), Associativity: l.associativity}
}

// An operator is a literal or a name that has a level.
type operator struct {
	*level
	arg  grammarlang.Arg
	file *grammarlang.File
	used bool
}

type operatorKey struct {
	kind grammarlang.ArgKind
	text string
}

func (l *lowerer) operatorKey(kind grammarlang.ArgKind, text string) operatorKey {
	if kind == grammarlang.StringArg {
		words := l.split(text)
		if l.out.Mode == table.Words && !allPunctuation(words) {
			words = slices.DeleteFunc(words, scan.IsPunctuation)
		}
		text = strings.Join(words, " ")
	}
	return operatorKey{kind, text}
}

func spell(arg grammarlang.Arg) string {
	if arg.Kind == grammarlang.StringArg {
		return strconv.Quote(arg.Text)
	}
	return arg.Text
}

func applyLevel(a *arguments, assoc associativity) {
	l := a.l
	l.levels++
	level := &level{l.levels, assoc}
	for first := true; first || len(a.rest) > 0; first = false {
		if !a.at(grammarlang.StringArg) && !a.at(grammarlang.NameArg) {
			a.fail("an operator in quotes or a name")
			return
		}
		arg := a.next()
		k := l.operatorKey(arg.Kind, arg.Text)
		if old := l.operators[k]; old != nil {
			l.ds.Errorf(arg.From, "%s already has a level, at %s; for another use of it, give a name a level and write [prec name]",
				spell(arg), old.arg.From)
			continue
		}
		l.operators[k] = &operator{level: level, arg: arg, file: l.file}
	}
}

// operatorLevel returns the level of a literal or a name, or nil.
func (l *lowerer) operatorLevel(kind grammarlang.ArgKind, text string) *level {
	if len(l.operators) == 0 {
		return nil
	}
	op := l.operators[l.operatorKey(kind, text)]
	if op == nil {
		return nil
	}
	op.used = true
	return op.level
}

// noLevel is what yacc gives a rule whose %prec names a token that has no level.
var noLevel = &level{associativity: unassociated}

// namedLevel returns the level that [prec ...] asks for.
func (l *lowerer) namedLevel(arg grammarlang.Arg) *level {
	level := l.operatorLevel(arg.Kind, arg.Text)
	if level == nil && l.asYacc {
		l.ds.Warnf(arg.From, "%s has no precedence level, so this alternative has none", spell(arg))
		return noLevel
	}
	if level == nil {
		var known []string
		for _, op := range l.operators {
			known = append(known, spell(op.arg))
		}
		hint := "; put it in a left, right or nonassoc line"
		if near := suggest.Nearest(spell(arg), slices.Values(known)); near != "" && arg.Kind == grammarlang.NameArg {
			hint = "; did you mean " + near + "?"
		}
		l.ds.Errorf(arg.From, "%s has no precedence level%s", spell(arg), hint)
	}
	return level
}

func (l *lowerer) checkOperatorUse() {
	for _, op := range l.operators {
		if !op.used && op.file == l.mainFile() {
			l.ds.Warnf(op.arg.From, "%s has a precedence level, but no rule uses it", spell(op.arg))
		}
	}
}
