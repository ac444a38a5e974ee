// Package grammarlang reads grammars into a syntax tree and prints that tree as .glr.
//
// [Load] reads a file and all that it includes; [Parse] reads one file from memory. Both report
// every syntax error at once, and return what they could read beside the errors. They check syntax
// only: whether names are defined and what directives mean is left to the generator.
// [Print] gives the canonical layout.
//
// The file's extension chooses the format. docs/grammar.md describes .glr; the other formats are
// translated to the same tree as follows.
//
// # NLTK (.cfg, .pcfg)
//
// The productions of each nonterminal become one rule, after "mode spaces" and a "start" directive.
// A probability p becomes the cost -ln(p)/100, rounded to 0.001 and at most 1. The scale keeps
// skipping a token, which costs 1, dearer than ordinary choices between rules.
//
// # JSGF (.gram, .jsgf)
//
// Every public rule is a way to start; if there are several, a rule named Start chooses among them.
// Weights are divided by their sum within each choice, and then become costs as probabilities do.
// Whatever needs <VOID>, or has a weight of zero, is left out.
//
// The grammar a.b.c is sought in a/b/c.gram, from the root of the importing grammar's package and
// then from its folder, and failing that in a.b.c.gram or c.gram beside it; each may also end in
// .jsgf. The imported rules that are used become part of the importing [File]. One whose name is
// taken is renamed grammar_rule.
//
// Tags become values. If no alternative of a rule can give more than one tag, and none gives it
// from inside a group or another rule, the tag is the value of its alternative. Any other rule with
// tags gives an object, which has its own tags under "tag" and each rule with tags under its name:
//
//	<power> = on {ON} | off {OFF};        power = "on" -> "ON" | "off" -> "OFF" ;
//	<turn> = turn <power> [now {NOW}];    turn  = "turn" power:power (tag:("now" -> "NOW"))? ;
//
// # Encodings
//
// Any file may be in UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends.
// An NLTK file that is not valid UTF-8 is read as Latin-1, as NLTK reads it, and a JSGF file in the
// encoding that its header names. Positions refer to the decoded [Source].
//
// # Limits
//
// A file holds at most 64 MB, brackets nest at most 200 deep, and a sum or product has at most 1,000
// operands, so code that walks the tree may recurse.
package grammarlang
