// Serves one release of the site from a cache of its own. A release takes over only when all its
// files are stored and match their digests, and only once the user agrees or has closed the site.

import { hasSimd } from "./simd.js";

/**
 * The site builder defines RELEASE in the first line of the built script.
 * @typedef {object} Release
 * @property {string} version a digest of all files
 * @property {Record<string, string>} files the integrity value of each path
 * @property {string} vector the path of the program that needs SIMD
 * @property {string} scalar the path of the one that does not
 */

const scope = /** @type {ServiceWorkerGlobalScope & { RELEASE: Release }} */ (/** @type {unknown} */ (self));
const release = scope.RELEASE;
const top = scope.registration.scope;

// Caches belong to the origin, which other sites and other copies of this one may share.
const cachePrefix = `lseries ${top} `;
const cacheName = cachePrefix + release.version;

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("message", (event) => {
  if (event.data === "activate") {
    event.waitUntil(scope.skipWaiting());
  } else if (event.data === "confirm") {
    const answer = event.ports[0];
    event.waitUntil(store().then(() => answer.postMessage(true), () => answer.postMessage(false)));
  }
});
scope.addEventListener("fetch", (event) => {
  const url = new URL(event.request.url);
  const address = url.origin + url.pathname;
  const path = address.slice(top.length) || "index.html";
  if (event.request.method === "GET" && address.startsWith(top) && Object.hasOwn(release.files, path)) {
    event.respondWith(respond(path, event.request));
  }
});

/** Stores the files that the cache lacks: all at first, and again if something has emptied it. */
async function store() {
  const unused = hasSimd() ? release.scalar : release.vector;
  const needed = Object.keys(release.files).filter((path) => path !== unused);
  const found = await Promise.all(needed.map((path) => caches.match(path, { cacheName })));
  const paths = needed.filter((_, i) => !found[i]);
  // Nothing is stored until all has arrived, so a broken release leaves nothing behind.
  const responses = await Promise.all(paths.map(download));
  const cache = await caches.open(cacheName);
  await Promise.all(paths.map((path, i) => cache.put(path, responses[i])));
}

async function activate() {
  const names = await caches.keys();
  const otherReleases = names.filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(otherReleases.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/**
 * Fetches a file of this release, or fails.
 * @param {string} path
 */
async function download(path) {
  // The page has just loaded most files, so the HTTP cache is tried first, however stale.
  for (const cache of /** @type {const} */ (["force-cache", "reload"])) {
    const response = await fetch(path, { cache });
    const body = await response.arrayBuffer();
    if (response.ok && (await belongs(path, body))) {
      // A fresh response, because a navigation refuses one that came through a redirect.
      return new Response(body, { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } });
    }
  }
  throw new Error(`${path} on the server is not of release ${release.version}`);
}

/**
 * @param {string} path
 * @param {ArrayBuffer} body
 */
async function belongs(path, body) {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", body));
  return release.files[path] === `sha256-${btoa(String.fromCharCode(...digest))}`;
}

/**
 * @param {string} path
 * @param {Request} request
 */
async function respond(path, request) {
  return (await caches.match(path, { cacheName })) ?? fetch(request);
}
