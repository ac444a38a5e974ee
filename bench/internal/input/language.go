package input

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Language is an LALR(1) grammar shaped like those of SQL: many kinds of statement, each with its
// own optional clauses, one ambiguous rule of expressions, and keywords that can be names.
type Language struct {
	Tokens []string
	Levels string // lines of %left
	Rules  []Production

	byName map[string][]Production
}

// A Production is one rule.
type Production struct {
	Name  string
	Items []string
}

const (
	statementKinds = 280
	clausesEach    = 3
	nameKeywords   = 50 // with many more, goyacc runs out of room for its table
	operatorLevels = 12
)

// NewLanguage returns a grammar of about 3,400 rules.
func NewLanguage() *Language {
	r := seeded(1)
	l := &Language{Tokens: strings.Fields("ID NUM SEMI COMMA OPEN CLOSE"), byName: map[string][]Production{}}
	token := func(kind string, n int) string {
		l.Tokens = append(l.Tokens, fmt.Sprint(kind, n))
		return l.Tokens[len(l.Tokens)-1]
	}
	l.add("script", "statement SEMI", "script statement SEMI")
	l.add("expr", "NUM", "name", "name OPEN list CLOSE", "OPEN expr CLOSE")
	l.add("list", "expr", "list COMMA expr")
	l.add("name", "ID", "keyword")
	for i := range operatorLevels {
		operator := token("OP", i)
		l.Levels += "%left " + operator + "\n"
		l.add("expr", "expr "+operator+" expr")
	}
	for i := range nameKeywords {
		l.add("keyword", token("WORD", i))
	}
	var openers []string
	for i := range 20 * clausesEach {
		openers = append(openers, token("WITH", i))
	}
	for i := range statementKinds {
		body := token("DO", i) + " name"
		for j := range clausesEach {
			clause, opener := fmt.Sprintf("clause%d_%d", i, j), openers[clausesEach*r.IntN(20)+j]
			l.add(clause, "", opener+" "+pick(r, "expr", "name", "list"), opener+" COMMA "+pick(r, "NUM", "name"))
			body += " " + clause
		}
		l.add("statement", fmt.Sprint("statement", i))
		l.add(fmt.Sprint("statement", i), body, strings.Replace(body, " name", " OPEN list CLOSE", 1))
	}
	return l
}

func (l *Language) add(name string, alternatives ...string) {
	for _, alt := range alternatives {
		p := Production{name, strings.Fields(alt)}
		l.Rules = append(l.Rules, p)
		l.byName[name] = append(l.byName[name], p)
	}
}

// Yacc returns the grammar's declarations and rules. Each rule has the action that is given for it.
func (l *Language) Yacc(action func(Production) string) string {
	var b strings.Builder
	b.WriteString("%token " + strings.Join(l.Tokens, " ") + "\n" + l.Levels + "%%\n")
	for _, p := range l.Rules {
		fmt.Fprintf(&b, "%s: %s %s ;\n", p.Name, strings.Join(p.Items, " "), action(p))
	}
	return b.String()
}

// Script returns some statements, and the number of tokens and phrases in their tree.
func (l *Language) Script(statements int) (text string, nodes int) {
	var b strings.Builder
	r := seeded(2)
	for range statements {
		nodes += l.derive(&b, r, "statement", 0) + 2
		b.WriteString("SEMI\n")
	}
	return b.String(), nodes
}

func (l *Language) derive(b *strings.Builder, r *rand.Rand, name string, depth int) (nodes int) {
	const deepest, simpleRules = 6, 2
	rules := l.byName[name]
	switch {
	case rules == nil:
		b.WriteString(name + " ")
		return 1
	case depth > deepest:
		rules = rules[:1]
	case name == "expr" && r.IntN(3) > 0:
		rules = rules[:simpleRules]
	}
	for _, item := range pick(r, rules...).Items {
		nodes += l.derive(b, r, item, depth+1)
	}
	return nodes + 1
}
