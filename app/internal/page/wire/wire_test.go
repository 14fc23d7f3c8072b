package wire

import (
	"flag"
	"fmt"
	"testing"

	"pgregory.net/rapid"
)

func init() { _ = flag.Set("rapid.seed", "1") }

// Every field is drawn, so one that the codec leaves out fails here.
func comesBack[T any, P interface {
	*T
	Message
}](t *rapid.T) {
	want := rapid.Make[T]().Draw(t, "message")
	data := Encode(P(&want))
	var got T
	if err := Decode(data, P(&got)); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
		t.Fatalf("got %v (error %v)", got, err)
	}
	if Decode(data[:rapid.IntRange(0, len(data)-1).Draw(t, "cut")], P(new(T))) == nil {
		t.Fatal("a message that was cut short was read")
	}
}

func TestRequestComesBack(t *testing.T) { rapid.Check(t, comesBack[Request]) }
func TestReplyComesBack(t *testing.T)   { rapid.Check(t, comesBack[Reply]) }
