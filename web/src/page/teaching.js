// Presenting, the guided tours, and the keys that step through primes and tours.

import { byId } from "./dom.js";
import { afterDrawing, isRunning, press } from "./loop.js";

const root = document.documentElement;

/**
 * The element that shows each subject of a tour's step.
 * @type {Record<string, string>}
 */
const subjects = { chart: "distribution", points: "detail", murmuration: "means", lfunction: "invariants" };

/**
 * The button that began the presenting, which gets the focus back.
 * @type {Element | undefined}
 */
let presenter;

/** The picture that was presented at the last drawing, and the step of a tour that was last brought into view. */
let presented = "";
let revealedStep = "";

/**
 * @param {string} picture is empty to stop presenting
 * @param {Element} [button]
 */
export function present(picture, button) {
  if (picture) {
    presenter = button;
    // An iPhone has no full screen, and a frame may forbid it. The picture then fills the window.
    root.requestFullscreen?.().catch(() => {});
  }
  press("present", picture);
}

/** Moves the focus, and leaves the full screen, when presenting begins or ends. */
function followPresenting() {
  const before = presented;
  presented = root.dataset.present ?? "";
  if (Boolean(before) === Boolean(presented)) {
    return;
  }
  // The size of the text has changed, and the charts must hear of it.
  dispatchEvent(new Event("resize"));
  if (presented) {
    byId("stop-presenting").focus();
    return;
  }
  if (document.fullscreenElement) {
    document.exitFullscreen().catch(() => {});
  }
  if (presenter instanceof HTMLElement) {
    presenter.focus();
  }
}

/** The pixels of a panel that hold its heading and most of its picture. */
const leastShown = 360;

/** Scrolls to what a new step of a tour is about, once that is there. */
function followTour() {
  const step = root.dataset.tour ?? "";
  if (!step || step === revealedStep) {
    revealedStep = step;
    return;
  }
  const subject = byId(subjects[byId("tour").dataset.subject ?? "chart"]);
  const { top, height } = subject.getBoundingClientRect();
  if (isRunning() || height === 0) {
    return;
  }
  revealedStep = step;
  // On a narrow screen the tour's text covers the foot of the window.
  const tour = byId("tour");
  const foot = getComputedStyle(tour).position === "fixed" ? tour.getBoundingClientRect().top : innerHeight;
  if (top < 0 || top + Math.min(height, leastShown) > foot) {
    subject.scrollIntoView({ block: "start" });
  }
}

/**
 * The keys of a presenter's remote control, and the links that they follow.
 * @type {Record<string, string>}
 */
const tourKeys = { PageDown: "tour-next", PageUp: "tour-back" };

/** @param {KeyboardEvent} event */
function key(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || document.querySelector("dialog[open]")) {
    return;
  }
  const step = { ArrowLeft: "-1", ArrowRight: "1" }[event.key];
  // Fields and whatever scrolls sideways need the arrows for themselves.
  const target = /** @type {Element} */ (event.target);
  const busy = target.matches("input, textarea, select, pre") || (target === byId("grid") && !byId("table-cut").hidden);
  if (step && !busy && byId("detail").getClientRects().length > 0) {
    event.preventDefault();
    press("step", step);
  } else if (presented && root.dataset.tour && Object.hasOwn(tourKeys, event.key)) {
    event.preventDefault();
    document.getElementById(tourKeys[event.key])?.click();
  }
}

export function attachTeaching() {
  afterDrawing(followPresenting);
  afterDrawing(followTour);
  document.addEventListener("keydown", key);
  // In full screen the browser keeps the Escape key to itself.
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement && presented) {
      present("");
    }
  });
  byId("tours").addEventListener("click", () => {
    byId("tours").hidePopover();
    addEventListener("hashchange", () => requestAnimationFrame(() => byId("tour").focus({ preventScroll: true })),
      { once: true });
  });
}
