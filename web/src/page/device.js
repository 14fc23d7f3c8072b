// Tells the program about the browser: colours, size of text, SIMD, and what it keeps for later visits.

import { hasSimd } from "../offline/assets.js";
import { watchOffline } from "../offline/status.js";
import { afterDrawing, isRunning, send } from "./loop.js";
import { watchPersistence } from "./persistence.js";

const themeKey = "lseries-theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");
const scalar = !hasSimd();
let offline = "";
let persistent = false;

/**
 * The user's choice, if it differs from the system's.
 * @type {string | null}
 */
let chosen = null;
try {
  chosen = localStorage.getItem(themeKey);
} catch {
  // Storage is forbidden, so a choice lasts for one visit.
}

function paint() {
  const dark = chosen ? chosen === "dark" : systemDark.matches;
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  return dark;
}
paint();

function report() {
  const zoom = Math.round(parseFloat(getComputedStyle(document.documentElement).fontSize)) / 16;
  send({ kind: "changed", scalar, dark: paint(), zoom, offline, persistent });
}

export function watchDevice() {
  systemDark.addEventListener("change", report);
  addEventListener("resize", report);
  watchPersistence((granted) => {
    persistent = granted;
    report();
  });
  report();
}

/** The first seconds of a run compile much code, so the page waits them out before it stores itself. */
export async function keepOffline() {
  await new Promise((resolve) => {
    afterDrawing(() => isRunning() || resolve(0));
    setTimeout(resolve, 3000);
  });
  watchOffline((status) => {
    offline = status;
    report();
  });
}

export function toggleTheme() {
  const dark = !paint();
  chosen = dark === systemDark.matches ? null : dark ? "dark" : "light";
  try {
    localStorage.setItem(themeKey, chosen ?? "");
  } catch {
    // As above.
  }
  report();
}
