// Finds the programs and other files of the page, on a static host and inside the single file alike.

export { hasSimd } from "./simd.js";

/** @typedef {"vector" | "scalar"} Program */

/**
 * Written into the page by the site builder. Addresses are relative paths on a host, and data URLs
 * in the single file.
 * @type {{ addresses: Record<Program | "notices", string> & { single?: string }, digests: Record<Program, string> }}
 */
export const { addresses, digests } = JSON.parse(document.getElementById("asset-addresses")?.textContent ?? "{}");

/** The address of lseries.html, for a download link; undefined in the single file itself. */
export const singleFileURL = addresses.single;

/** @param {string} source */
export const scriptURL = (source) => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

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
