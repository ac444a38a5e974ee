// Package runtime runs the parsers that glrgen generates.
//
// A generated package holds the tables and wraps this package with typed trees and values, so most
// programs use it only for [Option]s, errors and the parts of a [Result]:
//
//	res, err := home.Parse("um turn the uh kitchen lights off", runtime.MaxGap(3))
//
// The error is nil only if there is a parse and it is good. A parse that is not good comes back
// together with a [*DoubtError], so a caller who checks only the error never acts on a guess. With
// no parse the result is nil, and the error is a [*SyntaxError], a [*LimitError], an
// [*EncodingError] or that of the context.
//
// Offsets count bytes of the original input. Nothing here recurses on the depth of the input.
package runtime
