package runtime

import (
	"iter"
	"reflect"
	"strconv"
	"strings"

	"github.com/glrgen/glrgen/internal/result/value"
)

// A Value is the meaning of a parse, in the shape of JSON. The zero value is null. Asked for what
// it is not, it gives a zero value.
type Value struct {
	v value.Value
}

// A Kind is the type of a Value.
type Kind uint8

// The kinds of value.
const (
	NullKind   = Kind(value.Null)
	BoolKind   = Kind(value.Bool)
	NumberKind = Kind(value.Number)
	TextKind   = Kind(value.Text)
	ListKind   = Kind(value.List)
	ObjectKind = Kind(value.Object)
)

// String returns the name of k, such as "object".
func (k Kind) String() string {
	if names := [...]string{"null", "bool", "number", "text", "list", "object"}; int(k) < len(names) {
		return names[k]
	}
	return "Kind(" + strconv.Itoa(int(k)) + ")"
}

// Kind returns the type of v.
func (v Value) Kind() Kind { return Kind(v.v.Kind) }

// IsZero reports whether v is null.
func (v Value) IsZero() bool { return v.v.Kind == value.Null }

// Bool reports whether v is true.
func (v Value) Bool() bool { return v.v.Kind == value.Bool && v.v.Number != 0 }

// Number returns v if it is a number.
func (v Value) Number() float64 {
	if v.v.Kind != value.Number {
		return 0
	}
	return v.v.Number
}

// Text returns v if it is a text.
func (v Value) Text() string {
	if v.v.Kind != value.Text {
		return ""
	}
	return v.v.Text
}

// Get returns a field of an object.
func (v Value) Get(key string) Value { return Value{v.v.Get(key)} }

// Fields iterates over the fields of an object, in the order of their keys.
func (v Value) Fields() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for _, f := range v.v.Items {
			if v.v.Kind != value.Object || !yield(f.Key, Value{f.Value}) {
				return
			}
		}
	}
}

// Items iterates over the elements of a list.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for _, item := range v.v.Items {
			if v.v.Kind != value.List || !yield(Value{item.Value}) {
				return
			}
		}
	}
}

// Equal reports whether two values are the same.
func (v Value) Equal(w Value) bool { return v.v.Equal(w.v) }

// String returns v as JSON.
func (v Value) String() string { return v.v.String() }

// MarshalJSON returns v as JSON.
func (v Value) MarshalJSON() ([]byte, error) { return v.v.AppendJSON(nil), nil }

// UnmarshalJSON sets v from JSON. As in every Value, lists and objects leave out their nulls.
func (v *Value) UnmarshalJSON(data []byte) error {
	read, err := value.FromJSON(data)
	if err == nil {
		v.v = read
	}
	return err
}

// Decode returns v as a T, which is made of strings, bools, float64s, Values, slices, pointers and
// structs whose fields have json tags. What does not fit is left out, but one value fits a slice.
func Decode[T any](v Value) T {
	var out T
	for todo := []decoding{{&v.v, reflect.ValueOf(&out).Elem()}}; len(todo) > 0; {
		last := len(todo) - 1
		todo = todo[last].run(todo[:last])
	}
	return out
}

type decoding struct {
	from *value.Value
	to   reflect.Value
}

// run fills one level, and adds what lies below it to todo.
func (d decoding) run(todo []decoding) []decoding {
	from, to := d.from, d.to
	switch kind := to.Kind(); {
	case from.Kind == value.Null || !to.CanSet():
	case to.Type() == reflect.TypeFor[Value]():
		to.Set(reflect.ValueOf(Value{*from}))
	case kind == reflect.Pointer:
		to.Set(reflect.New(to.Type().Elem()))
		todo = append(todo, decoding{from, to.Elem()})
	case kind == reflect.Slice:
		items := from.Items
		if from.Kind != value.List {
			items = []value.Item{{Value: *from}}
		}
		to.Set(reflect.MakeSlice(to.Type(), len(items), len(items)))
		for i := range items {
			todo = append(todo, decoding{&items[i].Value, to.Index(i)})
		}
	case kind == reflect.Struct && from.Kind == value.Object:
		for i := range to.NumField() {
			key, _, _ := strings.Cut(to.Type().Field(i).Tag.Get("json"), ",")
			if field := from.Get(key); field.Kind != value.Null {
				todo = append(todo, decoding{new(field), to.Field(i)}) // a copy, so that absent fields allocate nothing
			}
		}
	case kind == reflect.String && from.Kind == value.Text:
		to.SetString(from.Text)
	case kind == reflect.Float64 && from.Kind == value.Number:
		to.SetFloat(from.Number)
	case kind == reflect.Bool && from.Kind == value.Bool:
		to.SetBool(from.Number != 0)
	}
	return todo
}
