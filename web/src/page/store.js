// Keeps blocks of results in IndexedDB; docs/page.md gives the layout. Each request is one
// transaction, so they take effect in order, and a crash leaves no block half written.

import { send } from "./loop.js";
import { countSaved } from "./persistence.js";

const version = 1;

/** Milliseconds after which a store that does not open counts as unavailable. */
const patience = 15000;

/** @type {Promise<IDBDatabase> | undefined} */
let opening;

export function openStore() {
  if (!opening) {
    opening = open();
    opening.catch(() => {}); // each request reports it
  }
  return opening;
}

/** @returns {Promise<IDBDatabase>} */
function open() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("lseries", version);
    setTimeout(reject, patience);
    request.onerror = () => reject(request.error);
    request.onupgradeneeded = () => {
      const db = request.result;
      db.createObjectStore("shelves", { keyPath: "id", autoIncrement: true }).createIndex("name", "name", { unique: true });
      db.createObjectStore("summaries");
      db.createObjectStore("rows");
    };
    request.onsuccess = () => {
      const db = request.result;
      // The user has cleared the site's data, or a newer page in another tab needs a new layout.
      db.onclose = db.onversionchange = () => {
        db.close();
        opening = undefined;
      };
      resolve(db);
    };
  });
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function result(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {IDBValidKey} shelf */
const blocksOf = (shelf) => IDBKeyRange.bound([shelf], [shelf, []]);

/**
 * @param {IDBTransaction} transaction
 * @param {StoreRequest} request
 * @returns {Promise<{ items?: unknown[], results?: Stored[] } | undefined>}
 */
async function perform(transaction, { op, name, from, to, rows: count, summary, data }) {
  const [shelves, summaries, rows] = ["shelves", "summaries", "rows"].map((name) => transaction.objectStore(name));
  if (op === "list") {
    const all = await result(shelves.getAll());
    return { results: (await Promise.all(all.reverse().map((shelf) => survey(summaries, shelf)))).filter((r) => r.to > 0) };
  }
  if (op === "clear") {
    [shelves, summaries, rows].forEach((store) => store.clear());
    return;
  }
  const shelf = (await result(shelves.index("name").getKey(name))) ?? (op === "save" ? await result(shelves.add({ name })) : undefined);
  if (shelf === undefined) {
    return;
  }
  const key = [shelf, from, to];
  switch (op) {
    case "summaries":
      return { items: (await result(summaries.getAll(blocksOf(shelf)))).map((record) => record?.summary) };
    case "rows":
      // Rows that cannot be read count as missing, and are computed again.
      return { items: [await result(rows.get(key)).catch(() => {})] };
    case "save":
      summaries.put({ from, to, rows: count, bytes: data.length + summary.length, summary }, key);
      rows.put(data, key);
      return;
    case "drop":
      [summaries, rows].forEach((store) => store.delete(key));
      return;
    case "delete":
      shelves.delete(shelf);
      [summaries, rows].forEach((store) => store.delete(blocksOf(shelf)));
  }
}

/**
 * Runs with different bounds leave blocks that overlap; their primes are counted once.
 * @param {IDBObjectStore} summaries
 * @param {{ id: number, name: string }} shelf
 * @returns {Promise<Stored>}
 */
async function survey(summaries, { id, name }) {
  const blocks = await result(summaries.getAll(blocksOf(id)));
  blocks.sort((a, b) => a.from - b.from || b.to - a.to);
  const stored = { name, from: Number(blocks[0]?.from) || 0, to: -1, rows: 0, bytes: 0 };
  for (const block of blocks) {
    stored.bytes += Number(block.bytes) || 0;
    if (block.from > stored.to) {
      stored.to = Number(block.to) || 0;
      stored.rows += Number(block.rows) || 0;
    }
  }
  return stored;
}

/** @param {StoreRequest} request */
async function transact(request) {
  const mode = ["summaries", "rows", "list"].includes(request.op) ? "readonly" : "readwrite";
  const transaction = (await openStore()).transaction(["shelves", "summaries", "rows"], mode, { durability: "relaxed" });
  const committed = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  if (mode === "readonly") {
    committed.catch(() => {});
    return perform(transaction, request);
  }
  await Promise.all([perform(transaction, request), committed]);
  if (request.op === "save") {
    countSaved(request.data.length);
  }
}

/** @param {StoreRequest} request */
export function store(request) {
  transact(request)
    .catch((error) => ({ failure: error?.name === "QuotaExceededError" ? "full" : "unavailable" }))
    .then((answer) => send({ kind: "fetched", ticket: request.ticket, failure: "", items: [], results: [], ...answer }));
}
