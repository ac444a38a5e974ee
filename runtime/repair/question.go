package repair

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/runtime"
)

// A Question asks whether one slot has a value. The caller words it for the speaker.
type Question struct {
	// Slot is the keys that lead to the slot, joined by dots. Where only its place in a list tells
	// the hypotheses apart, a key is followed by that place, as in units[1].type.
	Slot string
	// Value is a text, a number or a truth value.
	Value runtime.Value
}

// String returns a plain wording.
func (q Question) String() string { return fmt.Sprintf("Is %s %v?", q.Slot, q.Value) }

// Ask returns the question that best separates some parses, which are given best first, as
// [runtime.Result.Parses] gives them. It takes the nth to be 1/n as likely as the first, and makes
// yes and no as nearly even as it can. It reports false if no question tells any two apart.
func Ask(hypotheses []*runtime.Result) (Question, bool) {
	const certain = 1 << 30
	for _, placed := range [...]bool{false, true} {
		questions, yes, all := map[string]Question{}, map[string]int64{}, int64(0)
		for rank, h := range hypotheses {
			weight := int64(certain / (rank + 1))
			for text, q := range facts(h.Value(), placed) {
				questions[text], yes[text] = q, yes[text]+weight
			}
			all += weight
		}
		best, least := "", all
		for _, text := range slices.Sorted(maps.Keys(questions)) {
			if uneven := max(2*yes[text]-all, all-2*yes[text]); uneven < least {
				best, least = text, uneven
			}
		}
		if best != "" {
			return questions[best], true
		}
	}
	return Question{}, false
}

// Narrow returns, in order, the hypotheses that agree with the answer to q.
func (q Question) Narrow(hypotheses []*runtime.Result, yes bool) []*runtime.Result {
	return slices.DeleteFunc(slices.Clone(hypotheses), func(h *runtime.Result) bool {
		_, holds := facts(h.Value(), strings.Contains(q.Slot, "["))[q.String()]
		return holds != yes
	})
}

// maxSlot is the longest Slot in bytes. Nobody could answer a question about one that lies deeper.
const maxSlot = 1000

// facts returns the questions to which v says yes, by their wording.
func facts(v runtime.Value, placed bool) map[string]Question {
	found := map[string]Question{}
	for todo := []Question{{Value: v}}; len(todo) > 0; {
		q := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch kind := q.Value.Kind(); {
		case kind == runtime.NullKind || len(q.Slot) > maxSlot:
		case kind == runtime.ObjectKind:
			for key, field := range q.Value.Fields() {
				todo = append(todo, Question{strings.TrimPrefix(q.Slot+"."+key, "."), field})
			}
		case kind == runtime.ListKind:
			for i, item := range slices.Collect(q.Value.Items()) {
				todo = append(todo, Question{q.Slot, item})
				if placed {
					todo[len(todo)-1].Slot += fmt.Sprintf("[%d]", i)
				}
			}
		default:
			found[q.String()] = q
		}
	}
	return found
}
