// Asks the browser not to delete the stored results and the offline copy of its own accord.
//
// Firefox puts the question to the user. So the page asks unprompted only when there is much to
// lose, and at most once in a visit.

/** The bytes of results that are worth asking for: about 200,000 primes in genus 1. */
const worthKeeping = 1 << 20;

let savedBytes = 0;

/** @type {(persistent: boolean) => void} */
let report = () => {};

/** @param {(persistent: boolean) => void} listener is told soon, and again after each request */
export function watchPersistence(listener) {
  report = listener;
  ask("persisted");
}

/** @returns {Promise<boolean>} whether the browser has agreed */
export function requestPersistence() {
  return ask("persist");
}

/** @param {number} bytes of results that have just been stored */
export function countSaved(bytes) {
  const asked = savedBytes >= worthKeeping;
  savedBytes += bytes;
  if (!asked && savedBytes >= worthKeeping) {
    requestPersistence();
  }
}

/** @param {"persist" | "persisted"} method */
async function ask(method) {
  let persistent = false;
  try {
    persistent = await navigator.storage[method]();
  } catch {
    // There is no navigator.storage on plain HTTP, and it refuses where storage is forbidden.
  }
  report(persistent);
  return persistent;
}
