// Starts app/cmd/page, and connects it to the browser.

import { listen } from "./page/actions.js";
import { firstChart, prepareCharts } from "./page/charts.js";
import { keepOffline, watchDevice } from "./page/device.js";
import { byId, describe, nextTask } from "./page/dom.js";
import { appendDownload, saveDownload } from "./page/files.js";
import { attachGrid, reveal } from "./page/grid.js";
import { attach, program, send, startDrawing, waitForJob } from "./page/loop.js";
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

/** The most milliseconds that other work gives way to the arrival of the program. */
const programHeadStart = 150;

/** Does what needs no program, while that is downloaded and unpacked. */
async function prepare() {
  // On a fast network the program is about to arrive, and this thread must be free to pass it to the unpacker.
  await Promise.race([Reflect.get(globalThis, "lseriesFetched"), delay(programHeadStart)]);
  prepareWorkers();
  // A font that came after the first layout would cause a second.
  const fonts = Promise.allSettled([...document.fonts].map((font) => font.load()));
  await nextTask();
  await Promise.all([fonts, prepareCharts()]);
}

/** The most milliseconds that the examples wait for the first chart. */
const chartHeadStart = 600;

/** Draws the examples and the definitions once the first chart is on the screen. */
async function drawExamples() {
  const painted = firstChart.then(() => new Promise(requestAnimationFrame)).then(nextTask);
  await Promise.race([painted, delay(chartHeadStart)]);
  program().endStart();
  startDrawing();
}

/** @param {number} milliseconds */
function delay(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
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
  openStore();
  const prepared = prepare();
  /** @type {WebAssembly.Module | undefined} early.js has asked for it */
  const module = await Reflect.get(globalThis, "lseriesProgram");
  if (!module) {
    throw new Error("the host's security policy has blocked one of its scripts");
  }
  giveProgram(module);
  const go = new Go();
  Reflect.set(globalThis, "lseriesHost", host);
  go.run(await WebAssembly.instantiate(module, go.importObject));
  const jobStarted = waitForJob();
  follow();
  await nextTask();
  const frame = program().frame();
  await Promise.all([prepared, jobStarted]);

  byId("page").innerHTML = frame;
  listen();
  attachGrid();
  watchDevice();
  startDrawing();
  const followIfChanged = () => {
    if (location.hash !== fragment) {
      follow();
    }
  };
  addEventListener("hashchange", followIfChanged);
  followIfChanged();
  setInterval(() => send({ kind: "ticked" }), 1000);
  keepOffline();
  await drawExamples();
}

start().catch((error) => {
  byId("page").querySelector("main")?.setAttribute("data-state", "error");
  const place = document.getElementById("starting") ?? byId("messages");
  place.textContent = `The calculator could not start: ${describe(error)}. Reload the page to try again.`;
});
