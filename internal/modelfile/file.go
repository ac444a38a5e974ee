package modelfile

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/internal/table"
)

// Version is the version of the format. Version 1 has no confidence, and is otherwise the same.
const Version = 2

// Magic begins every model.
const Magic = "glrgen model"

// A File is a model.
type File struct {
	Grammar  string // the Fingerprint of the grammar that it was trained on
	Settings [SettingCount]table.Cost
	Words    []string // the vocabulary
	// Saliency is what each word adds to the cost of skipping it.
	Saliency map[string]table.Cost
	// Boundaries says what the words on either side add to the cost of starting a fragment.
	Boundaries map[Cue]table.Cost
	Confusions []table.Ngram
	States     map[string]map[string]table.Cost // by the names of the state and of the action
	Heads      map[string]map[Cue]table.Cost
	Repair     Repair
	Confidence table.Confidence
	// Gazetteer holds the cues of the kinds Classed and Listed.
	Gazetteer []Cue
	Shortlist int32
}

// OtherAction names the actions of a state that are not listed.
const OtherAction = "other"

// A Cue is a table.Cue with no weights.
type Cue struct {
	Kind  table.CueKind
	Words [3]string
}

// A Setting is one of the numbers that combine the parts of a model, or that judge its parses.
type Setting int

// The settings.
const (
	ActionWeight Setting = iota
	SaliencyWeight
	BoundaryWeight
	SkipWeight
	SubstitutionWeight
	FragmentWeight
	RecogniserWeight
	Tolerance
	Allowance
	Margin
	SettingCount // not a setting
)

var settingNames = [SettingCount]string{
	"actions", "saliency", "boundaries", "skips", "substitutions", "fragments", "recogniser", "tolerance", "allowance", "margin",
}

func (s Setting) String() string { return settingNames[s] }

var cueNames = [table.CueKindCount]string{
	table.Always: "always", table.Context: "context", table.Left: "left", table.SecondLeft: "left2", table.Earlier: "earlier",
	table.First: "first", table.Last: "last", table.Right: "right", table.SecondRight: "right2", table.Inside: "inside",
	table.Across: "across", table.Heard: "heard", table.Pooled: "pooled", table.Says: "says", table.Rank: "rank",
	table.Support: "support", table.ReadAs: "as", table.Entire: "whole", table.Again: "again", table.Classed: "class", table.Listed: "name",
	table.Within: "within",
}

// New returns a model that has learned nothing, and changes nothing about how g parses.
func New(g *table.Grammar) *File {
	f := newFile()
	f.Grammar = Fingerprint(g)
	f.Settings[Tolerance], f.Settings[Allowance] = g.Settings.Tolerance, g.Settings.Allowance
	f.Settings[RecogniserWeight] = g.Settings.RecogniserWeight
	return f
}

func newFile() *File {
	return &File{
		Saliency: map[string]table.Cost{}, Boundaries: map[Cue]table.Cost{},
		States: map[string]map[string]table.Cost{}, Heads: map[string]map[Cue]table.Cost{},
	}
}

// NewCue returns a cue of up to three words.
func NewCue(kind table.CueKind, words ...string) Cue {
	c := Cue{Kind: kind}
	copy(c.Words[:], words)
	return c
}

func (c Cue) words() []string {
	return slices.DeleteFunc(c.Words[:], func(w string) bool { return w == "" })
}

func compareCues(a, b Cue) int {
	return cmp.Or(cmp.Compare(a.Kind, b.Kind), slices.Compare(a.Words[:], b.Words[:]))
}

// Bytes returns the file: a line for each fact, sorted, with tabs between its fields.
func (f *File) Bytes() []byte {
	var b bytes.Buffer
	line := func(fields ...string) {
		for i, field := range fields {
			if i > 0 {
				b.WriteByte('\t')
			}
			if strings.ContainsAny(field, "\t\r\n") || strings.HasPrefix(field, `"`) || field != strings.TrimSpace(field) || strings.ToValidUTF8(field, "") != field {
				field = strconv.Quote(field)
			}
			b.WriteString(field)
		}
		b.WriteByte('\n')
	}
	cost := func(c table.Cost) string { return strconv.FormatFloat(float64(c)/float64(table.Unit), 'f', -1, 64) }
	cues := func(keyword string, weights map[Cue]table.Cost) {
		for _, c := range slices.SortedFunc(maps.Keys(weights), compareCues) {
			line(slices.Concat([]string{keyword, cost(weights[c]), cueNames[c.Kind]}, c.words())...)
		}
	}
	line(Magic, strconv.Itoa(Version))
	line("grammar", f.Grammar)
	for s, c := range f.Settings {
		line("setting", cost(c), settingNames[s])
	}
	if f.Shortlist > 0 {
		line("shortlist", strconv.Itoa(int(f.Shortlist)))
	}
	for _, word := range slices.Sorted(slices.Values(f.Words)) {
		line("word", word)
	}
	for _, c := range f.Gazetteer {
		line(append([]string{cueNames[c.Kind]}, c.words()...)...)
	}
	for _, word := range slices.Sorted(maps.Keys(f.Saliency)) {
		line("saliency", cost(f.Saliency[word]), word)
	}
	cues("boundary", f.Boundaries)
	for _, c := range f.Confusions {
		line(slices.Concat([]string{"confusion", cost(c.Cost)}, c.Words, []string{arrow}, c.Replacement)...)
	}
	for _, state := range slices.Sorted(maps.Keys(f.States)) {
		line("state", state)
		for _, action := range slices.Sorted(maps.Keys(f.States[state])) {
			line("", cost(f.States[state][action]), action)
		}
	}
	for _, head := range slices.Sorted(maps.Keys(f.Heads)) {
		line("head", head)
		cues("", f.Heads[head])
	}
	f.Repair.write(line, cost)
	f.writeConfidence(line, cost)
	line("end")
	return b.Bytes()
}

// arrow cannot be a token, since it has spaces in it.
const arrow = "is read as"
