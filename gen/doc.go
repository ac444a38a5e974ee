// Package gen compiles a grammar to the tables that package runtime runs, and writes those as a Go
// package.
//
// [Compile] takes a syntax tree from package grammarlang. Its result can be run at once, through
// [Compiled.Tables], or turned into Go source. Both hold the same tables, so they parse alike.
//
// # Generated names
//
// Only first letters are capitalised, so user_id gives UserId, and userID gives UserID. Names that would
// clash get a number or a suffix, and one that generated code needs for itself, such as Result, gets the
// suffix Type. A clash with a name of the user's own package is an error, which a prefix avoids.
//
// A node is a small view into the result, to be passed by value. All nodes of one name have one Go type,
// whichever alternatives and rules they come from. A rule that names its alternatives gets an interface,
// and so does a hidden rule that chooses among named nodes. A label has the smallest interface that fits,
// or else is a runtime.Node. Typed is generated only for a grammar that names alternatives or hides rules.
//
// The struct of the start rule's value is never nil. The source depends only on the grammar, the options
// and the package.
//
// # Frames
//
// The generator follows every value that can reach a frame. It reports a value of the wrong type, a text
// that may not be in the enum, and a key that is neither a slot nor a feature.
//
//   - A slot marked * holds a list, even of one. If a slot with no * is given twice, two frames of one kind
//     are merged, and otherwise the last value stands.
//   - A frame that is in a group gives its name under the key "frame", so no slot may have that name.
//   - A rule whose alternative is one frame alone passes that frame on. A rule whose type is a group must
//     give one of the group's frames.
//   - A plain object in a slot whose type is one frame becomes that frame.
//   - If the frames of a group disagree about a slot, its Go field gets a type that holds them all, at worst
//     runtime.Value. A feature that is not a slot is left out of the Go struct.
package gen
