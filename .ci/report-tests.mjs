// Reads the events of go test -json, and prints what go test would have printed without that flag.
// It adds a line for each skipped test to the file that SKIP_LOG names.

import { appendFileSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";

/** @typedef {{ Action: string, Package?: string, Test?: string, Output?: string }} TestEvent */

/**
 * The output of the tests that are under way. It is shown only if they fail.
 * @type {Map<string, string[]>}
 */
const held = new Map();

/**
 * @param {string} name
 * @param {string[]} output
 */
function logSkip(name, output) {
  const reason = output.findLast((line) => /^\s+\S+\.go:\d+: /.test(line))?.replace(/^\s+\S+ /, "").trim();
  if (process.env.SKIP_LOG) {
    appendFileSync(process.env.SKIP_LOG, `${name}: ${reason ?? "no reason given"}\n`);
  }
}

/** @param {TestEvent} event */
function handle(event) {
  const name = `${event.Package} ${event.Test}`;
  if (!event.Test) {
    if (event.Action === "fail") {
      showUnfinished(`${event.Package} `);
    }
    if (event.Output && event.Output !== "PASS\n" && !event.Output.includes("[no test files]")) {
      process.stdout.write(event.Output);
    }
    return;
  }
  const output = held.get(name) ?? [];
  held.set(name, output);
  if (event.Output && !event.Output.startsWith("=== ")) {
    output.push(event.Output);
  }
  if (event.Action === "fail") {
    process.stdout.write(output.join(""));
  }
  if (event.Action === "skip") {
    logSkip(name, output);
  }
  if (["pass", "fail", "skip"].includes(event.Action)) {
    held.delete(name);
  }
}

/**
 * Shows the output of tests that a panic or a time limit ended.
 * @param {string} prefix
 */
function showUnfinished(prefix) {
  for (const [name, output] of held) {
    if (name.startsWith(prefix)) {
      process.stdout.write(output.join(""));
    }
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  if (line.startsWith("{")) {
    handle(JSON.parse(line));
  } else {
    process.stdout.write(`${line}\n`);
  }
}
