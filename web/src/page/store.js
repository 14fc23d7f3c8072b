// Keeps blocks of results in IndexedDB; docs/page.md gives the layout. Each request is one
// transaction, so they take effect in order, and a crash leaves no block half written.

import { send } from "./loop.js";
import { countSaved } from "./persistence.js";

const version = 1;

/**
 * The object stores. "shelves" gives a number to each set of blocks, which is all those of one curve and method.
 * Browsers hold databases with these names, so they stay as released.
 */
const storeNames = ["shelves", "summaries", "rows"];

/** Milliseconds after which a store that does not open counts as unavailable. */
const openTimeout = 15000;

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
    setTimeout(reject, openTimeout);
    request.onerror = () => reject(request.error);
    request.onupgradeneeded = () => {
      const db = request.result;
      const sets = db.createObjectStore("shelves", { keyPath: "id", autoIncrement: true });
      sets.createIndex("name", "name", { unique: true });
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

/**
 * A block's key is [setID, from, to], and an array sorts after every number.
 * @param {IDBValidKey} setID
 */
const blocksOf = (setID) => IDBKeyRange.bound([setID], [setID, []]);

/**
 * The records of an unfinished forest lie among the rows, with the keys [setID, forestMark, share]. No block starts
 * there. So the database keeps its version, and a page of an earlier release passes over them.
 */
const forestMark = -1;

/** @param {IDBValidKey} setID */
const forestOf = (setID) => IDBKeyRange.bound([setID, forestMark], [setID, forestMark, []]);

/**
 * Performs a request. StoreOp, in package state, describes the operations.
 * @param {IDBTransaction} transaction
 * @param {StoreRequest} request
 * @returns {Promise<{ items?: unknown[], results?: Stored[] } | undefined>}
 */
async function perform(transaction, { op, name, from, to, rows: count, summary, data }) {
  const [sets, summaries, rows] = storeNames.map((name) => transaction.objectStore(name));
  if (op === "list") {
    const newestFirst = (await result(sets.getAll())).reverse();
    const described = await Promise.all(newestFirst.map((set) => describeSet(summaries, set)));
    return { results: described.filter((stored) => stored.to > 0) };
  }
  if (op === "clear") {
    [sets, summaries, rows].forEach((store) => store.clear());
    return;
  }
  let setID = await result(sets.index("name").getKey(name));
  if (setID === undefined && (op === "save" || op === "save-forest")) {
    setID = await result(sets.add({ name }));
  }
  if (setID === undefined) {
    return;
  }
  const key = [setID, from, to];
  switch (op) {
    case "summaries":
      return { items: (await result(summaries.getAll(blocksOf(setID)))).map((record) => record?.summary) };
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
    case "forest":
      // A forest that cannot be read starts again.
      return { items: await result(rows.getAll(forestOf(setID))).catch(() => []) };
    case "save-forest":
      rows.put(data, [setID, forestMark, from]);
      return;
    case "drop-forest":
      rows.delete(forestOf(setID));
      return;
    case "delete":
      sets.delete(setID);
      [summaries, rows].forEach((store) => store.delete(blocksOf(setID)));
  }
}

/**
 * Runs with different bounds leave blocks that overlap; their primes are counted once.
 * @param {IDBObjectStore} summaries
 * @param {{ id: number, name: string }} set
 * @returns {Promise<Stored>}
 */
async function describeSet(summaries, { id, name }) {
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
  const mode = ["summaries", "rows", "forest", "list"].includes(request.op) ? "readonly" : "readwrite";
  const db = await openStore();
  const transaction = db.transaction(storeNames, mode, { durability: "relaxed" });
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
    .then((answer) => send({ kind: "fetched", id: request.id, failure: "", items: [], results: [], ...answer }));
}
