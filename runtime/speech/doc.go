// Package speech finds false starts and lost slots, for grammars that declare `false_starts ;` or
// `guard_slots ;`, as glrgen:spoken does. Their generated code links it; other programs pay nothing for it.
//
// # Speech repairs
//
// The words before a break are taken back if those after it take their place. They are then skipped, and
// are never part of the value. There are five kinds of repair:
//
//	from charlotte um charlotte to reno   a repeat, perhaps with one or two words more
//	shut the lig- lights off              a cut word that the next completes, with or without its hyphen
//	from phoenix no from charlotte        a marker between like phrases
//	from phoenix uh from charlotte        a hesitation between like phrases
//	dim the uh turn off the lights        a restart, in which no slot is lost
//
// Two phrases are like each other if either would fill the same slots in that place. With no sign of a
// break, they are a list. A whole sentence and a hesitation are no sign of a restart: "dim the lights uh
// turn off the lamp" may be two commands, and is refused.
//
// After a marker, a name or a number is taken back whole, so "seven thirty no wait eleven" is 11:00.
// A word to keep is taken back only if it is said again, or a like phrase replaces it.
//
// A marker that is also a filler or a word to keep counts as a marker only before a like phrase or a
// restart, so "with no breakfast" keeps its "no". A marker that is nothing else is never passed over.
// Inside a longer phrase to keep, as in "tea instead of coffee", a word is not a marker.
//
// Any words can follow any others in a wildcard. So there a repair must go back to a word that was said
// before, as in "buy two eggs no wait two apples", or must replace the wildcard's only word. A marker that
// replaces nothing stays in the wildcard's text.
//
// Completion reads repairs too: after "turn on no off" comes what can follow "turn off".
//
// # Doubts
//
// The doubt is [runtime.Abandoned] if a marker such as "never mind" ends the input. It is
// [runtime.UnclearRepair] in these cases:
//
//   - Two readings are plausible and give different values, as in "the kitchen and the hall no the porch".
//   - Nothing takes the place of what came before the marker, as in "for table five no wait with milk".
//   - The grammar can read "milk uh eggs" as a list as well as a repair, and has no trained model.
//   - The readings would be too many. Each is a parse of its own, so a sentence with a marker takes some
//     tens of times as long as a fluent one.
//
// # The lost slot
//
// Under guard_slots, the parser asks of each skipped word that no declaration makes cheap: had it been some
// word of the grammar, could the value differ? If so, the doubt is [runtime.LostSlot]. A skipped word that
// has no use but in a slot is lost too, wherever it stands. So is one that a hyphen or a possessive binds to a
// slot's word, as in "non-kitchen". Any other unknown word where no slot could stand is only a skip.
// So "the guest bedroom lights" is good, unless the grammar has some other word before "bedroom".
//
// Find asks the same of the words skipped in a match, and of up to four on each side in the same sentence.
//
// # Limits
//
// Repairs are looked for in text, in N-best lists and by ParseTokens, up to 4 KB. They are not looked for
// under the strategies strict and islands, in Find, or in a lattice that branches. There a marker is a word
// to keep.
package speech
