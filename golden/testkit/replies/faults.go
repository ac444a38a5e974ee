package replies

import (
	"slices"
	"strings"
)

// A fault is a way to miswrite a token. It returns the token as it was meant if it does not apply.
type fault struct {
	name  string
	roles []role
	habit bool // a writer who does it once may do it everywhere
	write func(w *writer, i int) string
}

func replacing(pairs ...string) func(*writer, int) string {
	r := strings.NewReplacer(pairs...)
	return func(w *writer, i int) string { return r.Replace(w.tokens[i].meant) }
}

func inner(t token) string { return t.meant[1 : len(t.meant)-1] }

var faults = []fault{
	{"single quotes", []role{key, text}, true, func(w *writer, i int) string {
		return "'" + strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "'", pick(w, `\'`, `\'`, "'")).Replace(inner(w.tokens[i])) + "'"
	}},
	{"curly quotes", []role{key, text}, true, func(w *writer, i int) string { return "“" + inner(w.tokens[i]) + "”" }},
	{"bare key", []role{key}, true, func(w *writer, i int) string { return w.tokens[i].plain }},
	{"Python constant", []role{constant}, true, replacing("true", "True", "false", "False", "null", "None")},
	{"inner quotes", []role{text}, true, replacing(`\\`, `\\`, `\"`, `"`)},
	{"raw line break", []role{text}, true, replacing(`\\`, `\\`, `\n`, "\n", `\t`, "\t")},
	{"lone backslash", []role{text}, true, replacing(`\\`, `\`)},
	{"no leading zero", []role{number}, false, replacing("0.", ".")},
	{"missing comma", []role{comma}, false, replacing(",", "")},
	{"doubled comma", []role{comma}, false, replacing(",", ",,")},
	{"missing colon", []role{colon}, false, replacing(":", "")},
	{"wrong bracket", []role{closer}, false, replacing("}", "]", "]", "}")},
	{"trailing comma", []role{text, number, constant, closer}, true, func(w *writer, i int) string {
		if i+1 < len(w.tokens) && w.tokens[i+1].role == closer {
			return w.tokens[i].meant + ","
		}
		return w.tokens[i].meant
	}},
	{"comment", []role{comma, opener}, false, func(w *writer, i int) string {
		return w.tokens[i].meant + pick(w, " // was 5\n", " /* \"old\": [1], */", " # don't change\n", " // see {x}, it's \"new\"\n")
	}},
	{"bare word", []role{text}, false, func(w *writer, i int) string {
		if t := w.tokens[i]; t.plain == "shipped" || t.plain == "Ada Byron" {
			return t.plain
		}
		return w.tokens[i].meant
	}},
	{"unclosed string", []role{text}, false, func(w *writer, i int) string {
		if t := w.tokens[i]; t.plain == "shipped" || t.plain == "São Paulo" {
			return `"` + t.plain
		}
		return w.tokens[i].meant
	}},
	{"last bracket missing", []role{closer}, false, func(w *writer, i int) string {
		if i == len(w.tokens)-1 {
			return ""
		}
		return w.tokens[i].meant
	}},
}

// maxHabitual is the number of tokens up to which a habit counts as one fault.
const maxHabitual = 200

// commit miswrites a token that is still as it was meant, or all such, and reports whether there was one.
func (w *writer) commit(f fault) (done bool) {
	everywhere := f.habit && len(w.tokens) <= maxHabitual && w.IntN(2) == 0
	for _, i := range w.Perm(len(w.tokens)) {
		t := &w.tokens[i]
		if t.text != t.meant || !slices.Contains(f.roles, t.role) {
			continue
		}
		t.text = f.write(w, i)
		done = done || t.text != t.meant
		if done && !everywhere {
			break
		}
	}
	return done
}
