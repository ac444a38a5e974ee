package json

import (
	stdjson "encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/runtime"
)

func Example() {
	res, err := Parse("Sure! Here it is:\n```json\n{\"a\": [1 2], \"b\": {\"c\": true", runtime.WithStrategy(runtime.Edit))
	// No edit is good in this grammar, so a repair has to be accepted on purpose.
	if _, repaired := errors.AsType[*runtime.DoubtError](err); repaired {
		fmt.Println(res.Repaired())
	}
	// Output: {"a": [1, 2], "b": {"c": true}}
}

func TestSuite(t *testing.T) {
	files, _ := filepath.Glob(testkit.Data(t, "json/*.json"))
	if len(files) == 0 {
		t.Fatal("no files")
	}
	for _, file := range files {
		text, valid := testkit.Read(t, file), strings.HasPrefix(filepath.Base(file), "y_")
		if res, err := Parse(text, runtime.WithStrategy(runtime.Strict)); (res != nil) != valid {
			t.Errorf("%s: %v", filepath.Base(file), err)
		}
		for _, strategy := range []runtime.Strategy{runtime.Skip, runtime.Edit} {
			if res, err := Parse(text, runtime.WithStrategy(strategy)); (err == nil) != valid || valid && res.Repaired() != text {
				t.Errorf("%s, %s: %v", filepath.Base(file), strategy, err)
			}
		}
	}
}

// document returns the tokens of a random value.
func document(rng *rand.Rand, depth int) []string {
	if depth == 0 || depth < 3 && rng.IntN(3) == 0 {
		return []string{[]string{`"text"`, `"a\né"`, "-1.5e3", "7", "true", "null"}[rng.IntN(6)]}
	}
	brackets := []string{"[]", "{}"}[rng.IntN(2)]
	tokens := []string{brackets[:1]}
	for i := range 1 + rng.IntN(4) {
		if i > 0 {
			tokens = append(tokens, ",")
		}
		if brackets == "{}" {
			tokens = append(tokens, `"key"`, ":")
		}
		tokens = append(tokens, document(rng, depth-1)...)
	}
	return append(tokens, brackets[1:])
}

// records returns the tokens of an array of n values.
func records(rng *rand.Rand, n int) []string {
	tokens := []string{"["}
	for range n {
		tokens = append(append(tokens, document(rng, 3)...), ",")
	}
	tokens[len(tokens)-1] = "]"
	return tokens
}

func withStrays(rng *rand.Rand, tokens []string, n int) string {
	strays := strings.Fields(`{ } [ ] , : "x" 1 false oops`)
	for range n {
		tokens = slices.Insert(tokens, rng.IntN(len(tokens)+1), strays[rng.IntN(len(strays))])
	}
	return strings.Join(tokens, " ")
}

func TestStrayTokens(t *testing.T) {
	for seed := range uint64(300) {
		rng, k := rand.New(rand.NewPCG(seed, 0)), 1+int(seed%5)
		input := withStrays(rng, document(rng, 4), k)
		res, err := Parse(input)
		if res == nil || len(res.Skipped()) > k || !res.Optimal() || !stdjson.Valid([]byte(res.Repaired())) {
			t.Fatalf("seed %d, %d strays in %s: %v", seed, k, input, err)
		}
	}
}

func TestStrayTokensInALongDocument(t *testing.T) {
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 0))
		res, err := Parse(withStrays(rng, records(rng, 1000), 20))
		if res == nil || len(res.Skipped()) > 20 || !stdjson.Valid([]byte(res.Repaired())) {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func TestRepair(t *testing.T) {
	long := strings.Join(records(rand.New(rand.NewPCG(1, 1)), 500), "")
	for input, want := range map[string]string{
		`{"a": [1, {"b": "c"`:                    `{"a": [1, {"b": "c"}]}`,
		`{"a": 1 "b": [1 2 3]}`:                  `{"a": 1, "b": [1, 2, 3]}`,
		`{"a": [1, 2,],}`:                        `{"a": [1, 2]}`,
		`{"a": "it is 42, true`:                  `{"a": null}`,
		"[1, \"a [2\n":                           `[1]`,
		`{"a":`:                                  `{"a": null}`,
		`{"a": "b", "c": "cut of`:                `{"a": "b", "c": null}`,
		"Here are 3: {\"a\": [1]}. Enjoy, then!": `{"a": [1]}`,
		"```json\n" + long + "\n```":             long,
		"I have 2 things: " + long + " Bye 1.":   long,
		long[:len(long)-1]:                       long,
		`{"a": {"b": ` + long[:len(long)-1]:      `{"a": {"b": ` + long + "}}",
	} {
		res, err := Parse(input, runtime.WithStrategy(runtime.Edit))
		if res == nil || err == nil {
			t.Errorf("%.50q: %v", input, err)
		} else if got := res.Repaired(); got != want {
			t.Errorf("%.50q: got %.50q, want %.50q", input, got, want)
		}
	}
}

// The search allocates for each token, so this also shows that clean input never enters it.
func TestCleanInputAllocatesLittle(t *testing.T) {
	for _, n := range []int{1, 300, 30_000} {
		input := strings.Join(records(rand.New(rand.NewPCG(1, 1)), n), " ")
		allocations := testing.AllocsPerRun(5, func() {
			if res, err := Parse(input, runtime.MaxSteps(0)); err != nil || !res.Optimal() {
				t.Fatal(err)
			}
		})
		if allocations > 12 {
			t.Errorf("%d bytes take %v allocations", len(input), allocations)
		}
	}
}

func BenchmarkClean(b *testing.B) {
	for _, n := range []int{100, 10_000} {
		input := strings.Join(records(rand.New(rand.NewPCG(1, 1)), n), " ")
		b.Run(fmt.Sprint(len(input), "B"), func(b *testing.B) {
			b.SetBytes(int64(len(input)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Parse(input); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
