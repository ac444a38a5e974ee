package input

import (
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
)

// A Sentence is words with spaces between them.
type Sentence struct {
	Text   string
	Trees  *big.Int // nil if not known
	Strays int      // how many of its words were put in as noise
}

// ReadSentences reads lines of the form "TREES : words".
func ReadSentences(path string) ([]Sentence, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var sentences []Sentence
	for line := range strings.Lines(string(data)) {
		count, text, _ := strings.Cut(line, ": ")
		trees, ok := new(big.Int).SetString(strings.TrimSpace(count), 10)
		if !ok {
			return nil, fmt.Errorf("%s:%d: expected TREES : words", path, len(sentences)+1)
		}
		sentences = append(sentences, Sentence{Text: strings.TrimSpace(text), Trees: trees})
	}
	return sentences, nil
}

// Sum returns n + n + ... with its number of trees under E = E "+" E | "n", a Catalan number.
func Sum(operands int) Sentence {
	n := int64(operands - 1)
	trees := new(big.Int).Binomial(2*n, n)
	return Sentence{Text: "n" + strings.Repeat(" + n", operands-1), Trees: trees.Div(trees, big.NewInt(n+1))}
}

// PaperWords is the vocabulary of the paper's grammar.
var PaperWords = []string{"det", "n", "v", "p"}

// PaperSentences returns n sentences of the paper's grammar, of 10 to 30 words.
func PaperSentences(n int) []Sentence {
	r := seeded(1)
	phrase := func(length int) []string {
		var words []string
		for {
			words = append(words, pick(r, []string{"n"}, []string{"det", "n"})...)
			if len(words) >= length {
				return words
			}
			words = append(words, "p")
		}
	}
	var sentences []Sentence
	for len(sentences) < n {
		words := slices.Concat(phrase(r.IntN(10)), []string{"v"}, phrase(r.IntN(25)))
		if 10 <= len(words) && len(words) <= 30 {
			sentences = append(sentences, Sentence{Text: strings.Join(words, " ")})
		}
	}
	return sentences
}

// WithStrays puts 1 to 3 words into each sentence: in turn a filler that is not in the vocabulary,
// and a word that is.
func WithStrays(sentences []Sentence, vocabulary []string) []Sentence {
	fillers := slices.DeleteFunc([]string{"um", "uh", "erm", "hmm"}, func(w string) bool { return slices.Contains(vocabulary, w) })
	r, kinds, turn := seeded(2), [2][]string{fillers, vocabulary}, 0
	noisy := make([]Sentence, len(sentences))
	for i, s := range sentences {
		words, strays := strings.Fields(s.Text), 1+r.IntN(3)
		for range strays {
			words = slices.Insert(words, r.IntN(len(words)+1), pick(r, kinds[turn%2]...))
			turn++
		}
		noisy[i] = Sentence{Text: strings.Join(words, " "), Strays: strays}
	}
	return noisy
}
