package measure

import (
	"errors"
	"testing"
	"time"
)

func fixed(name string, times ...time.Duration) Entry {
	return Entry{Name: name, Sample: func() (Sample, error) {
		s := Sample{Time: times[0] * time.Millisecond}
		times = append(times[1:], times[0])
		return s, nil
	}}
}

func TestLines(t *testing.T) {
	results := Run([]Entry{
		fixed("a", 9, 1, 2),
		fixed("b", 16).Grown("a", 2),
		fixed("c", 8), fixed("c", 4), fixed("c", 6),
		{Name: "d", Sample: func() (Sample, error) { return Sample{}, Skip("absent") }},
		{Name: "e", Slow: true, Sample: func() (Sample, error) { return Sample{Time: time.Second, Capped: true}, nil }},
		{Name: "f", Sample: func() (Sample, error) { return Sample{Time: time.Millisecond, Wrong: errors.New("1|2")}, nil }},
	}, 3)
	const want = `| r | a | 2 ms |  |  |  |  | 3 |  |
| r | b | 16 ms | 8 × a |  |  |  | 3 | time grows as n^3.00 |
| r | c, median of 3 seeds | 6 ms | 3 |  |  |  | 3 |  |
| r | c, worst seed | 8 ms | 4 |  |  |  | 3 |  |
| r | d |  |  |  |  |  |  | skipped: absent |
| r | e | over 1 s | over 500 |  |  |  | 3 |  |
| r | f | 1 ms | 0.5 |  |  |  | 3 | **FAILED**: 1\|2 |
`
	if got := Lines("r", results); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
