//go:build js

// Page is the WebAssembly program of the page. It runs on the main thread, where web/src/main.js starts it, and in each
// Web Worker, where web/src/worker.js does. One program serves both, so a visitor downloads and compiles only one copy
// of Go's runtime and of the packages that they share.
package main

import "syscall/js"

func main() {
	if host := js.Global().Get("lseriesHost"); host.Truthy() {
		attachPage(host)
	} else {
		attachWorker()
	}
	select {} // the scripts call what was attached for as long as the page is open
}
