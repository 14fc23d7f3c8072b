// Installs the service worker and says whether the page would now load with no network.

import { singleFileURL } from "./assets.js";

/** @typedef {"unavailable" | "installing" | "ready" | "update"} OfflineStatus */

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

/**
 * Calls report now or soon, and again at each change. "update" means ready, with a newer
 * version stored as well. The single file is always ready.
 * @param {(status: OfflineStatus) => void} report
 */
export function watchOffline(report) {
  if (!singleFileURL) {
    report("ready");
    return;
  }
  watch(report).catch(() => report("unavailable"));
}

/** @param {(status: OfflineStatus) => void} report */
async function watch(report) {
  // This throws where there are no service workers: plain HTTP, or storage forbidden.
  const container = navigator.serviceWorker;
  const current = await container.register("service-worker.js", { updateViaCache: "none" });
  registration = current;

  // The release that this page came from; another tab may put a newer one in its place.
  let own = current.active;
  /** @type {Promise<boolean> | undefined} */
  let stored;
  const outdated = () => own && (current.waiting || current.active !== own);
  const refresh = async () => {
    own ??= current.active;
    let complete = false;
    if (own && !outdated()) {
      stored ??= confirmStored(own);
      complete = await stored;
    }
    if (outdated()) {
      report("update");
    } else if (complete) {
      report("ready");
    } else {
      report(current.installing || current.waiting ? "installing" : "unavailable");
    }
  };
  const follow = () => {
    for (const worker of [current.installing, current.waiting]) {
      worker?.addEventListener("statechange", refresh);
    }
    refresh();
  };
  current.addEventListener("updatefound", follow);
  follow();

  // An installed page can stay open for weeks. With no network the check fails, which is no fault.
  const check = () => current.update().catch(() => {});
  addEventListener("online", check);
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) {
      check();
    }
  });
}

/**
 * Asks the worker whether it holds every file. Another site on the same origin may have cleared
 * all caches, and then the worker fetches its files again before it answers.
 * @param {ServiceWorker} worker
 * @returns {Promise<boolean>}
 */
function confirmStored(worker) {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage("confirm", [port2]);
  return new Promise((resolve) => (port1.onmessage = (event) => resolve(event.data)));
}

/** Reloads the page in the newest stored version. */
export function applyUpdate() {
  const waiting = registration?.waiting;
  if (!waiting) {
    location.reload();
    return;
  }
  waiting.addEventListener("statechange", () => {
    if (waiting.state === "activated" || waiting.state === "redundant") {
      location.reload();
    }
  });
  waiting.postMessage("activate");
}
