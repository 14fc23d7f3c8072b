// Passes events to the program, which is app/cmd/page, and patches the document with what it draws.
//
// The program takes each event at once, but drawing takes time from the workers. So the page draws promptly only what
// the user waits for. During a run it shows progress a few times a second, and splits each drawing into short tasks.

import { Idiomorph } from "idiomorph";
import { chartTime, drawChart } from "./charts.js";
import { byId, nextTask } from "./dom.js";

/** After this many milliseconds, the drawing of a running job goes on in another task. */
const sliceMilliseconds = 2;

/** Milliseconds between drawings of a running job. Within its limits, it gives charts a twentieth of the time. */
function progressInterval() {
  return Math.min(Math.max(20 * chartTime(), 250), 1000);
}

/** @type {Program | undefined} */
let attached;
let phase = "";
let crashed = false;
/** The animation frame that will draw next, or 0. */
let frame = 0;
/** The timer that will draw next, or 0. */
let timer = 0;
/** Whether a drawing is half done. */
let unfinished = false;
/** Whether an event has come in the middle of that drawing, so that another must follow. */
let stale = false;
/** @type {(() => void)[]} */
const watchers = [];

/** Whether the document has its frame. Until it has, events change the state and nothing is drawn. */
let framed = false;

/** The most milliseconds that the frame waits for the first job to start. */
const longestWait = 250;

/** Call this once the workers have something to compute, or when there is nothing to give them. */
export let endWait = () => {};

/**
 * A job takes several exchanges of messages to start, and each would wait for the slow first layout. So the job starts
 * first, and the workers then compute during that layout.
 * @returns {Promise<void>}
 */
export function waitForJob() {
  return new Promise((resolve) => {
    endWait = resolve;
    setTimeout(resolve, longestWait);
  });
}

/** Draws now, and after each event from now on. The frame must be in the document. */
export function startDrawing() {
  framed = true;
  draw();
}

/** @param {Program} program */
export function attach(program) {
  attached = program;
}

export function program() {
  if (!attached) {
    throw new Error("its program did not run");
  }
  return attached;
}

export function isRunning() {
  return phase === "running";
}

/** @param {() => void} watcher is called after each drawing */
export function afterDrawing(watcher) {
  watchers.push(watcher);
}

/** @param {PageEvent} event */
export function send(event) {
  if (crashed) {
    return;
  }
  const before = phase;
  stale = unfinished;
  phase = program().apply(performance.now() / 1000, event) ?? "";
  if (!framed) {
    if (phase !== "running") {
      endWait();
    }
    return;
  }
  if (!phase) {
    crash();
    phase = "error";
  }
  // Scripts take data-state to mean that all else is up to date.
  if (phase !== before || event.kind === "pressed") {
    draw();
  } else if (isOnlyProgress(event)) {
    timer ||= setTimeout(draw, progressInterval());
  } else if (phase === "running") {
    // In a frame's callback, drawing and layout would make one long task.
    clearTimeout(timer);
    timer = setTimeout(draw);
  } else {
    frame ||= requestAnimationFrame(draw);
    // A hidden tab has no frames.
    timer ||= setTimeout(draw, progressInterval());
  }
}

/**
 * Reports whether the drawing of an event can wait. The user is waiting for what is read from storage, and for the
 * replies of all workers but those that compute chunks, which package state numbers from 1.
 * @param {PageEvent} event
 */
function isOnlyProgress(event) {
  switch (event.kind) {
    case "ticked":
      return true;
    case "replied":
      return event.worker >= 1;
    case "fetched":
      return phase === "running" && event.items.length === 0 && event.results.length === 0;
    default:
      return false;
  }
}

/**
 * @param {string} action
 * @param {string} [value]
 */
export function press(action, value = "") {
  send({ kind: "pressed", action, value });
}

function draw() {
  cancelAnimationFrame(frame);
  clearTimeout(timer);
  frame = 0;
  timer = 0;
  if (crashed) {
    return;
  }
  const focused = document.activeElement;
  const focusFallback = focused?.closest("[tabindex='-1']");
  const patches = program().patches(sliceMilliseconds);
  if (!patches) {
    crash();
  }
  const { list, finished } = patches ?? { list: [], finished: true };
  unfinished = !finished;
  if (unfinished) {
    nextTask().then(() => unfinished && draw());
  } else if (stale) {
    stale = false;
    timer = setTimeout(draw, progressInterval());
  }
  for (const [id, slot, text] of list) {
    patch(byId(id), slot, text);
  }
  // The button that was pressed may be gone.
  if (!focused?.isConnected && focusFallback instanceof HTMLElement) {
    focusFallback.focus({ preventScroll: true });
  }
  // The watchers measure the page, which forces a layout. During a run that gets a task of its own.
  const watch = () => watchers.forEach((watcher) => watcher());
  if (phase !== "running") {
    watch();
  } else if (finished) {
    nextTask().then(watch);
  }
}

/**
 * @param {HTMLElement} element
 * @param {string} slot
 * @param {string} text
 */
function patch(element, slot, text) {
  if (slot === "html") {
    Idiomorph.morph(element, text, { morphStyle: "innerHTML", callbacks: { beforeAttributeUpdated: isDrawn } });
  } else if (slot === "chart") {
    drawChart(element, text);
  } else if (slot === "hidden") {
    element.hidden = text === "true";
  } else if (slot === "value") {
    // Setting an unchanged value would end the composition of a character such as ^.
    if (Reflect.get(element, slot) !== text) {
      Reflect.set(element, slot, text);
    }
  } else if (text) {
    element.setAttribute(slot, text);
  } else {
    element.removeAttribute(slot);
  }
}

/**
 * Reports whether the program draws an attribute. A popover's style holds its place, and under the
 * polyfill its class says that it is open, so a patch must leave those alone.
 * @param {string} attribute
 * @param {Element} element
 */
function isDrawn(attribute, element) {
  return !(element.hasAttribute("popover") && ["class", "style"].includes(attribute));
}

function crash() {
  crashed = true;
  byId("main").dataset.state = "error";
  const message = Object.assign(document.createElement("p"), {
    className: "message",
    textContent: "The page has crashed. Reload it to go on from the stored results.",
  });
  byId("messages").replaceChildren(message);
}
