// Judges how many cores and how much memory the page may use.

export const cores = navigator.hardwareConcurrency || 2;

/** Gigabytes assumed for a phone or tablet that does not say. The oldest iPads served have this much. */
const handheldGigabytes = 2;

/** Gigabytes assumed for any other device that does not say. */
const computerGigabytes = 4;

/** Returns a quarter of the device's memory, in bytes. Safari and Firefox do not say how much it has. */
export function memoryAllowance() {
  // An iPad calls itself a Mac, but no Mac has a touch screen.
  const handheld = navigator.maxTouchPoints > 0 || matchMedia("(pointer: coarse)").matches;
  const assumed = handheld ? handheldGigabytes : computerGigabytes;
  const gigabytes = Reflect.get(navigator, "deviceMemory") || assumed;
  return (gigabytes * 2 ** 30) / 4;
}

/** The part of the allowance that is for the workers. The page's thread keeps the products that they exchange. */
const workersPart = 3 / 4;

/** What a worker takes beside its forest: its program, and what its collector cannot free in time. */
const bytesBesideForest = 32 * 2 ** 20;

/** With less than this in all, a worker would spend most of its time on collecting garbage. */
const leastWorkerBytes = 64 * 2 ** 20;

/** Returns the most workers that may share a remainder forest. */
export function forestCores() {
  const fitting = Math.floor((workersPart * memoryAllowance()) / leastWorkerBytes);
  return Math.max(Math.min(cores, fitting), 1);
}

/** Returns the bytes for one worker's share of a remainder forest. */
export function forestAllowance() {
  return Math.floor((workersPart * memoryAllowance()) / forestCores()) - bytesBesideForest;
}
