package draft

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/internal/result/value"
)

const maxTests = 5

// writeTests takes a typical example of each of the commonest intents.
func (w *writer) writeTests() {
	w.line("\n// These need the model.")
	for _, in := range w.intents[:min(len(w.intents), maxTests)] {
		if e := w.typical(in); e != nil {
			w.line("test %q -> %s ;", e.Text, w.object(e.atoms, 0))
		}
	}
}

// typical returns the example whose rarest word is commonest, of those whose slots are plain to see.
func (w *writer) typical(in *intent) (best *example) {
	counts := map[string]int{}
	for _, e := range in.examples {
		for _, word := range e.words {
			counts[word]++
		}
	}
	most := 0
	for _, e := range in.examples {
		rarest := counts[slices.MinFunc(e.words, func(a, b string) int { return counts[a] - counts[b] })]
		if rarest > most && w.isPlain(e) && (len(in.slots) == 0 || len(e.atoms) > len(in.atoms)) {
			best = e
			most = rarest
		}
	}
	return best
}

// isPlain reports whether each slot of an example is filled once, by words that stand once in its text.
func (w *writer) isPlain(e *example) bool {
	leaves, _ := score.OfJSON(e.Value) // the survey has read it
	for i, a := range e.atoms {
		said := w.slots[a.path].implied || strings.Count(e.Text, a.text) == 1 && find(strings.Fields(e.Text), strings.Fields(a.text)) >= 0
		if !said || i > 0 && e.atoms[i-1].path == a.path || a.kind == value.Number && strings.Contains(a.text, "e") {
			return false
		}
	}
	return len(leaves) == len(e.atoms)
}

// object writes sorted atoms as the frames give them. They share their first depth keys.
func (w *writer) object(atoms []atom, depth int) string {
	var fields []string
	for len(atoms) > 0 {
		slot := w.slots[atoms[0].path]
		key := slot.keys()[depth]
		n := 1
		for n < len(atoms) && w.slots[atoms[n].path].keys()[depth] == key {
			n++
		}
		v := atoms[0].literal()
		if len(slot.keys()) > depth+1 {
			v = w.object(atoms[:n], depth+1)
		} else if slot.multiple {
			v = "[" + v + "]"
		}
		fields = append(fields, label(key)+": "+v)
		atoms = atoms[n:]
	}
	return "{ " + strings.Join(fields, ", ") + " }"
}
