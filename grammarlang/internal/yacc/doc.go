// Package yacc reads the grammars of goyacc and bison. It keeps what decides the language and the
// trees: rules, tokens, precedence and the places of mid-rule actions. It passes over all code.
//
// The reader does not recurse, and takes time in proportion to the file.
//
// # The translation
//
// The grammar is in mode spaces: a token is its name, or the character of a character literal.
//
//	%token LE "<=", then LE or "<="        "LE"
//	'+'; a string that is no alias         "+"; that string
//	'\n', ' '                              the words \n and \x20, with a warning
//	'a' beside a token named a             the word 'a', with a warning
//	%left, %right, %nonassoc, %precedence  left, right, nonassoc, precedence
//	%prec NEG                              [prec NEG]
//	%start, %empty                         start, an empty alternative
//	an action in the middle of a rule      (), an empty rule that has no node
//	an alternative that uses error         dropped, with a warning
//	a token numbered 0, or YYEOF           an ordinary token, with a warning
//
// Other actions, %union, %type, %code, %define, tags and named references are passed over. %glr-parser and
// %define lr.type get a warning, because conflicts are settled in the LALR(1) automaton all the same. The
// limits on files and states are those of .glr.
//
// # Conflicts
//
// The grammar declares "conflicts yacc", so each state has one action for each token, and an input has one
// tree at most.
//
//   - If a shift and a reduction both have levels, the higher level wins, and then the associativity. A rule
//     has the level of its [prec ...], or else of its last token.
//   - In any other conflict with a reduction, the shift wins.
//   - Of two reductions, the alternative that is written first wins. A rule may be continued further down
//     the file, to keep that order.
//
// The token that settles a conflict is the next one kept, so skipping, insertion, counts and next-best parses
// all keep to yacc's trees. Only the strategy phrases ignores the declaration, since its chart has no automaton.
//
// To compare trees, refusals and counts with bison's on random grammars, run:
//
//	go test ./golden/yacc -grammars 500
package yacc
