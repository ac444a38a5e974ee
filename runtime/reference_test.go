package runtime_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
)

// This file is a brute-force parser that shares nothing with the real one.

// A cfg is a small grammar. Symbols are letters: capitals are rules, and A is the start.
type cfg []production

type production struct {
	lhs  byte
	rhs  string
	cost int // in thousandths
}

const terminals, nonterminals = "abc", "ABCD"

func isRule(x byte) bool { return x < 'a' }

// randomCFG often has empty rules, cycles and hidden left recursion.
func randomCFG(rng *rand.Rand) cfg {
	var g cfg
	rules := nonterminals[:1+rng.IntN(len(nonterminals))]
	symbols := rules + terminals + terminals[:rng.IntN(len(terminals))]
	for _, lhs := range []byte(rules) {
		for range 1 + rng.IntN(3) {
			rhs := make([]byte, []int{0, 1, 1, 2, 2, 2, 3, 3, 4}[rng.IntN(9)])
			for i := range rhs {
				rhs[i] = symbols[rng.IntN(len(symbols))]
			}
			if p := (production{lhs: lhs, rhs: string(rhs)}); !slices.Contains(g, p) {
				g = append(g, p)
			}
		}
	}
	return g
}

func (g cfg) String() string {
	var b strings.Builder
	b.WriteString("start A ;\n")
	for _, lhs := range []byte(nonterminals) {
		var alts []string
		for _, p := range g {
			if p.lhs != lhs {
				continue
			}
			alt := ""
			for _, x := range []byte(p.rhs) {
				if isRule(x) {
					alt += string(x) + " "
				} else {
					alt += `"` + string(x) + `" `
				}
			}
			if p.cost > 0 {
				alt += fmt.Sprintf("[cost %v] ", float64(p.cost)/1000)
			}
			alts = append(alts, alt)
		}
		if alts != nil {
			fmt.Fprintf(&b, "%c = %s;\n", lhs, strings.Join(alts, "| "))
		}
	}
	return b.String()
}

// sample returns a sentence, or false if it grew too long.
func (g cfg) sample(rng *rand.Rand, limit int) (string, bool) {
	s := "A"
	for range 8 * limit {
		at := strings.IndexAny(s, nonterminals)
		if at < 0 {
			return s, len(s) <= limit
		}
		var choices []string
		for _, p := range g {
			if p.lhs == s[at] {
				choices = append(choices, p.rhs)
			}
		}
		s = s[:at] + choices[rng.IntN(len(choices))] + s[at+1:]
	}
	return "", false
}

const infinite = math.MaxInt / 4

type span struct {
	symbol   byte
	from, to int
}

// A chart has the least rule cost of each span of one sentence. A capital in the sentence is a
// phrase that was inserted whole.
type chart struct {
	g        cfg
	sentence string
	costs    map[span]int
}

func (g cfg) chart(sentence string) *chart {
	c := &chart{g, sentence, map[span]int{}}
	for i := range len(sentence) {
		c.costs[span{sentence[i], i, i + 1}] = 0
	}
	for length := 0; length <= len(sentence); length++ {
		for from := 0; from+length <= len(sentence); from++ {
			for c.improve(from, from+length) {
			}
		}
	}
	return c
}

func (c *chart) improve(from, to int) (changed bool) {
	for _, p := range c.g {
		for _, children := range c.splits(p.rhs, from, to) {
			cost := p.cost
			for _, child := range children {
				cost += c.costs[child]
			}
			if s := (span{p.lhs, from, to}); cost < c.cost(s) {
				c.costs[s], changed = cost, true
			}
		}
	}
	return changed
}

func (c *chart) cost(s span) int {
	if cost, ok := c.costs[s]; ok {
		return cost
	}
	return infinite
}

func (c *chart) whole() span { return span{'A', 0, len(c.sentence)} }

// splits returns every way for the symbols to cover a stretch.
func (c *chart) splits(symbols string, from, to int) (all [][]span) {
	if symbols == "" {
		if from == to {
			return [][]span{nil}
		}
		return nil
	}
	for middle := from; middle <= to; middle++ {
		if first := (span{symbols[0], from, middle}); c.cost(first) < infinite {
			for _, rest := range c.splits(symbols[1:], middle, to) {
				all = append(all, append([]span{first}, rest...))
			}
		}
	}
	return all
}

// count returns the number of trees, or nil if a span can lie within itself.
func (c *chart) count(s span, known map[span]*big.Int) *big.Int {
	if n, ok := known[s]; ok {
		return n
	}
	if !isRule(s.symbol) {
		return big.NewInt(1)
	}
	known[s] = nil
	sum := new(big.Int)
	for _, p := range c.g {
		if p.lhs != s.symbol {
			continue
		}
		for _, children := range c.splits(p.rhs, s.from, s.to) {
			product := big.NewInt(1)
			for _, child := range children {
				n := c.count(child, known)
				if n == nil {
					return nil
				}
				product.Mul(product, n)
			}
			sum.Add(sum, product)
		}
	}
	known[s] = sum
	return sum
}

// trees lists the trees of s in the documented order: the rule written first, then for each child
// in turn the longest, then its own order. There must be finitely many.
func (c *chart) trees(s span) (all []string) {
	if !isRule(s.symbol) {
		return []string{string(s.symbol)}
	}
	var tails func(symbols string, from int) []string
	tails = func(symbols string, from int) (list []string) {
		if symbols == "" {
			return []string{")"}
		}
		for middle := s.to; middle >= from; middle-- {
			first := span{symbols[0], from, middle}
			if c.cost(first) == infinite || len(c.splits(symbols[1:], middle, s.to)) == 0 {
				continue
			}
			for _, head := range c.trees(first) {
				for _, tail := range tails(symbols[1:], middle) {
					list = append(list, " "+head+tail)
				}
			}
		}
		return list
	}
	for _, p := range c.g {
		if p.lhs == s.symbol && len(c.splits(p.rhs, s.from, s.to)) > 0 {
			for _, tail := range tails(p.rhs, s.from) {
				all = append(all, "("+string(s.symbol)+tail)
			}
		}
	}
	return all
}

// shortest returns the length of the shortest sentence of each symbol that has one.
func (g cfg) shortest() map[byte]int {
	lengths := map[byte]int{'a': 1, 'b': 1, 'c': 1}
	for range len(nonterminals) {
		for _, p := range g {
			sum := 0
			for _, x := range []byte(p.rhs) {
				if n, ok := lengths[x]; ok {
					sum += n
				} else {
					sum += infinite / 8
				}
			}
			if old, ok := lengths[p.lhs]; sum < infinite/8 && (!ok || sum < old) {
				lengths[p.lhs] = sum
			}
		}
	}
	return lengths
}
