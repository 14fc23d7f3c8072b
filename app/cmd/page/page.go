//go:build js

package main

import (
	"runtime"
	"runtime/debug"
	"syscall/js"
	"time"

	"lseries/app/internal/page/state"
	"lseries/app/internal/page/view"
)

// attachPage binds package state and package view to the browser. web/src/page/program.d.ts describes the calls.
func attachPage(host js.Value) {
	delayFirstCollection()
	p := &program{host: host, state: state.New(host.Get("cores").Int())}
	p.screen.Starting = true
	p.state.ForestCores = host.Get("forestCores").Int()
	p.state.LimitMemory(int64(host.Get("memory").Float()))
	host.Call("attach", map[string]any{
		"maxFileBytes": state.MaxFileBytes,
		"frame":        export(func([]js.Value) any { return view.Frame() }),
		"link":         export(func([]js.Value) any { return p.state.Link().String() }),
		"endStart":     export(p.endStart),
		"apply":        export(p.apply),
		"patches":      export(p.patches),
		"picture":      export(p.picture),
	})
}

// delayFirstCollection lets the heap grow to 16 MB, and not 4 MB, before the garbage collector first runs. The browser
// must compile the collector then, which should not hold up the first chart.
func delayFirstCollection() {
	usual := debug.SetGCPercent(400)
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
}

// A program implements the interface Program of program.d.ts, which gives the arguments of each call.
type program struct {
	host   js.Value
	state  *state.State
	screen view.Screen
}

func export(body func(args []js.Value) any) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any { return body(args) })
}

func (p *program) endStart([]js.Value) any {
	p.screen.Starting = false
	return nil
}

func (p *program) apply(args []js.Value) any {
	seconds := args[0].Float()
	event := toEvent(args[1])
	if edit, ok := event.(state.Edited); ok {
		p.screen.Typed(edit.Field)
	}
	for _, effect := range p.state.Apply(seconds, event) {
		perform(p.host, effect)
	}
	return p.state.Phase()
}

func (p *program) patches(args []js.Value) any {
	deadline := time.Now().Add(time.Duration(args[0].Int()) * time.Millisecond)
	patches, finished := p.screen.UpdateWhile(p.state, func() bool { return time.Now().Before(deadline) })
	var list []any
	for _, patch := range patches {
		list = append(list, []any{patch.ID, patch.Slot, patch.Text})
	}
	return map[string]any{"list": list, "finished": finished}
}

func (p *program) picture(args []js.Value) any {
	option, name := view.Picture(p.state, args[0].String())
	return []any{option, name}
}
