package lower

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/internal/table"
)

// An enumerator finds every tree by brute force, in a grammar with no empty rule and no cycle.
// A tree is its tokens, with brackets around each named node that holds more than one.
type enumerator struct {
	*table.Grammar
	tokens []string
	memo   map[[3]int][]string
}

func allTrees(g *table.Grammar, tokens []string) []string {
	return enumerator{g, tokens, map[[3]int][]string{}}.symbol(g.Start(), 0, len(tokens))
}

func (e enumerator) symbol(s table.Symbol, from, to int) []string {
	if e.IsTerminal(s) {
		if to == from+1 && e.tokens[from] == e.Symbols[s].Name {
			return e.tokens[from:to]
		}
		return nil
	}
	trees, ok := e.memo[[3]int{int(s), from, to}]
	for _, p := range e.Rules {
		if ok || p.LHS != s {
			continue
		}
		for _, tree := range e.sequence(p.RHS, from, to) {
			if len(p.RHS) > 1 && e.Symbols[s].Kind == table.Named {
				tree = "[" + tree + "]"
			}
			trees = append(trees, tree)
		}
	}
	e.memo[[3]int{int(s), from, to}] = trees
	return trees
}

func (e enumerator) sequence(rhs []table.Slot, from, to int) (trees []string) {
	if len(rhs) == 1 {
		return e.symbol(rhs[0].Symbol, from, to)
	}
	for middle := from + 1; middle < to; middle++ {
		for _, head := range e.symbol(rhs[0].Symbol, from, middle) {
			for _, tail := range e.sequence(rhs[1:], middle, to) {
				trees = append(trees, head+" "+tail)
			}
		}
	}
	return trees
}

type fixity int

const (
	infix fixity = iota
	prefix
	postfix
)

type testOperator struct {
	name string
	fixity
	level
}

// A climber parses by precedence climbing, and decides as yacc does between shifting and reducing.
type climber struct {
	operators map[string]testOperator
	tokens    []string
	refused   bool
}

func (c *climber) next() string {
	token := c.tokens[0]
	c.tokens = c.tokens[1:]
	return token
}

// operand reads what an operator of the given level takes on its right.
func (c *climber) operand(of level) string {
	tree := c.next()
	if op, ok := c.operators[tree]; ok {
		tree = "[" + op.name + " " + c.operand(op.level) + "]"
	}
	for len(c.tokens) > 0 {
		op := c.operators[c.tokens[0]]
		c.refused = c.refused || op.level == of && of.associativity == nonassoc
		if op.rank < of.rank || op.level == of && of.associativity == left {
			break
		}
		tree += " " + c.next()
		if op.fixity == infix {
			tree += " " + c.operand(op.level)
		}
		tree = "[" + tree + "]"
	}
	return tree
}

func randomOperators(r *rand.Rand) (operators []testOperator, declarations string) {
	for n := range 1 + rank(r.IntN(5)) {
		at := level{n + 1, associativity(r.IntN(3))}
		declarations += [...]string{left: "left", right: "right", nonassoc: "nonassoc"}[at.associativity]
		for range 1 + r.IntN(2) {
			op := testOperator{fmt.Sprint("o", len(operators)), fixity(r.IntN(4) % 3), at}
			operators, declarations = append(operators, op), declarations+fmt.Sprintf(" %q", op.name)
		}
		declarations += "; "
	}
	return operators, declarations
}

// operatorRules writes each operation in the rule E, or in a rule of its own.
func operatorRules(operators []testOperator, indirect bool) string {
	main, others := `E = "n"`, ""
	for _, op := range operators {
		body := fmt.Sprintf([...]string{infix: "E %q E", prefix: "%q E", postfix: "E %q"}[op.fixity], op.name)
		if indirect {
			body, others = "R"+op.name, others+"R"+op.name+" = "+body+"; "
		}
		main += " | " + body
	}
	return main + "; " + others
}

func randomSentence(r *rand.Rand, operators []testOperator) []string {
	tokens := []string{"n"}
	for range r.IntN(6) {
		switch op := operators[r.IntN(len(operators))]; op.fixity {
		case infix:
			tokens = append(tokens, op.name, "n")
		case postfix:
			tokens = append(tokens, op.name)
		case prefix:
			at := len(tokens) - 1
			for tokens[at] != "n" {
				at--
			}
			tokens = slices.Insert(tokens, at, op.name)
		}
	}
	return tokens
}

func TestPrecedenceAgreesWithClimbing(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		operators, text := randomOperators(r)
		text += operatorRules(operators, seed%4 == 0)
		g, byName := mustCompile(t, text), map[string]testOperator{}
		for _, op := range operators {
			byName[op.name] = op
		}
		for range 20 {
			tokens := randomSentence(r, operators)
			c := climber{operators: byName, tokens: tokens}
			want := []string{c.operand(level{})}
			if c.refused {
				want = nil
			}
			if got := allTrees(g, tokens); !slices.Equal(got, want) {
				t.Fatalf("%s\n%v: got %q, want %q", text, tokens, got, want)
			}
		}
	}
}

const (
	calculator = `left "+" "-"; left "*" "/"; right neg; right "^";
		E = l:E op:("+" | "-") r:E | E ("*" | "/") E | E "^" E | "-" E [prec neg] | "(" E ")" | "n";`
	logic = `left "or"; right "not"; nonassoc "<"; left "+"; left "*"; left "!";
		E = E "or" E | "not" E | E "<" E | E "+" E | E "*" E | E "!" | "(" E ")" | "n";`
)

func TestPrecedence(t *testing.T) {
	for _, c := range []struct{ grammar, want string }{
		{calculator, "[[n ^ [- n]] * n]"},
		{calculator, "[[n * [- n]] + n]"},
		{calculator, "[- [n ^ [n ^ n]]]"},
		{calculator, "[[n - n] - [[( [n + n] )] / n]]"},
		{logic, "[[n * [not [n + n]]] or n]"},
		{`left "+"; left "*"; E = E Add E | E "*" E | "n"; Add = "+";`, "[[n + [n * n]] + n]"},
		{`left "+" "-"; left "*"; E = E ("+" E | "-" E) | E "*" E | "n";`, "[[n - [n * n]] + n]"},
		{`left "+"; left neg; E = E "+" E | ("-" E | "!" E) [prec neg] | "n";`, "[[- n] + n]"},
		{`right "?" ":"; left "+"; E = E "?" E ":" E | E "+" E | "n";`, "[n ? [n ? n : n] : [n ? n : [n + n]]]"},
		{`left "+"; left app; E = E "+" E | E E [prec app] | "n";`, "[[[n n] n] + [n n]]"},
		{`mode text; left add; token add = /[+]/; E = E add E | "n";`, "[[n add n] add n]"},
	} {
		tokens := strings.Fields(strings.NewReplacer("[", "", "]", "").Replace(c.want))
		if got := allTrees(mustCompile(t, c.grammar), tokens); !slices.Equal(got, []string{c.want}) {
			t.Errorf("%s\ngot %q, want %q", c.grammar, got, c.want)
		}
	}
}

func TestPrecedenceLeavesNoConflict(t *testing.T) {
	for _, text := range []string{calculator, logic} {
		g := mustCompile(t, text)
		var finished []table.Symbol // by item: the symbol that it completes, or End
		for _, p := range g.Rules {
			finished = append(append(finished, make([]table.Symbol, len(p.RHS))...), p.LHS)
		}
		for _, state := range g.States {
			actions := map[table.Symbol]int{}
			for _, shift := range slices.Concat(g.Rows[state.Own], g.Rows[state.Shared]) {
				actions[shift.Symbol] = 1
			}
			for _, item := range state.Kernel {
				if finished[item] == table.End {
					continue
				}
				for _, next := range g.Sets[g.Symbols[finished[item]].Follow] {
					actions[next]++
					if actions[next] > 1 {
						t.Fatalf("a conflict on %s in\n%s", g.Symbols[next].Name, dump(g))
					}
				}
			}
		}
	}
}
