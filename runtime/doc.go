// Package runtime runs the parsers that glrgen generates.
//
// A generated package holds the tables and wraps this package with typed trees and values, so most
// programs use it only for [Option]s, errors and the parts of a [Result]:
//
//	res, err := home.Parse("um turn the uh kitchen lights off", runtime.MaxGap(3))
//
// The error is nil only if there is a parse and it is good. A parse that is not good comes back
// together with a [*DoubtError], so a caller who checks only the error never acts on a guess. With
// no parse the result is nil, and the error is a [*SyntaxError], a [*LimitError], an
// [*EncodingError] or that of the context.
//
// Offsets count bytes of the original input. Nothing here recurses on the depth of the input.
//
// # Costs and ties
//
// Only skips, substitutions and insertions are edits, which count against the tolerance and [MaxCost].
// Among parses of equal cost every machine picks the same winner, by these tests in turn:
//
//  1. It loses less. An inserted literal counts 0, a skipped token 2, and any other insertion 3.
//  2. Its skips are earlier, since a speaker's later words correct the earlier ones.
//  3. It uses fewer rules by which a phrase can derive itself.
//  4. From the root down and from left to right, it has the alternative written first, and then the
//     longer child. Where phrases differ in features, the order in which the parser found them can take
//     the place of this test.
//
// [Result.Optimal] can be false under [Beam] or [MaxGap], when the search ran out of steps, and when a
// long input was mended a piece at a time. If the second search of [MinMargin] runs out of steps, the
// parse is doubtful.
//
// # Edits
//
// A typo is a letter added, dropped or changed, or two letters swapped. [Typos] reads an unknown word
// that has no digit as a literal, and never as a name in a list. A misspelt word to keep is kept too, so
// "nevr" is not skipped.
//
// A [Correction] is skipped together with up to ten words before it, or with all of them, at 0.02 a word.
// It never takes back a word to keep.
//
// What the strategy [Edit] inserts is null, and a parse with such a hole in its value is not good. The
// constants after -> are null too, if an item with no label was inserted in their alternative. A whole
// phrase is inserted at the cost of its shortest sentence.
//
// # Lists and wildcards
//
// A wildcard gives its text as it was written, less the punctuation at its edges. It holds on to %, # and
// @, and to a bracket that pairs with one inside. Each of its tokens costs what the wildcard declares, or
// that token's skip cost if that is less. A wildcard holds nothing but fillers only when skipping them
// would cost more, or would leave no parse.
//
// A name that both a list and a wildcard match goes to the list, unless the wildcard is free too. Fillers
// may stand inside a listed name. The size of a list does not slow a parse.
//
// # Searching a long text
//
// Under [Islands], what lies around the island counts as skipped, so such a grammar needs a high
// tolerance. An island is not good if a word to keep lies outside it, or a correction after it.
//
// [Parser.Find] looks for those only nearby: in the sentence so far, and in three words on each side, not
// counting fillers. A sentence ends at !, ?, a blank line or a full stop, though not that of "Mrs.".
// Failing those, it ends 40 words after its line.
//
// # Recogniser output
//
// "turn it off" must not stand in for a likelier "don't turn it off". So a parse by [Parser.ParseNBest] is
// not good if it lacks a word to keep, or a correction, that a likelier hypothesis has. The exception is
// when a hypothesis at least that likely has a good parse with the same value. Without a model, a
// hypothesis is also doubted if it lags by more than the cost of skipping every word of the likeliest.
//
// Where the lattice of [Parser.ParseLattice] branches, repeats are not cheap and a correction cannot be
// skipped.
//
// # Atomic rules
//
// Under every strategy, and in [Parser.Find], a parse has the doubt [BrokenPhrase] if it has done any of
// these to a phrase of an atomic rule:
//
//   - It skipped or inserted a word inside the phrase, other than a filler or a declared repeat, as in
//     "twenty or five".
//   - It passed over the end of a sentence, or a mark between two numerals, as in "8-10 pm". The marks of
//     "2027-03-05" and "May 5, 2027" do not count.
//   - It left out words beside the phrase that would make a longer one, as in "minus five" but not "a five".
//   - It skipped, within four words, a numeral or a word that can both begin and end such a phrase, as in
//     "32 december" or "five or six".
//   - It passed over a mark such as < or ± that touches the first numeral.
//   - It passed over a dash that could be the sign, as in "- 5". This holds for any token that can be
//     negative, in an atomic rule or not.
//
// A range such as 0..100 needs no atomic rule for the last two, and is also broken if letters that touch
// it were left out, as in "50k".
//
// Around a match of Find, only the next word counts as skipped, and a comma or a stop ends the search. So
// "5, 10 and 15" is three good matches.
package runtime
