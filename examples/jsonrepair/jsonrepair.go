// Package jsonrepair turns a language model's reply into the JSON that was meant, and says what it
// changed and which changes were guesses. All that it knows of JSON is in jsonrepair.glr.
package jsonrepair

//go:generate go tool glrgen jsonrepair.glr

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/runtime"
)

// Changes are what a repair did to a reply, in order. Offsets count bytes of the reply.
type Changes []runtime.Fix

// Guessed reports whether the writer may have meant something else, or something may be missing.
// If not, the changes were only of spelling, comments and the prose around the document.
func (c Changes) Guessed() bool {
	return slices.ContainsFunc(c, func(e runtime.Fix) bool { return e.Guess })
}

// Repair returns the JSON in a reply. Valid JSON is returned as it is, with no changes.
// The error is a [*runtime.SyntaxError] if the reply has no value, or a [*runtime.LimitError].
func Repair(reply string) (string, Changes, error) {
	res, err := Parse(reply)
	if _, doubted := errors.AsType[*runtime.DoubtError](err); err != nil && !doubted {
		return "", nil, err
	}
	changes := res.Fixes()
	// The scanner passes over a byte-order mark, so it is still there if only skipping gave a parse.
	repaired, marked := strings.CutPrefix(res.Repaired(), byteOrderMark)
	if marked {
		mark := runtime.Token{Text: byteOrderMark, End: len(byteOrderMark)}
		changes = slices.Insert(changes, 0, runtime.Fix{Change: runtime.Change{Token: mark}, Reason: "byte-order mark"})
	}
	return repaired, changes, nil
}

const byteOrderMark = "\uFEFF"

// Unmarshal repairs a reply and stores its value in v, as [json.Unmarshal] does.
func Unmarshal[T any](reply []byte, v *T) (Changes, error) {
	repaired, changes, err := Repair(string(reply))
	if err != nil {
		return nil, err
	}
	return changes, json.Unmarshal([]byte(repaired), v)
}
