//go:build js

// Page is the program of the page's main thread: package state and package view, bound to the
// browser. web/src/main.js starts it, and web/src/page/program.d.ts describes the two sides' calls.
package main

import (
	"runtime"
	"syscall/js"
	"time"

	"lseries/app/internal/page/state"
	"lseries/app/internal/page/view"
)

func main() {
	host := js.Global().Get("lseriesHost")
	s := state.New(host.Get("cores").Int())
	s.LimitMemory(int64(host.Get("memory").Float()))
	var screen view.Screen
	function := func(body func(args []js.Value) any) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any { return body(args) })
	}
	host.Call("attach", map[string]any{
		"maxFileBytes": state.MaxFileBytes,
		"frame":        function(func([]js.Value) any { return view.Frame() }),
		"rehearsal": function(func([]js.Value) any {
			runtime.GC() // the first collection is slow too
			return view.Rehearsal()
		}),
		"link": function(func([]js.Value) any { return s.Link().String() }),
		"apply": function(func(args []js.Value) any {
			e := event(args[1])
			if edit, ok := e.(state.Edited); ok {
				screen.Typed(edit.Field)
			}
			for _, effect := range s.Apply(args[0].Float(), e) {
				perform(host, effect)
			}
			return s.Phase()
		}),
		"patches": function(func(args []js.Value) any {
			var list []any
			end := time.Now().Add(time.Duration(args[0].Int()) * time.Millisecond)
			patches, finished := screen.UpdateWhile(s, func() bool { return time.Now().Before(end) })
			for _, p := range patches {
				list = append(list, []any{p.ID, p.Slot, p.Text})
			}
			return map[string]any{"list": list, "finished": finished}
		}),
		"picture": function(func(args []js.Value) any {
			option, name := view.Picture(s, args[0].String())
			return []any{option, name}
		}),
	})
	select {}
}
