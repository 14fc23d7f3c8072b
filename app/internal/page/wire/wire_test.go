package wire

import (
	"flag"
	"fmt"
	"reflect"
	"testing"

	"pgregory.net/rapid"
)

func init() { _ = flag.Set("rapid.seed", "1") }

// randomize draws every field of the struct that v points to, so that a field which the codec leaves out is noticed.
func randomize(t *rapid.T, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		randomize(t, v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			randomize(t, v.Field(i))
		}
	case reflect.Slice:
		n := rapid.IntRange(0, 4).Draw(t, "length")
		v.Set(reflect.MakeSlice(v.Type(), n, n))
		for i := range n {
			randomize(t, v.Index(i))
		}
	case reflect.String:
		v.SetString(rapid.String().Draw(t, "string"))
	case reflect.Bool:
		v.SetBool(rapid.Bool().Draw(t, "bool"))
	case reflect.Int, reflect.Int64:
		v.SetInt(rapid.Int64().Draw(t, "int"))
	case reflect.Float64:
		v.SetFloat(rapid.Float64().Draw(t, "float"))
	default:
		v.SetUint(rapid.Uint64().Draw(t, "uint"))
	}
}

func cutShort(t *rapid.T, data []byte) []byte {
	return data[:rapid.IntRange(0, len(data)-1).Draw(t, "cut")]
}

// forEachRequest checks a property for an empty request of each type.
func forEachRequest(t *testing.T, property func(t *rapid.T, request Message)) {
	if len(requestTypes) == 0 {
		t.Fatal("there are no requests")
	}
	for _, r := range requestTypes {
		t.Run(fmt.Sprintf("%T", r.create()), rapid.MakeCheck(func(t *rapid.T) { property(t, r.create()) }))
	}
}

func TestRequestComesBack(t *testing.T) {
	forEachRequest(t, func(t *rapid.T, want Message) {
		randomize(t, reflect.ValueOf(want))
		data := EncodeRequest(want)
		got, err := DecodeRequest(data)
		if err != nil || reflect.TypeOf(got) != reflect.TypeOf(want) || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("got %v (error %v)", got, err)
		}
		if _, err := DecodeRequest(cutShort(t, data)); err == nil {
			t.Fatal("a request that was cut short was read")
		}
	})
}

func TestReplyComesBack(t *testing.T) {
	forEachRequest(t, func(t *rapid.T, request Message) {
		newReply := func() Message {
			return reflect.ValueOf(request).MethodByName("NewReply").Call(nil)[0].Interface().(Message)
		}
		want, got := newReply(), newReply()
		randomize(t, reflect.ValueOf(want))
		wantProblem := rapid.Make[Problem]().Draw(t, "problem")
		data := EncodeReply(want, wantProblem)
		problem, err := DecodeReply(data, got)
		if err != nil || problem != wantProblem || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("got %v and %v (error %v)", got, problem, err)
		}
		if _, err := DecodeReply(cutShort(t, data), newReply()); err == nil {
			t.Fatal("a reply that was cut short was read")
		}
	})
}
