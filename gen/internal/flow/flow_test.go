package flow

import (
	"slices"
	"testing"
)

func TestUnionOfEveryTwoSmallSets(t *testing.T) {
	const size = 6
	set := func(bits int) (members []int) {
		for i := range size {
			if bits>>i&1 == 1 {
				members = append(members, i)
			}
		}
		return members
	}
	for a := range 1 << size {
		for b := range 1 << size {
			if got := union(set(a), set(b)); !slices.Equal(got, set(a|b)) {
				t.Fatalf("%v and %v give %v", set(a), set(b), got)
			}
		}
	}
}
