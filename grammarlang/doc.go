// Package grammarlang reads grammars into a syntax tree and prints that tree as .glr.
//
// [Load] reads a file and all that it includes; [Parse] reads one file from memory. Both report
// every syntax error at once, and return what they could read beside the errors. They check syntax
// only: whether names are defined and what directives mean is left to the generator.
// [Print] gives the canonical layout.
//
// The file's extension chooses the format: .glr, NLTK's .cfg, .pcfg and .fcfg, yacc's .y, or JSGF's .gram and
// .jsgf. docs/grammar.md describes .glr, and docs/formats.md how the others are translated to the
// same tree.
//
// # Encodings
//
// Any file may be in UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends.
// An NLTK file that is not valid UTF-8 is read as Latin-1, as NLTK reads it, and a JSGF file in the
// encoding that its header names. Positions refer to the decoded [Source].
//
// # Limits
//
// A file holds at most 64 MB, brackets nest at most 200 deep, and a sum or product has at most 1,000
// operands, so code that walks the tree may recurse.
package grammarlang
