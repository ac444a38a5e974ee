package lower

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// maxInteger keeps a count well inside an int32.
const maxInteger = 1_000_000_000

// A costRange is the costs that make sense in some place.
type costRange struct{ least, most table.Cost }

// The upper limits keep the sum over any input far below table.Never.
var (
	anyCost      = costRange{0, 1000 * table.Unit}
	positiveCost = costRange{1, 1000 * table.Unit} // where a free step could be taken for ever
	totalCost    = costRange{0, 1_000_000 * table.Unit}
)

// cost converts a number of skips, and reports whether it is in range.
func (l *lowerer) cost(skips float64, at grammarlang.Pos, limits costRange) (table.Cost, bool) {
	switch cost := math.Round(skips * float64(table.Unit)); {
	case skips < 0:
		l.ds.Errorf(at, "a cost cannot be negative; to prefer one reading, give the others a cost")
	case cost < float64(limits.least):
		l.ds.Errorf(at, "this cost must be above zero: at least 0.001")
	case cost <= float64(limits.most):
		return table.Cost(cost), true
	default:
		l.ds.Errorf(at, "this cost is too large: the most is %d, where skipping a token costs 1", limits.most/table.Unit)
	}
	return 0, false
}

// arguments reads those of one directive. After the first mistake it gives zero values in silence.
type arguments struct {
	l         *lowerer
	settings  *table.Settings
	directive *grammarlang.Directive
	form      string
	rest      []grammarlang.Arg
	failed    bool
}

// fail reports that the next argument is not what was wanted.
func (a *arguments) fail(wanted string) {
	if a.failed {
		return
	}
	a.failed = true
	at := a.directive.To
	if len(a.rest) > 0 {
		at = a.rest[0].From
	} else if at.Offset > a.directive.From.Offset {
		at.Offset-- // the ";"
	}
	a.l.ds.Errorf(at, "expected %s; the form is: %s", wanted, a.form)
}

// done reports whether every argument has been read and was in order.
func (a *arguments) done() bool {
	if len(a.rest) > 0 {
		a.fail(`";"`)
	}
	return !a.failed
}

// claim reports whether the directive is in order, and is the one of its kind that counts.
func (a *arguments) claim(value any) bool {
	return a.done() && a.l.claim(a.directive.Keyword.Text, value, a.directive.From, a.l.file)
}

func (a *arguments) at(kind grammarlang.ArgKind) bool {
	return !a.failed && len(a.rest) > 0 && a.rest[0].Kind == kind
}

func (a *arguments) next() grammarlang.Arg {
	arg := a.rest[0]
	a.rest = a.rest[1:]
	return arg
}

func (a *arguments) take(kind grammarlang.ArgKind, wanted string) grammarlang.Arg {
	if !a.at(kind) {
		a.fail(wanted)
		return grammarlang.Arg{}
	}
	return a.next()
}

// accept reads a fixed word or sign, if it is next.
func (a *arguments) accept(word string) bool {
	found := (a.at(grammarlang.NameArg) || a.at(grammarlang.SignArg)) && a.rest[0].Text == word
	if found {
		a.next()
	}
	return found
}

func (a *arguments) expect(word string) {
	if !a.accept(word) {
		a.fail(`"` + word + `"`)
	}
}

// oneOf reads one of words and returns its index.
func (a *arguments) oneOf(words []string) int {
	if i := slices.IndexFunc(words, a.accept); i >= 0 {
		return i
	}
	last := len(words) - 1
	a.fail(strings.Join(words[:last], ", ") + " or " + words[last])
	return 0
}

func (a *arguments) name() grammarlang.Name {
	arg := a.take(grammarlang.NameArg, "a name")
	return grammarlang.Name{At: arg.From, Text: arg.Text}
}

// texts reads one or more strings.
func (a *arguments) texts() []grammarlang.Arg {
	texts := []grammarlang.Arg{a.take(grammarlang.StringArg, "text in quotes")}
	for a.at(grammarlang.StringArg) {
		texts = append(texts, a.next())
	}
	return texts
}

func (a *arguments) integer(least, most int32) int32 {
	if a.at(grammarlang.NumberArg) {
		if n := a.rest[0].Number; n == math.Trunc(n) && float64(least) <= n && n <= float64(most) {
			return int32(a.next().Number)
		}
	}
	a.fail(fmt.Sprintf("a whole number from %d to %d", least, most))
	return 0
}

func (a *arguments) cost(limits costRange) table.Cost {
	arg := a.take(grammarlang.NumberArg, "a number")
	if a.failed {
		return 0
	}
	cost, ok := a.l.cost(arg.Number, arg.From, limits)
	a.failed = !ok
	return cost
}

// optionalCost reads `cost N`, if it is next.
func (a *arguments) optionalCost(otherwise table.Cost, limits costRange) table.Cost {
	if a.accept("cost") {
		return a.cost(limits)
	}
	if len(a.rest) > 0 {
		a.fail(`"cost" or ";"`)
	}
	return otherwise
}
