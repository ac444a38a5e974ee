package fit

import (
	"encoding/binary"
	"slices"

	"github.com/glrgen/glrgen/internal/table"
)

// A barredID names a set of terminals.
type barredID int32

const (
	nothing    barredID = 0
	everything barredID = -1 // the phrase cannot stand there at all
)

// barredSets holds each set once.
type barredSets struct {
	sets   [][]table.Symbol // sorted
	setIDs map[string]barredID
	unions map[[2]barredID]barredID
}

func newBarredSets() barredSets {
	return barredSets{make([][]table.Symbol, 1), map[string]barredID{"": nothing}, map[[2]barredID]barredID{}}
}

func (b *barredSets) barredOf(sorted []table.Symbol) barredID {
	var key []byte
	for _, t := range sorted {
		key = binary.AppendUvarint(key, uint64(t))
	}
	id, ok := b.setIDs[string(key)]
	if !ok {
		id = barredID(len(b.sets))
		b.setIDs[string(key)] = id
		b.sets = append(b.sets, sorted)
	}
	return id
}

func (b *barredSets) has(set barredID, t table.Symbol) bool {
	if set == everything {
		return true
	}
	_, ok := slices.BinarySearch(b.sets[set], t)
	return ok
}

func (b *barredSets) union(x, y barredID) barredID {
	low, high := min(x, y), max(x, y)
	switch low {
	case everything:
		return everything
	case nothing, high:
		return high
	}
	id, ok := b.unions[[2]barredID{low, high}]
	if !ok {
		all := slices.Concat(b.sets[low], b.sets[high])
		slices.Sort(all)
		id = b.barredOf(slices.Compact(all))
		b.unions[[2]barredID{low, high}] = id
	}
	return id
}
