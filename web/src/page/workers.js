// The Web Workers. Package pool decides what each is sent, and when one is replaced.

import { spawnWorker } from "../offline/assets.js";
import { describe } from "./dom.js";
import { endWait, send } from "./loop.js";
import { cores, forestAllowance } from "./memory.js";

/** @type {WebAssembly.Module | undefined} */
let module;

/**
 * The workers, by the numbers that package state gives them. An entry lacks its worker if that could not be created.
 * `asked` says that it has had a request; the program need not hear of the death of one that has not.
 * @typedef {{ worker?: Worker, asked: boolean }} Entry
 * @type {Map<number, Entry>}
 */
const entries = new Map();

/**
 * Every job needs the foreground worker and the first chunk worker, and most need a second. So their threads start
 * while the program is being unpacked.
 */
export function prepareWorkers() {
  (cores > 1 ? [0, 1, 2] : [0, 1]).forEach(start);
}

/** @param {WebAssembly.Module} compiled the program, which all the workers share */
export function giveProgram(compiled) {
  module = compiled;
  entries.forEach(setUp);
}

/** @param {Entry} entry */
function setUp({ worker }) {
  if (module) {
    worker?.postMessage({ module, forestMemory: forestAllowance() });
  }
}

/** @param {number} index */
function start(index) {
  /** @type {Entry} */
  const entry = { asked: false };
  entries.set(index, entry);
  /** @param {string} cause */
  const died = (cause) => {
    if (entries.get(index) === entry) {
      kill(index);
      if (entry.asked) {
        send({ kind: "died", worker: index, cause });
      }
    }
  };
  try {
    const worker = spawnWorker();
    entry.worker = worker;
    worker.onmessage = ({ data }) => {
      if (typeof data === "string") {
        died(data);
      } else if (entries.get(index) === entry) {
        send({ kind: "replied", worker: index, data });
        // The program has copied the reply. This frees a large one at once.
        if (data.buffer.resizable) {
          data.buffer.resize(0);
        }
      }
    };
    worker.onerror = (event) => {
      event.preventDefault();
      died(event.message || "it could not start");
    };
    worker.onmessageerror = () => died("its reply could not be read");
    setUp(entry);
  } catch (error) {
    queueMicrotask(() => died(describe(error)));
  }
  return entry;
}

/**
 * @param {number} index
 * @param {Bytes} message
 */
export function post(index, message) {
  const entry = entries.get(index) ?? start(index);
  entry.asked = true;
  entry.worker?.postMessage(message, [message.buffer]);
  if (index >= 1) {
    endWait();
  }
}

/** @param {number} index */
export function kill(index) {
  entries.get(index)?.worker?.terminate();
  entries.delete(index);
}
