//go:build js

package main

import (
	"fmt"
	"syscall/js"

	"lseries/app/internal/page/state"
)

// toEvent converts a PageEvent of program.d.ts.
func toEvent(e js.Value) state.Event {
	text := func(key string) string { return e.Get(key).String() }
	integer := func(key string) int { return e.Get(key).Int() }
	switch kind := text("kind"); kind {
	case "navigated":
		return state.Navigated{Fragment: text("fragment")}
	case "edited":
		return state.Edited{Field: text("field"), Text: text("text")}
	case "pressed":
		return state.Pressed{Action: text("action"), Value: text("value")}
	case "scrolled":
		return state.Scrolled{First: integer("first"), Count: integer("count")}
	case "dropped":
		return state.Dropped{Name: text("name"), Data: toBytes(e.Get("data"))}
	case "oversized":
		return state.Oversized{Name: text("name")}
	case "replied":
		return state.Replied{Worker: integer("worker"), Message: toBytes(e.Get("data"))}
	case "died":
		return state.Died{Worker: integer("worker"), Cause: text("cause")}
	case "changed":
		return state.Changed{
			Scalar:     e.Get("scalar").Bool(),
			Dark:       e.Get("dark").Bool(),
			Zoom:       e.Get("zoom").Float(),
			Offline:    text("offline"),
			Persistent: e.Get("persistent").Bool(),
		}
	case "noticed":
		return state.Noticed(text("text"))
	case "ticked":
		return state.Ticked{}
	case "fetched":
		return state.Fetched{
			ID:      integer("id"),
			Failure: text("failure"),
			Items:   each(e.Get("items"), toBytes),
			Results: each(e.Get("results"), toStored),
		}
	default:
		panic("unknown event " + kind)
	}
}

// perform calls the Host of program.d.ts. Bounds pass as floats, which are exact below 2^53.
func perform(host js.Value, effect state.Effect) {
	switch e := effect.(type) {
	case state.Post:
		host.Call("post", e.Worker, toMessage(e.Message))
	case state.Kill:
		host.Call("kill", e.Worker)
	case state.Store:
		host.Call("store", map[string]any{
			"id": e.ID, "op": string(e.Op), "name": e.Name, "from": e.From, "to": e.To, "rows": e.Rows,
			"summary": fromBytes(e.Summary), "data": fromBytes(e.Data),
		})
	case state.Navigate:
		host.Call("navigate", e.Fragment, e.Push)
	case state.Reveal:
		host.Call("reveal", e.Row)
	case state.AppendDownload:
		host.Call("appendDownload", fromBytes(e.Data), e.Restart)
	case state.SaveDownload:
		host.Call("saveDownload", e.Name, e.MediaType)
	default:
		panic(fmt.Sprintf("unknown effect %T", e))
	}
}

func each[T any](array js.Value, convert func(js.Value) T) []T {
	list := make([]T, array.Length())
	for i := range list {
		list[i] = convert(array.Index(i))
	}
	return list
}

func toStored(v js.Value) state.Stored {
	return state.Stored{
		Name: v.Get("name").String(), From: uint64(v.Get("from").Float()), To: uint64(v.Get("to").Float()),
		Rows: v.Get("rows").Int(), Bytes: v.Get("bytes").Int(),
	}
}

var uint8Array = js.Global().Get("Uint8Array")

// toBytes returns nil for a value that is not a byte array. A damaged record in storage may be anything.
func toBytes(array js.Value) []byte {
	if !array.InstanceOf(uint8Array) {
		return nil
	}
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

// largeMessage is the size in bytes from which it pays to free a message at once.
const largeMessage = 1 << 16

// toMessage is fromBytes for what the page and a worker send each other. A large message has a resizable buffer, so
// that its reader can shrink it to nothing. Chromium would otherwise keep hundreds of them until its collector runs.
// A browser without resizable buffers ignores the option.
func toMessage(data []byte) js.Value {
	if len(data) < largeMessage {
		return fromBytes(data)
	}
	buffer := js.Global().Get("ArrayBuffer").New(len(data), map[string]any{"maxByteLength": len(data)})
	array := uint8Array.New(buffer)
	js.CopyBytesToJS(array, data)
	return array
}

func fromBytes(data []byte) js.Value {
	array := uint8Array.New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}
