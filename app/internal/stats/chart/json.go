package chart

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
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
		for i := range v.NumField() {
			name, omit := strings.CutSuffix(v.Type().Field(i).Tag.Get("json"), ",omitempty")
			if field := v.Field(i); name != "-" && (!omit || !field.IsZero()) {
				out = strconv.AppendQuote(separate(out), name)
				out = append(out, ':')
				out = appendJSON(out, field)
			}
		}
		return append(out, '}')
	}
	return append(out, "null"...)
}

// separate adds a comma, unless a list or an object has just opened.
func separate(out []byte) []byte {
	if last := out[len(out)-1]; last == '[' || last == '{' {
		return out
	}
	return append(out, ',')
}
