package table

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// sample sets every field somewhere. It need not make sense as a grammar.
func sample() *Grammar {
	return &Grammar{
		Name: "sample", Mode: Text, Terminals: 3, CommentStart: 2,
		Symbols: []SymbolInfo{
			{Name: "$end", Shortest: 1},
			{Name: "\"\x00\xff", Follow: 1, Shortest: 1},
			{Name: "n", Kind: Pattern, Sample: "0", Cost: Never},
			{Name: "$accept", Kind: Spliced, Shortest: TooLong},
			{Name: "S", Kind: Named, ShortestRule: 1, Shape: ObjectShape, Lists: []Label{1}, HoldsFragments: true, Type: 1, Atomic: true, Hidden: true},
		},
		Rules: []Production{
			{LHS: 3, RHS: []Slot{{Symbol: 4}}, Cost: math.MinInt64},
			{LHS: 4, RHS: []Slot{{2, 1, "N", false, 0, 0}, {1, 0, "", true, 3, 2}}, Cost: math.MaxInt64, Value: 3, Cyclic: true, Chain: true, Fragment: true, Features: 1},
			{LHS: 4, Name: "Empty"},
		},
		Labels: []string{"", "x"},
		Exprs: []Expression{
			{}, {Op: OpNumber, Number: -0.1, Text: "t"}, {Op: OpLabel, Label: 1},
			{Op: OpObject, Keys: []Label{1, 1}, Args: []Expr{1, 2}},
		},
		States:  []StateInfo{{[]Item{0}, 1, 2}, {[]Item{1, 3}, 0, 0}},
		Rows:    [][]Transition{nil, {{4, 1}}, {{1, 0}, {2, 1}}},
		Sets:    [][]Symbol{nil, {0, 2}},
		Classes: [][]Symbol{nil, {End}, {1, 2}},
		Words:   []Word{{"größe", 2}},
		DFA:     DFA{[]DFAState{{}, {Ignored, []DFAEdge{{0, 9, 1}, {200, 255, 2}}}, {Class: 2}}},
		Scanning: Scanning{
			LineEnd: 1, After: []Symbol{2}, Brackets: []Pair{{1, 2}}, Continuation: "\\", Indent: 2, Dedent: 1,
			Comments: []Comment{{"(*", "*)"}}, Regions: []Region{{Pair{2, 1}, 2}}, Contextual: []Symbol{2, 1},
		},
		Language: Language{
			Code: "tr", DotlessI: true, Unspaced: true, PreferLiterals: true, PreferList: "name", Joins: []Join{{1, 2, true}},
			Filters: []Filter{{2, "k", []string{"v"}, true}}, Ranges: []Range{{2, -1, 9, 0.5, true, true}}, Numbers: []NumberWord{{"bir", 1, true}},
		},
		Ngrams:  []Ngram{{Confusion, []string{"a", "b"}, 400, []string{"c"}}},
		Frames:  []Frame{{"F", []FrameSlot{{1, 1, true}}, true}, {Name: "G"}},
		Types:   []Type{{}, {"T", FrameType, []string{"t"}, []FrameID{1}}},
		Choices: []Rule{2}, Lookaheads: []Lookahead{{1, 2, 1}}, Overruled: []Lookahead{{0, Shift, 1}},
		Context: LeftContext{
			Marks: []Mark{{}, {"S", 3}}, Goals: []Goal{{}, {4, 1, []GoalID{1}}}, Predictions: []Prediction{{1, 1, 1, 1}},
		},
		Spellings: Spellings{
			Patterns: []DFA{{[]DFAState{{}, {Class: 1, Edges: []DFAEdge{{3, 4, 1}}}}}},
			Bodies:   [][]Rewrite{{{Part{1, Replaced, "x"}, Terms{1, 2, true, "why"}}}},
			List: []Spelling{{
				Symbol: 2, Drops: true, Head: []Part{{1, Escaped, ""}}, Body: 1, Tail: []Part{{1, Lowered, ""}},
				After: []Symbol{1}, First: true, Last: true, Terms: Terms{Cost: 3},
			}},
		},
		Mistakes: Mistakes{true, []Price{{1, 5}}, []Description{{2, "a number"}}, []Pair{{2, 1}}},
		Model: Model{
			Heads: 6, Shortlist: 8, RuleHeads: [][]Head{nil, {4, 5}, nil}, Cues: []Cue{{Left, []string{"a"}, []Weight{{1, -3}, {5, 2}}}},
			Actions: []ActionCosts{{1, 9, []ActionCost{{1, 2, 3}}}}, Confusions: []Ngram{{Confusion, []string{"a"}, 1, []string{"b"}}},
			ActionWeight: 1, SkipWeight: 2, SubstitutionWeight: 3, Tolerance: 4, Allowance: 5, Margin: 6, RecogniserWeight: 7,
			Confidence: Confidence{Threshold: 250, Weights: [][]Cost{{1}, {2}, {3, -4}, {5}}, Wording: []Wording{{Words: []string{"to"}, Topic: 6, Risk: -7}}},
			Repair:     Repair{[]Affinity{{1, 1, 1, -8}}, Formula{{Op: Size}, {Number: -9}, {Op: Over}}},
		},
		Settings: Settings{
			Strategy: Islands, Beam: Unlimited, MaxGap: math.MaxInt32, MaxCost: Never, SkipCost: 1, InsertCost: 2, RepeatCost: 3,
			FragmentCost: 4, Slope: true, Typos: 2, TypoCost: 5, Tolerance: 6, Allowance: 7, MinMargin: 9, RecogniserWeight: 8, DecimalComma: true,
			FalseStarts: true, GuardSlots: true,
		},
	}
}

// A field added to Grammar fails this test until the sample has it, and then TestRoundTrip until the layout does.
func TestSampleSetsEveryField(t *testing.T) {
	set := map[string]bool{}
	var visit func(reflect.Value)
	visit = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Slice:
			for i := range v.Len() {
				visit(v.Index(i))
			}
		case reflect.Struct:
			for i := range v.NumField() {
				name := v.Type().Name() + "." + v.Type().Field(i).Name
				set[name] = set[name] || !v.Field(i).IsZero()
				visit(v.Field(i))
			}
		}
	}
	visit(reflect.ValueOf(*sample()))
	for name, ok := range set {
		if !ok {
			t.Errorf("the sample never sets %s", name)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	for _, limit := range []int{0, maxReadable} {
		s := encode(sample(), limit)
		got, err := Decode(Version, s.Strings, s.Sections)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(sample(), got); diff != "" {
			t.Errorf("with at most %d readable numbers:\n%s", limit, diff)
		}
	}
}

func TestCodes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	some := func() int64 { return int64(r.Uint64()) >> r.IntN(64) }
	cases := [][3]int64{{math.MinInt64, 0, 0}, {math.MaxInt64, math.MinInt64, -1}}
	for range 2000 {
		cases = append(cases, [3]int64{some(), some(), some()})
		cases = append(cases, make([][3]int64, r.IntN(3*maxRun)*r.IntN(2))...)
	}
	var p packer
	for _, c := range cases {
		p.put(toCode(c[0], c[1], c[2]))
	}
	u := unpacker{text: p.finish()}
	if strings.ContainsFunc(u.text, func(r rune) bool { return r <= '"' || r == '\\' || r > '~' }) {
		t.Error("the text needs escapes")
	}
	for _, c := range cases {
		if got := fromCode(u.get(), c[1], c[2]); got != c[0] {
			t.Fatalf("%v came back as %d", c, got)
		}
	}
	if u != (unpacker{}) {
		t.Errorf("left over: %+v", u)
	}
}

func TestOlderTablesLackSectionsAndFields(t *testing.T) {
	want := sample()
	want.Ngrams, want.Settings.DecimalComma = nil, false
	s := Encode(want)
	if slices.ContainsFunc(s.Sections, func(s Section) bool { return s.Name == "phrases" }) {
		t.Error("an empty section is stored")
	}
	settings := s.Sections[1].Rows
	settings[0] = settings[0][:len(settings[0])-1]
	got, err := Decode(Version, s.Strings, s.Sections[:len(s.Sections)-1])
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestErrors(t *testing.T) {
	s := Encode(sample())
	with := func(section Section) []Section {
		others := slices.DeleteFunc(slices.Clone(s.Sections), func(s Section) bool { return s.Name == "phrases" || s.Name == checksumName })
		return append(others, section)
	}
	for _, c := range []struct {
		version  int
		strings  []string
		sections []Section
		want     string
	}{
		{Version + 1, s.Strings, s.Sections, "version 3"},
		{Version, nil, nil, "no start rule"},
		{Version, s.Strings[1:], s.Sections, "checksum"},
		{Version, s.Strings, with(Section{Name: "future"}), `"future" is unknown`},
		{Version, s.Strings, with(s.Sections[0]), "repeated"},
		{Version, s.Strings, with(Section{Name: "phrases", Rows: [][]int64{{0, 0, 1, 1 << 32, 0}}}), `"phrases": row 0`},
		{Version, s.Strings, with(Section{Name: "phrases", Rows: [][]int64{{}, {0, 0, 0, 0, 1}}}), `"phrases": row 1`},
		{Version, s.Strings, with(Section{Name: "phrases", Packed: "~~~~~~@"}), `"phrases"`},
	} {
		if _, err := Decode(c.version, c.strings, c.sections); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestDamageNeverPanics(t *testing.T) {
	for seed := range uint64(5000) {
		r := rand.New(rand.NewPCG(seed, 0))
		s := encode(sample(), r.IntN(2)*maxReadable)
		last := len(s.Sections) - 1
		i := r.IntN(last)
		switch section := &s.Sections[i]; {
		case r.IntN(10) == 0:
			s.Sections, last = slices.Delete(s.Sections, i, i+1), last-1
		case section.Packed != "":
			at := r.IntN(len(section.Packed))
			section.Packed = section.Packed[:at] + string(rune(r.IntN(130))) + section.Packed[at+r.IntN(2):]
		default:
			row := &section.Rows[r.IntN(len(section.Rows))]
			*row = slices.Insert(*row, r.IntN(len(*row)+1), int64(r.Uint64())>>r.IntN(64))[:len(*row)+r.IntN(2)]
		}
		if g, err := Decode(Version, s.Strings, s.Sections); err == nil && !reflect.DeepEqual(g, sample()) {
			t.Fatalf("seed %d: the damage went unnoticed", seed)
		}
		if g, err := Decode(Version, s.Strings, s.Sections[:last]); (g == nil) == (err == nil) {
			t.Fatalf("seed %d: got %v and %v", seed, g, err)
		}
	}
}
