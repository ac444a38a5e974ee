package lattice

import (
	"slices"
	"sync"

	"github.com/glrgen/glrgen/internal/input/scan"
	"github.com/glrgen/glrgen/internal/table"
)

// A trie indexes runs of normalised words.
type trie[T any] struct {
	next  map[trieEdge]trieNode
	items [][]T           // by node
	words map[string]bool // of every entry
}

type trieNode int32

type trieEdge struct {
	from trieNode
	word string
}

func (t *trie[T]) add(words []string, item T) {
	if t.next == nil {
		t.words = map[string]bool{}
		t.next = map[trieEdge]trieNode{}
		t.items = make([][]T, 1)
	}
	at := trieNode(0)
	for _, word := range words {
		t.words[word] = true
		to, ok := t.next[trieEdge{at, word}]
		if !ok {
			to = trieNode(len(t.items))
			t.items = append(t.items, nil)
			t.next[trieEdge{at, word}] = to
		}
		at = to
	}
	t.items[at] = append(t.items[at], item)
}

// match calls found for each path of words, from first on, that is in the trie. It recurses only as
// deep as the longest entry.
func (t *trie[T]) match(b *Builder, first WordID, found func(path []WordID, items []T)) {
	if t.next != nil {
		t.follow(b, 0, first, found)
	}
}

func (t *trie[T]) follow(b *Builder, at trieNode, id WordID, found func([]WordID, []T)) {
	at, ok := t.next[trieEdge{at, b.Words[id].Text}]
	if !ok || b.Words[id].Piece != NoPiece || !b.budget.Spend(1) {
		return
	}
	b.trail = append(b.trail, id)
	if len(t.items[at]) > 0 {
		found(b.trail, t.items[at])
	}
	to := b.Words[id].To
	for next := b.wordsFrom[to]; next < b.wordsFrom[to+1]; next++ {
		t.follow(b, at, next, found)
	}
	b.trail = b.trail[:len(b.trail)-1]
}

// A Vocabulary is a grammar's words and n-grams, indexed for building lattices.
type Vocabulary struct {
	grammar   *table.Grammar
	lexicon   *scan.Lexicon
	ngrams    Ngrams
	lists     []listUse
	filters   map[table.Symbol][]*table.Filter
	joins     *joinIndex // or nil
	numbers   speller[*table.NumberWord]
	open      []table.Symbol // the patterns and wildcards that take part in joins
	wildcards []table.Symbol
	edges     []table.Symbol // the wildcards that take no filler
	terminals func() map[string]table.Symbol
}

// NewVocabulary indexes g.
func NewVocabulary(g *table.Grammar, lexicon *scan.Lexicon) *Vocabulary {
	v := &Vocabulary{grammar: g, lexicon: lexicon}
	v.ngrams.add(g.Ngrams)
	for s, info := range g.Symbols[:g.Terminals] {
		switch info.Kind {
		case table.List:
			v.addListTerminal(table.Symbol(s))
		case table.AnyWord, table.UnknownWord:
			v.wildcards = append(v.wildcards, table.Symbol(s))
		}
	}
	v.indexLanguage()
	if len(v.wildcards) > 0 {
		v.edges = trimmedEdges(g)
	}
	v.terminals = sync.OnceValue(func() map[string]table.Symbol {
		names := map[string]table.Symbol{}
		for s, info := range g.Symbols[:g.Terminals] {
			if _, taken := names[info.Name]; s > 0 && (!taken || info.Kind != table.Literal) {
				names[info.Name] = table.Symbol(s)
			}
		}
		return names
	})
	return v
}

// TokensSuffice reports whether every terminal is one token, known by its class.
func (v *Vocabulary) TokensSuffice() bool { return len(v.lists)+len(v.wildcards) == 0 && !v.hasParts() }

func (v *Vocabulary) hasParts() bool { return v.joins != nil || len(v.grammar.Language.Ranges) > 0 }

func (v *Vocabulary) indexLanguage() {
	g := v.grammar
	v.filters = map[table.Symbol][]*table.Filter{}
	for i, f := range g.Language.Filters {
		v.filters[f.Symbol] = append(v.filters[f.Symbol], &g.Language.Filters[i])
	}
	v.numbers = newNumberSpeller(g.Language.Numbers)
	v.joins = newJoinIndex(g)
	for t := table.Symbol(0); v.joins != nil && g.IsTerminal(t); t++ {
		kind := g.Symbols[t].Kind
		if kind != table.Literal && kind != table.List && g.Language.RangeOf(t) == nil && (v.joins.left[t] || v.joins.right[t]) {
			v.open = append(v.open, t)
		}
	}
}

// Ngrams returns the grammar's own n-grams.
func (v *Vocabulary) Ngrams() *Ngrams { return &v.ngrams }

// Split cuts text as the input is cut.
func (v *Vocabulary) Split(text string) []string {
	if v.grammar.Mode == table.Text {
		return []string{text}
	}
	var words []string
	scanner := v.lexicon.Scan(text)
	for t := scanner.Next(); t.Class != table.EndClass; t = scanner.Next() {
		if t.Class != scan.Free {
			words = append(words, v.lexicon.Normalise(text[t.Start:t.End]))
		}
	}
	return words
}

// Ngrams is an index of n-grams. The zero value has none.
type Ngrams struct {
	List   []table.Ngram
	trie   trie[*table.Ngram]
	splits map[string]bool
	keeps  []table.Word // the n-grams of one word that are never skipped
	// Long says that some n-gram looks beyond one token, so that a lattice cannot be built a window at a time.
	Long bool
	// Confuses says that some n-gram is a confusion.
	Confuses bool
	negates  bool
	cheapest table.Cost
}

// NewNgrams indexes a list.
func NewNgrams(list []table.Ngram) *Ngrams {
	p := new(Ngrams)
	p.add(list)
	return p
}

func (p *Ngrams) add(list []table.Ngram) {
	p.List = list
	p.cheapest = table.Never
	for i := range list {
		ngram := &list[i]
		switch {
		case len(ngram.Words) == 0, ngram.Role == table.Hesitation:
		case ngram.Role == table.Split:
			if p.splits == nil {
				p.splits = map[string]bool{}
			}
			p.splits[ngram.Words[0]] = true
		default:
			p.trie.add(ngram.Words, ngram)
			p.Long = p.Long || len(ngram.Words) > 1 || len(ngram.Replacement) > 1 || ngram.Role == table.Correction
			p.Confuses = p.Confuses || ngram.Role == table.Confusion
			p.negates = p.negates || ngram.Role == table.Negation
			if ngram.Role == table.Marker || ngram.Role == table.Negation {
				continue
			}
			if ngram.Role != table.Keep {
				p.cheapest = min(p.cheapest, ngram.Cost)
			} else if len(ngram.Words) == 1 {
				p.keeps = append(p.keeps, table.Word{Text: ngram.Words[0]})
			}
		}
	}
}

// eachNgram calls found for each n-gram that begins with a word of the input, not a substitute.
func (b *Builder) eachNgram(found func(path []WordID, p *table.Ngram)) {
	each := func(path []WordID, list []*table.Ngram) {
		if !slices.ContainsFunc(path, func(id WordID) bool { return b.Words[id].Substitute }) {
			for _, p := range list {
				found(path, p)
			}
		}
	}
	for _, ngrams := range [...]*Ngrams{&b.vocabulary.ngrams, b.options.Ngrams, b.options.Learned} {
		if ngrams != nil && ngrams.trie.next != nil {
			for id := range b.Words {
				ngrams.trie.match(b, WordID(id), each)
			}
		}
	}
}
