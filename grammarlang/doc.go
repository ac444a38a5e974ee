// Package grammarlang reads grammars into a syntax tree and prints that tree as .glr.
//
// [Load] reads a file and all that it includes; [Parse] reads one file from memory. Both report
// every syntax error at once, and return what they could read beside the errors. They check syntax
// only: whether names are defined and what directives mean is left to the generator.
// [Print] gives the canonical layout.
//
// The file's extension chooses the format: .glr, NLTK's .cfg, .pcfg and .fcfg, yacc's .y, or JSGF's .gram and
// .jsgf. docs/grammar.md describes .glr, and the sections below give its finer points. Each other
// format is translated to the same tree, as its package below grammarlang/internal describes.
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
//
// # Rules
//
// "name =" always begins a rule, except after token, piece or type at the start of a declaration.
// Alternatives that differ only in cost or spelling count once, with the first spelling and the least cost.
// [as Name] may not stand within a group. A start rule cannot be hidden. A label on a hidden rule passes
// to a literal only if that is a whole alternative. Each start rule adds its own tables.
//
// The costs of insert, typos and fragment must be above zero. A model that does not exist yet is a warning.
//
// An operator is a literal or a name. One that has two uses can take another level for one of them, as
// "not" does here:
//
//	right "not" ;
//	nonassoc "in" ;
//	E = "not" E | E "in" E | E "not" "in" E [prec "in"] | name ;
//
// # Words
//
// In mode words, text is cut at Unicode word boundaries. Literals, lists and input are then normalised
// alike, and a pattern must match one whole normalised word, so /[A-Z]+/ does not tell capitals from small
// letters. These make no difference:
//
//   - case, apostrophes, full stops between letters, and underscores around a word;
//   - whether an accent is composed, and a terminal's colour codes;
//   - full-width forms, variation selectors, skin tones, Arabic vowel marks and the dot of the Turkish i,
//     unless the grammar has both spellings. In the languages tr and az, I is the capital of ı.
//
// Some inputs and their tokens:
//
//	What’s, whats    whats
//	7:30pm           7 : 30 pm
//	3.5, b12         each is one token
//	-5, .5           each is one token; but - 5, if the grammar has that literal and nothing matches -5
//	1/2              one token, if a pattern matches it and / is free
//	1h30             1 h 30, if the grammar has h and not h30
//	twenty-one       twenty - one
//	a.m.             am .
//
// A punctuation mark is free to skip, even under the strategy strict, unless a pattern or a literal of
// punctuation alone matches it. So "twenty-one" and "twenty one" are the same literal. Where a mark matters,
// give it a literal of its own: "/" "ban", and not "/ban".
//
// A negation may be skipped as part of a filler.
//
// # Parts of words
//
// Either side of ~ can be a literal, a list, a range, a token, a wildcard, or a rule or group of those.
// The two may also be written apart. Each part is a token of the tree, with its own offsets.
//
//   - A space at the edge of a literal, or the item " ", keeps a join from reaching it.
//   - In A ~ B? ~ C, A can touch C. In A ~ B? C it cannot.
//   - A whole word is preferred to its parts: a listed Lamps beats Lamp and s.
//   - An apostrophe may be left out, except beside a wildcard: lait is not l'ait.
//   - A number in digits is never cut, nor is a word of more than 160 bytes.
//
// The parser cuts the words of each input as it reads them, so no list of whole words is ever made. It keeps
// the joins as pairs of terminals: two that one rule joins may be joined wherever they stand together.
// Completion suggests parts as if they were words.
//
// # Numbers
//
// number(x) reads -5, 1,234.5, 1'234, 12,34,567, 1e6, 3/4 and full-width digits. It does not guess at 20,5.
// After "decimal comma" it reads 20,5 and 1.234,5, and not 20.5.
//
// A range reads whole numbers, or with a step only those steps from its lower bound. Its digits may be of
// any script. A point or a comma that cannot stand between thousands is a decimal mark, so a range reads
// both 20.5 and 20,5, while 1.000 goes by the language. In a grammar with a range, the words of a number are
// never skipped, so 0..100 refuses "nine hundred" and does not take it for nine.
//
// The words are those of the grammar's language, or else English, in every gender and case that version 41
// of the Unicode CLDR can spell. go generate in gen/internal/cldr extracts them from Debian's
// unicode-cldr-core. A parser holds only the words of its own ranges, and a range of more than 10,000 steps
// reads only digits.
//
// # Text mode
//
// Where a grammar needs reserved or contextual, glrgen check shows an input that needs it, and the line to
// add. A reserved word is never a pattern's token, even if no rule uses the word.
//
// Where the parser can take a contextual token, that beats other tokens of the same length. Elsewhere the
// longest of the other tokens is read. To know what it can take, the parser runs once ahead of itself. An
// input has one list of tokens, whatever is skipped later: after a mistake, a token is scanned if the parser
// could take it after a likely edit. At most 63 tokens can be contextual, and at most 32 readings of an
// ambiguous input are followed.
//
// A region with no list has the ordinary tokens. A line break that a region has no token for is a mistake,
// and ends the region. For a template language, write:
//
//	region only text "{{" ;
//	region "{{" "}}" ;
//
// A nested comment that is never closed is one token, which nothing matches.
//
// newline makes a token of the first line break between two other tokens, even of one inside a comment.
// The token is a literal, which the input may also write out, or else a name that the declaration defines.
// At the end of the input the token is empty, and there is none if the start rule cannot end with a line.
// The text after "unless" is ignored together with its line break.
//
// indentation gives one empty token before a line that is indented further than the line before, and one for
// each block that a line closes. It looks only at lines that follow the token of newline. A block's
// indentation must begin with the very characters of the block around it, so a tab is never taken for some
// number of spaces. A line that is level with no open block is a mistake.
//
// newline, indentation, region and contextual do not apply to tokens from the caller's own scanner. Such
// tokens run on the plain stack like any others, but the commands have no way to run that scanner.
package grammarlang
