// Package nltk reads NLTK's grammars: plain (.cfg), with probabilities (.pcfg) and with features (.fcfg).
//
// # The translation
//
//	S -> NP VP, S -> 'yes'    S = NP VP | "yes" ;
//	Gap ->                    Gap = ;
//	% start S                 start S ;     The default is the left side of the first production.
//	VP/NP, outside .fcfg      the name `VP/NP`
//	[0.25], in .pcfg          [cost 0.014]
//
// A probability p becomes the cost -ln(p)/100, and at most 1, so that a skip stays dearer than a choice
// between rules. Costs are rounded to 0.001, so parses whose probabilities are within about a tenth may be
// ranked either way. A name with no production gets a warning, and becomes Name = Name, which matches nothing.
//
// # Feature grammars
//
// The features of a left side become the alternative's value, which is {} if there are none. Those of a
// category on the right become its pattern.
//
//	S[T=?t] -> NP VP[T=?t]           S = NP VP{T: ?t} -> { T: ?t } ;
//	[+AUX, -INV]                     {AUX: true, INV: false}
//	[PER=3, NUM=sg, FORM='to be']    {PER: 3, NUM: "sg", FORM: "to be"}
//	[AGR=[NUM=sg]]                   {AGR: {NUM: "sg"}}
//	[SUBJ=NP[+WH]]                   {SUBJ: {_category: "NP", WH: true}}
//	S/NP, VP/?x                      S{slash: {_category: "NP"}}, VP{slash: {_category: ?x}}
//	% start S[-INV]                  start S{INV: false} ;
//
// In NLTK a category with no slash does not unify with one that has. So if any category has a slash, all
// the others get slash: false, the start category too. If the grammar has its own feature named slash or
// _category, ours takes another _ in front. Unlike in Python, True is not 1, and None is the text "None".
//
// A count of trees can be higher than NLTK's, since NLTK merges derivations that give the same tree. In its
// feat0.fcfg, two rules make the same NP of "cars", so "cars disappeared" counts 2 here and 1 there.
// Next-best parses list that tree once.
//
// These get an error: logic, as in SEM=<\x.bark(x)>; concatenation, as in (?a + ?b); tuples, sets and lists;
// reentrance tags, as in B->(1); and a category whose name is missing or is a variable.
package nltk
