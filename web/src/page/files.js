// Downloads, and files of curves or of results.

import { describe } from "./dom.js";
import { program, send } from "./loop.js";

/**
 * The download in the making. Chromium moves a Blob out of the tab's memory, to disk if need be.
 * Firefox and WebKit keep it in memory.
 * @type {Blob[]}
 */
let parts = [];

/**
 * @param {Bytes} data
 * @param {boolean} afresh
 */
export function spool(data, afresh) {
  if (afresh) {
    parts = [];
  }
  if (data.length > 0) {
    parts.push(new Blob([data]));
  }
}

/**
 * @param {string} name
 * @param {string} type
 */
export function save(name, type) {
  const file = new Blob(parts, { type });
  parts = [];
  // A Blob that did not fit says so only when it is read.
  file.slice(-1).arrayBuffer().then(
    () => offer(file, name),
    () => send({ kind: "noticed", text: "The download failed: the browser has no room for a file this large. Take a shorter range, or use the lseries command." }),
  );
}

/**
 * @param {Blob} file
 * @param {string} name
 */
export function offer(file, name) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {File | undefined} file */
export async function readFile(file) {
  if (!file) {
    return;
  }
  if (file.size > program().maxFileBytes) {
    send({ kind: "oversized", name: file.name });
    return;
  }
  try {
    send({ kind: "dropped", name: file.name, data: new Uint8Array(await file.arrayBuffer()) });
  } catch (error) {
    send({ kind: "noticed", text: `${file.name} was not read: ${describe(error)}.` });
  }
}
