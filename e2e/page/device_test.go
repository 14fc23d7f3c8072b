package page

// These tests are of what the page asks of the device: lasting storage, and memory.

import (
	"fmt"
	"testing"

	"lseries/e2e/internal/browser"
)

// fakePersistence counts the requests for persistent storage, and answers with the variable granted.
const fakePersistence = `
globalThis.requests = 0;
globalThis.granted = false;
if (navigator.storage) navigator.storage.persist = async () => (requests++, granted);`

func TestAsksToKeepLargeResults(t *testing.T) {
	p := open(t)
	p.BeforeLoad(fakePersistence + "granted = true")
	p.visit(link(cubic, "to=1000"), "done")
	p.click("#show-storage")
	p.says("#stored", "168 primes")
	p.says("#persistence", "may delete")
	p.Wait("requests === 0")

	p.follow(link(cubic, "to=2^23"), "done")
	p.says("#persistence", "has agreed")
	p.Wait("requests === 1")
}

func TestUserAsksToKeepResults(t *testing.T) {
	p := open(t)
	p.BeforeLoad(fakePersistence)
	for granted, answer := range map[bool]string{false: "has not agreed", true: "has agreed"} {
		p.visit(link(cubic, "to=100"), "done")
		browser.Eval[any](p.Tab, fmt.Sprint("granted = ", granted))
		p.click("#show-storage")
		p.click("#keep-stored")
		p.says("#persistence", answer)
	}
}

func TestOversizedFileIsNotRead(t *testing.T) {
	p := open(t)
	p.visit(link(cubic, "to=100"), "done")
	browser.Eval[any](p.Tab, `{
		Blob.prototype.arrayBuffer = () => Promise.reject(new Error("the page tried to read it"));
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([new Uint8Array(64 * 2 ** 20 + 1)], "long.csv"));
		document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
	}`)
	p.says("#notice", "long.csv was not read: it is past the page's limit of 64 MB")
}

// silentPhone is a device with a touch screen and eight cores, which does not report its memory.
const silentPhone = `
delete Navigator.prototype.deviceMemory;
Object.defineProperty(navigator, "maxTouchPoints", { value: 5 });
Object.defineProperty(navigator, "hardwareConcurrency", { value: 8 });`

// watchWorkerMemory keeps in largestWorker the most bytes of WebAssembly memory that a worker has had.
const watchWorkerMemory = `
const prelude = () => {
	delete WorkerNavigator.prototype.deviceMemory;
	Object.defineProperty(navigator, "hardwareConcurrency", { value: 8 });
	const sizes = new BroadcastChannel("sizes"), instantiate = WebAssembly.instantiate, post = postMessage;
	let instance;
	WebAssembly.instantiate = async (...all) => (instance = await instantiate(...all));
	self.postMessage = (...all) => (sizes.postMessage(instance?.exports.mem.buffer.byteLength ?? 0), post(...all));
};
const create = URL.createObjectURL;
URL.createObjectURL = blob => create(new Blob(["(" + prelude + ")();", blob], { type: blob.type }));
globalThis.largestWorker = 0;
globalThis.sizes = new BroadcastChannel("sizes");
sizes.onmessage = ({ data }) => (largestWorker = Math.max(largestWorker, data));`

func TestForestStaysWithinAPhonesMemory(t *testing.T) {
	const (
		share  = 2 << 30 / 4 / 8 // of a quarter of the 2 GB that such a phone is taken to have
		beside = 24 << 20        // the worker's program, its stacks and its rows
	)
	p := open(t)
	p.BeforeLoad(silentPhone)
	p.BeforeLoad(watchWorkerMemory)
	p.visit(link("x^7-x+1", "to=2^17&method=forest&workers=1"), "done")
	largest := browser.Eval[int](p.Tab, "largestWorker")
	t.Logf("the largest worker had %d MB", largest>>20)
	if largest < share/2 || largest > share+beside {
		t.Errorf("the largest worker had %d MB, and its share is %d MB", largest>>20, share>>20)
	}
}
