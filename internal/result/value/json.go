package value

import (
	"encoding/json"
	"maps"
	"slices"
)

// FromJSON reads a value, and leaves out the nulls in its lists and objects.
func FromJSON(data []byte) (Value, error) {
	var decoded any
	if err := json.Unmarshal(data, &decoded); err != nil {
		return Value{}, err
	}
	return ofDecoded(decoded), nil
}

// ofDecoded recurses no deeper than the 10,000 levels that encoding/json allows.
func ofDecoded(decoded any) (v Value) {
	switch x := decoded.(type) {
	case bool:
		return OfBool(x)
	case float64:
		return OfNumber(x)
	case string:
		return OfText(x)
	case []any:
		v.Kind = List
		for _, item := range x {
			v.Append(ofDecoded(item))
		}
	case map[string]any:
		v.Kind = Object
		for _, key := range slices.Sorted(maps.Keys(x)) {
			v.Set(key, ofDecoded(x[key]))
		}
	}
	return v
}
