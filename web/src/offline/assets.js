// Finds the programs and other files of the page, on a static host and inside the single file alike.

import { Decompress } from "fzstd";
import { fuseMultiplyAdds } from "../fuse.js";
import { nextTask } from "../page/dom.js";

export { hasSimd } from "./simd.js";

/** @typedef {"page" | "worker" | "worker-scalar"} Program */

/**
 * Written into the page by the site builder. Addresses are relative paths on a host, and data URLs
 * in the single file.
 * @type {{ addresses: Record<Program | "notices", string> & { single?: string }, digests: Record<Program, string> }}
 */
const { addresses, digests } = JSON.parse(document.getElementById("asset-addresses")?.textContent ?? "{}");

/** The address of lseries.html, for a download link; undefined in the single file itself. */
export const singleFileURL = addresses.single;

/** @type {Map<Program, Promise<WebAssembly.Module>>} */
const modules = new Map();

/**
 * Compiles a program. A module is kept, so an open page needs no file again after the site
 * changes; a failure is not, so the next call tries afresh.
 * @param {Program} name
 * @returns {Promise<WebAssembly.Module>}
 */
export function compileWasm(name) {
  let module = modules.get(name);
  if (!module) {
    module = load(name);
    modules.set(name, module);
    module.catch(() => modules.delete(name));
  }
  return module;
}

/** @param {Program} name */
async function load(name) {
  // The unpacker checks no checksum, and a damaged program could give wrong numbers.
  const response = await fetch(addresses[name], { integrity: digests[name] }).catch(() => undefined);
  if (!response?.ok) {
    throw new Error(`its ${name} program did not load, or is damaged`);
  }
  const code = unpack(new Uint8Array(await response.arrayBuffer()));
  if (name === "worker") {
    const program = new Uint8Array(await new Response(code).arrayBuffer());
    fuseMultiplyAdds(program);
    return WebAssembly.compile(program);
  }
  return WebAssembly.compileStreaming(new Response(code, { headers: { "Content-Type": "application/wasm" } }));
}

/**
 * Unpacks Zstandard in small slices, a task for each, so that the main thread keeps answering.
 * @param {Uint8Array} packed
 * @returns {ReadableStream<Uint8Array>}
 */
function unpack(packed) {
  const size = 1 << 16;
  return new ReadableStream({
    async start(output) {
      const unpacker = new Decompress((bytes) => output.enqueue(bytes));
      for (let at = 0; at < packed.length; at += size) {
        unpacker.push(packed.subarray(at, at + size), at + size >= packed.length);
        await nextTask();
      }
      output.close();
    },
  });
}

/** @type {string | undefined} */
let workerURL;

/** Starts a worker that runs worker.js. */
export function spawnWorker() {
  workerURL ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  return new Worker(workerURL);
}

/**
 * An address that a link can open to show the licences of the libraries in the page.
 * @returns {Promise<string>}
 */
export async function noticesURL() {
  if (singleFileURL) {
    return addresses.notices;
  }
  // Browsers do not follow a link to a data URL.
  return URL.createObjectURL(await (await fetch(addresses.notices)).blob());
}
