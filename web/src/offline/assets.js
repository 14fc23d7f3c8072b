// Finds the programs and other files of the page, on a static host and inside the single file alike.

import { hasSimd } from "./simd.js";

export { hasSimd };

/** @typedef {"vector" | "scalar"} Program */

/**
 * Written into the page by the site builder. Addresses are relative paths on a host, and data URLs
 * in the single file.
 * @type {{ addresses: Record<Program | "notices", string> & { single?: string }, digests: Record<Program, string> }}
 */
const { addresses, digests } = JSON.parse(document.getElementById("asset-addresses")?.textContent ?? "{}");

/** The address of lseries.html, for a download link; undefined in the single file itself. */
export const singleFileURL = addresses.single;

/** @param {string} source */
const scriptURL = (source) => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

/**
 * Fetches the program that suits this browser, and has a worker unpack it.
 * @param {() => void} meanwhile is called once that worker has it, and the main thread is free
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compileProgram(meanwhile) {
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
    meanwhile();
    const program = await unpacked;
    if (typeof program === "string") {
      throw new Error(program);
    }
    return await WebAssembly.compile(program);
  } finally {
    unpacker.terminate();
  }
}

/** @type {string | undefined} */
let workerURL;

/** Starts a worker that runs worker.js. */
export function spawnWorker() {
  workerURL ??= scriptURL(WORKER_SOURCE);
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
