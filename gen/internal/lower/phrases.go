package lower

import (
	"fmt"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// A phrase is a table.Ngram as written. It cannot be cut into words until the tokens are known.
type phrase struct {
	role        table.Role
	text, meant grammarlang.Arg
	cost        table.Cost
	file        *grammarlang.File
}

// addPhrases declares a phrase like p for each of texts.
func (a *arguments) addPhrases(texts []grammarlang.Arg, p phrase) {
	if !a.done() {
		return
	}
	for _, p.text = range texts {
		p.file = a.l.file
		a.l.phrases = append(a.l.phrases, p)
	}
}

// addPhrases puts the declared phrases in the grammar, each once.
func (l *lowerer) addPhrases() {
	// What glrgen:spoken lists are defaults, which any other file overrides.
	isDefault := func(p phrase) bool { return p.file.Source.Name == table.LibraryPrefix+"spoken" }
	defaults := slices.DeleteFunc(slices.Clone(l.phrases), func(p phrase) bool { return !isDefault(p) })
	for _, p := range append(slices.DeleteFunc(l.phrases, isDefault), defaults...) {
		out := table.Ngram{Role: p.role, Cost: p.cost, Words: l.phraseWords(p, p.text)}
		if p.role == table.Confusion {
			out.Replacement = l.phraseWords(p, p.meant)
			if out.Replacement == nil {
				continue
			}
		}
		if _, taken := l.claims[subject(out)]; taken && isDefault(p) {
			continue
		}
		if out.Words != nil && l.claim(subject(out), [2]any{p.role, p.cost}, p.text.From, p.file) {
			l.out.Ngrams = append(l.out.Ngrams, out)
		}
	}
}

// subject names what a phrase decides. Two phrases with one subject must agree.
func subject(p table.Ngram) string {
	text := strings.Join(p.Words, " ")
	switch p.Role {
	case table.Correction:
		return fmt.Sprintf("the cost of the correction %q", text)
	case table.Confusion:
		return fmt.Sprintf("the cost of reading %q as %q", text, strings.Join(p.Replacement, " "))
	case table.Hesitation:
		return fmt.Sprintf("the hesitation %q", text)
	case table.Negation:
		return fmt.Sprintf("the negation %q", text)
	case table.Marker:
		return fmt.Sprintf("the marker %q", text)
	case table.Split:
		return fmt.Sprintf("the split at %q", text)
	}
	return fmt.Sprintf("how to skip %q", text)
}

// phraseWords cuts one text of p. It returns nil if that leaves p with no effect.
func (l *lowerer) phraseWords(p phrase, text grammarlang.Arg) []string {
	var warning string
	switch words := l.split(text.Text); {
	case len(words) == 0:
		l.ds.Errorf(text.From, "this text holds no token; remove it")
	case p.role != table.Split:
		words = slices.DeleteFunc(words, l.isFree)
		if len(words) > 0 {
			return words
		}
		warning = "it is punctuation that no rule mentions, which is always free to skip"
	case len(words) > 1:
		l.ds.Errorf(text.From, "split takes single tokens, but %s", l.reading(text.Text))
	case l.fragment.Text == "":
		warning = "split keeps fragments apart, and there are none; name their rule, as in: fragment Unit ;"
	default:
		return words
	}
	if warning != "" && p.file == l.mainFile() {
		l.ds.Warnf(text.From, "%q has no effect here: %s", text.Text, warning)
	}
	return nil
}
