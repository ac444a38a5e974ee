package modelfile

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/table"
)

var fixedHeads = [table.FirstRuleHead]string{
	table.SkipHead: "(skip)", table.FragmentHead: "(fragment)", table.HypothesisHead: "(hypothesis)", table.SubstituteHead: "(substitution)",
}

// Names spells the rules, states and actions of a grammar in ways that an edit elsewhere does not change.
type Names struct {
	g     *table.Grammar
	rules []string
	items []string
	// Heads and RuleHeads are all the heads that the grammar could have weights for: one for each
	// plain rule, and one for each name, which the rules of that name share.
	Heads     []string
	RuleHeads [][]table.Head
}

// NewNames names the parts of g.
func NewNames(g *table.Grammar) *Names {
	n := &Names{g: g, Heads: slices.Clone(fixedHeads[:]), RuleHeads: make([][]table.Head, len(g.Rules))}
	ids := map[string]table.Head{}
	head := func(name string) table.Head {
		if _, ok := ids[name]; !ok {
			ids[name], n.Heads = table.Head(len(n.Heads)), append(n.Heads, name)
		}
		return ids[name]
	}
	for r, p := range g.Rules {
		words := []string{n.symbol(p.LHS), "="}
		for _, slot := range p.RHS {
			word := n.symbol(slot.Symbol)
			if slot.Label != table.NoLabel {
				word = g.Labels[slot.Label] + ":" + word
			}
			if slot.Pattern != table.NoExpr {
				word += n.expr(slot.Pattern)
			}
			words = append(words, word)
		}
		for dot := range len(p.RHS) + 1 {
			n.items = append(n.items, strings.Join(slices.Insert(slices.Clone(words), 2+dot, "."), " "))
		}
		if p.Value != table.NoExpr && g.Exprs[p.Value].Op != table.OpChild {
			words = append(words, "->", n.expr(p.Value))
		}
		n.rules = append(n.rules, strings.Join(words, " "))
		if r == 0 || p.Chain || n.extendsList(&p) {
			continue
		}
		n.RuleHeads[r] = []table.Head{head(n.rules[r])}
		if g.Symbols[p.LHS].Kind == table.Named || g.Symbols[p.LHS].Kind == table.Wildcard {
			n.RuleHeads[r] = append(n.RuleHeads[r], head(words[0]))
		}
		if p.Fragment {
			n.RuleHeads[r] = append(n.RuleHeads[r], table.FragmentHead)
		}
	}
	return n
}

// Only returns the names without the heads that no rule has in used. Scoring takes time for each head.
func (n *Names) Only(used [][]table.Head) *Names {
	only := *n
	only.Heads = slices.Clone(fixedHeads[:])
	only.RuleHeads = make([][]table.Head, len(n.RuleHeads))
	ids := map[table.Head]table.Head{}
	for head := range table.FirstRuleHead {
		ids[head] = head
	}
	for r, heads := range used {
		for _, head := range heads {
			if _, ok := ids[head]; !ok {
				ids[head] = table.Head(len(only.Heads))
				only.Heads = append(only.Heads, n.Heads[head])
			}
			only.RuleHeads[r] = append(only.RuleHeads[r], ids[head])
		}
	}
	return &only
}

// extendsList reports whether p adds an element to a repetition. What it spans is an accident of
// how repetitions are built, so it gets no weights.
func (n *Names) extendsList(p *table.Production) bool {
	return n.g.Symbols[p.LHS].Kind == table.Spliced && len(p.RHS) > 0 && p.RHS[0].Symbol == p.LHS
}

// symbol names a helper after its rule and the first thing in it, which seldom changes.
func (n *Names) symbol(x table.Symbol) string {
	switch info := &n.g.Symbols[x]; info.Kind {
	case table.Literal:
		return strconv.Quote(info.Name)
	case table.List:
		return "@" + info.Name
	case table.Spliced, table.Group:
		first, _ := slices.BinarySearchFunc(n.g.Rules, x, func(p table.Production, x table.Symbol) int { return int(p.LHS - x) })
		if first == len(n.g.Rules) || len(n.g.Rules[first].RHS) == 0 {
			return info.Name + "()"
		}
		return info.Name + "(" + n.g.Symbols[n.g.Rules[first].RHS[0].Symbol].Name + "...)"
	default:
		return info.Name
	}
}

func (n *Names) expr(id table.Expr) string {
	x := &n.g.Exprs[id]
	args := make([]string, len(x.Args))
	for i, arg := range x.Args {
		args[i] = n.expr(arg)
		if x.Op == table.OpObject {
			args[i] = n.g.Labels[x.Keys[i]] + ": " + args[i]
		}
	}
	switch x.Op {
	case table.OpText:
		return strconv.Quote(x.Text)
	case table.OpNumber:
		return strconv.FormatFloat(x.Number, 'g', -1, 64)
	case table.OpLabel, table.OpLabels:
		return n.g.Labels[x.Label]
	case table.OpVariable:
		return "?" + n.g.Labels[x.Label]
	case table.OpObject:
		return "{" + strings.Join(args, ", ") + "}"
	case table.OpList:
		return "[" + strings.Join(args, ", ") + "]"
	case table.OpTrue, table.OpFalse:
		return strconv.FormatBool(x.Op == table.OpTrue)
	case table.OpNull:
		return "null"
	}
	sign := map[table.Op]string{table.OpAdd: " + ", table.OpSubtract: " - ", table.OpMultiply: " * ", table.OpDivide: " / "}[x.Op]
	return "(" + strings.Join(args, sign) + ")"
}

// State names a state by its items.
func (n *Names) State(s table.State) string {
	var items []string
	for _, item := range n.g.States[s].Kernel {
		items = append(items, n.items[item])
	}
	slices.Sort(items)
	return strings.Join(items, " ; ")
}

// Action names an action within its state.
func (n *Names) Action(a model.Action) string {
	if a.Shift != table.End {
		return "shift " + n.symbol(a.Shift)
	}
	return "reduce " + n.rules[a.Reduce]
}

// Fingerprint sums up the rules of g, in any order, to tell when a model was trained on others.
func Fingerprint(g *table.Grammar) string { return NewNames(g).fingerprint() }

func (n *Names) fingerprint() string {
	sum := sha256.Sum256([]byte(strings.Join(slices.Sorted(slices.Values(n.rules)), "\n")))
	return fmt.Sprintf("%x", sum[:8])
}
