// A Web Worker. Its first message brings the compiled app/cmd/page, and each later one a request.
// It posts a byte array for each request, in order, or a string that says why it has failed.

/** @type {Promise<(request: Uint8Array) => Uint8Array<ArrayBuffer>> | undefined} */
let started;

/** @param {{ module: WebAssembly.Module, forestMemory: number }} setup the memory is in bytes */
async function start({ module, forestMemory }) {
  Reflect.set(globalThis, "forestMemory", forestMemory);
  const go = new Go();
  go.run(await WebAssembly.instantiate(module, go.importObject));
  return Reflect.get(globalThis, "answer");
}

onmessage = async ({ data }) => {
  try {
    if (!started) {
      await (started = start(data));
      return;
    }
    const reply = (await started)(data);
    // Go has copied the request. This frees a large one at once.
    if (data.buffer.resizable) {
      data.buffer.resize(0);
    }
    // Go returns nothing when it panics or runs out of memory.
    if (!reply) {
      throw new Error("its program crashed");
    }
    postMessage(reply, [reply.buffer]);
  } catch (error) {
    postMessage(error instanceof Error ? error.message : String(error));
  }
};
