// Package train learns a model from texts paired with their right values. The result does not depend
// on the number of cores.
//
// # The ranking
//
// Nobody annotates trees: the derivation that gives the right value, or the nearest, is found in the
// forest (oracle.go). If the grammar cannot put an atom where the record has it, a parse may put it
// elsewhere at no loss, so that a wrong label does not teach the model to skip it.
//
// From those derivations it counts the four parts of Lavie's account of GLR* on spontaneous speech
// (count.go, confusions.go). Sparse weights on cues are learned for text (text.go) by a perceptron
// (learner.go), and then for a recogniser's hypotheses (nbest.go, ranker.go), where the target of a record
// with no value is the fewest word errors. So that the model meets new names as often as a user will,
// each record is trained without the names of its own fifth of the corpus (gazetteer.go), and some
// are copied with made-up names (augment.go).
//
// The weights that combine the parts are then tuned one at a time on held-out records. One changes only
// if the errors fall by more than their standard deviation. The tolerance is set likewise (tune.go).
//
// # Intents and open slots
//
// A grammar whose intents are repetitions of slots gets a shortlist (slots.go, and see model.Intents). Training
// then counts no actions or saliency, learns no repair, and ends by learning from the records that it
// held out. If every intent is of that form, the weights for text are learned by likelihood (likelihood.go).
//
// # Confidence
//
// A confidence is the product of two logistic regressions (confidence.go), on the signals of table.Signal.
//
//   - "related" is the chance that a text is a request like those of the corpus. It is fitted on the
//     corpus, against its records with no value, Options.Unrelated, and made-up inputs (others.go). Only
//     words of the corpus have weights (wording.go), so other talk is known by being unlike it.
//   - "said" is the chance that a recogniser heard a request, and not noise. It starts from "related",
//     and stays so unless twenty held-out lists have no value.
//   - "text" and "list" are the chances that the value is then right. They are fitted on records that
//     the ranker never saw, for which a small corpus is trained on three more times (trial.go).
package train
