// Package value holds the meanings that parses give: JSON-like trees of any depth.
package value

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glrgen/glrgen/internal/table"
)

// A Kind is the type of a Value.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Bool
	Number
	Text
	List
	Object
	// Reference is a shared part of a value that is still being built; its Number says which.
	Reference
)

// A Value is null unless its Kind says otherwise. Lists and objects hold no nulls.
type Value struct {
	Kind   Kind
	Number float64 // also a Bool, as 0 or 1
	Text   string  // also the name of an Object's frame, which is no part of its meaning
	Items  []Item  // of an Object: sorted by Key, each Key once
}

// An Item is an element of a list or a field of an object.
type Item struct {
	Key   string
	Value Value
}

// OfText returns a text.
func OfText(s string) Value { return Value{Kind: Text, Text: s} }

// OfNumber returns a number, or null for what JSON cannot hold.
func OfNumber(n float64) Value {
	if n-n != 0 { // infinite, or not a number
		return Value{}
	}
	return Value{Kind: Number, Number: n + 0}
}

// OfBool returns true or false.
func OfBool(b bool) Value {
	if b {
		return Value{Kind: Bool, Number: 1}
	}
	return Value{Kind: Bool}
}

// OfConstant returns the value of a text, a number, true or false in a grammar, and otherwise null.
func OfConstant(x *table.Expression) Value {
	switch x.Op {
	case table.OpText:
		return OfText(x.Text)
	case table.OpNumber:
		return OfNumber(x.Number)
	case table.OpTrue, table.OpFalse:
		return OfBool(x.Op == table.OpTrue)
	}
	return Value{}
}

func (v *Value) find(key string) (int, bool) {
	return slices.BinarySearchFunc(v.Items, key, func(f Item, key string) int { return strings.Compare(f.Key, key) })
}

// Get returns a field of an object, or null.
func (v Value) Get(key string) Value {
	if i, ok := v.find(key); ok && v.Kind == Object {
		return v.Items[i].Value
	}
	return Value{}
}

// Field returns the place of a field in an object, adding it as null if need be.
func (v *Value) Field(key string) *Value {
	i, ok := v.find(key)
	if !ok {
		v.Items = slices.Insert(v.Items, i, Item{Key: key})
	}
	return &v.Items[i].Value
}

// Set sets a field of an object, unless x is null.
func (v *Value) Set(key string, x Value) {
	if x.Kind != Null {
		*v.Field(key) = x
	}
}

// Append makes v a list and adds x to it, unless x is null.
func (v *Value) Append(x Value) {
	v.Kind = List
	if x.Kind != Null {
		v.Items = append(v.Items, Item{Value: x})
	}
}

// Equal reports whether two values are the same.
func (v Value) Equal(w Value) bool {
	for todo := [][2]*Value{{&v, &w}}; len(todo) > 0; {
		a, b := todo[len(todo)-1][0], todo[len(todo)-1][1]
		todo = todo[:len(todo)-1]
		if a.Kind != b.Kind || a.Number != b.Number || a.Kind == Text && a.Text != b.Text || len(a.Items) != len(b.Items) {
			return false
		}
		for i := range a.Items {
			if a.Items[i].Key != b.Items[i].Key {
				return false
			}
			todo = append(todo, [2]*Value{&a.Items[i].Value, &b.Items[i].Value})
		}
	}
	return true
}

// String returns the value as JSON.
func (v Value) String() string { return string(v.AppendJSON(nil)) }

// AppendJSON appends the value as JSON. Unlike encoding/json it has no limit on depth.
func (v Value) AppendJSON(b []byte) []byte {
	type open struct {
		value *Value
		next  int
	}
	for todo := []open{{&v, 0}}; len(todo) > 0; {
		top := &todo[len(todo)-1]
		x, brackets := top.value, "[]"
		if x.Kind != List && x.Kind != Object {
			b = x.appendAtom(b)
			todo = todo[:len(todo)-1]
			continue
		}
		if x.Kind == Object {
			brackets = "{}"
		}
		if top.next == 0 {
			b = append(b, brackets[0])
		}
		if top.next == len(x.Items) {
			b = append(b, brackets[1])
			todo = todo[:len(todo)-1]
			continue
		}
		if top.next > 0 {
			b = append(b, ',')
		}
		item := &x.Items[top.next]
		if x.Kind == Object {
			b = append(AppendQuoted(b, item.Key), ':')
		}
		top.next++
		todo = append(todo, open{&item.Value, 0})
	}
	return b
}

// exponentFrom is the size from which a number is written with an exponent, as in encoding/json.
const exponentFrom = 1e21

func (v *Value) appendAtom(b []byte) []byte {
	switch v.Kind {
	case Bool:
		return strconv.AppendBool(b, v.Number != 0)
	case Number:
		if -exponentFrom < v.Number && v.Number < exponentFrom {
			return strconv.AppendFloat(b, v.Number, 'f', -1, 64)
		}
		return strconv.AppendFloat(b, v.Number, 'e', -1, 64)
	case Text:
		return AppendQuoted(b, v.Text)
	}
	return append(b, "null"...)
}

// AppendQuoted appends s as a JSON string. Bytes that are not UTF-8 become U+FFFD.
func AppendQuoted(b []byte, s string) []byte {
	const hex = "0123456789abcdef"
	b = append(b, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case r == '\n':
			b = append(b, '\\', 'n')
		case unicode.IsControl(r) || r == '\u2028' || r == '\u2029':
			b = append(b, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return append(b, '"')
}
