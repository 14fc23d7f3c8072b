// Starts to load the program. This script stands in the page itself, so it runs before main.js has arrived.

import { addresses, digests, hasSimd, scriptURL } from "./offline/assets.js";

/**
 * Fetches the program that suits this browser, and has a worker unpack it.
 * @param {() => void} fetched is called once that worker has it
 * @returns {Promise<WebAssembly.Module>}
 */
async function compileProgram(fetched) {
  const name = hasSimd() ? "vector" : "scalar";
  const unpacker = new Worker(scriptURL(UNPACKER_SOURCE));
  /** @type {Promise<Bytes | string>} */
  const unpacked = new Promise((resolve) => {
    unpacker.addEventListener("message", ({ data }) => resolve(data));
    unpacker.addEventListener("error", () => resolve("this browser did not start a Web Worker"));
  });
  try {
    // The unpacker checks no checksum, and a damaged program could give wrong numbers.
    const response = await fetch(addresses[name], { integrity: digests[name] }).catch(() => undefined);
    if (!response?.ok) {
      throw new Error("its program did not load, or is damaged");
    }
    const packed = await response.arrayBuffer();
    unpacker.postMessage(packed, [packed]);
    fetched();
    const program = await unpacked;
    if (typeof program === "string") {
      throw new Error(program);
    }
    return await WebAssembly.compile(program);
  } finally {
    unpacker.terminate();
  }
}

// main.js awaits these two promises, and reports a failure.
Reflect.set(globalThis, "lseriesFetched", new Promise((resolve) => {
  const compiled = compileProgram(() => resolve(0));
  compiled.catch(resolve);
  Reflect.set(globalThis, "lseriesProgram", compiled);
}));
