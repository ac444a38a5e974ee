package learn_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/score"
	"github.com/glrgen/glrgen/examples/flights"
	"github.com/glrgen/glrgen/examples/home"
	"github.com/glrgen/glrgen/runtime"
)

// An understander returns a good parse, or nil.
type understander func(text string) *runtime.Result

func understandHome(text string) *runtime.Result {
	res, err := home.Parse(text)
	if err != nil {
		return nil
	}
	return res.Result
}

func understandFlights(text string) *runtime.Result {
	res, err := flights.Parse(text)
	if err != nil {
		return nil
	}
	return res.Result
}

// A fluent sentence has a good parse.
type fluent struct {
	words []string
	value string
	slots []slot
}

// A slot is an atom of the value that is said in so many words, from..to.
type slot struct {
	path     string
	from, to int
}

// A stumbler puts false starts and corrections into sentences.
type stumbler struct {
	*rand.Rand
	atoms map[string][]string // by path
}

var (
	hesitations = []string{"uh", "um", "er"}
	markers     = []string{
		"no", "no no", "no wait", "wait", "sorry", "no sorry", "i mean", "actually", "rather", "or rather",
		"oh no", "uh no", "scratch that", "or no make that",
	}
)

func (s *stumbler) pick(texts []string) []string { return strings.Fields(texts[s.IntN(len(texts))]) }

// stumbles returns the sentence with each kind of stumble that it has room for.
func (s *stumbler) stumbles(f fluent) map[string][]string {
	words := f.words
	kinds := map[string][]string{}
	kinds["restart"] = slices.Concat(words[:1+s.IntN(min(4, len(words)))], s.pick(hesitations), words)
	at := s.IntN(len(words))
	kinds["repeat"] = slices.Concat(words[:at+1], s.pick(hesitations), words[max(0, at-s.IntN(3)):])
	at = s.IntN(len(words))
	if len(words[at]) > 4 {
		cut := words[at][:2+s.IntN(len(words[at])-3)] + strings.Repeat("-", s.IntN(2))
		kinds["cut word"] = slices.Concat(words[:at], []string{cut}, words[at:])
	}
	if len(f.slots) == 0 {
		return kinds
	}
	right := f.slots[s.IntN(len(f.slots))]
	wrong := s.pick(s.atoms[right.path])
	if !slices.Equal(wrong, words[right.from:right.to]) {
		kinds["marked"] = slices.Concat(words[:right.from], wrong, s.pick(markers), words[max(0, right.from-s.IntN(2)):])
		kinds["unmarked"] = slices.Concat(words[:right.from], wrong, s.pick(hesitations), words[max(0, right.from-1):])
	}
	return kinds
}

// learn returns the records that have a value and a good parse, and notes the atoms that each slot takes.
func (s *stumbler) learn(t *testing.T, understand understander, records []corpus.Record) (sentences []fluent) {
	for _, r := range records {
		if string(r.Value) == "null" {
			continue
		}
		res := understand(r.Text)
		if res == nil {
			continue
		}
		f := fluent{words: strings.Fields(r.Text), value: res.Value().String()}
		for _, leaf := range leaves(t, res) {
			before, _, found := strings.Cut(" "+r.Text+" ", " "+leaf.Atom+" ")
			if found && !strings.HasPrefix(leaf.Path, "intent") {
				from := len(strings.Fields(before))
				f.slots = append(f.slots, slot{leaf.Path, from, from + len(strings.Fields(leaf.Atom))})
				s.atoms[leaf.Path] = append(s.atoms[leaf.Path], leaf.Atom)
			}
		}
		sentences = append(sentences, f)
	}
	return sentences
}

// testStumbles checks that sentences keep their value when a speaker stumbles once. With -v it prints the figures.
func testStumbles(t *testing.T, understand understander, records []corpus.Record) {
	const leastSame, mostWrong = 93, 2 // per cent
	s := &stumbler{rand.New(rand.NewPCG(1, 1)), map[string][]string{}}
	tried, same, wrong := 0, 0, 0
	for _, f := range s.learn(t, understand, records) {
		kinds := s.stumbles(f)
		for _, kind := range slices.Sorted(maps.Keys(kinds)) {
			tried++
			text := strings.Join(kinds[kind], " ")
			switch res := understand(text); {
			case res == nil:
				t.Logf("refused, %s: %s", kind, text)
			case res.Value().String() == f.value:
				same++
			default:
				wrong++
				t.Logf("wrong, %s: %s", kind, text)
			}
		}
	}
	t.Logf("of %d, %.1f%% keep their value and %.1f%% are wrong and good", tried, score.Percent(same, tried), score.Percent(wrong, tried))
	if score.Percent(same, tried) < leastSame || score.Percent(wrong, tried) > mostWrong {
		t.Fail()
	}
}

func TestStumblesInHome(t *testing.T) { testStumbles(t, understandHome, heldOutOfHome(t)) }

func TestStumblesInFlights(t *testing.T) {
	const sample = 100 // each stumble takes some tens of parses
	testStumbles(t, understandFlights, dev(t, "flights")[:sample])
}
