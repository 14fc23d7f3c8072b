package chart

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"sync"
)

// appendJSON writes an option as encoding/json would, which the page cannot afford to link. It
// knows only the kinds that options hold, and writes a number that is not finite as null.
func appendJSON(out []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return appendJSON(out, v.Elem())
	case reflect.Bool:
		return strconv.AppendBool(out, v.Bool())
	case reflect.Int:
		return strconv.AppendInt(out, v.Int(), 10)
	case reflect.Float32, reflect.Float64:
		if x := v.Float(); !math.IsNaN(x) && !math.IsInf(x, 0) {
			return strconv.AppendFloat(out, x, 'g', -1, v.Type().Bits())
		}
	case reflect.String:
		out = append(out, '"')
		for _, r := range v.String() {
			if r < ' ' || r == '"' || r == '\\' {
				out = fmt.Appendf(out, `\u%04x`, r)
			} else {
				out = append(out, string(r)...)
			}
		}
		return append(out, '"')
	case reflect.Slice, reflect.Array:
		out = append(out, '[')
		for i := range v.Len() {
			out = appendJSON(separate(out), v.Index(i))
		}
		return append(out, ']')
	case reflect.Struct:
		out = append(out, '{')
		for i, key := range keysOf(v.Type()) {
			if field := v.Field(i); key.text != "" && (!key.optional || !field.IsZero()) {
				out = appendJSON(append(separate(out), key.text...), field)
			}
		}
		return append(out, '}')
	}
	return append(out, "null"...)
}

// A jsonKey is what the tag of a struct's field says.
type jsonKey struct {
	text     string // such as `"name":`, or empty if the field is never written
	optional bool   // it is left out if it is zero
}

// knownKeys holds a []jsonKey for each type. Reading the tags again would take most of the time of a small chart.
var knownKeys sync.Map

func keysOf(t reflect.Type) []jsonKey {
	if keys, ok := knownKeys.Load(t); ok {
		return keys.([]jsonKey)
	}
	keys := make([]jsonKey, t.NumField())
	for i := range keys {
		if name, optional := strings.CutSuffix(t.Field(i).Tag.Get("json"), ",omitempty"); name != "-" {
			keys[i] = jsonKey{text: `"` + name + `":`, optional: optional}
		}
	}
	knownKeys.Store(t, keys)
	return keys
}

// separate adds a comma, unless a list or an object has just opened.
func separate(out []byte) []byte {
	if last := out[len(out)-1]; last == '[' || last == '{' {
		return out
	}
	return append(out, ',')
}
