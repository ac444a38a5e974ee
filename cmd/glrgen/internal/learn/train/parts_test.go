package train_test

import (
	"slices"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/train"
)

func heard(r corpus.Record, texts ...string) corpus.Record {
	for i, text := range texts {
		r.NBest = append(r.NBest, corpus.Hypothesis{Text: text, Score: -0.1 * float64(i)})
	}
	return r
}

func asked(r corpus.Record, tag string) corpus.Record {
	r.Context = []string{tag}
	return r
}

// Each case is understood with its part, and is not without it.
func TestEachPartHasItsEffect(t *testing.T) {
	all := []train.Part{train.Actions, train.Saliency, train.Boundaries, train.Confusions, train.Cues, train.Context, train.Names, train.Pooling}
	const pick = `Pick = item:("tea" | "cake") ; tolerance 5 ;`
	tea := labelled("tea", `{"item":"tea"}`)
	cake := labelled("cake", `{"item":"cake"}`)
	for _, c := range []struct {
		name    string
		parts   []train.Part // the first is the one tested, and needs the rest
		grammar string
		general map[string]int
		corpus  []corpus.Record
		test    []corpus.Record
	}{{
		name: "actions attach a phrase low", parts: []train.Part{train.Actions},
		grammar: `S = "see" Thing "with" tool:N | "see" Thing ; Thing = N | N "with" has:N ; N = "man" | "dog" | "hat" ;`,
		corpus:  times(10, labelled("see man with hat", `{"has":"hat"}`)),
		test:    []corpus.Record{labelled("see man with dog", `{"has":"dog"}`)},
	}, {
		name: "saliency keeps a word that right parses keep", parts: []train.Part{train.Saliency}, grammar: pick,
		corpus: times(10, labelled("cake tea", `{"item":"tea"}`)),
		test:   []corpus.Record{labelled("tea cake", `{"item":"tea"}`)},
	}, {
		name: "saliency keeps a word that is rare elsewhere", parts: []train.Part{train.Saliency}, grammar: pick,
		general: map[string]int{"cake": 500, "tea": 1, "the": 1000}, corpus: times(10, tea, cake),
		test: []corpus.Record{labelled("tea cake", `{"item":"tea"}`)},
	}, {
		name: "boundaries split a clause", parts: []train.Part{train.Boundaries},
		grammar: `Turn = units:Unit+ ; Unit = "no" | "monday" | "no monday" | "see you then" ; fragment Unit cost 0.1 ;`,
		corpus:  times(10, labelled("no monday", `{"units":["no","monday"]}`), labelled("see you then", `{"units":["see you then"]}`)),
		test:    []corpus.Record{labelled("no monday see you then", `{"units":["no","monday","see you then"]}`)},
	}, {
		name: "confusions read a word as another", parts: []train.Part{train.Confusions}, grammar: pick,
		corpus: times(10, heard(tea, "tee"), heard(cake, "cake")),
		test:   []corpus.Record{heard(tea, "um tee")},
	}, {
		name: "cues find the roles", parts: []train.Part{train.Cues}, grammar: tripGrammar,
		corpus: trips(60), test: trips(100)[60:],
	}, {
		name: "context says what was asked", parts: []train.Part{train.Context, train.Cues},
		grammar: `Answer = from:City | to:City ; City = "oslo" | "rome" ;`,
		corpus:  times(10, asked(labelled("oslo", `{"from":"oslo"}`), "whence"), asked(labelled("oslo", `{"to":"oslo"}`), "whither")),
		test:    []corpus.Record{asked(labelled("rome", `{"from":"rome"}`), "whence"), asked(labelled("rome", `{"to":"rome"}`), "whither")},
	}, {
		name: "names let a wildcard take a new city", parts: []train.Part{train.Names, train.Cues},
		grammar: `Trip = "go" (to:City | to:name)? ; City = "oslo" | "rome" ; wildcard name unknown cost 1 ; tolerance 5 ;`,
		corpus: times(30, labelled("go to oslo", `{"to":"oslo"}`), labelled("go to rome now", `{"to":"rome"}`),
			labelled("go to oslo", `{"to":"oslo"}`), labelled("go on now", `{}`)),
		test: []corpus.Record{labelled("go to quito", `{"to":"quito"}`), labelled("go on now", `{}`)},
	}, {
		name: "pooling overrules the first hypothesis", parts: []train.Part{train.Pooling}, grammar: pick,
		corpus: times(20, heard(tea, "cake", "tea", "tee"), heard(cake, "cake", "tea", "lake")),
		test:   []corpus.Record{heard(tea, "cake", "tea", "tee"), heard(cake, "cake", "tea", "lake")},
	}} {
		t.Run(c.name, func(t *testing.T) {
			with := func(parts []train.Part) int {
				without := slices.DeleteFunc(slices.Clone(all), func(p train.Part) bool { return slices.Contains(parts, p) })
				return wrong(t, trained(t, c.grammar, c.corpus, train.Options{Without: without, General: c.general}), c.test)
			}
			if n := with(c.parts); n > 0 {
				t.Errorf("with %s, %d of %d are wrong", c.parts[0], n, len(c.test))
			}
			if with(c.parts[1:]) == 0 {
				t.Errorf("all are right without %s, so the case shows nothing", c.parts[0])
			}
		})
	}
}
