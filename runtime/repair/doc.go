// Package repair carries out the strategy [runtime.Repair], and asks the questions that choose among
// its hypotheses. Generated code links it if the grammar says `strategy repair`; other programs pay
// nothing for it.
//
// # How it works
//
//  1. It tries skipping first. That parse stands unless it has too many edits, or repair can fill empty
//     slots with what it skipped. Under a model, a good parse always stands. With a beam of 0 the first
//     parse is strict, as in the paper.
//  2. It cuts the input into chunks. A chunk is a stretch that gives a frame, or some slots of one. max_gap
//     allows that many skips in a row inside a chunk.
//  3. It joins the chunks. "put" places one in a slot of another, and "merge" unites two frames of one kind
//     that do not disagree. Each way of joining them is a candidate. With up to four chunks it tries them
//     all, and with more it runs a genetic search from a fixed seed.
//  4. It ranks the candidates by their fitness, which is size - operations/2 + statistics/4.
//
// The size is the number of texts, numbers and truth values in the result, and operations is the number of
// joins. Statistics is a mean over the joins: 1 for filling an empty slot, 0 for a merge, and -1 for adding
// to a filled slot.
//
// Training replaces that 1 with an affinity: the pointwise mutual information of the slot and the frame in
// it. It also evolves a new formula on up to 400 records, and keeps it if it beats the default by more than
// chance. In the model's file the fields are separated by tabs, and each operator follows its operands:
//
//	affinity  2.125  Request  depart_date  Date
//	fitness   size  operations  2  /  -
//
// # Results
//
// [runtime.Result.Parses] gives the candidates, fittest first. The best costs 0.5 for each join, and the
// others cost more by what they lack in fitness. Words outside the chunks are ordinary skips, so a word to
// keep is never dropped. A candidate is good if its edits are within a tolerance above 0, the chunk that the
// others joined is a sentence by itself, and no other meaning ties with it.
//
// # Limits
//
// Nothing is repaired in a grammar with no frames, in an input of over 2,000 bytes or 32 chunks, or in a
// lattice that branches or names its terminals. Joining stops after 400,000 steps, with the best candidate
// so far. Package internal/ondemand/repair says where this departs from the paper.
package repair
