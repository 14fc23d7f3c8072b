// Downloads, and files of curves or of results.

import { describe } from "./dom.js";
import { program, send } from "./loop.js";

/**
 * The file that is being written. Chromium moves a Blob out of the tab's memory, to disk if need be.
 * Firefox and WebKit keep it in memory.
 * @type {Blob[]}
 */
let parts = [];

const noRoom =
  "The download failed: the browser has no room for a file this large. " +
  "Take a shorter range, or use the lseries command.";

/** Milliseconds for which a saved file's URL must stay valid, since the browser may read it later. */
const urlLifetime = 60_000;

/**
 * @param {Bytes} data
 * @param {boolean} restart
 */
export function appendDownload(data, restart) {
  if (restart) {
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
export function saveDownload(name, type) {
  const file = new Blob(parts, { type });
  parts = [];
  // A Blob that did not fit says so only when it is read.
  file.slice(-1).arrayBuffer().then(
    () => saveBlob(file, name),
    () => send({ kind: "noticed", text: noRoom }),
  );
}

/**
 * @param {Blob} file
 * @param {string} name
 */
export function saveBlob(file, name) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), urlLifetime);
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
