// Package modelfile is the text form of a trained model. It names rules by their text and not by
// number, so that a model diffs well and still applies to the rules that an edit leaves.
//
// A model has one fact a line, sorted, with tabs between the fields. A field that holds a tab, or
// begins with a quote, is quoted as in Go. Numbers are costs, in default skips.
//
//	glrgen model	2
//	grammar	5be2c1a07d9f3e44
//	setting	0.3	tolerance
//	word	from
//	head	Origin
//		-0.82	left	from
//	end
//
// # Lines
//
// The first field says what the others are.
//
//	glrgen model  the version: 2, or 1, which has no confidence
//	grammar       a fingerprint of the rules
//	setting       a number; the name of a Setting
//	shortlist     how many wildcard phrases are built beside those of the best parse
//	word          a word of the vocabulary. In cues any other is "< word >" or "< number >",
//	              and "< edge >" lies beyond the input
//	class, name   a word, or a name; what stands for it in cues. "< is artist 3 >" filled that
//	              slot over two thirds of the times that it was seen
//	saliency      a cost; a word
//	boundary      a cost; a cue
//	confusion     a cost; the words heard, "is read as", the words meant
//	state         the items of a state. Each indented line has a cost and an action
//	head          a plain rule, a rule's name, (skip), (fragment), (hypothesis) or (substitution).
//	              Each indented line has a cost and a cue
//	affinity, fitness
//	              the ranking for repair
//	threshold     the least confidence of a good parse
//	signal        a weight in log odds; a table.Estimate; a table.Signal
//	wording       the log odds that an input is related, and that it goes wrong; a word or a pair
//	end           nothing. It shows that the file is whole
//
// # Cues
//
// A cue is a kind and up to three words. A trait may stand for a word: its shape "< like x9 >", its
// affixes "< musi- >" and "< -ing >", a run of its letters "< has ^ala >", or its class.
//
//	always, context      every phrase; a tag
//	first, last, inside  the phrase's first word; its last; each word in it, alone and with the one before
//	left, right          the word or two words next to it
//	left2, right2        the word next but one
//	earlier, across      each of the five words before it; the word before with its first word
//	whole, again         its length, or the name that it is; a slot that is filled once more
//	within               a slot of one intent, as in "< for Play >"
//	heard, pooled        any list of hypotheses, or one with a tag; a word in the list, as far as it is likely
//	says, rank, support  up to three words of a hypothesis; its place in the list; how likely the
//	                     hypotheses are that have a word
//	as                   a substitution: the word heard and the word meant
package modelfile
