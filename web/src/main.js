// Starts app/cmd/page, and connects it to the browser.

import { compileProgram } from "./offline/assets.js";
import { listen } from "./page/actions.js";
import { prepareCharts } from "./page/charts.js";
import { keepOffline, watchDevice } from "./page/device.js";
import { byId, describe, nextTask } from "./page/dom.js";
import { appendDownload, saveDownload } from "./page/files.js";
import { attachGrid, reveal } from "./page/grid.js";
import { attach, program, send } from "./page/loop.js";
import { cores, forestCores, memoryAllowance } from "./page/memory.js";
import { openStore, store } from "./page/store.js";
import { giveProgram, kill, post, prepareWorkers } from "./page/workers.js";

/** @type {Host} */
const host = {
  cores,
  forestCores: forestCores(),
  memory: memoryAllowance(),
  attach, post, kill, store, navigate, reveal, appendDownload, saveDownload,
};

/** The fragment that the program last read or wrote. */
let fragment = location.hash;

/**
 * @param {string} next without its "#"
 * @param {boolean} push
 */
function navigate(next, push) {
  const address = new URL("#" + next, location.href);
  try {
    history[push && address.hash !== location.hash ? "pushState" : "replaceState"](null, "", address);
  } catch {
    // Browsers ration these calls. Copy link does not depend on them.
  }
  fragment = location.hash;
}

/** Tells the program what the address now holds. */
function follow() {
  fragment = location.hash;
  send({ kind: "navigated", fragment });
}

/** A font that came after the first layout would cause a second. */
function loadFonts() {
  return Promise.allSettled([...document.fonts].map((font) => font.load()));
}

// Each slow step has a task of its own, so that the page never stops answering for long.
async function start() {
  // style/too-old.css shows this message.
  if (getComputedStyle(byId("too-old")).display !== "none") {
    throw new Error("this browser is too old");
  }
  if (typeof WebAssembly !== "object") {
    throw new Error("this browser has WebAssembly turned off");
  }
  /** @type {Promise<unknown> | undefined} */
  let prepared;
  const compiled = compileProgram(() => {
    prepareWorkers();
    prepared = Promise.all([loadFonts(), prepareCharts()]);
  });
  openStore();
  const module = await compiled;
  giveProgram(module);
  const go = new Go();
  Reflect.set(globalThis, "lseriesHost", host);
  go.run(await WebAssembly.instantiate(module, go.importObject));
  await prepared;
  await nextTask();

  byId("page").innerHTML = program().frame();
  listen();
  attachGrid();
  watchDevice();
  addEventListener("hashchange", () => {
    if (location.hash !== fragment) {
      follow();
    }
  });
  follow();
  keepOffline();
  setInterval(() => send({ kind: "ticked" }), 1000);
}

start().catch((error) => {
  byId("page").querySelector("main")?.setAttribute("data-state", "error");
  const place = document.getElementById("starting") ?? byId("messages");
  place.textContent = `The calculator could not start: ${describe(error)}. Reload the page to try again.`;
});
