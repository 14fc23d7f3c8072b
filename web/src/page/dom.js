// Small helpers that the other scripts share.

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) {
    throw new Error(`the page has no element #${id}`);
  }
  return element;
}

/** @returns {Promise<void>} */
export function nextTask() {
  // A timer would wait a second or more in a background tab.
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = () => resolve()));
}

/** @param {unknown} error */
export function describe(error) {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
}

let toastTimer = 0;

/**
 * Confirms an action that has no other visible result.
 * @param {string} text
 */
export function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (byId("toast").textContent = ""), 4000);
}
