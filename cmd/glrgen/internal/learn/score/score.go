// Package score measures values against the right ones, and word sequences against transcripts.
//
// A value is flattened to a multiset of leaves, each a path of keys and an atom; a list adds its
// elements under its own path. The top-level key "intent" is scored apart from the rest, the slots.
package score

import (
	"slices"
	"strings"

	"github.com/glrgen/glrgen/internal/result/value"
)

// A Leaf is an atom and where it stands.
type Leaf struct {
	Path string // each key followed by Separator
	Atom string
}

// Separator ends each key of a path.
const Separator = "\x00"

// IsIntent reports whether l is an intent, and not a slot.
func (l Leaf) IsIntent() bool { return l.Path == "intent"+Separator }

// Leaves is a multiset, sorted.
type Leaves []Leaf

func compare(a, b Leaf) int {
	if c := strings.Compare(a.Path, b.Path); c != 0 {
		return c
	}
	return strings.Compare(a.Atom, b.Atom)
}

// Of flattens a value.
func Of(v value.Value) Leaves {
	type pending struct {
		path  string
		value *value.Value
	}
	var leaves Leaves
	for todo := []pending{{"", &v}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch p.value.Kind {
		case value.Null:
		case value.Text:
			leaves = append(leaves, Leaf{p.path, p.value.Text})
		case value.Bool, value.Number:
			leaves = append(leaves, Leaf{p.path, p.value.String()})
		case value.List, value.Object:
			for i := range p.value.Items {
				item := &p.value.Items[i]
				path := p.path
				if p.value.Kind == value.Object {
					path += item.Key + Separator
				}
				todo = append(todo, pending{path, &item.Value})
			}
		}
	}
	slices.SortFunc(leaves, compare)
	return leaves
}

// OfJSON flattens a value written as JSON.
func OfJSON(data []byte) (Leaves, error) {
	v, err := value.FromJSON(data)
	return Of(v), err
}

// Only returns the leaves under some top-level keys. With no keys it returns all.
func (l Leaves) Only(keys []string) Leaves {
	if len(keys) == 0 {
		return l
	}
	return slices.DeleteFunc(slices.Clone(l), func(leaf Leaf) bool {
		first, _, _ := strings.Cut(leaf.Path, Separator)
		return !slices.Contains(keys, first)
	})
}

// Common returns the size of the intersection.
func (l Leaves) Common(other Leaves) (n int) {
	for len(l) > 0 && len(other) > 0 {
		c := compare(l[0], other[0])
		if c <= 0 {
			l = l[1:]
		}
		if c >= 0 {
			other = other[1:]
		}
		if c == 0 {
			n++
		}
	}
	return n
}

// Without returns the leaves of l that other has not.
func (l Leaves) Without(other Leaves) Leaves {
	l = slices.Clone(l)
	for _, leaf := range other {
		if i := slices.Index(l, leaf); i >= 0 {
			l = slices.Delete(l, i, i+1)
		}
	}
	return l
}

// Replace returns the leaves with one atom changed to another.
func (l Leaves) Replace(old, atom string) Leaves {
	l = slices.Clone(l)
	for i := range l {
		if l[i].Atom == old {
			l[i].Atom = atom
		}
	}
	slices.SortFunc(l, compare)
	return l
}

// String returns the leaves as `key.key=atom, ...`.
func (l Leaves) String() string {
	texts := make([]string, len(l))
	for i, leaf := range l {
		texts[i] = strings.ReplaceAll(strings.TrimSuffix(leaf.Path, Separator), Separator, ".") + "=" + leaf.Atom
	}
	return strings.Join(texts, ", ")
}

// Distance returns how many leaves one has and the other has not.
func (l Leaves) Distance(other Leaves) int { return len(l) + len(other) - 2*l.Common(other) }

func (l Leaves) split() (intent, slots Leaves) {
	for _, leaf := range l {
		if leaf.IsIntent() {
			intent = append(intent, leaf)
		} else {
			slots = append(slots, leaf)
		}
	}
	return intent, slots
}

// A Tally adds up the scores of a corpus.
type Tally struct {
	Records, Intents, Exact int
	Right, Wanted, Given    int // slots
	Empty, FalseAccepts     int
}

// Add scores one record. A parse that is not good gives no leaves.
func (t *Tally) Add(want, got Leaves) {
	count := func(n *int, holds bool) {
		if holds {
			*n++
		}
	}
	wantIntent, wantSlots := want.split()
	gotIntent, gotSlots := got.split()
	t.Records++
	t.Right += wantSlots.Common(gotSlots)
	t.Wanted += len(wantSlots)
	t.Given += len(gotSlots)
	count(&t.Intents, slices.Equal(wantIntent, gotIntent))
	count(&t.Exact, slices.Equal(want, got))
	count(&t.Empty, len(want) == 0)
	count(&t.FalseAccepts, len(want) == 0 && len(got) > 0)
}

// Percent returns part as a percentage of whole, or 0 if that is.
func Percent(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return 100 * float64(part) / float64(whole)
}

// F1 returns the F1 of the slots, as a percentage.
func (t *Tally) F1() float64 { return Percent(2*t.Right, t.Given+t.Wanted) }

// WordErrors returns the fewest words to add, drop or change to turn heard into said.
func WordErrors(heard, said []string) int {
	return distances(heard, said)[len(heard)][len(said)]
}

func distances(heard, said []string) [][]int {
	d := make([][]int, len(heard)+1)
	for i := range d {
		d[i] = make([]int, len(said)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case heard[i-1] == said[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d
}

// Differences returns the runs of words in which heard and said differ, last first.
func Differences(heard, said []string) (runs [][2][]string) {
	d := distances(heard, said)
	i, j := len(heard), len(said)
	for endI, endJ := i, j; ; {
		switch same := i > 0 && j > 0 && heard[i-1] == said[j-1]; {
		case same || i+j == 0:
			if i < endI || j < endJ {
				runs = append(runs, [2][]string{heard[i:endI], said[j:endJ]})
			}
			if !same {
				return runs
			}
			i, j = i-1, j-1
			endI, endJ = i, j
		case i > 0 && j > 0 && d[i][j] == d[i-1][j-1]+1:
			i, j = i-1, j-1
		case i > 0 && d[i][j] == d[i-1][j]+1:
			i--
		default:
			j--
		}
	}
}
