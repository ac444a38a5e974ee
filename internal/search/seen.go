package search

import (
	"hash/maphash"
	"strconv"

	"github.com/glrgen/glrgen/internal/result"
)

// seen tells parses apart as users do: by their trees, the tokens in them and their values. Two
// derivations can agree on all three, as those of "a"? "a"? do on one a.
type seen struct {
	seeds [2]maphash.Seed
	sums  map[[2]uint64]bool
}

func newSeen() *seen {
	return &seen{[2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}, map[[2]uint64]bool{}}
}

// add reports whether p is new.
func (s *seen) add(p *result.Parse) bool {
	b := append([]byte(p.Input[p.From:p.To]), 0)
	b = p.Meaning().AppendJSON(append(b, p.String()...))
	for _, n := range p.Nodes {
		if n.IsLeaf() && !p.NoteOf(n).Inserted {
			b = strconv.AppendInt(append(b, ' '), int64(n.A), 10)
		}
	}
	sum := [2]uint64{maphash.Bytes(s.seeds[0], b), maphash.Bytes(s.seeds[1], b)}
	isNew := !s.sums[sum]
	s.sums[sum] = true
	return isNew
}
