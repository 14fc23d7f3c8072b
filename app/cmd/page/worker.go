//go:build js

package main

import (
	"runtime/debug"
	"syscall/js"

	"lseries/app/internal/page/worker"
)

const (
	// leastForestMemory is the least that the engine accepts.
	leastForestMemory = 16 << 20
	// mostForestMemory leaves a worker well within the 4 GB that WebAssembly can address.
	mostForestMemory = 1 << 30
)

// attachWorker defines the function that web/src/worker.js calls with each request.
func attachWorker() {
	allowed := int64(js.Global().Get("forestMemory").Float())
	w := worker.Worker{
		Memory:         min(max(allowed, leastForestMemory), mostForestMemory),
		SetMemoryLimit: debug.SetMemoryLimit,
	}
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return toMessage(w.Answer(toBytes(args[0])))
	}))
}
