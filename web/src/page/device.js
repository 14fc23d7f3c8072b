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

/** Applies the colour scheme, and returns whether it is dark. */
function applyTheme() {
  const dark = chosen ? chosen === "dark" : systemDark.matches;
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  return dark;
}
applyTheme();

function report() {
  const zoom = Math.round(parseFloat(getComputedStyle(document.documentElement).fontSize)) / 16;
  send({ kind: "changed", scalar, dark: applyTheme(), zoom, offline, persistent });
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

/** Milliseconds that the offline copy waits for the first run, whose start keeps the browser busy compiling. */
const offlineDelay = 3000;

/** Has the page stored for use offline, once the first run has ended or has had a good start. */
export async function keepOffline() {
  await new Promise((resolve) => {
    afterDrawing(() => isRunning() || resolve(0));
    setTimeout(resolve, offlineDelay);
  });
  watchOffline((status) => {
    offline = status;
    report();
  });
}

export function toggleTheme() {
  const dark = !applyTheme();
  const theme = dark ? "dark" : "light";
  chosen = dark === systemDark.matches ? null : theme;
  try {
    localStorage.setItem(themeKey, chosen ?? "");
  } catch {
    // Storage is forbidden, so a choice lasts for one visit.
  }
  report();
}
