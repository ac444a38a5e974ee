// Mistakes damages the Go files under GOROOT, and prints how well and how fast each parser reports it.
package main

import (
	"flag"
	"fmt"
	"slices"
	"time"

	"github.com/glrgen/glrgen/examples/golang"
	"github.com/glrgen/glrgen/golden/testkit/damage"
)

const (
	maxSize = 1 << 20
	// rounds is how often a file is timed. The least time counts.
	rounds = 3
)

// A parser returns the lines of the errors in a text.
type parser struct {
	name   string
	errors func(text string) []int
}

func glrgen(text string) (lines []int) {
	res, _ := golang.Parse(text)
	if res == nil {
		return nil
	}
	for _, m := range res.Errors() {
		lines = append(lines, m.Line)
	}
	return lines
}

func main() {
	files := flag.Int("files", 1000, "how many files to damage")
	seed := flag.Uint64("seed", 2, "of the damage")
	flag.Parse()
	parsers := append([]parser{{"glrgen", glrgen}, {"go/parser", damage.Errors}}, peers...)
	fmt.Println("| Mistakes | Parser | Files | One error near each | Time over clean, median | 90th percentile |")
	fmt.Println("|--:|---|--:|--:|--:|--:|")
	for _, mistakes := range []int{1, 3} {
		cases := damage.Sample(*seed, *files/mistakes, mistakes, maxSize)
		for _, p := range parsers {
			fmt.Printf("| %d | %s | %s |\n", mistakes, p.name, p.measure(cases))
		}
	}
}

// measure leaves out the files that the parser refuses even when they are clean.
func (p parser) measure(cases []damage.Case) string {
	var ratios []float64
	found := 0
	for _, c := range cases {
		lines, clean := p.time(c.Clean)
		if lines != nil {
			continue
		}
		lines, damaged := p.time(c.Text)
		if c.Found(lines) {
			found++
		}
		ratios = append(ratios, float64(damaged)/float64(clean))
	}
	n := len(ratios)
	if n == 0 {
		return "0 | | |"
	}
	slices.Sort(ratios)
	return fmt.Sprintf("%d | %.1f%% | %.1f | %.1f", n, 100*float64(found)/float64(n), ratios[n/2], ratios[n*9/10])
}

func (p parser) time(text string) (lines []int, least time.Duration) {
	var times [rounds]time.Duration
	for i := range times {
		start := time.Now()
		lines = p.errors(text)
		times[i] = time.Since(start)
	}
	return lines, slices.Min(times[:])
}
