// Package hassil writes Home Assistant's sentence templates as a .glr grammar.
//
// The YAML files become blocks of templates (read.go), each template a tree (template.go), whose rules
// and lists are then looked up (bind.go) and written as .glr (items.go, write.go).
//
// # The translation
//
// The grammar's value is {intent: NAME, ...slots}, with context_area: true where the command is for the room
// in which it was spoken.
//
//	light[s], l'{area}               "light" ~ "s"?, "l'" ~ area:@area
//	(a;b), {0..100,5:level}          "a" & "b", level:0..100{step: 5}
//	an expansion rule, a list        a rule of that name
//	skip_words, ignore_whitespace    filler, unspaced
//	response, example                nothing
//
// A rule that differs between blocks has a copy for each, such as name_light. name_domains, requires_context
// and excludes_context become features on @name, or a list with only the values that fit. Unlike hassil, the
// grammar keeps a skip word that stands inside free text, and takes the parts of a word when they are
// written apart.
//
// Whatever else cannot be carried over is a diagnostic with the file and line. A faulty template is an error
// in a single file. In a folder it is a warning, and its sentences are left out. docs/limits.md gives the
// limits on files and templates.
//
// # Ties
//
// Two declarations make ties go as they do in hassil. They work by small costs, so a great difference in a
// later test can outweigh a slight one in an earlier.
//
//   - "prefer list name" prefers the longest name from @name. It charges 0.06 for each letter of such a name
//     that something else reads.
//   - "prefer literals" prefers fewer wildcards, at 0.1 each, and then more literal text. It charges 0.002
//     for each letter of a name, a number or a literal with a value, and 0.003 for each in a wildcard.
package hassil
