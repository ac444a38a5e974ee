// Package jsgf reads the Java Speech Grammar Format. It parses each file, and then links them all:
// imports are copied in, <VOID> is removed, and tags become values.
//
// # The translation
//
//	<turn> = turn <power> ;    turn = "turn" power ;
//	( ), |, *, +               the same
//	[please]                   "please"?
//	/3/ yes | /1/ no           "yes" [cost 0.003] | "no" [cost 0.014]
//	<NULL>                     nothing
//	<VOID>, a weight of zero   whatever needs it is left out
//	public                     a way to start. If there are several, a rule named Start chooses among them.
//
// Weights are divided by their sum within each choice, and then become costs as NLTK's probabilities do.
//
// # Imports
//
// The grammar a.b.c is sought in a/b/c.gram, from the root of the importing grammar's package and then from
// its folder, and failing that in a.b.c.gram or c.gram beside it. Each may also end in .jsgf. The imported
// rules that are used become part of the importing grammar. One whose name is taken is renamed grammar_rule.
//
// # Tags
//
// A rule with at most one tag on each alternative gives that tag. Any other rule with tags gives an object,
// with its own tags under "tag", and those of each rule that it uses under that rule's name.
//
//	<power> = on {ON} | off {OFF};        power = "on" -> "ON" | "off" -> "OFF" ;
//	<turn> = turn <power> [now {NOW}];    turn = "turn" power:power (tag:("now" -> "NOW"))? ;
package jsgf
