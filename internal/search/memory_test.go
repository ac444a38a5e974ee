package search_test

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/internal/search"
	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/work"
)

const (
	pairs  = `S = S S | "a" ;`
	mirror = `S = "a" S "a" | "a" ;`
	// smallMemory stands for the default. The steps stay, so that only memory can end a search.
	smallMemory = 16_000_000
)

func loadSmall(t *testing.T, grammar string) (*search.Parser, *search.Config) {
	p, config := load(t, grammar)
	config.Memory = &work.Memory{Limit: smallMemory}
	return p, config
}

func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// Garbage counts too, so this fails if a record outgrows its charge, or a list is copied as it grows.
func TestSearchAllocatesLittleMoreThanItsMemory(t *testing.T) {
	for name, c := range map[string]struct {
		grammar, input string
		strategy       table.Strategy
	}{
		"analyses":   {pairs, strings.Repeat("a ", 400), table.Skipping},
		"nodes":      {mirror, strings.Repeat("a ", 1501), table.Strict},
		"skips":      {`S = "a" S "b" | "c" ;`, strings.Repeat("a ", 1500) + "c b", table.Skipping},
		"insertions": {`S = "a" S "b" S | "c" ;`, strings.Repeat("a a b c ", 200), table.Editing},
		"features":   {`T = S{f: ?x} S{f: ?x} ; S = S{f: ?x} S{f: ?y} -> { f: { l: ?x, r: ?y } } | "a" -> { f: "a" } ;`, strings.Repeat("a ", 30), table.Strict},
		"chart":      {pairs + " strategy phrases ;", strings.Repeat("a ", 300), table.FewestPhrases},
	} {
		p, config := loadSmall(t, c.grammar)
		var err error
		bytes := allocated(func() { _, err = p.Count(t.Context(), search.Input{Text: c.input}, config.With(c.strategy)) })
		t.Log(name, bytes)
		if !errors.Is(err, work.ErrBudget) || bytes > smallMemory*3/2 {
			t.Errorf("%s: allocated %d bytes, and got %v", name, bytes, err)
		}
	}
}

func TestBeamTakesOverWhenMemoryRunsOut(t *testing.T) {
	p, config := loadSmall(t, pairs)
	var err error
	bytes := allocated(func() { _, err = p.Best(t.Context(), search.Input{Text: strings.Repeat("a ", 199) + "b"}, config) })
	if err != nil || bytes > 2*smallMemory {
		t.Errorf("allocated %d bytes, and got %v", bytes, err)
	}
}

func TestLongCleanInputHasMemoryInProportion(t *testing.T) {
	p, config := loadSmall(t, `S = "note" text ; wildcard text cost 0 ;`)
	n, err := p.Count(t.Context(), search.Input{Text: "note " + strings.Repeat("milk ", 30_000)}, config.With(table.Strict))
	if err != nil || n.Int64() != 1 {
		t.Errorf("got %v, %v", n, err)
	}
}

// The stack of so long an input is freed after the first run, and the second parse needs another.
func TestNextBestParsesGoOnAfterTheStackIsFreed(t *testing.T) {
	p, config := load(t, `S = "a"+ "b"? ; keep "a" ;`)
	var costs []table.Cost
	for parse, err := range p.Derivations(t.Context(), search.Input{Text: strings.Repeat("a ", 80_000) + "b"}, config, table.Never) {
		if err != nil {
			t.Fatal(err)
		}
		costs = append(costs, parse.Costs.Total())
	}
	if want := []table.Cost{0, table.Unit}; !slices.Equal(costs, want) {
		t.Errorf("got %v, want %v", costs, want)
	}
}
