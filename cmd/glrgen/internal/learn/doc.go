// Package learn groups the tools that learn from a corpus, or measure a grammar against one.
// It has no code of its own. Its tests hold the examples to their accuracy on the corpora in GLRGEN_DATA.
package learn
